// Cells as Bertin's bars, as circles or squares, or as numbers, and the scales behind them.

import { formatNumber } from "../dom.js";
import { toSteps } from "../matrix/colours.js";

const SMALLEST_GLYPH = 4;

/** Each value's step from 0 to 255, on the table's scale or on its own row's or column's. */
export function stepsBy(scaling, { values, scale, cols }) {
  if (scaling === "whole") return toSteps(values, scale);
  const p = cols.labels.length;
  const lineOf = scaling === "rows" ? (k) => Math.floor(k / p) : (k) => k % p;
  const [lows, highs] = [[], []];
  values.forEach((value, k) => {
    if (Number.isNaN(value)) return;
    lows[lineOf(k)] = Math.min(lows[lineOf(k)] ?? value, value);
    highs[lineOf(k)] = Math.max(highs[lineOf(k)] ?? value, value);
  });
  const share = (value, k) => (value - lows[lineOf(k)]) / (highs[lineOf(k)] - lows[lineOf(k)] || 1);
  return toSteps(Float64Array.from(values, share), { low: 0, high: 1 });
}

// Each adds one cell's shape to the path; areas are in proportion to `share`.
const SHAPES = {
  bars(context, x, y, width, height, share) {
    const tall = (height - 1) * share;
    context.rect(x, y + height - tall, width, tall);
  },
  circles(context, x, y, width, height, share) {
    const radius = ((Math.min(width, height) - 1) / 2) * Math.sqrt(share);
    context.moveTo(x + width / 2 + radius, y + height / 2);
    context.arc(x + width / 2, y + height / 2, radius, 0, 2 * Math.PI);
  },
  squares(context, x, y, width, height, share) {
    const side = (Math.min(width, height) - 1) * Math.sqrt(share);
    context.rect(x + (width - side) / 2, y + (height - side) / 2, side, side);
  },
};

/** Whether the cells are large enough; otherwise they are shaded, which reads the same from afar. */
export function glyphsFit(kind, { rows, cols }) {
  if (kind === "numbers") return rows.cell >= 10 && cols.cell >= 20;
  return kind !== "colour" && Math.min(rows.cell, cols.cell) >= SMALLEST_GLYPH;
}

export function drawGlyphs(context, kind, cells, { rows, cols }, model, theme) {
  context.font = `${Math.min(12, rows.cell - 1)}px ${theme.font}`;
  Object.assign(context, { textAlign: "center", textBaseline: "middle" });
  const { levels } = model;
  for (let i = rows.start; i < rows.start + rows.count; i++) {
    const shapes = new Path2D();
    for (let j = cols.start; j < cols.start + cols.count; j++) {
      const at = cells.rows[i] * cells.cols.length + cells.cols[j];
      const box = [cols.at(j), rows.at(i), cols.cell, rows.cell];
      context.fillStyle = cells.steps[at] < 0 ? model.missingColour : theme.text;
      if (cells.steps[at] < 0) context.fillRect(...box);
      else if (kind === "numbers") {
        const text = levels?.names[levels.codes[at]] ?? formatNumber(cells.values[at], 3);
        context.fillText(text, cols.at(j + 0.5), rows.at(i + 0.5), cols.cell - 3);
      } else if (levels?.codes[at] >= 0) {
        const shape = new Path2D();
        SHAPES[kind](shape, ...box, levels.sizes[levels.codes[at]]);
        context.fillStyle = levels.colours[levels.codes[at]];
        context.fill(shape);
      } else SHAPES[kind](shapes, ...box, cells.steps[at] / 255);
    }
    context.fillStyle = theme.text;
    context.fill(shapes);
  }
}
