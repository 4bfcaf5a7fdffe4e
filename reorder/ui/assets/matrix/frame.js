// Where everything goes inside one panel: labels, colour strips, cells and dendrograms.

import { clamp } from "../dom.js";
import { labelRoom, SMALLEST_LABEL } from "./labels.js";

export const STRIP = 9;
export const TREE = 30;
const LARGEST_CELL = 44;
const LONGEST_LABEL = 128;

/** One axis of the cells' area. `at` turns a place in the order into a coordinate. */
export function axis({ start, count }, offset, length, labelSize) {
  const cell = length / count;
  const at = (place) => offset + (place - start) * cell;
  const placeAt = (coordinate) => start + Math.floor((coordinate - offset) / cell);
  const shows = (place) => place >= start && place < start + count;
  return { start, count, offset, length, cell, labelSize, at, placeAt, shows };
}

export const stripRoom = (side) => (side.strips.length ? side.strips.length * STRIP + 2 : 0);

/** The same for every panel, so that they line up. The height does not change with the zoom. */
export function layOut(model, viewport, width, font) {
  const [rows, cols] = [viewport.rows.visible, viewport.cols.visible];
  const [n, p] = [model.rows.labels.length, model.cols.labels.length];
  const hasTree = (side) => model.panels.some((panel) => panel[side]?.tree);
  const right = hasTree("rows") || model.panels.some((panel) => panel.intervals) ? TREE : 1;
  const bottom = hasTree("cols") ? TREE : 1;
  const rowRoom = labelRoom(model.rows, font, Math.min(LONGEST_LABEL, 0.36 * width));
  const colRoom = labelRoom(model.cols, font, LONGEST_LABEL);

  const across = (withLabels) =>
    Math.min(width - right - stripRoom(model.rows) - (withLabels ? rowRoom : 0), p * LARGEST_CELL);
  const labelled = n * SMALLEST_LABEL <= model.height;
  const natural = (across(labelled) * n) / p;
  const least = labelled ? n * (SMALLEST_LABEL + 3) : model.height / 2;
  const whole = clamp(
    natural,
    least,
    Math.min(Math.max(model.height, least), 1.6 * width + least / 4),
  );
  const headed = across(labelled) / p >= SMALLEST_LABEL;
  const height = Math.ceil(whole + (headed ? colRoom : 0) + stripRoom(model.cols) + bottom);

  const free = height - stripRoom(model.cols) - bottom;
  const colsFit = (withLabels) => across(withLabels) / cols.count >= SMALLEST_LABEL;
  const topRoom = Math.min(colRoom, headed ? colRoom : free / 3);
  const rowLabels = (free - (colsFit(true) ? topRoom : 0)) / rows.count >= SMALLEST_LABEL;
  const top = colsFit(rowLabels) ? topRoom : 0;
  const left = rowLabels ? rowRoom : 0;
  return {
    width,
    height,
    rows: axis(rows, Math.round(top + stripRoom(model.cols)), Math.floor(free - top), left),
    cols: axis(cols, Math.round(left + stripRoom(model.rows)), Math.floor(across(rowLabels)), top),
  };
}
