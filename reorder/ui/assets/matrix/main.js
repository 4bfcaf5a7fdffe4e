// The component that draws every matrix: panels side by side, with one pointer and one zoom.

import { element, themeOf } from "../dom.js";
import { componentOf } from "../mounting.js";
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
    this.observer = new ResizeObserver(() => {
      if (this.root.clientWidth !== this.width) requestAnimationFrame(() => this.draw());
    });
    this.observer.observe(this.root);
    document.fonts.ready.then(() => this.draw());
  }

  update(data, send) {
    const sameTable = this.model?.table === data.table;
    this.model = buildModel(data);
    this.send = (action, key) => send({ action, key });
    if (!sameTable) {
      const [n, p] = [data.rows.labels.length, data.cols.labels.length];
      this.viewport = new Viewport(n, p, () => this.draw());
    }
    this.pointed = null;
    this.panels = this.model.panels.map((spec) => new Panel(spec, this));
    this.grid.replaceChildren(...this.panels.map((panel) => panel.node));
    this.root.replaceChildren(this.grid, legend(this.model, this.viewport), this.tooltip.node);
    this.draw();
  }

  draw() {
    this.width = this.root.clientWidth;
    if (!this.model || this.width === 0) return;
    const most = Math.max(1, Math.min(4, Math.floor(this.width / NARROWEST_PANEL)));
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

  mark() {
    const { panel, place } = this.pointed ?? {};
    const cell = panel && {
      row: panel.spec.rows.order[place.i],
      col: panel.spec.cols.order[place.j],
    };
    for (const each of this.panels) each.mark(cell);
    if (cell) this.tooltip.show(this.model, panel, place, cell);
    else this.tooltip.hide();
  }

  destroy() {
    this.observer.disconnect();
    this.root.remove();
  }
}

export default componentOf(MatrixView);
