// Moore stress, for the score that moves while dragging. A test holds it to reorder.score.

export function mooreStress(values, rows, cols) {
  const p = cols.length;
  let [above, row] = [new Float64Array(p).fill(Number.NaN), new Float64Array(p)];
  let sum = 0;
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < p; j++) {
      const value = values[rows[i] * p + cols[j]];
      row[j] = value;
      // A pair with a missing cell gives NaN, and so adds nothing.
      sum += Math.abs(value - above[j]) || 0;
      if (j > 0) sum += (Math.abs(value - row[j - 1]) || 0) + (Math.abs(value - above[j - 1]) || 0);
      if (j + 1 < p) sum += Math.abs(value - above[j + 1]) || 0;
    }
    [above, row] = [row, above];
  }
  return 2 * sum;
}
