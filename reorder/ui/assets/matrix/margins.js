// What is drawn along an axis: lines between cells, plain colour strips and the scrollbar.
// Each function draws for the rows; `mirrored` makes the same code draw for the columns.

import { SCROLLBAR, STRIP } from "./frame.js";

const RULED_FROM = 8; // pixels; between smaller cells, lines would hide the colours

/** Runs `draw` with x and y swapped. */
export function mirrored(context, draw) {
  context.save();
  context.transform(0, 1, 1, 0, 0, 0);
  draw();
  context.restore();
}

/** Each stretch in view that has no gap and over which `valueAt(place)` is the same, in pixels. */
export function runsOf(along, valueAt) {
  const runs = [];
  for (const run of along.runs) {
    for (let first = run.first, stop = first; first < run.stop; first = stop) {
      const value = valueAt(first);
      while (stop < run.stop && valueAt(stop) === value) stop++;
      runs.push({ value, ...along.span(first, stop) });
    }
  }
  return runs;
}

export function drawStrips(context, strips, order, along, across) {
  strips.forEach((strip, k) => {
    const x = across.offset - 2 - (strips.length - k) * STRIP;
    for (const { value, from, length } of runsOf(along, (place) => strip.codes[order[place]])) {
      context.fillStyle = strip.colours[value];
      context.fillRect(x, from, STRIP - 1, length);
    }
  });
}

/** Lines across the cells, before each place that `wanted` accepts and that has no gap. */
export function drawRules(context, along, across, wanted) {
  const spans = across.runs.map(({ first, stop }) => across.span(first, stop));
  context.beginPath();
  for (const { first, stop } of along.runs) {
    for (let place = first + 1; place < stop; place++) {
      const y = Math.round(along.at(place)) + (context.lineWidth % 2) / 2;
      for (const { from, length } of wanted(place) ? spans : []) {
        context.moveTo(from, y);
        context.lineTo(from + length, y);
      }
    }
  }
  context.stroke();
}

export function drawGrid(context, along, across) {
  if (Math.min(along.cell, across.cell) < RULED_FROM) return;
  Object.assign(context, { lineWidth: 1, strokeStyle: "rgb(128 128 128 / 0.22)" });
  drawRules(context, along, across, () => true);
}

/** At `edge`, if only a part of the `total` is in view. */
export function drawScrollbar(context, along, total, edge) {
  if (along.count === total) return;
  const length = Math.max(20, (along.length * along.count) / total);
  const from = along.offset + ((along.length - length) * along.start) / (total - along.count);
  context.fillStyle = "rgb(128 128 128 / 0.15)";
  context.fillRect(edge - SCROLLBAR + 4, along.offset, SCROLLBAR - 4, along.length);
  context.fillStyle = "rgb(128 128 128 / 0.7)";
  context.fillRect(edge - SCROLLBAR + 4, from, SCROLLBAR - 4, length);
}
