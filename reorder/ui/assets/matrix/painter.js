// Paints one panel's picture, and the mark on the cell under the pointer.

import { drawHighlight, MARK } from "./highlight.js";
import { drawGrid, drawRules, drawScrollbar, drawStrips, mirrored } from "./margins.js";
import * as cells from "./parts/cells.js";
import { PARTS } from "./parts/index.js";
import { AXIS_OF, Track } from "./parts/track.js";

export const { strikeMissing } = cells;

/** For a table that is being arranged, whose groups are parted by lines so that no cell moves. */
export function drawSide(context, strips, line, along, across, theme) {
  drawStrips(context, strips, line.order, along, across);
  drawGrid(context, along, across);
  if (line.groups) {
    context.lineWidth = 2;
    context.strokeStyle = theme.separator ?? "#111111";
    const groupAt = (place) => line.groups[line.order[place]];
    drawRules(context, along, across, (place) => groupAt(place) !== groupAt(place - 1));
  }
}

/** Returns what names places on each side: labels on the left and top, and groups opposite. */
export function paint(context, spec, frame, theme, highlight) {
  cells.draw(context, spec.cells, frame, theme);
  drawScrollbar(context, frame.rows, spec.rows.order.length, frame.width);
  mirrored(context, () => drawScrollbar(context, frame.cols, spec.cols.order.length, frame.height));
  if (highlight) drawHighlight(context, highlight, spec, frame, theme);
  const names = { left: [], top: [], right: [], bottom: [] };
  for (const band of frame.bands) {
    const line = spec[AXIS_OF[band.side]];
    const named = (highlight?.named[AXIS_OF[band.side]] ?? []).map((item) => line.places[item]);
    const track = new Track(context, frame, band, line, theme, named);
    names[band.side].push(...(PARTS[band.part.kind].draw(track, band.part) ?? []));
  }
  return names;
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
