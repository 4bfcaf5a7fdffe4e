// The component that draws every matrix: panels side by side, with one pointer and one zoom.

import { element, themeOf } from "../dom.js";
import { componentOf } from "../mounting.js";
import { Redrawing } from "../redrawing.js";
import { layOut } from "./frame.js";
import { legend } from "./legend.js";
import { buildModel } from "./model.js";
import { Panel } from "./panel.js";
import { Tooltip } from "./tooltip.js";
import { Viewport } from "./viewport.js";

const NARROWEST_PANEL = 250;

class MatrixView {
  constructor(parent) {
    this.grid = element("div", { class: "panels" });
    this.tooltip = new Tooltip();
    this.root = element("div", { class: "matrix-view" });
    parent.append(this.root);
    this.redrawing = new Redrawing(this.root, () => this.draw());
  }

  update(data, send) {
    const sameTable = this.model?.table === data.table;
    this.model = buildModel(data);
    this.send = (action, key) => send({ action, key });
    if (!sameTable) {
      const [n, p] = [data.rows.labels.length, data.cols.labels.length];
      this.viewport = new Viewport(n, p, () => this.draw());
      this.clicked = null;
    }
    if (data.marking) this.clicked = data.marking.cell;
    this.pointed = null;
    const focused = this.root.getRootNode().activeElement;
    const focusedKey = this.panels?.find((panel) => panel.marks === focused)?.spec.key;
    this.panels = this.model.panels.map((spec) => new Panel(spec, this));
    this.grid.replaceChildren(...this.panels.map((panel) => panel.node));
    this.root.replaceChildren(this.grid, legend(this.model, this.viewport), this.tooltip.node);
    this.draw();
    this.panels
      .find((panel) => panel.spec.key === focusedKey)
      ?.marks?.focus({ preventScroll: true });
  }

  draw() {
    if (!this.model || !this.root.clientWidth) return;
    this.redrawing.settle();
    const most = Math.max(1, Math.min(4, Math.floor(this.root.clientWidth / NARROWEST_PANEL)));
    const lines = Math.ceil(this.panels.length / most);
    this.grid.style.setProperty("--across", Math.ceil(this.panels.length / lines));
    const theme = themeOf(this.root);
    const width = Math.floor(this.panels[0].stage.getBoundingClientRect().width);
    const frame = layOut(this.model, this.viewport, width, theme.font);
    for (const panel of this.panels) panel.draw(frame, theme);
    this.mark();
  }

  point(panel, place) {
    this.pointed = place && { panel, place };
    this.mark();
  }

  get pointedCell() {
    const { panel, place } = this.pointed ?? {};
    return panel && { row: panel.spec.rows.order[place.i], col: panel.spec.cols.order[place.j] };
  }

  /** Leaves a mark on the cell under the pointer, or takes it away. */
  click() {
    const cell = this.pointedCell ?? null;
    this.clicked = JSON.stringify(cell) === JSON.stringify(this.clicked) ? null : cell;
    if (this.model.marking) this.send("mark", this.clicked);
    this.mark();
  }

  mark() {
    const { panel, place } = this.pointed ?? {};
    const cell = this.pointedCell;
    for (const each of this.panels) each.mark(cell, this.clicked);
    if (cell) this.tooltip.show(this.model, panel, place, cell);
    else this.tooltip.hide();
  }

  destroy() {
    this.redrawing.stop();
    this.root.remove();
  }
}

export default componentOf(MatrixView);
