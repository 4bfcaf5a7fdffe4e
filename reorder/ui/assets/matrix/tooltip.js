// The labels, annotations and value of the cell under the pointer.

import { element, formatNumber } from "../dom.js";
import { valueAt } from "./model.js";

const DISTANCE = 14;

function describe(side, item, noun) {
  const line = (name, text) => element("div", {}, element("span", {}, `${name}: `), text);
  const annotations = side.strips.map((strip) => line(strip.name, strip.texts[strip.codes[item]]));
  const undrawn = side.undrawn.map(({ name, entries }) => line(name, entries[item]));
  return [line(noun, element("b", {}, side.labels[item])), ...annotations, ...undrawn];
}

function valueText(model, cells, { i, j }) {
  const value = valueAt(cells, i, j);
  if (Number.isNaN(value)) return "missing";
  const averaged = cells.block.rows * cells.block.cols;
  if (averaged > 1) return `${formatNumber(value, 4)} (average of ${averaged} cells here)`;
  return formatNumber(value, model.digits);
}

function intervalText(intervals, row, place) {
  if (!intervals) return "";
  const [first, last] = intervals.subarray(2 * row, 2 * row + 2);
  if (first === last) return `Row is firmly in place ${place + 1}`;
  return `Row is in place ${place + 1}; could be ${first + 1} to ${last + 1}`;
}

export class Tooltip {
  constructor() {
    this.node = element("div", { class: "tooltip", role: "status", hidden: "" });
  }

  hide() {
    this.node.hidden = true;
  }

  show(model, panel, place, cell) {
    this.node.replaceChildren(
      ...describe(model.rows, cell.row, "Row"),
      ...describe(model.cols, cell.col, "Column"),
      element("div", { class: "value" }, valueText(model, panel.spec.cells, place)),
      intervalText(panel.spec.intervals, cell.row, place.i),
    );
    this.node.hidden = false;
    const [stage, root] = [panel.stage, this.node.parentElement].map((n) =>
      n.getBoundingClientRect(),
    );
    const x = stage.left - root.left + panel.frame.cols.at(place.j + 0.5);
    const y = stage.top - root.top + panel.frame.rows.at(place.i + 0.5);
    const fitsRight = x + DISTANCE + this.node.offsetWidth <= root.width;
    const left = fitsRight ? x + DISTANCE : x - DISTANCE - this.node.offsetWidth;
    this.node.style.left = `${Math.max(0, left)}px`;
    const fitsBelow = root.top + y + DISTANCE + this.node.offsetHeight <= window.innerHeight;
    const top = fitsBelow ? y + DISTANCE : y - DISTANCE - this.node.offsetHeight;
    this.node.style.top = `${top}px`;
  }
}
