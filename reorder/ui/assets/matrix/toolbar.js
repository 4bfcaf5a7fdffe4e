// The bar above the panels: which picture is shown, the search, and the zoom.

import { element, range } from "../dom.js";
import { ZOOM_STEP } from "./gestures.js";
import { SMALLEST_LABEL } from "./labels.js";
import { search } from "./search.js";

const button = (text, label, onclick) =>
  element("button", { type: "button", "aria-label": label, title: label, onclick }, text);

export class Toolbar {
  constructor(view) {
    this.view = view;
    this.start = element("div", { class: "start" });
    this.count = element("span", { class: "hint", role: "status" });
    this.numbers = element("span", { class: "hint" }, "Zoom in for the numbers");
    this.box = element("input", {
      type: "search",
      placeholder: "Find a row or column",
      "aria-label": "Find a row or column",
      oninput: () => this.find(0),
      onkeydown: (event) => this.press(event.key),
      onpaste: (event) =>
        this.takeList(event.clipboardData.getData("text")) && event.preventDefault(),
    });
    this.all = element("button", { type: "button", hidden: "", onclick: () => this.selectAll() });
    this.labels = button("All labels", "Enlarge until all labels fit, then scroll", () =>
      view.showLabels(...["rows", "cols"].filter((side) => this.isThinned(side))),
    );
    this.fit = button("Fit", "Show the whole table", () => view.showAll());
    const zoom = element(
      "span",
      { class: "zoom" },
      this.numbers,
      this.count,
      this.all,
      this.box,
      this.labels,
      this.fit,
      button("+", "Zoom in", () => view.zoom(ZOOM_STEP)),
      button("−", "Zoom out", () => view.zoom(1 / ZOOM_STEP)),
    );
    this.node = element("div", { class: "tools" }, view.selecting.bar.node, this.start, zoom);
  }

  isThinned(side) {
    return this.view.shown.some(({ frame }) => frame[side].cell < SMALLEST_LABEL);
  }

  showTabs() {
    const { view } = this;
    if (!view.model.fills) return;
    const signature = JSON.stringify(view.panels.map(({ spec }) => [spec.key, spec.title]));
    if (signature !== this.signature) {
      this.signature = signature;
      const tab = ({ spec }) =>
        element(
          "button",
          { type: "button", "data-shows": spec.key, onclick: () => view.show(spec.key) },
          spec.title,
        );
      this.start.replaceChildren(...(view.panels.length > 1 ? view.panels.map(tab) : []));
    }
    for (const tab of this.start.children) {
      tab.setAttribute("aria-pressed", tab.dataset.shows === view.shown[0].spec.key);
    }
  }

  showZoom() {
    this.labels.hidden = !this.isThinned("rows") && !this.isThinned("cols");
    this.fit.hidden = this.view.shownViewports.every((viewport) => viewport.isWhole);
    this.numbers.hidden = !this.view.shown.some((panel) => panel.hidesNumbers);
  }

  clearSearch() {
    this.box.value = this.count.textContent = "";
    this.match = null;
    this.all.hidden = true;
  }

  selectAll() {
    this.view.selecting.selectFound(this.matches);
    this.clearSearch();
    this.view.showAll();
  }

  /** The page looks up a list of names, since it knows their other spellings and identifiers. */
  takeList(text) {
    const isList = this.view.isSelecting && /\S\s*[\n,;\t]\s*\S/.test(text);
    if (isList) this.lookUp(text);
    return isList;
  }

  lookUp(text) {
    this.view.selecting.clear();
    this.view.send("list", { text });
  }

  press(key) {
    if (key === "Enter" && this.view.model.isPicking) this.view.pick(this.match);
    else if (key === "Enter" && this.isUnmatched) this.lookUp(this.box.value);
    else if (key === "Enter" || key === "ArrowDown") this.find(this.number + 1);
  }

  /** Goes to the match of this number, and round to the first after the last. */
  find(number) {
    const { model, panels } = this.view;
    const spec = panels.find((panel) => panel.spec.rows)?.spec;
    const rows = spec?.rows.isGrouped ? { order: range(model.rows.labels.length) } : spec?.rows;
    const matches = spec ? search(model, { rows, cols: spec.cols }, this.box.value) : [];
    this.number = matches.length ? number % matches.length : 0;
    this.match = matches[this.number] ?? null;
    this.matches = matches.filter(({ side }) => side === this.match.side);
    this.isUnmatched = this.view.isSelecting && !this.match && this.box.value.trim();
    this.all.hidden = !this.view.isSelecting || this.matches.length < 2;
    this.all.textContent = `Select all ${this.matches.length}`;
    const isList = this.isUnmatched && /[,;]/.test(this.box.value);
    const hints = [
      matches.length > 1 && `${this.number + 1} of ${matches.length}`,
      this.match && model.isPicking && "Enter marks it",
      this.all.hidden && matches.length > 1 && `${model.isPicking ? "↓" : "Enter"} for the next`,
      !this.match && this.box.value.trim() && (isList ? "Enter selects them" : "No such label"),
    ];
    this.count.textContent = hints.filter(Boolean).join("; ");
    this.view.reveal(this.match);
  }
}
