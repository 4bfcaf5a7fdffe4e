// Marks the rows or columns that a finding or a search is about.

import { mirrored, runsOf } from "./margins.js";

export const MARK = "#e6007e";
const THINNEST = 4; // pixels, so that one row among thousands still shows
const MOST_OUTLINES = 40; // more would be a mesh, and the veil says enough

function runsAmong(items, line, along) {
  const wanted = new Set(Array.from(items, (item) => line.places[item]));
  return runsOf(along, (place) => wanted.has(place));
}

function widened({ from, length }) {
  const extra = Math.max(0, THINNEST - length);
  return { from: from - extra / 2, length: length + extra };
}

/**
 * `items` of `side` stay bright while the rest fade, unless `isPlain`. They are outlined where they
 * cross the items `across`, or all the way if there are none.
 */
export function drawHighlight(context, { side, items, across, isPlain }, panel, frame, theme) {
  const other = side === "rows" ? "cols" : "rows";
  const whole = { from: frame[other].offset, length: frame[other].length };
  const runs = runsAmong(items, panel[side], frame[side]);
  const lit = runs.filter((run) => run.value).map(widened);
  const crossed = across.length
    ? runsAmong(across, panel[other], frame[other]).filter((run) => run.value)
    : [whole];

  function draw() {
    context.save();
    Object.assign(context, { fillStyle: theme.background, globalAlpha: 0.72 });
    for (const run of runs.filter(({ value }) => !value && !isPlain)) {
      context.fillRect(whole.from, run.from, whole.length, run.length);
    }
    Object.assign(context, { strokeStyle: MARK, lineWidth: 2, globalAlpha: 1 });
    for (const run of lit.length * crossed.length <= MOST_OUTLINES ? lit : []) {
      for (const { from, length } of crossed.map(widened)) {
        context.strokeRect(from, run.from, length, run.length);
      }
    }
    context.restore();
  }

  if (side === "rows") draw();
  else mirrored(context, draw);
}
