// Talking to lexgen.

/** After this many milliseconds, a newer question does not wait for an older one. */
const PATIENCE = 250;
const MOST_OPEN = 2;

/** The page's only way out. On WebAssembly, "answer" would be a plain call. */
export async function ask(path, question) {
  let response;
  try {
    response = await fetch(path, { method: "POST", body: JSON.stringify(question, wellFormed) });
  } catch {
    throw new Error("lexgen does not answer, and may have been stopped. Your texts are still here");
  }
  if (!response.ok) throw new Error(await response.text());
  const answer = await response.json();
  if (answer?.error) throw new Error(answer.error);
  return answer;
}

/** Half of a surrogate pair is not text to Rust. */
const wellFormed = (_, value) => (typeof value === "string" ? (value.toWellFormed?.() ?? value) : value);

/**
 * Keeps one part of the page up to date. However fast the keys come, only the newest state is asked
 * about, and an answer that has been overtaken is dropped.
 */
export class Lane {
  #sent = 0;
  #shown = 0;
  #open = 0;
  #isStale = false;
  #isWaiting = false;

  /** `prepare` gives a question and a function that shows its answer, or null if all is current. */
  constructor({ prepare, onError, onChange }) {
    Object.assign(this, { prepare, onError, onChange });
  }

  get isBusy() {
    return this.#open > 0 || this.#isStale;
  }

  refresh() {
    this.#isStale = true;
    this.#send();
  }

  #send() {
    if (this.#isStale && !this.#isWaiting && this.#open < MOST_OPEN) {
      this.#isStale = false;
      const prepared = this.prepare();
      if (prepared) this.#exchange(prepared);
    }
    this.onChange();
  }

  async #exchange({ question, show }) {
    const number = ++this.#sent;
    const stopWaiting = () => {
      if (number === this.#sent) this.#isWaiting = false;
      this.#send();
    };
    this.#open++;
    this.#isWaiting = true;
    const timer = setTimeout(stopWaiting, PATIENCE);
    try {
      const answer = await ask("answer", question);
      if (number > this.#shown) show(answer);
    } catch (error) {
      if (number > this.#shown) this.onError(error);
    }
    this.#shown = Math.max(this.#shown, number);
    this.#open--;
    clearTimeout(timer);
    stopWaiting();
  }
}
