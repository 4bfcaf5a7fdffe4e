// The cells: as colours, with numbers, as Bertin's shapes, or as a Ford diagram.

import { widthOf } from "../labels.js";
import { drawGrid, mirrored } from "../margins.js";
import { drawCells } from "../raster.js";

export const PAPER = "white"; // under shapes, whose inks are chosen for print
const FULL = 0.94; // of its cell, for the largest shape
const STACKED = 0.86; // of its cell's sides, so that one group's bar stands apart from the next
const [SMALLEST_NUMBER, LARGEST_NUMBER] = [7.5, 13];
const MEASURED = 30;
const STRUCK_FROM = 8; // pixels
const FRAMED_FROM = 6; // pixels; around thinner groups, frames would cover the cells

/** Where a place's entry is in the arrays of `cells`. */
export const indexAt = ({ rows, cols, block }, i, j) =>
  rows[Math.floor(i / block.rows)] * cols.length + cols[Math.floor(j / block.cols)];

/** Calls `draw(index, x, y)` with each cell in view and its top left corner. */
function eachCell(cells, { rows, cols }, draw) {
  const lefts = Array.from({ length: cols.count }, (_, k) => cols.at(cols.start + k));
  for (let i = rows.start; i < rows.start + rows.count; i++) {
    const y = rows.at(i);
    lefts.forEach((x, k) => {
      draw(indexAt(cells, i, cols.start + k), x, y);
    });
  }
}

/** The stretches of cells between the gaps, each as x, y, width and height. */
function blocksOf({ rows, cols }) {
  const spans = (along) => along.runs.map(({ first, stop }) => along.span(first, stop));
  return spans(rows).flatMap((down) =>
    spans(cols).map((across) => [across.from, down.from, across.length, down.length]),
  );
}

/** Fills the shape of the cell at `x` and `y`, with an area in proportion to `size`. */
export function drawShape(context, kind, [x, y, wide, tall], size) {
  let width = FULL * Math.min(wide, tall) * Math.sqrt(size);
  let height = width;
  if (kind === "circles") {
    context.beginPath();
    context.arc(x + wide / 2, y + tall / 2, width / 2, 0, 2 * Math.PI);
    return context.fill();
  }
  if (kind === "bars") [width, height] = [FULL * wide, FULL * tall * size];
  if (kind === "ford") [width, height] = [FULL * wide * size, tall * (tall >= 4 ? 0.85 : 1)];
  const above = kind === "bars" ? tall - height : (tall - height) / 2;
  context.fillRect(x + (wide - width) / 2, y + above, width, height);
}

function drawShapes(context, cells, frame) {
  const { rows, cols } = frame;
  context.fillStyle = PAPER;
  for (const block of blocksOf(frame)) context.fillRect(...block);
  context.fillStyle = "rgb(128 128 128 / 0.25)";
  for (let j = cols.start; cells.kind === "ford" && j < cols.start + cols.count; j++) {
    context.fillRect(cols.at(j + 0.5) - 0.25, rows.offset, 0.5, rows.length);
  }
  eachCell(cells, frame, (k, x, y) => {
    const [size, box] = [cells.sizes[k], [x, y, cols.cell, rows.cell]];
    if (size === 0) return;
    const fill = cells.levels?.colours[cells.levels.codes[k]] ?? cells.fills[Number(size < 0)];
    context.fillStyle = Number.isNaN(size) ? cells.missing : fill;
    if (Number.isNaN(size)) context.fillRect(...box);
    else drawShape(context, cells.kind, box, Math.abs(size));
  });
}

/** A group's cell of categories is a bar that is divided among its levels, from the top. */
function drawStacks(context, cells, frame) {
  const { stacks, colours } = cells.levels;
  const [wide, tall] = [frame.cols.cell, frame.rows.cell];
  eachCell(cells, frame, (k, x, y) => {
    if (!stacks[k].length) return;
    context.fillStyle = PAPER;
    context.fillRect(x, y, wide, tall);
    let top = y + (tall * (1 - STACKED)) / 2;
    for (const [code, share] of stacks[k]) {
      context.fillStyle = colours[code];
      context.fillRect(x + (wide * (1 - STACKED)) / 2, top, STACKED * wide, share * STACKED * tall);
      top += share * STACKED * tall;
    }
  });
}

/** The size at which all numbers fit their cells, or 0 if that is too small to read. */
export function numberSize(cells, { rows, cols }, font) {
  cells.longest ??= cells.texts.toSorted((a, b) => b.length - a.length).slice(0, MEASURED);
  const widest = Math.max(...cells.longest.map((text) => widthOf(text, font, 10))) / 10;
  const size = Math.min(LARGEST_NUMBER, rows.cell / 1.05, cols.cell / (widest + 0.4));
  return size < SMALLEST_NUMBER ? 0 : size;
}

function drawNumbers(context, cells, frame, font) {
  const size = numberSize(cells, frame, font);
  if (!size) return;
  Object.assign(context, {
    font: `${size}px ${font}`,
    textAlign: "center",
    textBaseline: "middle",
  });
  eachCell(cells, frame, (k, x, y) => {
    if (!cells.texts[k]) return;
    context.fillStyle = cells.inks[cells.steps[k]] ?? cells.inks.usual;
    context.fillText(cells.texts[k], x + frame.cols.cell / 2, y + frame.rows.cell / 2 + 0.5);
  });
}

/** A stroke as well as a colour, so that a missing cell never passes for a value. */
export function strikeMissing(context, cells, frame) {
  const { rows, cols } = frame;
  if (Math.min(rows.cell, cols.cell) < STRUCK_FROM) return;
  context.beginPath();
  eachCell(cells, frame, (k, x, y) => {
    if (!Number.isNaN(cells.values[k])) return;
    context.moveTo(x, y + rows.cell);
    context.lineTo(x + cols.cell, y);
  });
  Object.assign(context, { lineWidth: 1, strokeStyle: "white" });
  context.stroke();
}

export function draw(context, cells, frame, theme) {
  if (cells.sizes) drawShapes(context, cells, frame);
  else drawCells(context, cells, frame, cells.palette);
  if (cells.levels?.stacks.length && !cells.texts) drawStacks(context, cells, frame);
  strikeMissing(context, cells, frame);
  if (cells.kind !== "ford") {
    drawGrid(context, frame.rows, frame.cols);
    mirrored(context, () => drawGrid(context, frame.cols, frame.rows));
  }
  if (cells.texts) drawNumbers(context, cells, frame, theme.font);
  Object.assign(context, { lineWidth: 1, strokeStyle: "rgb(128 128 128 / 0.45)" });
  for (const [x, y, width, height] of blocksOf(frame)) {
    if (Math.min(width, height) < FRAMED_FROM) continue;
    context.strokeRect(x + 0.5, y + 0.5, width - 1, height - 1);
  }
}
