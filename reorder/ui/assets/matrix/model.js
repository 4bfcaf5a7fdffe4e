// What the panels draw, from the data that Python sent (see ui/widgets/matrix_view.py).

import { range } from "../dom.js";
import { channels, colourTable, toSteps } from "./colours.js";

export const OUTSIDE = "#d4d4d4"; // cells outside the range that is coloured
const BARE_PANEL = { about: "", notes: [], actions: [], scores: [] };

export function inverse(order) {
  const places = new Int32Array(order.length);
  order.forEach((item, place) => {
    places[item] = place;
  });
  return places;
}

/**
 * A panel's cells, in its own order. For a huge table they are an overview, in which one cell is
 * the average of `block.rows` × `block.cols` cells.
 */
function cellsOf(panel, data, sharedSteps) {
  if (!panel.overview) {
    const { rows, cols } = panel;
    const block = { rows: 1, cols: 1 };
    return {
      values: data.own ?? data.values,
      steps: sharedSteps,
      rows: rows.order,
      cols: cols.order,
      block,
    };
  }
  const { values, own, block, height, width } = panel.overview;
  return {
    values: own ?? values,
    steps: toSteps(values, data.scale),
    rows: range(height),
    cols: range(width),
    block,
  };
}

export function buildModel(data) {
  const sharedSteps = data.values && toSteps(data.values, data.scale);
  if (data.only) {
    const [low, high] = data.only;
    data.values.forEach((value, k) => {
      if (value < low || value > high) sharedSteps[k] = -1;
    });
  }
  for (const panel of data.panels.filter((each) => each.rows)) {
    panel.rows.places = inverse(panel.rows.order);
    panel.cols.places = inverse(panel.cols.order);
    panel.cells = cellsOf(panel, data, sharedSteps);
  }
  const panels = data.panels.map((panel) => ({ ...BARE_PANEL, ...panel }));
  const palette = {
    table: colourTable(data.scale.colours),
    missing: channels(data.only ? OUTSIDE : data.missingColour),
  };
  return { ...data, panels, palette };
}

/** The user's own number at a row and a column, both counted in the panel's order. */
export function valueAt({ values, rows, cols, block }, i, j) {
  return values[rows[Math.floor(i / block.rows)] * cols.length + cols[Math.floor(j / block.cols)]];
}
