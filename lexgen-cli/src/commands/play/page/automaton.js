// The views "Automaton" and "Stages".

import { byId, count, element, fill, onKeys, reveal, row } from "./dom.js";

/** A picture is shrunk to fit its box, but to no less than this. */
const SMALLEST_SCALE = 0.75;

/** lexgen has escaped the labels, and the page's policy would let no script in it run. */
function picture(svg) {
  return document.importNode(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement, true);
}

let shownSvg = null;

export function setUpWalk(state, actions) {
  // Past either end of a token's walk lies that of its neighbour.
  const step = (by) => {
    if (state.walk?.token === null || !state.walk) return;
    const { token, steps } = state.walk;
    if (state.token !== null && state.token !== token) return;
    const next = Math.min(state.step, steps) + by;
    if (next >= 0 && next <= steps) actions.stepTo(next);
    else if (3 * (token + by) in state.marks.tokens) actions.chooseToken(token + by, by > 0 ? 0 : 2 ** 31);
  };
  byId("back").onclick = () => step(-1);
  byId("forward").onclick = () => step(1);
  onKeys(byId("automaton"), { ArrowLeft: () => step(-1), ArrowRight: () => step(1) });
  new ResizeObserver(fit).observe(byId("picture"));
}

function fit() {
  const box = byId("picture");
  const svg = box.querySelector("svg");
  if (!svg) return;
  const { width, height } = svg.viewBox.baseVal;
  const room = Math.min((box.offsetWidth - 14) / width, (box.offsetHeight - 2) / height);
  const scale = Math.max(SMALLEST_SCALE, Math.min(1, room));
  Object.assign(svg.style, { width: `${width * scale}px`, height: `${height * scale}px` });
}

export function showWalk(walk, actions) {
  const box = byId("picture");
  if (walk?.svg !== shownSvg) {
    shownSvg = walk?.svg;
    fill(box, [shownSvg && picture(shownSvg)]);
    fit();
  }
  byId("story").textContent = walk ? (walk.story ?? "Type some input to walk over it.") : "There is no automaton.";
  byId("extent").textContent = walk ? extent(walk) : "";
  fill(byId("tape"), (walk?.tape ?? []).map(({ step, text, inToken }) => {
    const classes = [inToken && "in-token", step <= walk.step && "read", step === walk.step && "current"];
    const className = classes.filter(Boolean).join(" ");
    return element("span", { className, onclick: () => actions.stepTo(step) }, text);
  }));
  for (const edge of box.querySelectorAll(".edge")) {
    edge.classList.toggle("taken", walk.taken.includes(edge.dataset.edge));
    edge.classList.toggle("current", walk.edge === edge.dataset.edge);
  }
  for (const state of box.querySelectorAll(".state")) {
    state.classList.toggle("current", String(walk.state) === state.dataset.state);
  }
  reveal(box, box.querySelector(".state.current"), 50);
}

function extent({ shown, states, isCut }) {
  if (shown === states) return `The minimal DFA has ${count(states, "state")}.`;
  const part = `${shown} of the minimal DFA's ${count(states, "state")}`;
  return isCut ? `${part}. A dashed one has more edges.` : `${part}: all that this start leads to.`;
}

export function showStages({ subject, stages, note }) {
  byId("subject").textContent = subject ?? "";
  const table = ({ headings, rows, more }) =>
    element("div", {},
      element("table", {},
        element("tr", {}, headings.map((text) => element("th", {}, text))),
        rows.map((cells) => row(cells)),
      ),
      more > 0 && element("p", { className: "faint" }, `and ${count(more, "more row")}`),
    );
  const figure = ({ svg, states }, title) =>
    svg
      ? element("div", { className: "picture", role: "img", ariaLabel: title }, picture(svg))
      : element("p", { className: "faint" }, `With ${count(states, "state")}, it is too large to draw here.`);
  const section = (stage, index) =>
    element("section", {},
      element("h4", {}, `${index + 1}. ${stage.title}`),
      element("p", {}, stage.text),
      element("div", { className: "figures" },
        stage.table && table(stage.table),
        stage.picture && figure(stage.picture, stage.title),
      ),
    );
  fill(byId("stage-list"), stages?.map(section) ?? [element("p", {}, note)]);
}
