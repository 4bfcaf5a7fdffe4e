// One order of the table: its heading, its picture and its buttons.

import { clearedContext, element } from "../dom.js";
import { listen } from "./gestures.js";
import { drawHighlight } from "./highlight.js";
import { paint, paintMark } from "./painter.js";
import { numberSize } from "./parts/cells.js";

const NAMED = 30;
const FOOT = 5; // pixels from the cells to where a slanted label starts

export function textAlternative(model, spec) {
  if (spec.isOther) return `${spec.title}. ${spec.about}`;
  const names = (side) => {
    const { order } = spec[side];
    const first = Array.from(order.subarray(0, NAMED), (item) => model[side].labels[item]);
    return first.join(", ") + (order.length > NAMED ? `, and ${order.length - NAMED} more` : "");
  };
  return `${spec.title}. Rows: ${names("rows")}. Columns: ${names("cols")}.`;
}

function scoreLine({ title, text, is_best: isBest, hint }) {
  return element(
    "div",
    { class: isBest ? "score best" : "score", title: hint },
    element("dt", {}, title),
    element("dd", {}, isBest && element("small", {}, "★ best"), text),
  );
}

export class Panel {
  /** `host` has the `highlight`, `point(panel, place)`, `click(target, keys)`, `send(action, key)` and,
   * while it `isSelecting`, its `selecting`. */
  constructor(spec, viewport, host) {
    this.viewport = viewport;
    this.spec = spec;
    this.host = host;
    this.stage = element("div", { class: "stage" });
    const buttons = spec.actions.map(({ name, label, pressed }) =>
      element(
        "button",
        {
          type: "button",
          class: pressed === null ? undefined : "toggle",
          "aria-pressed": pressed ?? undefined,
          onclick: () => host.send(name, spec.key),
        },
        label,
      ),
    );
    this.node = element(
      "figure",
      { class: spec.kept ? "panel kept" : "panel", "data-key": spec.key },
      element("figcaption", {}, spec.title),
      element("dl", { class: "scores" }, ...spec.scores.map(scoreLine)),
      this.stage,
      element("p", { class: "about" }, spec.about),
      element("div", { class: "notes" }, ...spec.notes.map((note) => element("p", {}, note))),
      element("div", { class: "actions" }, ...buttons),
    );
    if (spec.cells) this.addCanvases();
    else this.stage.append(element("p", { class: "message", role: "status" }, spec.message));
  }

  addCanvases() {
    this.picture = element("canvas", { class: "picture" });
    const { rows, cols } = this.spec;
    const label = textAlternative({ rows: rows.table, cols: cols.table }, this.spec);
    this.marks = element("canvas", {
      class: "marks",
      tabindex: 0,
      role: "img",
      "aria-label": label,
    });
    this.stage.append(this.picture, this.marks);
    listen(this.marks, this, this.viewport);
  }

  draw(frame, theme) {
    Object.assign(this, { frame, theme });
    if (!this.picture) return;
    const context = clearedContext(this.picture, frame.width, frame.height);
    const highlight = this.spec.isOther ? null : this.host.highlight;
    this.names = paint(context, this.spec, frame, theme, highlight);
    this.marks.classList.toggle("zoomed", !this.viewport.isWhole);
    const { rows, cols } = frame;
    // Where the cells are, and which are in view, for anything that needs to point at one.
    this.node.dataset.cells = [cols.offset, rows.offset, cols.length, rows.length];
    this.node.dataset.view = [cols.start, rows.start, cols.count, rows.count];
    const gapsOf = ({ gap, runs, start }) => [gap, runs.slice(1).map(({ first }) => first - start)];
    this.node.dataset.gaps = JSON.stringify([gapsOf(cols), gapsOf(rows)]);
    const texts = (side) => this.names[side].map(({ text }) => text);
    const drawn = { rows: texts("left"), cols: texts("top"), groups: texts("right") };
    this.node.dataset.drawn = JSON.stringify(drawn);
  }

  /** Whether the cells have numbers that are too small to draw at this zoom. */
  get hidesNumbers() {
    const { cells } = this.spec;
    return Boolean(cells?.texts) && !numberSize(cells, this.frame, this.theme.font);
  }

  point(place) {
    this.host.point(this, this.spec.isOther ? null : place);
  }

  /** The row or column whose label is nearest to a point before the cells. */
  labelAt({ x, y }) {
    const side = x < this.frame.cols.offset ? "rows" : "cols";
    const labels = this.names[side === "rows" ? "left" : "top"];
    if (!labels.length) return null;
    const at =
      side === "rows" ? y : x - (labels[0].isSlanted ? this.frame.rows.offset - y - FOOT : 0);
    const distance = (label) => Math.abs(label.at - at);
    const { place } = labels.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    const { order, isGrouped } = this.spec[side];
    return { side, first: place, item: isGrouped ? undefined : order[place] };
  }

  /**
   * What lies at a point, as a `side` and its `first` place: a label, a `cell` with its row, or
   * after the cells a group, which has a `last` place too. Null in the corners.
   */
  targetAt(spot) {
    const { rows, cols } = this.frame;
    const [i, j] = [rows.placeAt(spot.y), cols.placeAt(spot.x)];
    if (rows.shows(i) && cols.shows(j)) return { side: "rows", first: i, cell: { i, j } };
    if (spot.x < cols.offset !== spot.y < rows.offset && i < rows.start + rows.count)
      return this.labelAt(spot);
    const [side, place] = rows.shows(i) ? ["rows", i] : ["cols", j];
    const { breaks, order, isGrouped } = this.spec[side];
    if (!this.frame[side].shows(place) || !this.spec.groups?.[side]) return null;
    if (isGrouped) return { side, first: place, last: place };
    const stop = breaks.find((each) => each > place) ?? order.length;
    return { side, first: breaks.findLast((each) => each <= place) ?? 0, last: stop - 1 };
  }

  /** The rows of the user's table that stand at a place: one, or a whole group. */
  rowsAt(place) {
    const { order, places, isGrouped } = this.spec.rows;
    return isGrouped ? [...places.keys()].filter((row) => places[row] === place) : [order[place]];
  }

  get selecting() {
    return this.host.isSelecting ? this.host.selecting : null;
  }

  /** `target` is as `targetAt` gives it, and `keys` is the event, with the keys that were held. */
  click(target, keys) {
    this.host.click(target, keys);
  }

  /** Each cell is a row and a column of the table as given, or null. `linked` are rows. */
  mark(pointed, clicked, linked) {
    if (!this.picture || !this.frame) return;
    const context = clearedContext(this.marks, this.frame.width, this.frame.height);
    if (this.spec.isOther) return;
    if (linked.length) {
      const lit = { side: "rows", items: linked, across: [], isPlain: linked.length === 1 };
      drawHighlight(context, lit, this.spec, this.frame, this.theme);
    }
    const placeOf = ({ row, col }) => [this.spec.rows.places[row], this.spec.cols.places[col]];
    for (const cell of [clicked, pointed]) {
      if (cell) paintMark(context, this.frame, ...placeOf(cell));
    }
    this.node.dataset.marked = clicked ? placeOf(clicked) : "";
  }
}
