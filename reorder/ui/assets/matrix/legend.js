// The legend of several panels, and keys for the views that are not drawn from a description.

import { element } from "../dom.js";
import { colourBar, LEGENDS, swatches } from "./parts/legends.js";

const MANY_LEGENDS = 6;
const MOST_KEYS = 12; // on one line, under a view that has no room for more

export class Legend {
  /** Each key comes once, however many of the panels have it. */
  constructor(specs) {
    const all = specs.flatMap((spec) => spec.legends ?? []);
    this.keys = new Map(all.map((each) => [JSON.stringify(each), LEGENDS[each.kind](each)]));
    this.node = element("div", { class: "legend" }, ...this.keys.values());
    if (Math.max(0, ...specs.map((spec) => spec.legends?.length ?? 0)) > MANY_LEGENDS) this.bound();
  }

  /** With a legend for each column of categories, the picture would get less room than they. */
  bound() {
    const tall = { maxHeight: "7.6rem", overflowY: "auto", scrollbarWidth: "thin" };
    Object.assign(this.node.style, { ...tall, fontSize: "0.78rem", rowGap: 0 });
    Object.assign(this.node, { tabIndex: 0, role: "group", ariaLabel: "Legend" });
  }

  showFor(specs) {
    const shown = specs.flatMap((spec) => spec.legends ?? []).map((each) => JSON.stringify(each));
    for (const [name, node] of this.keys) node.classList.toggle("unused", !shown.includes(name));
  }
}

export const scaleKey = colourBar;

function keyOf({ name: title, texts, colours, ordered, ramp, has_missing: hasMissing }) {
  if (ordered) {
    const ticks = [texts[0], texts.at(hasMissing ? -2 : -1)].map((text, share) => [share, text]);
    return colourBar({ title, colours: ramp, ticks });
  }
  const entries = texts.map((text, k) => [colours[k], text]);
  const tooMany = [[null, `${texts.length} kinds`]];
  return swatches({ title, entries: texts.length > MOST_KEYS ? tooMany : entries });
}

export function stripKey(strip) {
  const node = keyOf(strip);
  node.classList.add("of-strip");
  return node;
}

export function stripKeys(model) {
  const strips = [...model.rows.strips, ...model.cols.strips];
  const distinct = new Map(strips.map((strip) => [[strip.name, ...strip.texts].join(), strip]));
  return Array.from(distinct.values(), stripKey);
}
