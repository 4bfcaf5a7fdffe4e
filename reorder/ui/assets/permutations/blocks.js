// One selection in detail: its orders as pixels, and a few of them as rows of blocks, with bars
// between the blocks for the attributes of each link.

import { button } from "../controls.js";
import { element, formatNumber } from "../dom.js";
import { drawOrders, inkOn } from "./pixels.js";

const PAGE = 4;
const MOST_WHILE_MOVING = 2500; // orders painted, so that a brush keeps up with the hand

function painted(node, styles) {
  Object.assign(node.style, styles);
  return node;
}

export function block(model, item, tag = "span", attributes = {}) {
  const node = element(
    tag,
    { class: "block", title: model.items[item], ...attributes },
    tag === "span" ? model.shortNames[item] : model.items[item],
  );
  return painted(node, { background: model.colours[item], color: inkOn(model.colours[item]) });
}

function link(model, from, to) {
  const at = from * model.items.length + to;
  const facts = model.attributes.map(({ name, links }) => `${name}: ${formatNumber(links[at], 3)}`);
  const mode = model.modes?.[from][to];
  const title = [`${model.items[from]} → ${model.items[to]}`, mode, ...facts].filter(Boolean);
  const bars = model.attributes.map(({ links, least, most }, k) => {
    const [low, high] = [Math.min(0, least), Math.max(0, most)];
    const shareOf = (value) => `${(100 * value) / (high - low || 1)}%`;
    return painted(element("i"), {
      opacity: k === model.rankedBy ? 0.9 : 0.4,
      height: shareOf(Math.abs(links[at])),
      bottom: shareOf(Math.min(0, links[at]) - low),
    });
  });
  const named = mode && element("small", {}, mode);
  return element("span", { class: "link", title: title.join("\n") }, ...bars, named);
}

export class Blocks {
  constructor(host, k) {
    Object.assign(this, { host, k, first: 0 });
    this.count = element("b", { role: "status" });
    this.range = element("span", { class: "hint" });
    this.clear = button("Clear", "Take all orders again", () => host.clear(k));
    this.previous = button("‹", "Previous orders", () => this.turn(-PAGE));
    this.next = button("›", "Next orders", () => this.turn(PAGE));
    this.shape = element("canvas", {
      class: "picture",
      role: "img",
      "aria-label": "The selected orders, a column each",
    });
    this.rows = element("div", { class: "rows" });
    const paging = element("span", { class: "zoom" }, this.range, this.previous, this.next);
    this.node = element(
      "section",
      { class: "selection", "data-selection": "AB"[k] },
      element("div", { class: "keys" }, this.count, this.clear, paging),
      element("div", { class: "stage" }, this.shape),
      this.rows,
    );
  }

  turn(by) {
    this.first += by;
    this.drawRows();
  }

  /** `even` is an even spread of the selection, and `listed` all of it that the browser has. */
  draw({ even, listed, count, isEmpty, colour }, chosen, theme) {
    const { orders, view } = this.host;
    this.node.style.setProperty("--colour", colour);
    const size = { width: this.rows.clientWidth, height: Math.min(orders.n * 6, 90) };
    const sorted = orders.sorted(even, view);
    const every = this.host.isMoving ? Math.ceil(sorted.length / MOST_WHILE_MOVING) : 1;
    const painted = every > 1 ? sorted.filter((_, k) => k % every === 0) : sorted;
    drawOrders(this.shape, orders, painted, size, theme, view.aligned);
    this.count.textContent = `${"AB"[this.k]}: ${count.words}`;
    this.clear.hidden = isEmpty;
    this.listed = listed === even ? sorted : orders.sorted(listed, view);
    this.isPartial = this.listed.length < count.listed;
    this.chosen = chosen;
    if (this.first >= this.listed.length) this.first = 0;
    this.drawRows();
  }

  drawRows() {
    const shown = Array.from(this.listed.slice(this.first, this.first + PAGE));
    const focused = [...this.rows.children].indexOf(this.node.getRootNode().activeElement);
    const { orders, view } = this.host;
    const places = shown.map((m) => Math.max(0, orders.at(m).indexOf(view.aligned)));
    const [earliest, latest] = [Math.min(...places), Math.max(...places)];
    this.rows.replaceChildren(
      ...shown.map((m, k) => this.row(m, latest - places[k], latest - earliest)),
    );
    if (!shown.length) this.rows.append("No order meets all of this selection. Press Clear.");
    this.rows.children[focused]?.focus();
    const stretch = `${this.first + 1}–${this.first + shown.length}`;
    this.range.textContent = shown.length
      ? stretch + (this.isPartial ? " of those drawn" : "")
      : "";
    this.previous.disabled = this.first === 0;
    this.next.disabled = this.first + PAGE >= this.listed.length;
  }

  row(member, indent, slack) {
    const { model, orders } = this.host;
    const order = [...orders.at(member)];
    const route = model.closed ? [...order, order[0]] : order;
    const parts = route.flatMap((item, k) => [
      k > 0 && link(model, route[k - 1], item),
      block(model, item),
    ]);
    const track = element("span", { class: "track" }, ...parts);
    track.style.setProperty("--slots", route.length + slack - 1);
    track.firstChild.style.gridColumnStart = 2 * indent + 1;
    const value = formatNumber(orders.statistics[model.rankedBy][member], 4);
    const label = `${route.map((item) => model.items[item]).join(", ")}: ${value}`;
    return element(
      "button",
      {
        type: "button",
        class: "order",
        "aria-label": label,
        "aria-current": member === this.chosen || member === orders.mirrors?.[this.chosen],
        onclick: () => this.host.choose(order, this.k),
      },
      track,
      element(
        "span",
        { class: "figure", title: model.attributes[model.rankedBy].axis.name },
        value,
      ),
    );
  }
}
