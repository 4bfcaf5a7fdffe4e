// Orders as columns of coloured pixels, first item at the top. Where orders outnumber pixels,
// those that begin alike merge into the boxes of a prefix tree.

import { clearedContext } from "../dom.js";
import { channels } from "../matrix/colours.js";

const NARROWEST_BOX = 5;
const NARROWEST_LABEL = 34;

/** Black or white, whichever can be read on this colour. */
export function inkOn(colour) {
  const [red, green, blue] = channels(colour);
  return 0.3 * red + 0.59 * green + 0.11 * blue > 125 ? "#000" : "#fff";
}

function raster(orders, members, aligned, width) {
  const { n } = orders;
  const palette = orders.model.colours.map(channels);
  const rows = aligned === null ? n : 2 * n - 1;
  const sums = new Float32Array(4 * width * rows);
  const counts = new Uint32Array(width);
  for (let k = 0; k < members.length; k++) {
    const [x, start] = [Math.floor((k * width) / members.length), members[k] * n];
    const shift = aligned === null ? 0 : n - 1 - (orders.orders.indexOf(aligned, start) - start);
    counts[x]++;
    for (let place = 0; place < n; place++) {
      const at = 4 * ((place + shift) * width + x);
      const colour = palette[orders.orders[start + place]];
      sums[at] += colour[0];
      sums[at + 1] += colour[1];
      sums[at + 2] += colour[2];
      sums[at + 3]++;
    }
  }
  const image = new ImageData(width, rows);
  for (let at = 0; at < sums.length; at += 4) {
    for (let c = 0; c < 3; c++) image.data[at + c] = sums[at + c] / sums[at + 3];
    image.data[at + 3] = (255 * sums[at + 3]) / counts[(at / 4) % width];
  }
  const buffer = new OffscreenCanvas(width, rows);
  buffer.getContext("2d").putImageData(image, 0, 0);
  return buffer;
}

function drawBoxes(context, orders, members, { width, height }, theme) {
  const [each, tall] = [width / members.length, height / orders.n];
  const { items, colours } = orders.model;
  context.font = `11px ${theme.font}`;
  context.textBaseline = "middle";

  function divide(from, to, place) {
    const itemAt = (k) => orders.orders[members[k] * orders.n + place];
    for (let start = from, end = from + 1; start < to; start = end++) {
      while (end < to && itemAt(end) === itemAt(start)) end++;
      const [x, y, wide] = [start * each, place * tall, (end - start) * each];
      if (wide < NARROWEST_BOX) continue;
      context.fillStyle = theme.background;
      context.fillRect(x, y, 1, tall);
      context.fillRect(x, y, wide, 1);
      const name = items[itemAt(start)];
      if (tall >= 12 && wide >= NARROWEST_LABEL && context.measureText(name).width < wide - 6) {
        context.fillStyle = inkOn(colours[itemAt(start)]);
        context.fillText(name, x + 4, y + tall / 2 + 1);
      }
      if (place + 1 < orders.n) divide(start, end, place + 1);
    }
  }
  divide(0, members.length, 0);
}

export function drawOrders(canvas, orders, members, size, theme, aligned = null) {
  const context = clearedContext(canvas, size.width, size.height);
  if (!members.length) return;
  const pixels = Math.min(members.length, Math.floor(size.width));
  context.imageSmoothingEnabled = false;
  context.drawImage(raster(orders, members, aligned, pixels), 0, 0, size.width, size.height);
  if (aligned === null) drawBoxes(context, orders, members, size, theme);
}
