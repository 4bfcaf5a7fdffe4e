// Where each row or column lies on a canvas.

import { clamp } from "../dom.js";

export const STRIP = 9;
export const SCROLLBAR = 12;
const GAP = 4; // pixels between two groups
const MOST_IN_GAPS = 0.15; // of an axis, so that many groups leave room for their cells

/** How many of the ascending `numbers` are at most `limit`. */
function countUpTo(numbers, limit) {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * One axis of the cells' area, with a gap before each place in `allBreaks`. `at` turns a place in
 * the order into a coordinate, and `runs` are the stretches in view between the gaps.
 */
export function axis({ start, count }, offset, length, labelSize, allBreaks = []) {
  const end = start + count;
  const breaks = allBreaks.filter((place) => place > start && place < end);
  const gap = Math.min(GAP, (MOST_IN_GAPS * length) / breaks.length);
  const cell = (length - gap * breaks.length) / count;
  const at = (place) => offset + (place - start) * cell + gap * countUpTo(breaks, place);
  const span = (first, stop) => ({ from: at(first), length: at(stop - 1) + cell - at(first) });
  const runs = [start, ...breaks].map((first, k) => ({ first, stop: breaks[k] ?? end }));
  const gapMiddles = breaks.map((place) => at(place) - gap / 2);

  /** A gap is shared between the places on either side of it. */
  function placeAt(coordinate) {
    const k = countUpTo(gapMiddles, coordinate);
    const place = start + Math.floor((coordinate - offset - k * gap) / cell);
    return clamp(place, breaks[k - 1] ?? -1, (breaks[k] ?? end + 1) - 1);
  }

  const shows = (place) => place >= start && place < end;
  return { start, count, offset, length, cell, gap, labelSize, runs, at, span, placeAt, shows };
}

export const stripRoom = (side) => (side.strips.length ? side.strips.length * STRIP + 2 : 0);
