// The bar under the panels: what the colours mean, and the zoom buttons.

import { element, formatNumber } from "../dom.js";
import { ZOOM_STEP } from "./gestures.js";
import { OUTSIDE } from "./model.js";
import { INTERVAL } from "./painter.js";

const MOST_KEYS = 12;

function patch(className, background) {
  const node = element("span", { class: className });
  node.style.background = background;
  return node;
}

const ramp = (colours) => patch("ramp", `linear-gradient(to right, ${colours.join(", ")})`);
const key = (...parts) => element("span", { class: "key" }, ...parts);

export function scaleKey({ low, high, colours, clipped_low, clipped_high, note }) {
  let digits = 3;
  while (digits < 15 && formatNumber(low, digits) === formatNumber(high, digits)) digits++;
  if (low === high) return key(patch("swatch", colours[colours.length >> 1]), formatNumber(low, 6));
  return key(
    `${clipped_low ? "≤ " : ""}${formatNumber(low, digits)}`,
    ramp(colours),
    `${clipped_high ? "≥ " : ""}${formatNumber(high, digits)}`,
    (note || low === -high) && ` (${note || "0 is in the middle"})`,
  );
}

export function stripKey({ name, texts, colours, ordered }) {
  const named = texts.slice(0, -1); // the last stands for a blank
  let keys = named.map((text, k) => key(patch("swatch", colours[k]), text));
  if (ordered) keys = [key(named[0], ramp([...new Set(colours.slice(0, -1))]), named.at(-1))];
  else if (named.length > MOST_KEYS) keys = [`${named.length} kinds; point at a cell to see which`];
  return element("div", { class: "keys" }, element("b", {}, name), ...keys);
}

function zoomButtons(viewport) {
  const button = (text, label, onclick) =>
    element("button", { type: "button", "aria-label": label, title: label, onclick }, text);
  return element(
    "span",
    { class: "zoom" },
    element("span", { class: "hint" }, "Double-click to zoom in, then drag to move"),
    button("+", "Zoom in", () => viewport.zoom(ZOOM_STEP)),
    button("−", "Zoom out", () => viewport.zoom(1 / ZOOM_STEP)),
    button("Fit", "Show the whole table", () => viewport.reset()),
  );
}

export function legend(model, viewport) {
  const strips = [...model.rows.strips, ...model.cols.strips];
  const distinct = new Map(strips.map((strip) => [[strip.name, ...strip.texts].join(), strip]));
  return element(
    "div",
    { class: "legend" },
    element(
      "div",
      { class: "keys" },
      scaleKey(model.scale),
      model.hasMissing && key(patch("swatch", model.missingColour), "missing"),
      model.only && key(patch("swatch", OUTSIDE), "outside the range"),
      model.panels.some((panel) => panel.intervals) &&
        key(patch("swatch", INTERVAL), "where a row could be"),
      zoomButtons(viewport),
    ),
    ...Array.from(distinct.values(), stripKey),
  );
}
