// One order of the table: its heading, its picture and its buttons.

import { clearedContext, element } from "../dom.js";
import { listen } from "./gestures.js";
import { drawHighlight } from "./highlight.js";
import { paint, paintMark } from "./painter.js";

const NAMED = 30;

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
  /** `host` has the `model`, `viewport` and `highlight`, `point(panel, place)` and `send(action, key)`. */
  constructor(spec, host) {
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
    const label = textAlternative(this.host.model, this.spec);
    this.marks = element("canvas", {
      class: "marks",
      tabindex: 0,
      role: "img",
      "aria-label": label,
    });
    this.stage.append(this.picture, this.marks);
    listen(this.marks, this, this.host.viewport);
  }

  draw(frame, theme) {
    Object.assign(this, { frame, theme });
    if (!this.picture) return;
    const context = clearedContext(this.picture, frame.width, frame.height);
    const { model, highlight } = this.host;
    const { drawn, labelled } = paint(context, model, this.spec, frame, theme, highlight);
    this.labelled = labelled;
    this.marks.classList.toggle("zoomed", !this.host.viewport.isWhole);
    const { rows, cols } = frame;
    // Where the cells are, and which are in view, for anything that needs to point at one.
    this.node.dataset.cells = [cols.offset, rows.offset, cols.length, rows.length];
    this.node.dataset.view = [cols.start, rows.start, cols.count, rows.count];
    this.node.dataset.drawn = JSON.stringify(drawn);
  }

  point(place) {
    this.host.point(this, this.spec.isOther ? null : place);
  }

  /** The row or column whose label is nearest to a point beside the cells, as {side, item}. */
  labelAt({ x, y }) {
    const { rows, cols } = this.frame;
    const [isBesideRows, isBesideCols] = [rows.shows(rows.placeAt(y)), cols.shows(cols.placeAt(x))];
    if (this.spec.isOther || isBesideRows === isBesideCols) return null;
    const [side, at] = isBesideRows ? ["rows", y] : ["cols", x];
    const distance = (label) => Math.abs(label.at - at);
    const { place } = this.labelled[side].reduce((a, b) => (distance(b) < distance(a) ? b : a));
    return { side, item: this.spec[side].order[place] };
  }

  /** `spot` is where on the canvas, unless a key was pressed. */
  click(spot) {
    this.host.click(spot && this.labelAt(spot));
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
