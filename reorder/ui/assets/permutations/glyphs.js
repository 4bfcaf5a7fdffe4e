// A cluster as a glyph: an inner circle for its size, and around it a sector for each level,
// clockwise from the top, as long as that level has orders. Glyphs stand beside the map, each
// with a line to its cluster, since on the map they would hide its densest parts.

import { colourTable } from "../matrix/colours.js";

const RING = 10;
export const GUTTER = 40; // pixels at each side of the map
const EACH_SIDE = 5; // glyphs; zooming brings out others, and all can be chosen from the menu
const BUTTONS = 28; // pixels that the zoom's buttons take at the foot of the right gutter
const TURN = 2 * Math.PI;

export function levelColour(model, level) {
  model.levelTable ??= colourTable(model.levelColours);
  const at = 3 * Math.round((255 * level) / model.steps);
  return `rgb(${model.levelTable.subarray(at, at + 3).join(" ")})`;
}

/** The largest clusters in view, after the `selected` ones. Each has its `cluster`, `size`,
 * `counts` by level, its `centre` on the map, and its glyph's `x`, `y` and `inner` radius. */
export function placeGlyphs(model, frame, selected) {
  const { width, height } = frame;
  const largest = model.sizes.reduce((a, b) => Math.max(a, b), 1);
  const shown = model.sizes
    .map((size, cluster) => ({ cluster, size, centre: frame.toPixels(model.centres[cluster]) }))
    .filter(({ size, centre: [x, y] }) => size && x >= 0 && x <= width && y >= 0 && y <= height)
    .sort((a, b) => selected.includes(b.cluster) - selected.includes(a.cluster))
    .slice(0, 2 * EACH_SIDE)
    .sort((a, b) => a.centre[0] - b.centre[0]);
  const inGutter = (glyphs, x, room) => {
    // Seen from the gutter's middle, so that the lines seldom cross.
    const angle = ({ centre }) => Math.atan2(centre[1] - room / 2, Math.abs(centre[0] - x));
    return glyphs
      .sort((a, b) => angle(a) - angle(b))
      .map((glyph, slot) => ({
        ...glyph,
        ...{ x, y: ((slot + 0.5) * room) / glyphs.length, counts: model.sectors[glyph.cluster] },
        inner: 3 + 5 * Math.sqrt(glyph.size / largest),
      }));
  };
  const half = Math.ceil(shown.length / 2);
  return [
    ...inGutter(shown.slice(0, half), GUTTER / 2, height),
    ...inGutter(shown.slice(half), width - GUTTER / 2, height - BUTTONS),
  ];
}

/** The glyph under a point, and the level there, which is null on the inner circle. */
export function glyphAt(glyphs, [x, y]) {
  const glyph = glyphs.find((g) => Math.hypot(x - g.x, y - g.y) <= g.inner + RING);
  if (!glyph) return null;
  const turned = (Math.atan2(x - glyph.x, glyph.y - y) / TURN + 1) % 1;
  const isInner = Math.hypot(x - glyph.x, y - glyph.y) <= glyph.inner;
  return { glyph, level: isInner ? null : Math.floor(turned * glyph.counts.length) };
}

function trace(context, { x, y, inner, counts }, level, length) {
  context.beginPath();
  if (level === null) return context.arc(x, y, inner + length, 0, TURN);
  const [from, to] = [level, level + 1].map((k) => TURN * (k / counts.length - 0.25));
  context.arc(x, y, inner + length, from, to);
  context.arc(x, y, inner, to, from, true);
  context.closePath();
}

/** `marked` are the selections' layers, whose sectors are outlined. */
export function drawGlyph(context, model, glyph, marked, theme) {
  const fill = (colour, opacity) => {
    Object.assign(context, { fillStyle: colour, globalAlpha: opacity }).fill();
    context.globalAlpha = 1;
  };
  Object.assign(context, { strokeStyle: "#8c8c8c", lineWidth: 0.75 });
  context.beginPath();
  context.moveTo(glyph.x, glyph.y);
  context.lineTo(...glyph.centre);
  context.stroke();
  context.beginPath();
  context.arc(...glyph.centre, 2.5, 0, TURN);
  fill(theme.text, 0.75);
  trace(context, glyph, null, RING);
  fill(theme.background, 1);
  context.stroke();
  const most = Math.max(...glyph.counts);
  glyph.counts.forEach((count, level) => {
    if (!count) return;
    trace(context, glyph, level, 2 + (RING - 2) * Math.sqrt(count / most));
    fill(levelColour(model, level), 1);
    context.stroke();
  });
  trace(context, glyph, null, 0);
  fill(theme.text, 0.75);
  for (const { sector, colour } of marked.filter((m) => m.sector?.[0] === glyph.cluster)) {
    trace(context, glyph, sector[1], RING);
    Object.assign(context, { strokeStyle: colour, lineWidth: 2.5 }).stroke();
  }
}
