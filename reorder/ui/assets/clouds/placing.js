// Places boxes along a spiral from the middle, so that none overlaps another.

const TURNING = 0.25; // radians a step
const WIDENING = 1.1; // pixels a radian

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

function spotFor({ width, height }, placed, area) {
  const stretch = area.width / area.height;
  for (let angle = 0; angle * WIDENING < 0.75 * area.height; angle += TURNING / (1 + angle / 40)) {
    const radius = angle * WIDENING;
    const x = Math.round((area.width - width) / 2 + radius * stretch * Math.cos(angle));
    const y = Math.round((area.height - height) / 2 + radius * Math.sin(angle));
    const box = { x, y, width, height };
    const isInside = x >= 0 && y >= 0 && x + width <= area.width && y + height <= area.height;
    if (isInside && !placed.some((other) => overlap(box, other))) return box;
  }
  return null;
}

/** A box for each size, up to the first that finds no room. */
export function place(sizes, area) {
  const placed = [];
  for (const size of sizes) {
    const box = spotFor(size, placed, area);
    if (!box) break;
    placed.push(box);
  }
  return placed;
}
