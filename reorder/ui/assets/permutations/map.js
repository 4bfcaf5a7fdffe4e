// The map of orders: a dot for each, with alike ones close together.

import { clearedContext, element, plural } from "../dom.js";
import { onDrag, outline } from "../dragging.js";
import { channels } from "../matrix/colours.js";
import { drawGlyph, glyphAt, placeGlyphs } from "./glyphs.js";
import { MapZoom } from "./zoom.js";

const NEAR = 7; // pixels
const BADGE = 13; // the side of a method's numbered square

function drawDots(context, frame, { x, y }, members, colour, opacity) {
  const { width, height, scale, x0, y0 } = frame;
  const inView = members.length / frame.factor ** 2;
  const side = inView > 8000 ? 1 : inView > 800 ? 2 : 3;
  const image = new ImageData(width, height);
  const [red, green, blue] = channels(colour);
  const { data } = image;
  for (const m of members) {
    const [left, top] = [(x0 + x[m] * scale - side / 2) | 0, (y0 - y[m] * scale - side / 2) | 0];
    if (left < 0 || top < 0 || left + side > width || top + side > height) continue;
    for (let k = 0; k < side * side; k++) {
      const at = 4 * ((top + Math.floor(k / side)) * width + left + (k % side));
      data[at] = red;
      data[at + 1] = green;
      data[at + 2] = blue;
      data[at + 3] += (255 - data[at + 3]) * opacity;
    }
  }
  const buffer = new OffscreenCanvas(width, height);
  buffer.getContext("2d").putImageData(image, 0, 0);
  context.drawImage(buffer, 0, 0);
}

export class OrderMap {
  constructor(host) {
    this.host = host;
    this.picture = element("canvas", { class: "picture" });
    this.marks = element("canvas", {
      class: "marks drawn-on",
      role: "img",
      "aria-label": "Map of the orders. The Cluster and Level menus select as a click does.",
    });
    this.zoom = new MapZoom(this.marks, () => host.refresh(true));
    this.node = element("div", { class: "stage map" }, this.picture, this.marks, this.zoom.node);
    onDrag(this.marks, {
      drag: (path, isFinal) =>
        host.view.tool === "pan" ? this.zoom.drag(path, isFinal) : this.enclose(path, isFinal),
      click: (point) => this.click(point),
      hover: (point) => host.tell(this.marks, point, point && this.describe(point)),
    });
  }

  enclose(path, isFinal) {
    const [[x0, y0], [x1, y1]] = [path[0], path.at(-1)];
    const box = [path[0], [x1, y0], [x1, y1], [x0, y1]];
    const corners = this.host.view.tool === "box" || path.length < 3 ? box : path;
    this.host.select({ region: corners.map(this.frame.toPoint), sector: null }, isFinal);
  }

  nearest(point) {
    const { x, y, all } = this.host.orders;
    const [px, py] = this.frame.toPoint(point);
    let [found, least] = [undefined, (NEAR / this.frame.scale) ** 2];
    for (const m of all) {
      const distance = (x[m] - px) ** 2 + (y[m] - py) ** 2;
      if (distance < least) [found, least] = [m, distance];
    }
    return found;
  }

  click(point) {
    const hit = glyphAt(this.glyphs, point);
    const member = this.nearest(point);
    if (hit) this.host.select({ sector: [hit.glyph.cluster, hit.level], region: null }, true);
    else if (member !== undefined) this.host.choose([...this.host.orders.at(member)]);
    else this.host.select({ sector: null, region: null }, true);
  }

  describe(point) {
    const { model, orders } = this.host;
    const isWithin = (at, start) => at >= start && at <= start + BADGE;
    const badge = this.badges?.find((b) => isWithin(point[0], b.left) && isWithin(point[1], b.top));
    if (badge) return badge.said;
    const { glyph, level } = glyphAt(this.glyphs, point) ?? {};
    if (glyph && level === null)
      return `Cluster ${glyph.cluster + 1}: ${plural(glyph.size, model.noun)}`;
    if (glyph) {
      const counted = plural(glyph.counts[level], model.noun);
      return `Cluster ${glyph.cluster + 1}, level ${level}: ${counted} with ${level} ${model.levelMeans}`;
    }
    const member = this.nearest(point);
    return member === undefined
      ? null
      : Array.from(orders.at(member), (item) => model.items[item]).join(" → ");
  }

  drawBackground(height, theme) {
    const { orders } = this.host;
    this.theme = theme;
    this.frame = this.zoom.frame(this.node.clientWidth, height);
    const context = clearedContext(this.picture, this.frame.width, height);
    drawDots(context, this.frame, orders, orders.spread, "#8c8c8c", 0.5);
  }

  /** `chosen` are the chosen orders, each with its `member` and `colour`. */
  drawSelections(layers, chosen) {
    const { frame, theme } = this;
    const { model, orders, view } = this.host;
    const context = clearedContext(this.marks, frame.width, frame.height);
    for (const { members, colour, region } of layers) {
      drawDots(context, frame, orders, members, colour, 0.8);
      if (region) outline(context, region.map(frame.toPixels), colour);
    }
    const selected = layers.map(({ sector }) => sector?.[0]);
    this.glyphs = view.glyphs ? placeGlyphs(model, frame, selected) : [];
    for (const glyph of this.glyphs) drawGlyph(context, model, glyph, layers, theme);
    for (const { member, colour } of chosen) {
      context.beginPath();
      context.arc(...frame.toPixels([orders.x[member], orders.y[member]]), 5, 0, 2 * Math.PI);
      Object.assign(context, { strokeStyle: theme.text, fillStyle: colour, lineWidth: 2 }).fill();
      context.stroke();
    }
    this.drawPercentiles(context);
    this.node.classList.toggle("panning", view.tool === "pan");
    // Where the glyphs are, for anything that needs to point at one.
    this.node.dataset.glyphs = JSON.stringify(this.glyphs);
  }

  drawPercentiles(context) {
    this.badges = [];
    context.font = `600 11px ${this.theme.font}`;
    Object.assign(context, { textAlign: "center", textBaseline: "middle" });
    this.host.model.percentiles.forEach(({ point, title, text }, k) => {
      if (!point) return;
      const [x, y] = this.frame.toPixels(point);
      let left = x + 6;
      const top = y - BADGE;
      const covers = (b) => Math.abs(b.left - left) <= BADGE && Math.abs(b.top - top) <= BADGE;
      while (this.badges.some(covers)) left += 1;
      this.badges.push({ left, top, said: `${title}: ${text}` });
      context.fillStyle = this.theme.text;
      context.fillRect(x - 2, y - 2, 4, 4);
      context.fillRect(left, top, BADGE, BADGE);
      context.fillStyle = this.theme.background;
      context.fillText(k + 1, left + BADGE / 2, y - 6);
    });
  }
}
