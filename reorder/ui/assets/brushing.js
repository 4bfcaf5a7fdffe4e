// Which points and lines a brush or a lasso selects. reorder/brushing.py gives the same answers.

/** By the even-odd rule. */
export function inPolygon(x, y, polygon) {
  let isInside = false;
  for (let k = 0; k < polygon.length; k++) {
    const [from, to] = [polygon[k], polygon[(k + 1) % polygon.length]];
    if (from[1] > y === to[1] > y) continue;
    if (x < from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1])) isInside = !isInside;
  }
  return isInside;
}

/** A test of points, which spares those outside the polygon's bounds the full one. */
export function polygonTest(polygon) {
  const [xs, ys] = [0, 1].map((side) => polygon.map((corner) => corner[side]));
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  const [bottom, top] = [Math.min(...ys), Math.max(...ys)];
  return (x, y) => x >= left && x <= right && y >= bottom && y <= top && inPolygon(x, y, polygon);
}

/** The polygon's edges, cut at the axes; `from` and `to` are shares of the way to the next axis. */
function pieces(polygon, gaps) {
  return polygon.flatMap((corner, c) => {
    const [[x0, y0], [x1, y1]] = [corner, polygon[(c + 1) % polygon.length]].sort(
      (a, b) => a[0] - b[0],
    );
    const heightAt = (x) => y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
    return Array.from({ length: gaps }, (_, gap) => {
      const [start, stop] = [Math.max(x0, gap), Math.min(x1, gap + 1)];
      const [first, last] = x0 === x1 ? [y0, y1] : [heightAt(start), heightAt(stop)];
      return { gap, from: start - gap, to: stop - gap, first, last };
    }).filter(({ from, to }) => from <= to);
  });
}

/** A test of a plot's lines. `heights` has an array for each axis, and axis k stands at x = k. */
export function touchTest(heights, polygon) {
  const [edges, isInside] = [pieces(polygon, heights.length - 1), polygonTest(polygon)];
  return (line) =>
    isInside(0, heights[0][line]) ||
    edges.some(({ gap, from, to, first, last }) => {
      const height = heights[gap][line];
      const rise = heights[gap + 1][line] - height;
      return (height + rise * from - first) * (height + rise * to - last) <= 0;
    });
}

/** Those of `members` whose values lie in every brush. */
export function inBrushes(members, columns, brushes) {
  let left = members;
  for (const [k, [low, high]] of Object.entries(brushes ?? {})) {
    const values = columns[k];
    left = left.filter((member) => values[member] >= low && values[member] <= high);
  }
  return left;
}
