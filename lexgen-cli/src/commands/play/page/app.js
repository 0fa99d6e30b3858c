// The page's state, what changes it, and the questions that keep the views up to date.

import { setUpWalk, showStages, showWalk } from "./automaton.js";
import { Document, notify, watchFiles } from "./documents.js";
import { byId, element, fill, onKeys } from "./dom.js";
import { Editor } from "./editor.js";
import { Lane, ask } from "./lane.js";
import { marksInInput, marksInSpec, showProblems, showSummary } from "./problems.js";
import { markRules, setUpTokens, showRows, showRules, showWhy } from "./tokens.js";

const VIEWS = ["tokens", "automaton", "stages", "rust"];
const NO_SPEC = { rules: [], starts: [], problems: [] };
/** Work that takes longer than this many milliseconds is announced. */
const NOTICEABLE = 300;

const state = {
  // What the user has chosen. Without `token`, the chosen token is the one at `caret`.
  view: "tokens",
  start: { start: "INITIAL", before: "" },
  token: null,
  caret: 0,
  rule: null,
  firstRow: null,
  step: 0,
  // What lexgen has answered.
  spec: NO_SPEC,
  marks: null,
  rows: null,
  why: null,
  walk: null,
};

/** Each counts the changes that make one part of the answers out of date. */
const versions = { spec: 1, marks: 1 };
const shown = { spec: 0, marks: 0, rust: 0 };

const actions = {
  chooseToken(token, step = 0) {
    const [start, , rule] = state.marks.tokens.slice(3 * token, 3 * token + 3);
    inputEditor.reveal(start);
    revealRule(rule);
    choose({ token, step, caret: start, rule: state.rule === rule ? rule : null });
  },
  chooseRule(rule) {
    const first = state.marks?.tokens.findIndex((number, index) => index % 3 === 2 && number === rule) ?? -1;
    state.rule = rule;
    revealRule(rule);
    if (first >= 0 && state.why?.rule !== rule) actions.chooseToken((first - 2) / 3);
    else choose({});
  },
  turnTo: (firstRow) => choose({ firstRow }),
  stepTo(step) {
    state.step = step;
    viewLane.refresh();
  },
  walk() {
    showView("automaton");
    byId("forward").focus();
  },
  goToSpec: (range) => specEditor.select(range),
  tryInput: (contents) => inputDocument.replace(contents),
};

function revealRule(number) {
  const range = state.spec.rules[number - 1]?.range;
  if (range && document.activeElement !== specEditor.area) specEditor.reveal(range.start);
}

function choose(choices) {
  Object.assign(state, { firstRow: null }, choices);
  mainLane.refresh();
  viewLane.refresh();
}

function specChanged() {
  versions.spec++;
  versions.marks++;
  // The rules may have other numbers now.
  choose({ token: null, rule: null, step: 0 });
}

function inputChanged() {
  versions.marks++;
  // What was typed last is before the caret.
  choose({ token: null, rule: null, step: 0, caret: Math.max(0, inputEditor.area.selectionStart - 1) });
}

const specEditor = new Editor(byId("spec"), {
  marksIn: (from, to) => marksInSpec(state, from, to),
  onEdit: specChanged,
  onCaret(caret) {
    const line = specEditor.lineOf(caret);
    const index = state.spec.rules.findIndex(({ range }) => range && specEditor.lineOf(range.start) === line);
    actions.chooseRule(index < 0 ? null : index + 1);
  },
});

const inputEditor = new Editor(byId("input"), {
  marksIn: (from, to) => marksInInput(state, from, to),
  onEdit: inputChanged,
  onCaret: (caret) => choose({ token: null, rule: null, step: 0, caret }),
});

const specDocument = new Document("spec", specEditor, {
  get: () => ({ flex: byId("flex").checked }),
  set: ({ flex }) => (byId("flex").checked = flex ?? byId("flex").checked),
}, specChanged);

const inputDocument = new Document("input", inputEditor, {
  get: () => ({ crlf: byId("crlf").checked, ...state.start }),
  set({ crlf = false, start = "INITIAL", before = "" }) {
    byId("crlf").checked = crlf;
    state.start = { start, before };
    showStarts();
  },
}, inputChanged);

function question(want) {
  const { token, caret, rule, firstRow, step } = state;
  return {
    want,
    spec: specEditor.text,
    flex: byId("flex").checked,
    input: { text: inputEditor.text, crlf: byId("crlf").checked, ...state.start },
    token, caret, rule, firstRow, step,
    pattern: byId("pattern").value,
    thompson: byId("construction").value === "thompson",
  };
}

let busyTimer = null;

