// The lines of text around the board: the score, what is pointed at, and the colour key.

import { element, formatNumber } from "../dom.js";
import { scaleKey, stripKeys } from "../matrix/legend.js";
import { swatches } from "../matrix/parts/legends.js";
import { coloursFor } from "./board.js";
import { KEY_HELP } from "./keys.js";
import { mooreStress } from "./stress.js";

const HINT =
  "Drag a label to move its row or column. Click it to sort by it, glue it or group it; Shift-click for several.";

export class Status {
  constructor() {
    this.score = element("b", { class: "score" });
    this.pointed = element("span", { class: "hint", role: "status" }, HINT);
    this.notes = element("p", { class: "remarks", role: "alert" });
    this.key = element("span");
    this.keys = element("div", { class: "keys oneline" });
    this.below = element(
      "div",
      {},
      this.keys,
      element("p", { class: "hint" }, `${KEY_HELP} Every change is saved as you go.`),
    );
  }

  showScore(model, rows, cols) {
    if (this.base?.table !== model.table) {
      const given = [rows, cols].map((order) => order.map((_, k) => k));
      this.base = { table: model.table, stress: mooreStress(model.values, ...given) };
    }
    const stress = mooreStress(model.values, rows, cols);
    const change = Math.round(100 * (stress / this.base.stress - 1)) || 0;
    const relative = change ? `${change > 0 ? "+" : "−"}${Math.abs(change)}% from` : "as in";
    this.score.textContent = `Roughness ${formatNumber(stress, 4)} (${relative} the original; lower is better)`;
  }

  showKey(model, state) {
    const { cells, scaling } = state.view;
    const scope = { whole: "", rows: " in each row", cols: " in each column" }[scaling];
    const scale = { ...model.scale, colours: coloursFor(model, state) };
    const words = `${cells === "colour" ? "Darker" : "More ink"} is larger${scope}.`;
    this.key.replaceChildren(
      cells === "colour" && !scope ? scaleKey(scale) : cells === "numbers" ? "" : words,
    );
    if (model.levels && !model.levels.hasNumbers) this.key.replaceChildren();
    const levelKeys = cells === "numbers" ? [] : (model.levels?.legends.map(swatches) ?? []);
    this.keys.classList.toggle("oneline", !levelKeys.length);
    this.keys.replaceChildren(this.key, this.score, ...levelKeys, ...stripKeys(model));
    this.notes.textContent = model.notes.join(" ");
  }

  /** Either may be null. */
  describe(model, row, col) {
    const parts = [
      row !== null && `Row ${model.rows.labels[row]}`,
      col !== null && `Column ${model.cols.labels[col]}`,
    ];
    if (row !== null && col !== null) {
      const at = row * model.cols.labels.length + col;
      const value = (model.own ?? model.values)[at];
      const level = model.levels?.names[model.levels.codes[at]];
      parts.push(level ?? (Number.isNaN(value) ? "missing" : formatNumber(value, model.digits)));
    }
    this.say(parts.filter(Boolean).join(" · "));
  }

  say(text) {
    this.pointed.textContent = text || HINT;
  }
}
