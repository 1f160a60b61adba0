// Drawing one file's text, with marks. The user's text only ever becomes text nodes.

/** From the weakest to the strongest. */
const MARKS = ["", "related", "dependency", "alias", "write", "chosen"];
/** As `colours.rs` numbers them. */
const COLOURS = ["", "comment", "keyword", "string", "number", "name", "attribute"];
/** The browser lays out only the blocks in view. */
const LINES_IN_BLOCK = 100;
/** How many pixels of an expression show without scrolling sideways. */
const MARGIN = 40;

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(string | Node)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** For each character of a line, a way to measure it. @param {HTMLElement} line */
function characterBoxes(line) {
  const [walker, texts] = [document.createTreeWalker(line, NodeFilter.SHOW_TEXT), /** @type {Node[]} */ ([])];
  while (walker.nextNode()) texts.push(walker.currentNode);
  return texts.flatMap((text) =>
    Array.from({ length: text.nodeValue?.length ?? 0 }, (_, at) => () => {
      const range = document.createRange();
      range.setStart(text, at);
      range.setEnd(text, at + 1);
      return range.getBoundingClientRect();
    }),
  );
}

/** The stretches of equal values. @param {Uint8Array} values @param {number} start @param {number} end */
function runs(values, start, end) {
  const found = [];
  for (let from = start, to = start; from < end; from = to) {
    while (to < end && values[to] === values[from]) to++;
    found.push({ from, to, value: values[from] });
  }
  return found;
}

class FileText {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
    this.lineStarts = [0];
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.lineStarts.push(at + 1);
    this.end = text.endsWith("\n") ? text.length - 1 : text.length;
    if (this.end < text.length) this.lineStarts.pop();
  }

  /** Counts from 0. @param {number} offset */
  lineAt(offset) {
    let [low, high] = [0, this.lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low;
  }

  /** @param {number} line */
  lineEnd(line) {
    return (this.lineStarts[line + 1] ?? this.end + 1) - 1;
  }
}

class SourceView {
  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.source = new FileText("");
    /** @type {HTMLElement[]} */
    this.lines = [];
    /** The colour of each character, and its mark as it is drawn. @type {Uint8Array} */
    this.colours = new Uint8Array(0);
    /** @type {?Uint8Array} */
    this.drawn = null;
  }

  /** The lines stay empty until they are painted. @param {FileText} source @param {() => Uint8Array} colours */
  open(source, colours) {
    if (source === this.source) return;
    this.source = source;
    this.colours = colours();
    this.drawn = null;
    this.lines = source.lineStarts.map((_, line) => {
      const row = element("div", "line");
      row.dataset.number = String(line + 1);
      return row;
    });
    this.root.replaceChildren();
    for (let first = 0; first < this.lines.length; first += LINES_IN_BLOCK) {
      const block = element("div", "block", ...this.lines.slice(first, first + LINES_IN_BLOCK));
      block.style.setProperty("--lines", String(block.childElementCount));
      this.root.append(block);
    }
    this.root.scrollTo(0, 0);
  }

  /** @param {{range: Extent, mark: string}[]} marks @param {boolean} isFocused Whether the rest fades. */
  paint(marks, isFocused) {
    const { source, drawn } = this;
    const wanted = new Uint8Array(source.text.length);
    const ranked = marks.map(({ range, mark }) => ({ range, rank: MARKS.indexOf(mark) }));
    for (const { range, rank } of ranked.sort((a, b) => a.rank - b.rank)) wanted.fill(rank, range.start, range.end);
    for (const [line, start] of source.lineStarts.entries()) {
      const end = source.lineEnd(line);
      let same = start;
      while (drawn && same < end && wanted[same] === drawn[same]) same++;
      if (same === end) continue;
      this.lines[line].replaceChildren();
      for (const { from, to, value } of runs(wanted, start, end)) {
        const parent = value ? this.lines[line].appendChild(element("mark", MARKS[value])) : this.lines[line];
        this.write(parent, from, to);
      }
    }
    this.drawn = wanted;
    this.root.classList.toggle("focused", isFocused);
  }

  /** @param {HTMLElement} parent @param {number} start @param {number} end */
  write(parent, start, end) {
    for (const { from, to, value } of runs(this.colours, start, end)) {
      const text = this.source.text.slice(from, to);
      parent.append(value ? element("span", COLOURS[value], text) : text);
    }
  }

  /** @param {Extent} range */
  reveal({ start }) {
    const number = this.source.lineAt(start);
    const line = this.lines[number];
    const [box, view] = [line.getBoundingClientRect(), this.root.getBoundingClientRect()];
    if (box.height === 0 || box.top < view.top || box.bottom > view.bottom) line.scrollIntoView({ block: "center" });
    const left = characterBoxes(line)[start - this.source.lineStarts[number]]?.().left ?? view.left;
    if (left < view.left || left > view.right - MARGIN) this.root.scrollLeft += left - view.left - view.width / 2;
  }

  /** The offset of the character under the pointer, or -1. @param {MouseEvent} event */
  offsetAt(event) {
    const line = event.target instanceof Element ? event.target.closest(".line") : null;
    if (!(line instanceof HTMLElement)) return -1;
    const boxes = characterBoxes(line);
    const column = boxes.findIndex((box) => event.clientX < box().right);
    if (column < 0 || event.clientX < boxes[column]().left) return -1;
    return this.source.lineStarts[Number(line.dataset.number) - 1] + column;
  }
}
