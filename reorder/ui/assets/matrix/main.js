// The component that draws every matrix: one panel at a time, or several side by side with one
// pointer and one zoom.

import { element, themeOf } from "../dom.js";
import { Exchange } from "../exchange.js";
import { RowLink } from "../linking.js";
import { componentOf } from "../mounting.js";
import { Redrawing } from "../redrawing.js";
import { layOut } from "./layout.js";
import { Legend } from "./legend.js";
import { buildModel } from "./model.js";
import { Panel } from "./panel.js";
import { ScreenRoom } from "./screen.js";
import { Selecting } from "./selecting.js";
import { Toolbar } from "./toolbar.js";
import { Tooltip } from "./tooltip.js";
import { Viewport } from "./viewport.js";

const NARROWEST_PANEL = 250;
const READABLE_CELL = 14;

class MatrixView {
  constructor(parent) {
    this.grid = element("div", { class: "panels" });
    this.selecting = new Selecting(this);
    this.toolbar = new Toolbar(this);
    this.below = element("div");
    this.tooltip = new Tooltip();
    this.root = element("div", { class: "matrix-view" });
    [this.heading, this.caption] = [element("header"), element("p", { class: "source" })];
    const parts = [this.heading, this.toolbar.node, this.grid, this.below, this.caption];
    this.root.append(...parts, this.tooltip.node);
    parent.append(this.root);
    this.redrawing = new Redrawing(this.root, () => this.draw());
    this.exchange = new Exchange();
    this.link = new RowLink(() => this.panels && this.mark());
  }

  send(action, key) {
    this.exchange.post({ action, key });
  }

  update(data, send) {
    // New panels would take away the box in which the user is typing.
    const box = this.root.querySelector(".in-place input");
    const retry = () => setTimeout(() => this.postponed && this.update(...this.postponed));
    this.postponed = box && [data, send];
    if (box) return box.addEventListener("blur", retry, { once: true });
    const before = this.model;
    this.model = buildModel(data);
    this.exchange.receive(data.done ?? 0, send);
    if (!before || before.table !== data.table) {
      this.viewports = new Map();
      this.clicked = this.found = null;
      this.link.forget();
      this.toolbar.clearSearch();
    }
    const isNewHighlight = data.highlight && data.highlight.key !== before?.highlight?.key;
    if (isNewHighlight) {
      this.found = this.shownKey = null;
      this.toolbar.clearSearch();
    }
    this.selecting.update(data.editing);
    if (data.marking) this.clicked = data.marking.cell;
    this.pointed = null;
    const focused = this.root.getRootNode().activeElement;
    const focusedKey = this.panels?.find((panel) => panel.marks === focused)?.spec.key;
    this.panels = this.model.panels.map((spec) => new Panel(spec, this.viewportFor(spec), this));
    this.grid.replaceChildren(...this.panels.map((panel) => panel.node));
    this.root.classList.toggle("filling", data.fills);
    this.showTexts(data.texts);
    this.legend?.node.remove();
    this.legend = new Legend(this.model.panels);
    (data.fills ? this.below : this.toolbar.start).append(this.legend.node);
    if (data.fills) this.screen ??= new ScreenRoom(this.root, () => this.redrawing.request());
    if (isNewHighlight) this.showAll();
    else this.draw();
    this.panels
      .find((panel) => panel.spec.key === focusedKey)
      ?.marks?.focus({ preventScroll: true });
  }

  /** Panels zoom together, unless one has a row for each group and so another shape. */
  viewportFor(spec) {
    const n = spec.rows?.order.length ?? this.model.rows.labels.length;
    const p = this.model.cols.labels.length;
    if (!this.viewports.has(n)) this.viewports.set(n, new Viewport(n, p, () => this.draw()));
    return this.viewports.get(n);
  }

  get shownViewports() {
    return [...new Set(this.shown.map((panel) => panel.viewport))];
  }

  zoom(factor) {
    for (const viewport of this.shownViewports) viewport.zoom(factor);
  }

  showAll() {
    for (const viewport of this.shownViewports) viewport.reset();
  }

  showTexts({ title, subtitle, caption, headsPage }) {
    const line = (tag, text) => (text ? [element(tag, { dir: "auto" }, text)] : []);
    this.heading.replaceChildren(...line(headsPage ? "h1" : "b", title), ...line("p", subtitle));
    this.caption.textContent = caption ?? "";
  }

  /** What a search found comes before what the page asked for. */
  get highlight() {
    return this.found ?? this.model.highlight ?? this.selecting.selection?.highlight;
  }

