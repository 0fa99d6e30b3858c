// A text area with line numbers and marks. Only the lines in view are drawn, so the cost of a key
// does not grow with the text.

import { element, fill, firstPast } from "./dom.js";

/** Of a long line, only this many characters on either side of the view get marks. */
const REACH = 1000;
const SIGNS = { error: "✖ ", warning: "▲ " };

export class Editor {
  #lineStarts = [0];
  #text = "";

  /**
   * `marksIn(start, end)` gives the marks that touch a range: `{ start, end, classes, sign }`.
   * `onCaret(offset)` is called when the user moves the caret without changing the text.
   */
  constructor(area, { marksIn, onEdit, onCaret }) {
    Object.assign(this, { area, marksIn });
    this.backdrop = area.previousElementSibling;
    this.gutter = area.parentElement.previousElementSibling;
    const style = getComputedStyle(area);
    this.rowHeight = parseFloat(style.getPropertyValue("--row"));
    const canvas = element("canvas").getContext("2d");
    canvas.font = `${style.fontSize} ${style.fontFamily}`;
    this.columnWidth = canvas.measureText("0").width;

    area.addEventListener("input", () => {
      this.#readText();
      onEdit();
    });
    area.addEventListener("scroll", () => this.draw());
    area.addEventListener("click", () => onCaret(area.selectionStart));
    area.addEventListener("keyup", (event) => {
      if (/^(Arrow|Page|Home|End)/.test(event.key)) onCaret(area.selectionStart);
    });
    new ResizeObserver(() => this.draw()).observe(area);
  }

  get text() {
    return this.#text;
  }

  set text(text) {
    const { scrollTop, scrollLeft } = this.area;
    this.area.value = text;
    this.area.setSelectionRange(0, 0);
    Object.assign(this.area, { scrollTop, scrollLeft });
    this.#readText();
  }

  #readText() {
    const text = (this.#text = this.area.value);
    this.#lineStarts = [0];
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.#lineStarts.push(at + 1);
    this.draw();
  }

  lineOf(offset) {
    return firstPast(this.#lineStarts.length, (line) => this.#lineStarts[line] > offset) - 1;
  }

  /** Scrolls an offset into view, and leaves the caret and the focus where they are. */
  reveal(offset) {
    const { area } = this;
    const line = this.lineOf(offset);
    const [top, left] = [line * this.rowHeight, (offset - this.#lineStarts[line]) * this.columnWidth];
    if (top < area.scrollTop || top + 2 * this.rowHeight > area.scrollTop + area.clientHeight) {
      area.scrollTop = top - area.clientHeight / 2;
    }
    if (left < area.scrollLeft || left + 4 * this.columnWidth > area.scrollLeft + area.clientWidth) {
      area.scrollLeft = left - area.clientWidth / 2;
    }
  }

  select({ start, end }) {
    this.area.focus();
    this.area.setSelectionRange(start, end);
    this.reveal(start);
  }

  draw() {
    const { scrollTop, scrollLeft, clientHeight } = this.area;
    const first = Math.max(0, Math.floor(scrollTop / this.rowHeight) - 1);
    const last = Math.min(this.#lineStarts.length, first + Math.ceil(clientHeight / this.rowHeight) + 3);
    const [lines, numbers] = [[], []];
    for (let line = first; line < last; line++) {
      const { pieces, sign } = this.#drawLine(line, Math.floor(scrollLeft / this.columnWidth));
      lines.push(element("div", {}, pieces));
      numbers.push(element("div", {}, sign && element("b", { className: sign }, SIGNS[sign]), String(line + 1)));
    }
    fill(this.backdrop, lines);
    fill(this.gutter, numbers);
    const top = first * this.rowHeight - scrollTop;
    this.backdrop.style.transform = `translate(${-scrollLeft}px, ${top}px)`;
    this.gutter.style.marginTop = `${top}px`;
  }

  /** Cuts a line wherever a mark begins or ends. Its line end is drawn as a blank. */
  #drawLine(line, firstColumn) {
    const lineStart = this.#lineStarts[line];
    const lineEnd = this.#lineStarts[line + 1] ?? this.#text.length + 1;
    const from = Math.min(lineEnd, lineStart + Math.max(0, firstColumn - REACH));
    const to = Math.min(lineEnd, lineStart + firstColumn + REACH);
    const textOf = (start, end) => {
      return end === lineEnd && start < end ? `${this.#text.slice(start, end - 1)} ` : this.#text.slice(start, end);
    };
    const marks = this.marksIn(from, to).filter((mark) => mark.start < to && mark.end > from);
    const clamp = (offset) => Math.max(from, Math.min(to, offset));
    const cuts = [...new Set([from, to, ...marks.flatMap((mark) => [clamp(mark.start), clamp(mark.end)])])];
    cuts.sort((a, b) => a - b);

    const classes = cuts.map(() => []);
    for (const mark of marks) {
      let piece = firstPast(cuts.length, (index) => cuts[index] >= mark.start);
      if (mark.isToken && cuts[piece] === mark.start) classes[piece].push("first");
      for (; cuts[piece] < clamp(mark.end); piece++) classes[piece].push(mark.classes);
    }
    const pieces = cuts.slice(1).map((end, piece) => {
      const text = textOf(cuts[piece], end);
      return classes[piece].length > 0 ? element("span", { className: classes[piece].join(" ") }, text) : text;
    });
    const sign = Object.keys(SIGNS).find((it) => marks.some((mark) => mark.sign === it && mark.start >= lineStart));
    return { pieces: [textOf(lineStart, from), pieces], sign };
  }
}
