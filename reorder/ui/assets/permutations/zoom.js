// Which part of the map is in view.

import { button } from "../controls.js";
import { clamp, element } from "../dom.js";
import { GUTTER } from "./glyphs.js";

const MARGIN = 16; // pixels
const STEP = 1.6;
const MOST = 200; // times the whole map
const WHEEL = 300; // pixels of scrolling that zoom by a factor of e

export class MapZoom {
  constructor(surface, onChange) {
    this.onChange = onChange;
    this.whole = button("Fit", "Show the whole map", () => this.zoomBy(0));
    this.node = element(
      "span",
      { class: "zoom" },
      this.whole,
      button("+", "Zoom in; or hold Ctrl and scroll", () => this.zoomBy(STEP)),
      button("−", "Zoom out", () => this.zoomBy(1 / STEP)),
    );
    surface.addEventListener("wheel", (event) => this.scroll(event), { passive: false });
  }

  /** Another map starts whole. */
  fitIfOther(bounds) {
    if (String(bounds) === String(this.bounds)) return;
    const [left, bottom, right, top] = bounds;
    Object.assign(this, { bounds, factor: 1, centre: [(left + right) / 2, (bottom + top) / 2] });
  }

  frame(width, height) {
    const [left, bottom, right, top] = this.bounds;
    const fitting = [(width - 2 * GUTTER) / (right - left), (height - 2 * MARGIN) / (top - bottom)];
    // The same both ways, since distances mean something.
    const scale = Math.min(...fitting, 1e6) * this.factor;
    const [x0, y0] = [width / 2 - this.centre[0] * scale, height / 2 + this.centre[1] * scale];
    this.whole.hidden = this.factor === 1;
    this.last = {
      ...{ width, height, scale, x0, y0, factor: this.factor },
      toPixels: ([x, y]) => [x0 + x * scale, y0 - y * scale],
      toPoint: ([x, y]) => [(x - x0) / scale, (y0 - y) / scale],
    };
    return this.last;
  }

  /** The point `fixed` of the map stays where it is on the screen. */
  zoomBy(times, fixed = this.centre) {
    const before = this.factor;
    this.factor = clamp(before * times, 1, MOST);
    this.moveTo(this.centre.map((at, k) => fixed[k] + ((at - fixed[k]) * before) / this.factor));
  }

  moveTo(centre) {
    this.centre = centre.map((at, k) => {
      const [low, high] = [this.bounds[k], this.bounds[k + 2]];
      const half = (high - low) / 2 / this.factor ** 2;
      return clamp(at, low + half, Math.max(low + half, high - half));
    });
    this.onChange();
  }

  drag(path, isFinal) {
    this.grabbed ??= this.centre;
    const [[x0, y0], [x1, y1], { scale }] = [path[0], path.at(-1), this.last];
    this.moveTo([this.grabbed[0] - (x1 - x0) / scale, this.grabbed[1] + (y1 - y0) / scale]);
    if (isFinal) this.grabbed = null;
  }

  scroll(event) {
    const { scale, toPoint } = this.last;
    if (event.ctrlKey || event.metaKey) {
      this.zoomBy(Math.exp(-event.deltaY / WHEEL), toPoint([event.offsetX, event.offsetY]));
    } else if (this.factor > 1) {
      this.moveTo([this.centre[0] + event.deltaX / scale, this.centre[1] - event.deltaY / scale]);
    } else return;
    event.preventDefault();
  }
}
