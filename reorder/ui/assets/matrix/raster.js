// Cells to pixels. Where cells outnumber pixels they are averaged, so that none is skipped.

/** The stretch of stored cells under a stretch of the table. */
function stored({ start, count }, block) {
  const first = Math.floor(start / block);
  return { first, count: Math.ceil((start + count) / block) - first };
}

/** An image of at most `most.width` × `most.height` pixels, of the cells in the two stretches. */
export function rasterise(cells, rows, cols, most, palette) {
  const width = Math.max(1, Math.min(cols.count, most.width));
  const height = Math.max(1, Math.min(rows.count, most.height));
  const sums = new Float64Array(width * height);
  const known = new Uint32Array(width * height);
  const all = new Uint32Array(width * height);
  const pixelOf = Int32Array.from({ length: cols.count }, (_, j) => (j * width) / cols.count);
  const source = cells.cols.subarray(cols.first, cols.first + cols.count);

  for (let i = 0; i < rows.count; i++) {
    const from = cells.rows[rows.first + i] * cells.cols.length;
    const to = Math.floor((i * height) / rows.count) * width;
    for (let j = 0; j < cols.count; j++) {
      const step = cells.steps[from + source[j]];
      const pixel = to + pixelOf[j];
      all[pixel]++;
      if (step >= 0) {
        sums[pixel] += step;
        known[pixel]++;
      }
    }
  }

  const image = new ImageData(width, height);
  for (let pixel = 0; pixel < sums.length; pixel++) {
    const step = known[pixel] && Math.round(sums[pixel] / known[pixel]);
    const share = known[pixel] / all[pixel];
    for (let c = 0; c < 3; c++) {
      image.data[4 * pixel + c] =
        share * palette.table[3 * step + c] + (1 - share) * palette.missing[c];
    }
    image.data[4 * pixel + 3] = 255;
  }
  return image;
}

export function drawCells(context, cells, frame, palette) {
  const rows = stored(frame.rows, cells.block.rows);
  const cols = stored(frame.cols, cells.block.cols);
  const ratio = window.devicePixelRatio || 1;
  const most = {
    width: Math.floor(frame.cols.length * ratio),
    height: Math.floor(frame.rows.length * ratio),
  };
  const image = rasterise(cells, rows, cols, most, palette);
  const buffer = new OffscreenCanvas(image.width, image.height);
  buffer.getContext("2d").putImageData(image, 0, 0);

  context.save();
  context.beginPath();
  context.rect(frame.cols.offset, frame.rows.offset, frame.cols.length, frame.rows.length);
  context.clip();
  context.imageSmoothingEnabled = false;
  context.drawImage(
    buffer,
    frame.cols.at(cols.first * cells.block.cols),
    frame.rows.at(rows.first * cells.block.rows),
    cols.count * cells.block.cols * frame.cols.cell,
    rows.count * cells.block.rows * frame.rows.cell,
  );
  context.restore();
}
