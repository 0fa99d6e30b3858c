// Helpers for building the page. Text is only ever added as text, never as markup.

export const byId = (id) => document.getElementById(id);

/** `children` are nodes, strings and lists of them. Anything falsy is left out. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  fill(made, children);
  return made;
}

export function fill(parent, children) {
  const all = document.createDocumentFragment();
  for (const child of children.flat(Infinity)) {
    if (child) all.append(child);
  }
  parent.replaceChildren(all);
}

export const button = (text, onclick, className = "") => element("button", { onclick, className }, text);

export const row = (cells, properties) =>
  element("tr", properties, cells.map((cell) => element("td", {}, cell)));

/** A message of lexgen's, in which backticks stand around code. */
export const prose = (text) =>
  text.split(/`([^`]+)`/).map((piece, index) => (index % 2 === 1 ? element("code", {}, piece) : piece));

export const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

/** The classes that colour a rule. Rules count from 1, and 0 is unmatched input. */
export function ruleClasses(rules, number) {
  if (number === 0) return "unmatched";
  return rules[number - 1]?.skips ? "skipped" : `tinted hue${(number - 1) % 8}`;
}

export const badge = (rules, number) =>
  element("span", { className: `badge ${ruleClasses(rules, number)}` }, number === 0 ? "none" : String(number));

/** Scrolls `box` alone, and no further than it takes to show `inner`. */
export function reveal(box, inner, margin = 28) {
  if (!inner) return;
  const [outer, wanted] = [box.getBoundingClientRect(), inner.getBoundingClientRect()];
  const shift = (before, after) => Math.min(before - margin, Math.max(0, after + margin));
  box.scrollTop += shift(wanted.top - outer.top, wanted.bottom - outer.top - box.clientHeight);
  if (wanted.width < box.clientWidth / 2) {
    box.scrollLeft += shift(wanted.left - outer.left, wanted.right - outer.left - box.clientWidth);
  }
}

/** Calls the handler that is named after the key, if there is one. */
export function onKeys(target, handlers) {
  target.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(handlers, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    handlers[event.key]();
  });
}

/** The first index below `length` for which `isPast` holds, or `length`. */
export function firstPast(length, isPast) {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
