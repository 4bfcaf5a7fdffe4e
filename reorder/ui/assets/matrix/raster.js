// Cells to pixels. Where cells outnumber pixels they are averaged, so that none is skipped.

/**
 * How an axis in view maps to an image. Entry k of `sources` goes to entry k of `pixels`. Each of
 * the `runs` between gaps has pixels of its own, and says where they go on the canvas.
 */
function mapped(along, stored, block) {
  const ratio = window.devicePixelRatio || 1;
  const crisp = (coordinate) => Math.round(coordinate * ratio) / ratio;
  const [sources, pixels] = [[], []];
  let size = 0;
  const runs = along.runs.map(({ first, stop }) => {
    const { from, length } = along.span(first, stop);
    const start = Math.floor(first / block);
    const count = Math.ceil(stop / block) - start;
    const taken = Math.max(1, Math.min(count, Math.floor(length * ratio)));
    for (let k = 0; k < count; k++) {
      sources.push(stored[start + k]);
      pixels.push(size + Math.floor((k * taken) / count));
    }
    const each = taken / count / block;
    const image = [size + (first - start * block) * each, (stop - first) * each];
    size += taken;
    const canvas = [crisp(from), Math.max(1 / ratio, crisp(from + length) - crisp(from))];
    return { image, canvas };
  });
  return { sources: Int32Array.from(sources), pixels: Int32Array.from(pixels), size, runs };
}

/** A step of −1 is missing, and lower ones take the palette's `others` in turn. */
function rasterise(cells, rows, cols, { table, missing, others = [] }) {
  const area = rows.size * cols.size;
  const [sums, known, all] = [new Float64Array(area), new Uint32Array(area), new Uint32Array(area)];
  const [offScale, offScaleSums] = [[missing, ...others], new Float32Array(3 * area)];
  const [{ steps }, { sources, pixels }] = [cells, cols];

  for (let i = 0; i < rows.sources.length; i++) {
    const [from, to] = [rows.sources[i] * cells.cols.length, rows.pixels[i] * cols.size];
    for (let j = 0; j < sources.length; j++) {
      const step = steps[from + sources[j]];
      const pixel = to + pixels[j];
      all[pixel]++;
      if (step >= 0) {
        sums[pixel] += step;
        known[pixel]++;
      } else {
        for (let c = 0; c < 3; c++) offScaleSums[3 * pixel + c] += offScale[-1 - step][c];
      }
    }
  }

  const image = new ImageData(cols.size, rows.size);
  const { data } = image;
  for (let pixel = 0; pixel < area; pixel++) {
    const step = known[pixel] && Math.round(sums[pixel] / known[pixel]);
    for (let c = 0; c < 3; c++) {
      data[4 * pixel + c] =
        (known[pixel] * table[3 * step + c] + offScaleSums[3 * pixel + c]) / all[pixel];
    }
    data[4 * pixel + 3] = 255;
  }
  return image;
}

export function drawCells(context, cells, frame, palette) {
  const rows = mapped(frame.rows, cells.rows, cells.block.rows);
  const cols = mapped(frame.cols, cells.cols, cells.block.cols);
  const buffer = new OffscreenCanvas(cols.size, rows.size);
  buffer.getContext("2d").putImageData(rasterise(cells, rows, cols, palette), 0, 0);
  const box = ([x, width], [y, height]) => [x, y, width, height];
  context.imageSmoothingEnabled = false;
  for (const down of rows.runs) {
    for (const across of cols.runs) {
      const [from, to] = [box(across.image, down.image), box(across.canvas, down.canvas)];
      context.drawImage(buffer, ...from, ...to);
    }
  }
}
