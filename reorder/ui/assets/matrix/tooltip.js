// The labels, annotations and value of the cell under the pointer.

import { element, formatNumber } from "../dom.js";
import { indexAt } from "./parts/cells.js";
import { PARTS } from "./parts/index.js";

const DISTANCE = 14;
const MOST_LEVELS = 6;

const line = ([name, text]) => element("div", {}, name && `${name}: `, element("bdi", {}, text));

/** What the parts beside a place say of it. Each is a name, which may be empty, and a text. */
const told = (parts, place) =>
  parts.flatMap((part) => {
    const { tell } = PARTS[part.kind];
    return tell ? [tell(part, place)] : [];
  });

function describe({ table, order, isGrouped }, place, noun, beside) {
  const label = element("b", {}, table.labels[order[place]]);
  const undrawn = table.undrawn.map(({ name, entries }) => [name, entries[order[place]]]);
  const named = beside.filter(([name]) => name);
  return [[isGrouped ? "Group" : noun, label], ...named, ...undrawn].map(line);
}

/** A category's name, or for a group the shares of its commonest ones. */
function levelText({ codes, names, stacks }, index) {
  if (!stacks.length) return names[codes[index]];
  const commonest = stacks[index].toSorted((a, b) => b[1] - a[1]).slice(0, MOST_LEVELS);
  const shares = commonest.map(
    ([code, share]) => `${formatNumber(100 * share, 2)}% ${names[code]}`,
  );
  return shares.join(", ") + (stacks[index].length > MOST_LEVELS ? ", …" : "");
}

export function valueText({ cells, rows }, { i, j }) {
  const index = indexAt(cells, i, j);
  if (cells.levels?.codes[index] >= 0) return levelText(cells.levels, index);
  const value = cells.values[index];
  if (Number.isNaN(value)) return "missing";
  const averaged = cells.block.rows * cells.block.cols;
  if (averaged > 1) return `${formatNumber(value, 4)} (average of ${averaged} cells here)`;
  const unit = cells.units[cells.cols[j]];
  if (rows.isGrouped) return formatNumber(value, 4) + (unit || " on average");
  return formatNumber(value, cells.digits) + unit;
}

export class Tooltip {
  constructor() {
    this.node = element("div", { class: "tooltip", role: "status", hidden: "" });
  }

  hide() {
    this.node.hidden = true;
  }

  show(panel, place) {
    const { spec } = panel;
    const { left: before, right, top: above, bottom } = spec.sides;
    const ofRow = told([...before.toReversed(), ...right], place.i);
    const ofColumn = told([...above.toReversed(), ...bottom], place.j);
    this.node.replaceChildren(
      ...describe(spec.rows, place.i, "Row", ofRow),
      ...describe(spec.cols, place.j, "Column", ofColumn),
      element("div", { class: "value" }, valueText(spec, place)),
      ...ofRow.filter(([name]) => !name).map(line),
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
