// One side of the cells, on which a part draws. `along` runs with it, and `out` away from the cells.

import { directionOf, widthOf } from "../labels.js";
import { shortened } from "../shortening.js";

export const AXIS_OF = { left: "rows", top: "cols", right: "rows", bottom: "cols" };
export const SMALL = 11; // pixels, for the names of parts and the numbers of charts
export const LINE = 13; // from one line of text to the next
export const PAD = 4;

export const smallWidth = (text, font) => widthOf(text, font, SMALL);

export class Track {
  /** `band` is what the part measured, with its `side`. `named` are places that are highlighted. */
  constructor(context, frame, band, line, theme, named) {
    Object.assign(this, band, { context, frame, line, theme, named });
    this.isRows = AXIS_OF[band.side] === "rows";
    const across = this.isRows ? frame.cols : frame.rows;
    this.along = frame[AXIS_OF[band.side]];
    this.sign = band.side === "left" || band.side === "top" ? -1 : 1;
    this.edge = across.offset + (this.sign > 0 ? across.length : 0) + this.sign * band.out;
  }

  /** The places in view. */
  get places() {
    return Array.from({ length: this.along.count }, (_, k) => this.along.start + k);
  }

  get end() {
    return this.along.offset + this.along.length;
  }

  /** Runs `draw` on a context whose x is `out` and whose y is `along`, with a faint pen. */
  placed(draw) {
    const { context, sign, edge } = this;
    context.save();
    if (this.isRows) context.transform(sign, 0, 0, 1, edge, 0);
    else context.transform(0, sign, 1, 0, 0, edge);
    Object.assign(context, { strokeStyle: this.theme.faint, lineWidth: 1 });
    context.beginPath();
    draw(context);
    context.restore();
  }

  /** The text, shortened to `room` so that it differs from the `others`. */
  fitted(text, room, { others = [text], size = SMALL, isBold = false } = {}) {
    const fits = (each) => widthOf(each, this.theme.font, size, isBold) <= room;
    return shortened({ labels: others }, others.indexOf(text), fits);
  }

  /** A text that runs away from the cells, unless `isUpright` and `align` say otherwise. */
  text(text, along, out, options = {}) {
    const { context, theme } = this;
    const outwards = this.side === "right" || this.side === "top" ? "left" : "right";
    const { size = SMALL, isBold, isUpright = !this.isRows, align = outwards, ink } = options;
    const across = this.edge + this.sign * out;
    context.save();
    context.font = `${isBold ? "bold " : ""}${size}px ${theme.font}`;
    Object.assign(context, { textAlign: align, textBaseline: "middle" });
    Object.assign(context, { fillStyle: ink ?? theme.text, direction: directionOf(text) });
    context.translate(...(this.isRows ? [across, along] : [along, across]));
    if (isUpright) context.rotate(-Math.PI / 2);
    context.fillText(text, 0, 0);
    context.restore();
  }
}
