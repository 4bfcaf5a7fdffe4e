// The map of the rows. It and the matrix mark each other's rows.

import { polygonTest } from "../brushing.js";
import { clamp, clearedContext, element, plural, themeOf } from "../dom.js";
import { onDrag, outline } from "../dragging.js";
import { RowLink } from "../linking.js";
import { componentOf } from "../mounting.js";
import { Redrawing } from "../redrawing.js";
import { frameOf, nearest } from "./frame.js";
import { legend } from "./legend.js";
import { drawMap, drawRings, drawSelection } from "./painter.js";

const REACH = 10; // pixels from the pointer to the row that it means
const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

class OrdinationMap {
  selected = []; // by a lasso or a click

  constructor(parent) {
    this.picture = element("canvas", { class: "picture" });
    this.marks = element("canvas", {
      class: "marks drawn-on",
      role: "img",
      tabindex: 0,
      onkeydown: (event) => this.press(event),
      onblur: () => this.point(undefined),
    });
    this.tooltip = element("div", { class: "tooltip", role: "status", hidden: "" });
    this.count = element("div", { class: "count", role: "status" });
    this.keys = element("div", { class: "keys" });
    const layers = [this.picture, this.marks, this.count, this.tooltip];
    this.stage = element("div", { class: "stage" }, ...layers);
    this.root = element("div", { class: "matrix-view ordination" }, this.stage, this.keys);
    parent.append(this.root);
    this.redrawing = new Redrawing(this.root, (isWhole) => this.draw(isWhole));
    onDrag(this.marks, {
      drag: (path, isFinal) => this.enclose(path, isFinal),
      click: (point) => this.select([this.rowAt(point)].filter((row) => row !== undefined)),
      hover: (point) => this.point(point ? this.rowAt(point) : undefined),
    });
    this.link = new RowLink(() => this.redrawing.request(false));
  }

  update(model) {
    const [before, labels] = [this.model?.labels, model.labels];
    const hasSameRows = before?.length === labels.length && labels.every((t, k) => t === before[k]);
    this.model = model;
    if (before && !hasSameRows) {
      this.link.forget();
      this.point(undefined);
      this.select([]);
    }
    this.keys.replaceChildren(...legend(model));
    const about = `Map of the rows. ${model.titles.join(". ")}. Arrow keys follow the order.`;
    this.marks.setAttribute("aria-label", about);
    this.redrawing.request(true);
  }

  rowAt(point) {
    return this.frame && nearest(this.model, this.frame, point, REACH);
  }

  enclose(path, isFinal) {
    this.lasso = isFinal ? null : path;
    if (!isFinal) return this.redrawing.request(false);
    const isInside = polygonTest(path);
    this.select(Array.from(this.model.order).filter((row) => isInside(...this.frame.of(row))));
  }

  select(rows) {
    this.selected = rows;
    this.count.textContent = rows.length ? `${plural(rows.length, "row")} selected` : "";
    this.announce();
  }

  point(row) {
    if (row === this.pointed) return;
    this.pointed = row;
    this.tooltip.hidden = row === undefined;
    if (row !== undefined) this.describe(row);
    this.announce();
  }

  press(event) {
    const { order } = this.model;
    if (event.key === "Escape") this.select([]);
    if (!(event.key in STEPS)) return;
    event.preventDefault();
    this.point(order[clamp(order.indexOf(this.pointed) + STEPS[event.key], 0, order.length - 1)]);
  }

  /** A selection stays marked in the matrix while the pointer passes over other rows. */
  announce() {
    const isPointing = !this.selected.length && this.pointed !== undefined;
    this.link.tell(isPointing ? [this.pointed] : this.selected);
    this.redrawing.request(false);
  }

  describe(row) {
    const { labels, order, strip } = this.model;
    const place = (order.indexOf(row) + 1).toLocaleString("en-US");
    const kind = this.model.isByPlace ? "" : strip.texts[strip.codes[row]];
    this.tooltip.replaceChildren(
      element("b", { dir: "auto" }, labels[row]),
      element("div", {}, `Place ${place} of ${order.length.toLocaleString("en-US")}`),
      kind ? element("div", {}, `${strip.name}: `, element("bdi", {}, kind)) : "",
    );
    const [[x, y], { offsetWidth, offsetHeight }] = [this.frame.of(row), this.tooltip];
    const left = clamp(x - offsetWidth / 2, 0, Math.max(0, this.frame.width - offsetWidth));
    const top = y > this.frame.height / 2 ? y - REACH - offsetHeight : y + REACH;
    Object.assign(this.tooltip.style, { left: `${left}px`, top: `${top}px` });
  }

  draw(isWhole) {
    const { model } = this;
    if (!model) return;
    const [width, theme] = [this.root.clientWidth, themeOf(this.root)];
    const frame = frameOf(model, width, model.height);
    this.frame = frame;
    if (isWhole) drawMap(clearedContext(this.picture, width, model.height), model, frame, theme);
    const context = clearedContext(this.marks, width, model.height);
    if (this.selected.length) drawSelection(context, model, frame, theme, this.selected);
    const ringed = this.pointed === undefined ? this.link.rows : [this.pointed];
    drawRings(context, model, frame, theme, ringed);
    if (this.lasso) outline(context, this.lasso, theme.text);
    // Where the first ring is, for anything that needs to point at that row.
    this.stage.dataset.ringed = JSON.stringify(ringed.length ? frame.of(ringed[0]) : null);
  }

  destroy() {
    this.pointed = undefined;
    this.select([]);
    this.link.stop();
    this.redrawing.stop();
    this.root.remove();
  }
}

export default componentOf(OrdinationMap);
