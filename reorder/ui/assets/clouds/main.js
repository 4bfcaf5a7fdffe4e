// Word clouds. Each word is a button that the browser sets and measures, so any script works.

import { element, plural } from "../dom.js";
import { componentOf } from "../mounting.js";
import { Redrawing } from "../redrawing.js";
import { place } from "./placing.js";

const HEIGHT = 230;
const SMALLEST = 11;
const LARGEST = [38, 31, 25, 20]; // tried in turn, until all words fit

class Cloud {
  constructor(spec, choose) {
    this.spec = spec;
    this.words = spec.words.map(([name, count]) => {
      const title = `${name}: ${plural(count, "record")}`;
      return element(
        "button",
        { type: "button", dir: "auto", title, onclick: () => choose(name) },
        name,
      );
    });
    this.area = element("div", { class: "cloud" }, ...this.words);
    this.area.style.height = `${HEIGHT}px`;
    this.hint = element("span", { class: "hint" });
    const caption = element("figcaption", {}, element("b", {}, spec.title), this.hint);
    this.node = element("figure", {}, caption, this.area);
  }

  layOut() {
    const { words, spec } = this;
    const most = spec.words[0][1] || 1;
    let boxes = [];
    for (const largest of LARGEST) {
      words.forEach((word, k) => {
        word.hidden = false;
        word.style.fontSize = `${Math.max(SMALLEST, largest * Math.sqrt(spec.words[k][1] / most))}px`;
      });
      const sizes = words.map((word) => ({
        width: word.offsetWidth + 1,
        height: word.offsetHeight + 1,
      }));
      boxes = place(sizes, { width: this.area.clientWidth, height: HEIGHT });
      if (boxes.length === words.length) break;
    }
    words.forEach((word, k) => {
      word.hidden = !boxes[k];
      if (boxes[k]) word.style.translate = `${boxes[k].x}px ${boxes[k].y}px`;
    });
    const part =
      boxes.length < spec.total
        ? ` The ${boxes.length} commonest of ${spec.total.toLocaleString("en-US")}.`
        : "";
    this.hint.textContent = ` Larger words have more records.${part}`;
  }

  mark(chosen) {
    for (const word of this.words) word.setAttribute("aria-pressed", word.textContent === chosen);
  }
}

class Clouds {
  clouds = [];

  constructor(parent) {
    this.root = element("div", { class: "matrix-view clouds" });
    parent.append(this.root);
    this.redrawing = new Redrawing(this.root, () => {
      for (const cloud of this.clouds) cloud.layOut();
    });
  }

  update({ clouds }, send) {
    this.send = send;
    const signature = JSON.stringify(clouds.map(({ title, words }) => [title, words]));
    if (signature !== this.signature) {
      this.signature = signature;
      this.clouds = clouds.map(
        (spec, side) => new Cloud(spec, (name) => this.send({ side, name })),
      );
      this.root.replaceChildren(...this.clouds.map((cloud) => cloud.node));
      this.redrawing.request(true);
    }
    for (const [side, cloud] of this.clouds.entries()) cloud.mark(clouds[side].chosen);
  }

  destroy() {
    this.redrawing.stop();
    this.root.remove();
  }
}

export default componentOf(Clouds);
