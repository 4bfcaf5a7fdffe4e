// Gives each part of a panel the room that it asks for, and the cells all that is left.

import { clamp } from "../dom.js";
import { axis, SCROLLBAR } from "./frame.js";
import { SMALLEST_LABEL } from "./labels.js";
import { PARTS } from "./parts/index.js";
import { AXIS_OF } from "./parts/track.js";

const OVERHANG = 6; // of the last thinned label, past the cells
// The largest cells and the longest labels, side by side and in a picture that fills the screen.
const COMPACT = { cellWidth: 44, cellHeight: 44, rowLabel: 128, heading: 96 };
const FILLING = { cellWidth: 280, cellHeight: 140, rowLabel: 165, heading: 92 };
// The names of a side's parts stand in the next corner clockwise, and need room from that side.
const OVERHANGS_INTO = { top: "left", right: "top", bottom: "right", left: "bottom" };

/** One side's parts from the cells outwards, each with its `depth`, and how far `out` it starts. */
function bandsOf(spec, side, room) {
  let out = 0;
  return (spec.sides?.[side] ?? []).map((part) => {
    const line = spec[AXIS_OF[side]];
    const band = { part, out, ...PARTS[part.kind].measure(part, { ...room, side, line }) };
    out += band.depth;
    return band;
  });
}

/** The room that any of the panels needs on each side. */
function marginsOf(specs, room) {
  const bands = (side) => specs.flatMap((spec) => bandsOf(spec, side, room));
  const margin = ([side, other]) => {
    const depths = bands(side).map(({ out, depth }) => out + depth);
    const overhangs = bands(other).map(({ overhang }) => overhang ?? 0);
    return [side, Math.ceil(Math.max(OVERHANG, ...depths, ...overhangs))];
  };
  return Object.fromEntries(Object.entries(OVERHANGS_INTO).map(margin));
}

/** Near the table's own proportions, but tall enough for every label if that can be had. */
function compactHeight(n, p, across, most) {
  const least = n * SMALLEST_LABEL <= most ? Math.min(most, n * (SMALLEST_LABEL + 3)) : 0.7 * most;
  return clamp((across * n) / p, least, Math.max(least, Math.min(most, n * COMPACT.cellHeight)));
}

/**
 * Returns a function that gives each of `specs` its frame. Their cells take the same area, so that
 * they line up. The height does not change with the zoom: it is at most `screen` pixels, or else
 * the cells are at most `compact` pixels tall.
 */
export function layOut(specs, viewport, { width, font, screen, compact }) {
  const [rows, cols] = [viewport.rows.visible, viewport.cols.visible];
  const [n, p] = [viewport.rows.total, viewport.cols.total];
  const limits = screen ? FILLING : COMPACT;
  const roomFor = (visible, left, across) => {
    const cells = specs.map((spec) => axis(visible, 0, across, 0, spec.cols?.breaks).cell);
    return { width, font, limits, cell: Math.min(...cells), lean: width - left - across };
  };
  const widthWithin = ({ left, right }) => {
    const free = width - left - right - (rows.count < n ? SCROLLBAR : 0);
    return Math.max(1, Math.floor(Math.min(free, p * limits.cellWidth)));
  };
  const whole = { start: 0, count: p };
  // The columns' labels depend on the cells' width, and slanted ones take a little of it.
  const first = marginsOf(specs, roomFor(whole, 0, width));
  const usual = marginsOf(specs, roomFor(whole, first.left, widthWithin(first)));
  const across = widthWithin(usual);
  const around = ({ top, bottom }) => top + bottom;
  const fixed = around(marginsOf(specs, roomFor(whole, usual.left, across)));
  const height = Math.ceil(
    screen
      ? Math.min(screen, fixed + n * limits.cellHeight)
      : fixed + compactHeight(n, p, across, compact),
  );
  const room = roomFor(cols, usual.left, across);
  const margins = marginsOf(specs, room);
  const down = Math.floor(height - around(margins) - (cols.count < p ? SCROLLBAR : 0));
  return (spec) => ({
    width,
    height,
    rows: axis(rows, margins.top, Math.max(1, down), usual.left, spec.rows?.breaks),
    cols: axis(cols, usual.left, across, margins.top, spec.cols?.breaks),
    bands: Object.keys(AXIS_OF).flatMap((side) =>
      bandsOf(spec, side, room).map((band) => ({ ...band, side })),
    ),
  });
}
