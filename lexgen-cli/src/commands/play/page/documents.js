// Where the two texts come from, and the promise that an edit is never lost in silence.

import { button, byId, element } from "./dom.js";
import { ask } from "./lane.js";

/** How often the files are looked at, in milliseconds. */
const POLL = 500;

const notices = new Map();

/** Shows a notice in place of any with the same key. Without `text` it only removes that. */
export function notify(key, text, ...buttons) {
  notices.get(key)?.remove();
  notices.delete(key);
  if (!text) return;
  notices.set(key, element("div", { id: `notice-${key}` }, element("span", {}, text), buttons));
  byId("notices").append(notices.get(key));
}

/** The spec or the input. Its contents are `{ text, name }` and the settings that go with them. */
export class Document {
  /** The text as it was loaded. */
  #loaded = "";
  #name = "";
  /** Edited contents that have been replaced, the last on top. */
  #displaced = [];
  /** What the file held when it was last looked at. */
  #onDisk = null;

  /** `settings.get()` and `settings.set(contents)` reach the controls that belong to the text. */
  constructor(kind, editor, settings, onChange) {
    Object.assign(this, { kind, editor, settings, onChange });
    byId(`${kind}-download`).onclick = () => this.#download();
    editor.area.addEventListener("input", () => this.#showName());
    addEventListener("beforeunload", (event) => {
      if (this.isEdited || this.#displaced.length > 0) event.preventDefault();
    });
  }

  get isEdited() {
    return this.editor.text !== this.#loaded;
  }

  /** Loads other contents. If the present ones are edited, a notice can bring them back. */
  replace(contents) {
    if (this.isEdited) {
      this.#displaced.push({ ...this.settings.get(), text: this.editor.text, name: this.#name, loaded: this.#loaded });
    }
    this.#load(contents);
  }

  #load(contents) {
    this.editor.text = contents.text;
    this.#loaded = contents.loaded ?? this.editor.text;
    this.#name = contents.name ?? "";
    this.settings.set(contents);
    this.#showName();
    this.#offerDisplaced();
    this.#offerFile();
    this.onChange();
  }

  #offerDisplaced() {
    const bringBack = () => this.replace(this.#displaced.pop());
    const discard = () => {
      this.#displaced.pop();
      this.#offerDisplaced();
    };
    const text = this.#displaced.length > 0 && `The ${this.kind} that you had edited was replaced.`;
    notify(`${this.kind}-displaced`, text, button("Bring it back", bringBack), button("Discard it", discard));
  }

  /** Takes the file's news: `{ name, text, crlf, note }` or `{ error }`. */
  follow(file) {
    notify(`${this.kind}-unreadable`, file.error && `${file.error}. The page keeps what it has.`);
    const before = this.#onDisk;
    if (file.error || (file.text === before?.text && file.crlf === before.crlf)) return;
    this.#onDisk = file;
    const isShown = before === null || this.#name === file.name;
    if (isShown && (!this.isEdited || this.editor.text === file.text)) this.#load(file);
    else this.#offerFile("has changed on disk, and the page has other text");
  }

  /** Says so whenever the page does not rest on the file as it now is. */
  #offerFile(reason = "is not what the page shows") {
    const [file, key] = [this.#onDisk, `${this.kind}-file`];
    if (!file) return;
    if (this.#name === file.name && this.#loaded === file.text) {
      return notify(key, file.note && `${file.name} ${file.note}.`, button("Dismiss", () => notify(key)));
    }
    const choices = [button("Load the file", () => this.replace(file)), button("Keep this text", () => notify(key))];
    notify(key, `${file.name} ${reason}.`, choices);
  }

  #showName() {
    byId(`${this.kind}-file`).textContent = [this.#name, this.isEdited && "edited"].filter(Boolean).join(", ");
  }

  #download() {
    const text = this.settings.get().crlf ? this.editor.text.replaceAll("\n", "\r\n") : this.editor.text;
    const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    const download = this.#name.split(/[\\/]/).pop() || (this.kind === "spec" ? "spec.l" : "input.txt");
    element("a", { href, download }).click();
    URL.revokeObjectURL(href);
  }
}

/** Calls `onNews` with the files of the command line, now and whenever they change. */
export async function watchFiles(onNews) {
  let news = await ask("files", {});
  onNews(news);
  const poll = async () => {
    try {
      const newer = await ask("files", { version: news.version });
      notify("files");
      if (newer) onNews((news = newer));
    } catch (error) {
      if (!notices.has("files")) notify("files", `${error.message}.`);
    }
    setTimeout(poll, POLL);
  };
  if (news.spec) setTimeout(poll, POLL);
  return news;
}
