// Paints one panel's picture, and the mark on the cell under the pointer.

import { drawLabels } from "./labels.js";
import { drawIntervals, drawRules, drawStrips, drawTree, mirrored } from "./margins.js";
import { valueAt } from "./model.js";
import { drawCells } from "./raster.js";

const ROOMY_CELL = 8;
export const INTERVAL = "#e69f00";
const MARK = "#e6007e";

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

export function paint(context, model, panel, frame, theme) {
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
  if (panel.isOther) return;
  drawLabels(context, model.rows.labels, panel.rows.order, rows, true, theme);
  drawLabels(context, model.cols.labels, panel.cols.order, cols, false, theme);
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
