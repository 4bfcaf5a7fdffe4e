// The slider: which pairs count as alike, the order that follows, and the squares in it.

import { inverse } from "../matrix/model.js";

const MOST_SWEEPS = 25;

/** For every pair, 1 if its level is within the range. Each item is linked to itself. */
export function linksWithin({ levels, start }, low, high) {
  const links = new Uint8Array(levels.length);
  for (let k = 0; k < levels.length; k++) links[k] = levels[k] >= low && levels[k] <= high;
  for (let i = 0; i < start.length; i++) links[i * start.length + i] = 1;
  return links;
}

function neighbourLists(links, n) {
  const found = new Int32Array(n);
  return Array.from({ length: n }, (_, i) => {
    let count = 0;
    for (let j = 0; j < n; j++) if (links[i * n + j]) found[count++] = j;
    return found.slice(0, count);
  });
}

/** Connected parts, numbered as they first appear in `start`. */
function partsOf(neighbours, start) {
  const part = new Int32Array(start.length).fill(-1);
  start.forEach((seed, number) => {
    const waiting = part[seed] < 0 ? [seed] : [];
    for (const item of waiting) {
      for (const other of neighbours[item]) {
        if (part[other] >= 0) continue;
        part[other] = number;
        waiting.push(other);
      }
    }
  });
  return part;
}

/**
 * The barycenter heuristic: sort by the mean place of linked items, until nothing changes. It
 * always begins at `start`, so the result does not depend on where the slider has been. Parts are
 * kept apart, or two with the same barycenter would interleave.
 */
export function barycenterOrder(links, start) {
  const neighbours = neighbourLists(links, start.length);
  const part = partsOf(neighbours, start);
  const centre = new Float64Array(start.length);
  let order = Array.from(start);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const places = inverse(order);
    neighbours.forEach((others, item) => {
      let sum = 0;
      for (let k = 0; k < others.length; k++) sum += places[others[k]];
      centre[item] = sum / others.length;
    });
    order = order.toSorted((a, b) => part[a] - part[b] || centre[a] - centre[b]);
    if (order.every((item, place) => places[item] === place)) break;
  }
  return order;
}

/** The largest stretches of the order in which every pair is linked. They may overlap. */
export function squaresIn(links, order) {
  const n = order.length;
  const squares = [];
  let first = 0;
  for (let next = 1; next <= n; next++) {
    let reach = next;
    while (next < n && reach > first && links[order[next] * n + order[reach - 1]]) reach--;
    if (reach > first && next - 1 > first) squares.push({ first, last: next - 1 });
    first = reach;
  }
  return squares;
}