function showBusy() {
  const isBusy = mainLane.isBusy || viewLane.isBusy;
  document.querySelector("main").ariaBusy = isBusy;
  if (isBusy) {
    busyTimer ??= setTimeout(() => (byId("busy").hidden = false), NOTICEABLE);
  } else {
    clearTimeout(busyTimer);
    [busyTimer, byId("busy").hidden] = [null, true];
  }
}

/** The editors and the view "Tokens". */
const mainLane = new Lane({
  prepare() {
    const asked = { ...versions };
    const outdated = ["spec", "marks"].filter((part) => shown[part] !== asked[part]);
    const show = (answer) => {
      Object.assign(shown, asked);
      notify("answer");
      showMain(answer);
    };
    return { question: question([...outdated, "rows", "why"]), show };
  },
  onError(error) {
    Object.assign(shown, { spec: 0, marks: 0 });
    notify("answer", `${error.message}.`);
    showMain({ spec: NO_SPEC, marks: null, rows: null, why: null });
    fill(byId("problems"), []);
  },
  onChange: showBusy,
});

function showMain(answer) {
  const ruleBefore = state.why?.rule;
  Object.assign(state, answer);
  if ("spec" in answer) {
    showProblems(state.spec, actions);
    showRules(state, actions);
    showStarts();
  }
  if ("marks" in answer) showSummary(state.spec, state.marks, actions);
  if (state.rule === null && state.why?.rule !== ruleBefore && !("spec" in answer)) revealRule(state.why?.rule);
  showRows(state, actions);
  showWhy(state, actions);
  markRules(state);
  specEditor.draw();
  inputEditor.draw();
}

/** The other views are slower, and must not hold that one up. */
const viewLane = new Lane({
  prepare() {
    const [view, version] = [state.view, versions.spec];
    if (view === "tokens" || (view === "rust" && shown.rust === version)) return null;
    const show = (answer) => {
      notify("view");
      if (view === "automaton") showWalk((state.walk = answer.automaton), actions);
      if (view === "stages") showStages(answer.stages);
      if (view === "rust") {
        shown.rust = version;
        Object.assign(byId("rust-note"), { textContent: answer.rust.note, hidden: !answer.rust.note });
        byId("code").textContent = answer.rust.code;
      }
    };
    return { question: question([view]), show };
  },
  onError: (error) => byId("notice-answer") || notify("view", `${error.message}.`),
  onChange: showBusy,
});

/** The choices of "Start in". */
function showStarts() {
  const name = ({ start, before }) => start + { "": "", "\n": ", on a later line", " ": ", within a line" }[before];
  const starts = [...state.spec.starts];
  if (starts.length > 0 && !starts.some(({ start }) => start === state.start.start)) {
    state.start = { ...state.start, start: "INITIAL" };
  }
  if (!starts.some((it) => name(it) === name(state.start))) starts.push(state.start);
  fill(byId("start"), starts.map((it) => element("option", { selected: name(it) === name(state.start) }, name(it))));
  byId("start").onchange = () => {
    state.start = starts[byId("start").selectedIndex];
    inputChanged();
  };
}

function showView(chosen) {
  state.view = chosen;
  for (const view of VIEWS) {
    byId(view).hidden = view !== chosen;
    Object.assign(byId(`tab-${view}`), { ariaSelected: view === chosen, tabIndex: view === chosen ? 0 : -1 });
  }
  viewLane.refresh();
}

function setUpControls(examples) {
  const turn = (by) => {
    showView(VIEWS.at((VIEWS.indexOf(state.view) + by) % VIEWS.length));
    byId(`tab-${state.view}`).focus();
  };
  VIEWS.forEach((view) => (byId(`tab-${view}`).onclick = () => showView(view)));
  onKeys(document.querySelector("[role=tablist]"), { ArrowLeft: () => turn(-1), ArrowRight: () => turn(1) });
  byId("flex").onchange = specChanged;
  byId("crlf").onchange = inputChanged;
  byId("pattern").oninput = byId("construction").onchange = () => viewLane.refresh();
  byId("example").append(...examples.map(({ title }, value) => element("option", { value }, title)));
  byId("example").onchange = ({ target }) => target.value && loadExample(examples[target.value]);
  setUpTokens(state, actions);
  setUpWalk(state, actions);
  showView(state.view);
}

function loadExample({ spec, input, flex }) {
  specDocument.replace({ text: spec, flex });
  inputDocument.replace({ text: input });
}

try {
  const { setup } = await ask("answer", { want: ["setup"] });
  byId("flex").checked = setup.flex;
  const files = await watchFiles(({ spec, input }) => {
    if (spec) specDocument.follow(spec);
    if (input) inputDocument.follow(input);
    // A file that the spec includes may be what has changed.
    specChanged();
  });
  if (!files.spec) loadExample(setup.examples.find(({ flex }) => flex === setup.flex));
  setUpControls(setup.examples);
} catch (error) {
  notify("answer", `${error.message}.`);
}
