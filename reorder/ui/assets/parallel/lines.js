// The lines of a parallel-coordinates plot: one by one if they are few, or else as a density.

import { channels } from "../matrix/colours.js";

const MOST_STROKED = 1200;
const MOST_SAMPLES = 3e6; // points on lines in one density, which is about a frame's work

function stroke(context, frame, heights, { members, colour, opacity }) {
  context.save();
  context.strokeStyle = colour;
  context.globalAlpha = opacity * Math.min(1, Math.max(0.2, 5 / Math.sqrt(members.length)));
  context.lineWidth = members.length < 12 ? 2 : 1;
  for (const line of members) {
    context.beginPath();
    heights.forEach((axis, k) => {
      context.lineTo(frame.x(k), frame.y(axis[line]));
    });
    context.stroke();
  }
  context.restore();
}

function shade(context, frame, heights, { members, colour, opacity }) {
  const gaps = heights.length - 1;
  const affordable = Math.max(32, MOST_SAMPLES / members.length / gaps);
  const across = Math.ceil(Math.min(frame.x(1) - frame.x(0), affordable));
  const [width, tall] = [across * gaps, Math.round(frame.bottom - frame.top) + 1];
  const counts = new Uint32Array(width * tall);
  for (let gap = 0; gap < gaps; gap++) {
    const [left, right] = [heights[gap], heights[gap + 1]];
    for (const line of members) {
      const step = ((left[line] - right[line]) * (tall - 1)) / across;
      let y = (1 - left[line]) * (tall - 1) + step / 2 + 0.5;
      for (let x = gap * across, end = x + across; x < end; x++, y += step) {
        counts[(y | 0) * width + x]++;
      }
    }
  }
  const image = new ImageData(width, tall);
  const [red, green, blue] = channels(colour);
  const most = Math.sqrt(counts.reduce((a, b) => Math.max(a, b), 1));
  for (let pixel = 0; pixel < counts.length; pixel++) {
    if (!counts[pixel]) continue;
    image.data[4 * pixel] = red;
    image.data[4 * pixel + 1] = green;
    image.data[4 * pixel + 2] = blue;
    image.data[4 * pixel + 3] = 255 * opacity * (0.2 + (0.8 * Math.sqrt(counts[pixel])) / most);
  }
  const buffer = new OffscreenCanvas(width, tall);
  buffer.getContext("2d").putImageData(image, 0, 0);
  context.drawImage(buffer, frame.x(0), frame.top - 0.5, frame.x(gaps) - frame.x(0), tall);
}

/** A layer has the `members` to draw, a `colour` and an `opacity`. */
export function drawLayer(context, frame, heights, layer) {
  const isSingle = heights.length === 1; // a lone axis gets short level lines
  const plotted = isSingle ? [heights[0], heights[0]] : heights;
  const placed = isSingle ? { ...frame, x: (k) => frame.x(0) + 120 * k } : frame;
  (layer.members.length > MOST_STROKED ? shade : stroke)(context, placed, plotted, layer);
}
