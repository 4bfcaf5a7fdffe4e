// Moves labels apart as little as possible.

/**
 * The positions nearest to the ascending `wanted` that lie `spacing` apart, from `low` to `high`.
 * They keep their order, so lines from the old positions to the new never cross. Without the
 * spacing this is an isotonic regression, solved by pooling adjacent violators.
 */
export function spread(wanted, spacing, low, high) {
  const pools = [];
  wanted.forEach((position, k) => {
    const pool = { sum: position - k * spacing, count: 1 };
    while (pools.length && pools.at(-1).sum / pools.at(-1).count > pool.sum / pool.count) {
      const { sum, count } = pools.pop();
      pool.sum += sum;
      pool.count += count;
    }
    pools.push(pool);
  });
  const last = high - (wanted.length - 1) * spacing;
  return pools
    .flatMap(({ sum, count }) => Array(count).fill(Math.min(last, Math.max(low, sum / count))))
    .map((position, k) => position + k * spacing);
}
