// The selected rows and columns. Glued lines are selected together.

import { withGlued } from "./lines.js";

export class Selection {
  rows = new Set();
  cols = new Set();
  anchor = {}; // where a range starts
  cursor = {}; // where it ends, and the arrow keys go on from

  get plain() {
    return { rows: [...this.rows], cols: [...this.cols] };
  }

  clear() {
    [this.rows, this.cols] = [new Set(), new Set()];
  }

  between(state, side, from, to) {
    const [a, b] = [from, to].map((item) => state[side].order.indexOf(item));
    const items = state[side].order.slice(Math.min(a, b), Math.max(a, b) + 1);
    this[side] = new Set(withGlued(state[side], items));
    [this.anchor[side], this.cursor[side]] = [from, to];
  }

  only(state, side, item) {
    this.clear();
    this.between(state, side, item, item);
  }

  extend(state, side, item) {
    this.between(state, side, this[side].size ? this.anchor[side] : item, item);
  }

  toggle(state, side, item) {
    const action = this[side].has(item) ? "delete" : "add";
    for (const each of withGlued(state[side], [item])) this[side][action](each);
    [this.anchor[side], this.cursor[side]] = [item, item];
  }
}
