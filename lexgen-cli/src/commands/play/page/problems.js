// What stands below the two editors, and the marks in them.

import { button, byId, count, element, fill, firstPast, prose, ruleClasses } from "./dom.js";

const SIGNS = { error: "✖", warning: "▲", note: "●" };

const heading = (severity, text) =>
  [element("b", { className: severity }, `${SIGNS[severity]} ${severity}: `), prose(text)];

export function showProblems(spec, actions) {
  const label = ({ range, place, text }) =>
    element("div", {}, range ? button(place, () => actions.goToSpec(range), "link") : `${place} `, prose(text));
  const example = ({ quoted, input }) => button(`Try ${quoted}`, () => actions.tryInput(input), "example");
  const items = spec.problems.map((problem) =>
    element("li", {},
      heading(problem.severity, problem.message),
      problem.examples.length > 0 && [" ", problem.examples.map(example)],
      problem.labels.map(label),
      problem.notes.map((note) => element("div", { className: "faint" }, prose(note))),
    ));
  if (spec.moreProblems > 0) items.push(element("li", {}, `and ${spec.moreProblems} more`));
  if (items.length === 0) {
    items.push(element("li", { className: "faint" }, `✓ ${count(spec.rules.length, "rule")}, and no warnings`));
  }
  fill(byId("problems"), items);
}

export function showSummary(spec, marks, actions) {
  if (!marks) return fill(byId("summary"), [element("li", {}, "There is no automaton to scan with.")]);
  const unmatched = marks.counts[0];
  const notes = [...marks.notes];
  if (spec.hasErrors) notes.unshift("the spec has errors, so only the rules that could be read are used");
  if (marks.notes.length > 0) notes.push("no action runs here, but `lexgen run` runs them");
  fill(byId("summary"), [
    element("li", {},
      element("span", { className: "faint" }, `${count(marks.tokens.length / 3 - unmatched, "token")}  `),
      unmatched > 0 && [
        element("b", { className: "error" }, " ✖ "),
        button(`${count(unmatched, "place")} unmatched`, () => actions.chooseRule(0), "link"),
      ],
    ),
    notes.map((note) => element("li", {}, heading("note", note))),
  ]);
}

/** Each pattern in its rule's colour, the rule in question, and the problems. */
export function marksInSpec({ spec, why, rule }, from, to) {
  const touches = (range) => range && range.start < to && range.end >= from;
  const marks = [];
  spec.rules.forEach(({ range }, index) => {
    if (!touches(range)) return;
    const isChosen = index + 1 === (rule ?? why?.rule);
    marks.push({ ...range, classes: `${ruleClasses(spec.rules, index + 1)}${isChosen ? " chosen" : ""}` });
  });
  for (const { severity, labels } of spec.problems) {
    const range = labels[0]?.range;
    if (!touches(range)) continue;
    marks.push({ start: range.start, end: Math.max(range.end, range.start + 1), classes: severity, sign: severity });
  }
  return marks;
}

/** Each token in its rule's colour, the chosen one, and what was read ahead for it. */
export function marksInInput({ spec, marks: all, why, rule }, from, to) {
  const tokens = all?.tokens ?? [];
  const marks = [];
  let index = 3 * firstPast(tokens.length / 3, (token) => tokens[3 * token + 1] > from);
  for (; index < tokens.length && tokens[index] < to; index += 3) {
    const [start, end, number] = tokens.slice(index, index + 3);
    const classes = `${ruleClasses(spec.rules, number)}${number === rule ? " of-rule" : ""}`;
    marks.push({ start, end, classes, isToken: true, sign: number === 0 && "error" });
  }
  if (why) {
    marks.push({ start: why.start, end: why.end, classes: "chosen" });
    marks.push({ start: why.end, end: why.readEnd, classes: "ahead" });
  }
  return marks;
}
