// Where the map's points lie on the canvas. Both axes have one scale, so that distances are true.

const AXIS_TITLE = 18; // pixels, at the left and at the bottom
const PADDING = 10;

export function frameOf({ x, y, extent: [left, right, bottom, top] }, width, height) {
  const box = { left: AXIS_TITLE, top: 1, right: width - 1, bottom: height - AXIS_TITLE };
  const scale = Math.min(
    (box.right - box.left - 2 * PADDING) / (right - left),
    (box.bottom - box.top - 2 * PADDING) / (top - bottom),
  );
  const x0 = (box.left + box.right - scale * (left + right)) / 2;
  const y0 = (box.top + box.bottom + scale * (bottom + top)) / 2;
  const at = (across, up) => [x0 + scale * across, y0 - scale * up];
  return { width, height, box, at, of: (row) => at(x[row], y[row]) };
}

/** The row that is closest to a point of the canvas, if any is within `reach` pixels. */
export function nearest(model, frame, [px, py], reach) {
  let [found, least] = [undefined, reach];
  for (const row of model.order) {
    const [x, y] = frame.of(row);
    const distance = Math.abs(x - px) < least ? Math.hypot(x - px, y - py) : least;
    if (distance < least) [found, least] = [row, distance];
  }
  return found;
}
