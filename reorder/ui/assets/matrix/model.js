// What the panels draw, from the data that Python sent (see figures/canvas.py).

import { range } from "../dom.js";
import { channels, colourTable } from "./colours.js";

const BARE_PANEL = { about: "", notes: [], actions: [], scores: [] };

export function inverse(order) {
  const places = new Int32Array(order.length);
  order.forEach((item, place) => {
    places[item] = place;
  });
  return places;
}

/**
 * A panel's rows or columns. `order` leads from a place to its label in `table`, and `places` from
 * an item of the user's table to its place, which is that of its group if the line `isGrouped`.
 */
function lineOf({ order, labels, places, breaks }, table) {
  if (!labels) return { order, places: inverse(order), breaks, table };
  const groups = { labels, undrawn: [] };
  return { order: range(labels.length), places, breaks, table: groups, isGrouped: true };
}

/** For a huge table, one entry is the average of `block.rows` × `block.cols` cells. */
function cellsOf(sent) {
  const steps = Int16Array.from(sent.steps);
  sent.offScale?.forEach((kind, k) => {
    if (kind) steps[k] = -kind;
  });
  const [missing, ...others] = sent.offScaleColours.map(channels);
  return {
    ...sent,
    steps,
    rows: range(sent.shape[0]),
    cols: range(sent.shape[1]),
    missing: sent.offScaleColours[0],
    palette: { table: colourTable(sent.colours), missing, others },
  };
}

/** The cells of `source`, in the order of `spec`. */
function reordered(source, spec) {
  const taken = (side) => spec[side].order.map((item) => source[side].places[item]);
  return { ...source.cells, rows: taken("rows"), cols: taken("cols") };
}

export function buildModel(data) {
  const panels = data.panels.map((panel) => ({ ...BARE_PANEL, ...panel }));
  const drawn = panels.filter((spec) => spec.rows);
  for (const spec of drawn) {
    spec.rows = lineOf(spec.rows, data.rows);
    spec.cols = lineOf(spec.cols, data.cols);
    spec.cells &&= cellsOf(spec.cells);
  }
  const source = drawn.find((spec) => spec.isSource);
  for (const spec of drawn) spec.cells ??= reordered(source, spec);
  return { ...data, panels };
}
