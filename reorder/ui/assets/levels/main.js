// A column's levels as a list that is put in order by dragging, or with the arrow keys.

import { button } from "../controls.js";
import { clamp, element } from "../dom.js";
import { componentOf } from "../mounting.js";

const STEPS = { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity };
const HINT = "Drag the lowest to the top, or select one and press ↑ or ↓.";

class Levels {
  constructor(parent) {
    this.choices = [false, true].map(() =>
      element("input", { type: "radio", name: "order", onchange: () => this.refresh() }),
    );
    this.list = element("ol", { "aria-label": "Levels, from the lowest to the highest" });
    this.list.onpointerdown = (event) => this.grab(event);
    this.list.onpointermove = (event) => this.drag(event);
    this.list.onpointerup = this.list.onpointercancel = () => this.release();
    this.list.onkeydown = (event) => this.press(event);
    this.status = element("p", { class: "hint", role: "status" }, HINT);
    this.apply = button("Apply", "", () =>
      this.send({ ordered: this.isOrdered, order: this.order }),
    );
    const texts = ["They have no order", "They go from lowest to highest"];
    const kinds = this.choices.map((choice, k) => element("label", {}, choice, texts[k]));
    const kind = element("div", { role: "radiogroup", "aria-label": "Order" }, ...kinds);
    const about = { class: "matrix-view levels" };
    this.root = element("div", about, kind, this.list, this.status, this.apply);
    parent.append(this.root);
  }

  get isOrdered() {
    return this.choices[1].checked;
  }

  /** The levels from the top, by their places in the list that was sent. */
  get order() {
    return Array.from(this.list.children, (item) => Number(item.dataset.place));
  }

  update(data, send) {
    this.send = send;
    const signature = JSON.stringify(data);
    if (signature === this.signature) return; // what the user has moved so far stays
    [this.signature, this.data] = [signature, data];
    this.choices[Number(data.ordered)].checked = true;
    const item = ({ name, cells }, place) =>
      element(
        "li",
        { tabindex: 0, "data-place": place },
        element("span", { class: "grip", "aria-hidden": "true" }, "⠿"),
        element("bdi", {}, name),
        element("span", { class: "hint" }, cells.toLocaleString("en-US")),
      );
    this.list.replaceChildren(...data.levels.map(item));
    this.status.textContent = HINT;
    this.refresh();
  }

  refresh() {
    const isMoved = this.isOrdered && this.order.some((place, k) => place !== k);
    this.apply.disabled = !isMoved && this.isOrdered === this.data.ordered;
    this.list.classList.toggle("ordered", this.isOrdered);
  }

  /** The others move round the item, so that it keeps the focus and the pointer. */
  move(item, wanted) {
    const items = [...this.list.children];
    const [from, to] = [items.indexOf(item), clamp(wanted, 0, items.length - 1)];
    if (from === to) return;
    if (to < from) item.after(...items.slice(to, from));
    else item.before(...items.slice(from + 1, to + 1));
    item.scrollIntoView({ block: "nearest" });
    this.choices[1].checked = true;
    const { name } = this.data.levels[item.dataset.place];
    this.status.textContent = `“${name}” is now ${to + 1} of ${items.length}. Apply when done.`;
    this.refresh();
  }

  grab(event) {
    // A finger drags by the grip, so that elsewhere it can still scroll.
    const handle = event.target.closest(event.pointerType === "touch" ? ".grip" : "li");
    if (event.button !== 0 || !handle) return;
    this.held = handle.closest("li");
    this.held.classList.add("held");
    this.held.setPointerCapture(event.pointerId);
  }

  drag(event) {
    if (!this.held) return;
    const isAbove = (item) => item.getBoundingClientRect().bottom < event.clientY;
    this.move(this.held, [...this.list.children].filter(isAbove).length);
  }

  release() {
    this.held?.classList.remove("held");
    this.held = null;
  }

  press(event) {
    const item = event.target.closest("li");
    if (!item || !(event.key in STEPS)) return;
    event.preventDefault();
    this.move(item, [...this.list.children].indexOf(item) + STEPS[event.key]);
  }

  destroy() {
    this.root.remove();
  }
}

export default componentOf(Levels);
