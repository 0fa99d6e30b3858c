// The view "Tokens": the rules, a page of the tokens, and why the chosen one is what it is.

import { badge, button, byId, element, fill, onKeys, reveal, row } from "./dom.js";

/** A longer list of rules would make each key slow. */
const MOST_RULES = 1000;

export function setUpTokens(state, actions) {
  const stepRule = (step) => {
    const number = (state.rule ?? (step > 0 ? 0 : 2)) + step;
    if (number >= 1 && number <= state.spec.rules.length) actions.chooseRule(number);
  };
  const showAll = () => actions.chooseRule(null);
  onKeys(byId("rules"), { ArrowDown: () => stepRule(1), ArrowUp: () => stepRule(-1), Escape: showAll });

  // With a rule chosen, the next row is that rule's next token.
  const stepToken = (step) => {
    const tokens = state.marks?.tokens ?? [];
    let index = (state.token ?? state.why?.index ?? 0) + step;
    while (state.rule !== null && 3 * index + 2 in tokens && tokens[3 * index + 2] !== state.rule) index += step;
    if (3 * index in tokens) actions.chooseToken(index);
  };
  const turn = (step) => state.rows && actions.turnTo(Math.max(0, state.rows.first + step * state.rows.size));
  onKeys(byId("rows"), {
    ArrowDown: () => stepToken(1),
    ArrowUp: () => stepToken(-1),
    PageDown: () => turn(1),
    PageUp: () => turn(-1),
    Escape: showAll,
  });
  byId("earlier").onclick = () => turn(-1);
  byId("later").onclick = () => turn(1);
  byId("all-rules").onclick = showAll;
}

export function showRules(state, actions) {
  const { rules } = state.spec;
  const rows = rules.slice(0, MOST_RULES).map(({ pattern, action }, index) => {
    const onclick = () => actions.chooseRule(state.rule === index + 1 ? null : index + 1);
    return row([badge(rules, index + 1), pattern, action, ""], { id: `rule-${index + 1}`, onclick });
  });
  if (rules.length > MOST_RULES) rows.push(row(["", `and ${rules.length - MOST_RULES} more`, "", ""]));
  fill(byId("rules").tBodies[0], rows);
}

/** The counts, and which rule is chosen or is the chosen token's. */
export function markRules({ marks, rule, why }) {
  const table = byId("rules");
  [...table.tBodies[0].rows].slice(0, MOST_RULES).forEach((line, index) => {
    const text = String(marks?.counts[index + 1] ?? "");
    if (line.lastChild.textContent !== text) line.lastChild.textContent = text;
    line.ariaSelected = index + 1 === rule;
    line.classList.toggle("current", index + 1 === why?.rule);
  });
  point(table, byId(`rule-${rule ?? why?.rule}`));
}

/** Tells a screen reader which row is meant, and scrolls to it. */
function point(table, line) {
  if (line) table.setAttribute("aria-activedescendant", line.id);
  else table.removeAttribute("aria-activedescendant");
  reveal(table.parentElement, line);
}

export function showRows({ spec, rows: page, why, rule }, actions) {
  const { first, total, rows } = page ?? { first: 0, total: 0, rows: [] };
  byId("rows-title").textContent = rule === null ? "Tokens" : rule === 0 ? "Unmatched" : `Tokens of rule ${rule}`;
  byId("all-rules").hidden = rule === null;
  byId("page").textContent = total === 0 ? "none" : `${first + 1}–${first + rows.length} of ${total}`;
  byId("earlier").ariaDisabled = first === 0;
  byId("later").ariaDisabled = first + rows.length >= total;
  const faint = (text) => element("span", { className: "faint" }, text);
  const lines = rows.map(({ index, place, condition, rule, text, captures }) =>
    row([place, condition, badge(spec.rules, rule), [text, captures && faint(`  ${captures}`)]], {
      id: `token-${index}`,
      ariaSelected: index === why?.index,
      onclick: () => actions.chooseToken(index),
    }));
  const table = byId("rows");
  fill(table.tBodies[0], lines);
  const chosen = byId(`token-${why?.index}`);
  if (!chosen) table.parentElement.scrollTop = 0;
  point(table, chosen);
}

export function showWhy({ spec, why }, actions) {
  if (!why) return fill(byId("why"), [element("p", { className: "faint" }, "There is no token to explain.")]);
  const code = (text) => element("code", {}, text);
  const matches = why.matches.map(({ rule, text, verdict }) =>
    row([badge(spec.rules, rule), text, verdict], { title: spec.rules[rule - 1]?.pattern }));
  const headings = ["rule", "matches", ""].map((text) => element("th", {}, text));
  const outcome = why.rule === 0 ? " is unmatched" : [" is rule ", badge(spec.rules, why.rule)];
  fill(byId("why"), [
    element("p", {}, code(why.text), outcome, ` in ${why.condition}.`),
    matches.length > 0 && element("table", {}, element("tr", {}, headings), matches),
    why.moreMatches > 0 && element("p", {}, `${why.moreMatches} more rules match, and lose too.`),
    why.story.map((sentence) => element("p", {}, sentence)),
    button("Walk through the automaton", actions.walk),
  ]);
}
