// The linked views of a space of orders. A selection is drawn here at once, and then goes to the
// server, which counts it over all orders (see ui/permutations/views.py).

import { element, plural, themeOf } from "../dom.js";
import { Exchange } from "../exchange.js";
import { componentOf } from "../mounting.js";
import { ParallelPlot } from "../parallel/plot.js";
import { Redrawing } from "../redrawing.js";
import { Blocks } from "./blocks.js";
import { OrderMap } from "./map.js";
import { isEmpty, Orders } from "./orders.js";
import { Overview } from "./overview.js";
import { Toolbars } from "./toolbars.js";

const HEIGHT = 215;

const titled = (title, hint, ...content) =>
  element(
    "figure",
    {},
    element(
      "figcaption",
      {},
      element("b", {}, title),
      element("span", { class: "hint" }, ` ${hint}`),
    ),
    ...content,
  );

class Views {
  constructor(parent) {
    this.exchange = new Exchange();
    this.toolbars = new Toolbars(this);
    this.map = new OrderMap(this);
    this.plot = new ParallelPlot(this);
    this.overview = new Overview(this);
    this.blocks = [0, 1].map((k) => new Blocks(this, k));
    this.tooltip = element("div", { class: "tooltip", hidden: "" });
    const { top, levelKey, percentiles, legend, middle } = this.toolbars;
    this.root = element(
      "div",
      { class: "matrix-view workbench" },
      top,
      element(
        "div",
        { class: "pair" },
        titled(
          "Map",
          "Alike orders lie close. Numbers mark methods’ orders.",
          this.map.node,
          levelKey,
        ),
        titled("Statistics", "A line for each order. Drag along an axis.", this.plot.node),
      ),
      titled(
        "All orders",
        "A column for each, read downwards. Click to select those with that beginning.",
        this.overview.node,
      ),
      element("div", { class: "pair" }, ...this.blocks.map((blocks) => blocks.node)),
      middle,
      legend,
      percentiles,
      this.tooltip,
    );
    parent.append(this.root);
    this.redrawing = new Redrawing(this.root, (isWhole) => this.draw(isWhole));
  }

  update(model, send) {
    const isNew = this.model?.scene !== model.scene;
    this.exchange.receive(model.done, send);
    // The server's view is behind ours until it has seen every change.
    if (isNew || (this.exchange.isIdle && !this.isMoving)) this.view = model.view;
    this.model = model;
    this.orders = new Orders(model);
    this.plot.setAxes(
      model.attributes.map(({ axis }, k) => ({ ...axis, values: model.drawn.statistics[k] })),
    );
    if (isNew) this.toolbars.build(model);
    this.map.zoom.fitIfOther(model.bounds);
    this.toolbars.listPercentiles(model);
    this.refresh(isNew);
  }

  destroy() {
    this.redrawing.stop();
    this.exchange.stop();
    this.root.remove();
  }

  get selection() {
    return this.view.selections[this.view.active];
  }

  get brushes() {
    return this.selection.brushes;
  }

  onBrushes(brushes, isFinal) {
    this.select({ brushes }, isFinal);
  }

  setView(change, isFinal = true) {
    this.view = { ...this.view, ...change };
    this.isMoving = !isFinal;
    if (isFinal) this.exchange.post({ scene: this.model.scene, view: this.view });
    this.refresh(false);
  }

  /** Changes some criteria of a selection; null drops one. */
  select(change, isFinal, k = this.view.active) {
    const criteria = Object.entries({ ...this.view.selections[k], ...change });
    const selection = Object.fromEntries(criteria.filter(([, part]) => part && !isEmpty(part)));
    const { selections, chosen } = this.view;
    this.blocks[k].first = 0;
    this.setView(
      { selections: selections.with(k, selection), chosen: chosen.with(k, null) },
      isFinal,
    );
  }

  clear(k) {
    this.view = { ...this.view, active: 0 };
    this.select({ brushes: null, prefix: null, sector: null, region: null }, true, k);
  }

  choose(order, k = this.view.active) {
    this.setView({ chosen: this.view.chosen.with(k, order) });
  }

  tell(canvas, point, text) {
    this.tooltip.hidden = !text;
    if (!text) return;
    this.tooltip.textContent = text;
    const [from, root] = [canvas, this.root].map((node) => node.getBoundingClientRect());
    const left = Math.min(
      from.left - root.left + point[0] + 12,
      root.width - this.tooltip.offsetWidth,
    );
    Object.assign(this.tooltip.style, {
      left: `${left}px`,
      top: `${from.top - root.top + point[1] + 16}px`,
    });
  }

  refresh(isWhole) {
    this.toolbars.update();
    this.root.setAttribute("aria-busy", !this.exchange.isIdle);
    this.redrawing.request(isWhole);
  }

  layer(k) {
    const { orders, model } = this;
    const selection = this.view.selections[k];
    const isCounted = this.exchange.isIdle && !this.isMoving;
    const matching = orders.matching(selection);
    // Both directions of an order are marked in the views, and only the list and the count fold.
    const members = orders.withRole(matching, isCounted ? k + 1 : 0);
    const listed = orders.folded(matching);
    const even = members === matching ? listed : orders.folded(members);
    const estimate = Math.round((even.length * model.total) / (orders.foldedSpread || 1));
    const words = `${orders.isPartial ? "about " : ""}${plural(estimate, model.noun)}`;
    return {
      ...selection,
      ...{ k, listed, members, even, colour: model.selectionColours[k], opacity: 0.9 },
      count: isCounted ? model.counts[k] : { listed: estimate, words },
      isEmpty: isEmpty(selection),
    };
  }

  draw(isWhole) {
    const { orders, view } = this;
    if (!orders) return;
    if (isWhole) {
      this.theme = themeOf(this.root);
      this.map.drawBackground(HEIGHT, this.theme);
      const all = { members: orders.spread, colour: "#808080", opacity: 1 };
      this.plot.drawBackground([all], HEIGHT + 20, this.theme);
    }
    if (isWhole || this.overview.orders !== orders) this.overview.drawBackground(this.theme);
    const isPair = view.active === 1 || !isEmpty(view.selections[1]);
    this.blocks[1].node.hidden = !isPair;
    const layers = (isPair ? [0, 1] : [0]).map((k) => this.layer(k));
    const chosen = layers.map(({ k, listed, colour }) => ({
      colour,
      member: view.chosen[k] ? orders.find(view.chosen[k]) : orders.bestFirst(listed)[0],
    }));
    const marked = layers.filter((layer) => !layer.isEmpty);
    const found = chosen.filter(({ member }) => member !== undefined);
    this.map.drawSelections(marked, found);
    const lines = found.map(({ member }) => ({
      members: [member],
      colour: this.theme.text,
      opacity: 1,
    }));
    this.plot.drawSelections([...marked, ...lines]);
    this.overview.drawSelections(marked);
    for (const layer of layers)
      this.blocks[layer.k].draw(layer, chosen[layer.k].member, this.theme);
  }
}

export default componentOf(Views);
