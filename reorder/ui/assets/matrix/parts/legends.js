// What the colours and the shapes mean. Each kind of legend is a row of keys under the picture.

import { clearedContext, element } from "../../dom.js";
import { drawShape, PAPER } from "./cells.js";

const LETTER = 0.42; // rem, at most, for a letter of a tick
const SHORTEST_BAR = 9; // rem
const SAMPLE = 18; // pixels

const words = (text) => element("bdi", {}, text);
const key = (...parts) => element("span", { class: "key" }, ...parts);
const titled = (title, keys) =>
  element("div", { class: "keys" }, title && element("b", {}, words(title)), ...keys);

function patch(className, background) {
  const node = element("span", { class: className });
  node.style.background = background;
  return node;
}

/** The bar is long enough for its ticks' texts to stay apart, and has room for those at its ends. */
export function colourBar({ title, colours, ticks }) {
  const halves = ticks.map(([, text]) => (LETTER * text.length) / 2);
  const lengths = ticks
    .slice(1)
    .map(([share], k) => (halves[k] + halves[k + 1] + LETTER) / (share - ticks[k][0]));
  const bar = element("span", { class: "colour-bar" });
  bar.style.width = `${Math.max(SHORTEST_BAR, ...lengths)}rem`;
  bar.style.marginInline = `${halves[0]}rem ${halves.at(-1)}rem`;
  bar.append(patch("ramp", `linear-gradient(to right, ${colours.join(", ")})`));
  for (const [share, text] of ticks) {
    bar.append(element("span", { class: "tick" }, text));
    bar.lastChild.style.left = `${100 * share}%`;
  }
  return titled(title, [bar]);
}

export const swatches = ({ title, entries }) =>
  titled(
    title,
    entries.map(([colour, text]) => key(colour && patch("swatch", colour), words(text))),
  );

/** Each sample is a whole cell in small, since the cells change their size with the zoom. */
function sizes({ title, shape, entries, fills }) {
  const width = shape === "ford" ? 3 * SAMPLE : SAMPLE;
  const sample = (size) => {
    const canvas = element("canvas", { class: "sample" });
    const context = clearedContext(canvas, width, SAMPLE);
    canvas.style.background = PAPER;
    context.fillStyle = fills[Number(size < 0)];
    drawShape(context, shape, [0, 0, width, SAMPLE], Math.abs(size));
    return canvas;
  };
  return titled(
    title,
    entries.map(([size, text]) => key(sample(size), text)),
  );
}

export const LEGENDS = { colour_bar: colourBar, swatches, sizes };
