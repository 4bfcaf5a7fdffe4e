// What the map's colours and its line mean.

import { element } from "../dom.js";

const MOST_KEYS = 12;

function key(className, background, before, after) {
  const patch = element("span", { class: className });
  patch.style.background = background;
  return element("span", { class: "key" }, before, patch, element("bdi", {}, after));
}

function colourKeys({ texts, colours, ramp, ends, hasMissing }) {
  const swatches = texts.map((text, k) => () => key("swatch", colours[k], "", text));
  if (ramp.length) {
    const scale = key("ramp", `linear-gradient(to right, ${ramp.join(", ")})`, ...ends);
    return hasMissing ? [scale, swatches.at(-1)()] : [scale];
  }
  if (texts.length > MOST_KEYS) return [`${texts.length} kinds; point at a row to see which`];
  return swatches.map((make) => make());
}

export function legend({ strip, pathMeans }) {
  return [...colourKeys(strip), element("span", { class: "key" }, `⟶ ${pathMeans}`)];
}
