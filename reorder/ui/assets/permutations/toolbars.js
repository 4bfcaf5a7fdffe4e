// The controls around the linked views, and the list of where each method's answer lies.

import { button, checkbox, cluster, labelled, menu, setOptions } from "../controls.js";
import { element, plural } from "../dom.js";
import { block } from "./blocks.js";
import { levelColour } from "./glyphs.js";

const SORTS = [
  ["best", "best first"],
  ["statistical", "commonest first (statistical)"],
  ["listed", "dictionary order"],
];
const TOOLS = {
  box: ["Box", "Drag a box on the map"],
  lasso: ["Lasso", "Draw a lasso on the map"],
  pan: ["Pan", "Drag to move the zoomed map"],
};
const MOST_LISTED = 200; // clusters

export class Toolbars {
  constructor(host) {
    this.host = host;
    this.actives = [0, 1].map((k) => {
      const title = k ? "A second selection, to set beside the first" : "The first selection";
      return button("AB"[k], title, () => host.setView({ active: k }));
    });
    this.tools = Object.entries(TOOLS).map(([tool, [name, title]]) =>
      button(name, title, () => host.setView({ tool })),
    );
    this.glyphs = checkbox("Clusters", (glyphs) => host.setView({ glyphs }));
    const numberOr = (text) => (text === "" ? null : Number(text));
    const pick = () => {
      const sector = [this.cluster, this.level].map((select) => numberOr(select.value));
      host.select({ sector: sector[0] === null ? null : sector, region: null }, true);
    };
    this.cluster = menu("Cluster", [], pick);
    this.level = menu("Level", [], pick);
    this.top = element(
      "div",
      { class: "keys top" },
      cluster("Select into", ...this.actives),
      cluster(...this.tools),
      cluster(this.glyphs.node, this.cluster, this.level),
    );
    this.levelKey = element("div", { class: "keys levels" });
    this.sort = menu("Show", SORTS, (sort) => host.setView({ sort }));
    this.legend = element("span", { class: "keys legend" });
    this.bars = element("span", { class: "hint" });
    this.middle = element("div", { class: "keys" }, labelled("Show", this.sort), this.bars);
    this.percentiles = element("div", { class: "keys percentiles" });
  }

  /** The parts that change only with the data. */
  build(model) {
    const { host } = this;
    const align = (item) => host.setView({ aligned: host.view.aligned === item ? null : item });
    this.items = model.items.map((_, item) =>
      block(model, item, "button", { type: "button", onclick: () => align(item) }),
    );
    this.legend.replaceChildren(element("span", { class: "hint" }, "Align on"), ...this.items);
    const names = model.attributes.map(({ name }) => name).join(", ");
    this.bars.textContent = `Bars between items, from the left: ${names}.`;
    for (const [k, node] of this.actives.entries()) {
      node.style.setProperty("--st-primary-color", model.selectionColours[k]);
    }
    const ramp = element("span", { class: "ramp" });
    ramp.style.background = `linear-gradient(to right, ${levelColour(model, 0)}, ${levelColour(model, model.steps)})`;
    this.levelKey.replaceChildren(
      element("span", { class: "hint" }, `Sectors count ${model.levelMeans}:`),
      element("span", { class: "key" }, "0", ramp, String(model.steps)),
    );
  }

  listPercentiles(model) {
    const entries = model.percentiles.map(({ title, text, order, point }, k) => {
      const node = button(title, "Choose this order", () => this.host.choose(order));
      node.prepend(element("span", { class: "badge" }, String(k + 1)));
      node.append(element("b", {}, ` ${text}`));
      node.disabled = !point;
      return node;
    });
    this.percentiles.replaceChildren(...entries);
  }

  update() {
    const { model, view, selection } = this.host;
    const press = (buttons, pressed) => {
      for (const [k, node] of buttons.entries()) node.setAttribute("aria-pressed", k === pressed);
    };
    press(this.actives, view.active);
    press(this.tools, Object.keys(TOOLS).indexOf(view.tool));
    press(this.items, view.aligned);
    this.glyphs.box.checked = view.glyphs;
    this.sort.value = view.sort;
    const [chosen, level] = selection.sector ?? [];
    const counted = (counts, noun, from) =>
      counts.flatMap((count, k) =>
        count ? [[k, `${noun} ${k + from}: ${plural(count, model.noun)}`]] : [],
      );
    const sizes = model.sizes.slice(0, MOST_LISTED);
    setOptions(this.cluster, [["", "Any cluster"], ...counted(sizes, "Cluster", 1)]);
    setOptions(this.level, [
      ["", "Any level"],
      ...counted(model.sectors[chosen] ?? [], "Level", 0),
    ]);
    this.cluster.value = chosen ?? "";
    this.level.value = level ?? "";
    this.level.hidden = chosen === undefined;
  }
}
