// What is drawn along an axis: colour strips, lines between groups, dendrograms and intervals.
// Each function draws for the rows; `mirrored` makes the same code draw for the columns.

import { SCROLLBAR, STRIP, TREE, UPRIGHT_NAMES } from "./frame.js";
import { shortened } from "./shortening.js";

const NAME_LINE = 13; // pixels; a shorter group has no room for a name
const NAME_GAP = 8; // between upright names, so that two never read as one

/** Runs `draw` with x and y swapped. */
export function mirrored(context, draw) {
  context.save();
  context.transform(0, 1, 1, 0, 0, 0);
  draw();
  context.restore();
}

/** Each stretch in view over which `valueAt(place)` is the same, in pixels. */
export function runsOf(along, valueAt) {
  const [runs, end] = [[], along.start + along.count];
  for (let first = along.start, last = first; first < end; first = last) {
    const value = valueAt(first);
    while (last < end && valueAt(last) === value) last++;
    runs.push({ value, from: along.at(first), length: (last - first) * along.cell });
  }
  return runs;
}

export function drawStrips(context, strips, order, along, across) {
  strips.forEach((strip, k) => {
    const x = across.offset - 2 - (strips.length - k) * STRIP;
    for (const { value, from, length } of runsOf(along, (place) => strip.codes[order[place]])) {
      if (!strip.colours[value]) continue;
      context.fillStyle = strip.colours[value];
      context.fillRect(x, from, STRIP - 1, length);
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

/** Right of the rows. In a narrow panel they stand upright. Returns the texts that were drawn. */
export function drawGroupNames(context, line, { rows, groupNames }, theme) {
  const side = { labels: Object.values(line.names) };
  const isUpright = groupNames.room === UPRIGHT_NAMES;
  const runs = runsOf(rows, (place) => line.groups[line.order[place]]);
  return runs
    .filter(({ length }) => length >= NAME_LINE)
    .map(({ value, from, length }) => {
      context.save();
      Object.assign(context, { font: `600 12px ${theme.font}`, fillStyle: theme.text });
      Object.assign(context, { textBaseline: "middle", textAlign: isUpright ? "center" : "left" });
      context.translate(groupNames.offset + (isUpright ? 8 : 5), from + length / 2);
      if (isUpright) context.rotate(-Math.PI / 2);
      const room = isUpright ? length - NAME_GAP : groupNames.room - 5;
      const item = side.labels.indexOf(line.names[value]);
      const text = shortened(side, item, (each) => context.measureText(each).width <= room);
      if (text !== "…") context.fillText(text, 0, 0);
      context.restore();
      return text;
    })
    .filter((text) => text !== "…");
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