  get isSelecting() {
    return Boolean(this.model.editing) && !this.model.isPicking && !this.shown[0].spec.isOther;
  }

  /** A picture that fills the screen is one panel at a time. */
  get shown() {
    if (!this.model.fills) return this.panels;
    return [this.panels.find((panel) => panel.spec.key === this.shownKey) ?? this.panels[0]];
  }

  show(key) {
    this.shownKey = key;
    this.pointed = null;
    this.draw();
  }

  draw() {
    if (!this.model || !this.root.clientWidth) return;
    this.redrawing.settle();
    const { shown } = this;
    for (const panel of this.panels) panel.node.hidden = !shown.includes(panel);
    this.legend.showFor(shown.map(({ spec }) => spec));
    const most = Math.max(1, Math.min(4, Math.floor(this.root.clientWidth / NARROWEST_PANEL)));
    const lines = Math.ceil(shown.length / most);
    this.grid.style.setProperty("--across", Math.ceil(shown.length / lines));
    this.toolbar.showTabs();
    this.selecting.bar.show();
    const theme = themeOf(this.root);
    const width = Math.floor(shown[0].stage.getBoundingClientRect().width);
    const screen = this.model.fills && this.screen.below(shown[0].stage, this.root);
    const room = { width, font: theme.font, screen, compact: this.model.height };
    for (const viewport of this.shownViewports) {
      const alike = this.panels.filter((panel) => panel.viewport === viewport);
      const frameOf = layOut(
        alike.map(({ spec }) => spec),
        viewport,
        room,
      );
      for (const panel of alike.filter((each) => shown.includes(each))) {
        panel.draw(frameOf(panel.spec), theme);
      }
    }
    this.toolbar.showZoom();
    this.mark();
  }

  /** Zooms in on these sides until their labels can all be read. */
  showLabels(...sides) {
    for (const viewport of this.shownViewports) {
      const { frame } = this.shown.find((panel) => panel.viewport === viewport);
      const fitting = (side) =>
        sides.includes(side)
          ? Math.floor(frame[side].length / READABLE_CELL)
          : Number.POSITIVE_INFINITY;
      viewport.show(fitting("rows"), fitting("cols"));
    }
  }

  /** Marks a row or a column, or none. In a single picture it also zooms to it. */
  reveal(match) {
    if (this.isSelecting) this.selecting.selectFound(match ? [match] : []);
    const named = match && { [match.side]: [match.item] };
    this.found = match && {
      side: match.side,
      items: [match.item],
      across: [],
      named,
      isPlain: true,
    };
    if (match && this.model.fills) {
      if (this.shown[0].spec.isOther) this.show(null);
      if (this.toolbar.isThinned(match.side)) this.showLabels(match.side);
      const [{ spec, viewport }] = this.shown;
      viewport[match.side].centreOn(spec[match.side]?.places[match.item] ?? 0);
    } else if (match) this.showAll();
    this.draw();
  }

  point(panel, place) {
    this.pointed = place && { panel, place };
    if (this.model.fills) this.link.tell(place ? panel.rowsAt(place.i) : []);
    this.mark();
  }

  /** Its row and column in the user's table. A group stands for its first row. */
  get pointedCell() {
    const { panel, place } = this.pointed ?? {};
    return panel && { row: panel.rowsAt(place.i)[0], col: panel.spec.cols.order[place.j] };
  }

  pick(match) {
    if (match) this.send("pick", { side: match.side, item: match.item });
  }

  /** Selects or picks the `target`, or else leaves a mark on the pointed cell or takes it away. */
  click(target, keys) {
    if (this.isSelecting) return this.selecting.click(target, keys);
    const label = target?.item === undefined ? null : target;
    const cell = this.pointedCell ?? null;
    const row = cell && !this.pointed.panel.spec.rows.isGrouped && { side: "rows", item: cell.row };
    if (this.model.isPicking) return this.pick(row || label);
    this.clicked = JSON.stringify(cell) === JSON.stringify(this.clicked) ? null : cell;
    if (this.model.marking) this.send("mark", this.clicked);
    this.mark();
  }

  mark() {
    const { panel, place } = this.pointed ?? {};
    const cell = this.pointedCell;
    for (const each of this.shown) each.mark(cell, this.clicked, this.link.rows);
    if (cell) this.tooltip.show(panel, place);
    else this.tooltip.hide();
  }

  destroy() {
    this.redrawing.stop();
    this.screen?.stop();
    this.exchange.stop();
    this.link.stop();
    this.root.remove();
  }
}

export default componentOf(MatrixView);
