// A dendrogram, with its leaves towards the cells.

import { clamp } from "../../dom.js";

const START = 3;
const FINEST = 1.5; // pixels; between closer branches, the forks would be a solid bar

export const measure = (_, { side, width }) => ({
  depth: side === "right" ? clamp(width / 14, 30, 70) : clamp(width / 24, 30, 40),
});

/** Merge k joins two nodes into node n + k, and the nodes below n are places. */
export function draw(track, { merges, heights }) {
  const { along, depth } = track;
  const n = heights.length + 1;
  const x = new Float64Array(2 * n).fill(START);
  const y = new Float64Array(2 * n).map((_, place) => along.at(place + 0.5));
  track.placed((context) => {
    context.rect(0, along.offset, depth, along.length);
    context.clip();
    context.beginPath();
    heights.forEach((height, k) => {
      const [a, b] = [merges[2 * k], merges[2 * k + 1]];
      x[n + k] = START + height * (depth - START - 1);
      y[n + k] = (y[a] + y[b]) / 2;
      if (Math.abs(y[a] - y[b]) < FINEST) return;
      context.moveTo(x[a], y[a]);
      context.lineTo(x[n + k], y[a]);
      context.lineTo(x[n + k], y[b]);
      context.lineTo(x[b], y[b]);
    });
    context.stroke();
  });
}
