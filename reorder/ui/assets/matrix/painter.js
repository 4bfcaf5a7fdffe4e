// Paints one panel's picture, and the mark on the cell under the pointer.

import { drawHighlight, MARK } from "./highlight.js";
import { drawLabels } from "./labels.js";
import {
  drawGroupNames,
  drawIntervals,
  drawRules,
  drawScrollbar,
  drawStrips,
  drawTree,
  mirrored,
} from "./margins.js";
import { valueAt } from "./model.js";
import { drawCells } from "./raster.js";

const ROOMY_CELL = 8;
export const INTERVAL = "#e69f00";

export function drawSide(context, strips, line, along, across, theme) {
  drawStrips(context, strips, line.order, along, across);
  context.lineWidth = 1;
  if (Math.min(along.cell, across.cell) >= ROOMY_CELL) {
    context.strokeStyle = "rgb(128 128 128 / 0.22)";
    drawRules(context, along, across, () => true);
  }
  if (line.tree) {
    context.strokeStyle = theme.text;
    context.globalAlpha = 0.65;
    drawTree(context, line.tree, line.places, along, across);
    context.globalAlpha = 1;
  }
  if (line.groups) {
    context.lineWidth = 2;
    context.strokeStyle = theme.separator ?? "#111111";
    const groupAt = (place) => line.groups[line.order[place]];
    drawRules(context, along, across, (place) => groupAt(place) !== groupAt(place - 1));
  }
}

/** A stroke as well as a colour, so that a missing cell never passes for a value. */
export function strikeMissing(context, cells, { rows, cols }) {
  if (Math.min(rows.cell, cols.cell) < ROOMY_CELL) return;
  context.beginPath();
  for (let i = rows.start; i < rows.start + rows.count; i++) {
    for (let j = cols.start; j < cols.start + cols.count; j++) {
      if (!Number.isNaN(valueAt(cells, i, j))) continue;
      context.moveTo(cols.at(j), rows.at(i + 1));
      context.lineTo(cols.at(j + 1), rows.at(i));
    }
  }
  context.lineWidth = 1;
  context.strokeStyle = "white";
  context.stroke();
}

/** Returns the texts that were `drawn` (`rows`, `cols` and `groups`), and what is `labelled`. */
export function paint(context, model, panel, frame, theme, highlight) {
  const { rows, cols } = frame;
  drawCells(context, panel.cells, frame, model.palette);
  strikeMissing(context, panel.cells, frame);
  const stripsOf = (side) => (panel.isOther ? [] : side.strips);
  drawSide(context, stripsOf(model.rows), panel.rows, rows, cols, theme);
  mirrored(context, () => drawSide(context, stripsOf(model.cols), panel.cols, cols, rows, theme));
  if (panel.intervals) {
    context.fillStyle = INTERVAL;
    drawIntervals(context, panel.intervals, panel.rows.order, rows, cols);
  }
  context.lineWidth = 1;
  context.strokeStyle = "rgb(128 128 128 / 0.45)";
  context.strokeRect(cols.offset + 0.5, rows.offset + 0.5, cols.length - 1, rows.length - 1);
  drawScrollbar(context, rows, model.rows.labels.length, frame.width);
  mirrored(context, () => drawScrollbar(context, cols, model.cols.labels.length, frame.height));
  if (panel.isOther) return { drawn: {} };
  if (highlight) drawHighlight(context, highlight, panel, frame, theme);
  const labels = (side, style) =>
    drawLabels(context, model[side], panel[side].order, frame[side], theme, {
      style,
      marked: new Set(highlight?.named[side]),
      edge: frame.width,
    });
  const labelled = { rows: labels("rows", "rows"), cols: labels("cols", frame.heading) };
  const drawn = {
    rows: labelled.rows.map(({ text }) => text),
    cols: labelled.cols.map(({ text }) => text),
    groups: panel.rows.groups ? drawGroupNames(context, panel.rows, frame, theme) : [],
  };
  return { drawn, labelled };
}

/** Hairlines along row i and column j, and a box where they cross. */
export function paintMark(context, { rows, cols }, i, j) {
  const [x, y] = [cols.at(j + 0.5), rows.at(i + 0.5)];
  context.fillStyle = "rgb(230 0 126 / 0.5)";
  if (rows.shows(i)) context.fillRect(cols.offset, y - 0.5, cols.length, 1);
  if (cols.shows(j)) context.fillRect(x - 0.5, rows.offset, 1, rows.length);
  if (!rows.shows(i) || !cols.shows(j)) return;
  const [width, height] = [Math.max(cols.cell, 7), Math.max(rows.cell, 7)];
  const box = [x - width / 2, y - height / 2, width, height];
  context.clearRect(...box);
  for (const [colour, lineWidth] of [
    ["white", 4],
    [MARK, 2],
  ]) {
    Object.assign(context, { strokeStyle: colour, lineWidth });
    context.strokeRect(...box);
  }
}
