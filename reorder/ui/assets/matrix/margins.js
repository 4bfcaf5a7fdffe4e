// What is drawn along an axis: colour strips, lines between groups, dendrograms and intervals.
// Each function draws for the rows; `mirrored` makes the same code draw for the columns.

import { STRIP, TREE } from "./frame.js";

/** Runs `draw` with x and y swapped. */
export function mirrored(context, draw) {
  context.save();
  context.transform(0, 1, 1, 0, 0, 0);
  draw();
  context.restore();
}

export function drawStrips(context, strips, order, along, across) {
  strips.forEach((strip, k) => {
    const x = across.offset - 2 - (strips.length - k) * STRIP;
    const end = along.start + along.count;
    for (let first = along.start, last = first; first < end; first = last) {
      const code = strip.codes[order[first]];
      while (last < end && strip.codes[order[last]] === code) last++;
      if (!strip.colours[code]) continue;
      context.fillStyle = strip.colours[code];
      context.fillRect(x, along.at(first), STRIP - 1, (last - first) * along.cell);
    }
  });
}

/** Lines across the cells, before each place that `wanted` accepts. */
export function drawRules(context, along, across, wanted) {
  context.beginPath();
  for (let place = along.start + 1; place < along.start + along.count; place++) {
    if (!wanted(place)) continue;
    const y = Math.round(along.at(place)) + (context.lineWidth % 2) / 2;
    context.moveTo(across.offset, y);
    context.lineTo(across.offset + across.length, y);
  }
  context.stroke();
}

export function drawTree(context, { merges, heights }, places, along, across) {
  const n = places.length;
  const edge = across.offset + across.length + 2;
  const tallest = heights.reduce((a, b) => Math.max(a, b), 0) || 1;
  const x = new Float64Array(n + heights.length).fill(edge);
  const y = new Float64Array(n + heights.length);
  places.forEach((place, item) => {
    y[item] = along.at(place + 0.5);
  });
  context.save();
  context.beginPath();
  context.rect(edge, along.offset, TREE, along.length);
  context.clip();
  context.beginPath();
  heights.forEach((height, k) => {
    const [a, b] = [merges[2 * k], merges[2 * k + 1]];
    x[n + k] = edge + 1 + (Math.max(0, height) / tallest) * (TREE - 4);
    y[n + k] = (y[a] + y[b]) / 2;
    if (Math.abs(y[a] - y[b]) < 1.5) return; // finer than this, branches would be a solid bar
    context.moveTo(x[a], y[a]);
    context.lineTo(x[n + k], y[a]);
    context.lineTo(x[n + k], y[b]);
    context.lineTo(x[b], y[b]);
  });
  context.stroke();
  context.restore();
}

/**
 * A bar for each row, right of the cells. The margin's width stands for the whole order, so sure
 * places make a thin diagonal, and unsure ones fill the margin.
 */
export function drawIntervals(context, intervals, order, along, across) {
  const [edge, scale] = [across.offset + across.length + 3, (TREE - 4) / order.length];
  const stride = Math.max(1, Math.floor(1 / along.cell));
  const gap = along.cell > 4 ? 1 : 0;
  for (let place = along.start; place < along.start + along.count; place += stride) {
    const [first, last] = intervals.subarray(2 * order[place], 2 * order[place] + 2);
    const width = Math.max(1, (last - first + 1) * scale);
    context.fillRect(edge + first * scale, along.at(place) + gap, width, along.cell * stride - gap);
  }
}
