// What is drawn over and beside the cells. Each function draws for the rows; `eachAxis` mirrors it.

import { mirrored } from "../matrix/margins.js";
import { runsOf } from "./lines.js";

export const ACCENT = "#e6007e";
export const SQUARE = "#e69f00";
export const GRIP = 12; // the strip between labels and cells, for glue and squares
const NAME_HEIGHT = 12;

/** Calls `draw(side, along, across)` for both axes, clipped to what is in view. */
export function eachAxis(context, frame, draw) {
  const clipped = (side, along, across) => {
    context.save();
    context.beginPath();
    context.rect(0, along.offset - 2, frame.width + frame.height, along.length + 4);
    context.clip();
    draw(side, along, across);
    context.restore();
  };
  clipped("rows", frame.rows, frame.cols);
  mirrored(context, () => clipped("cols", frame.cols, frame.rows));
}

const span = ({ first, last }, along) => [along.at(first), (last - first + 1) * along.cell];

export function drawGlue(context, line, along, colour) {
  context.fillStyle = colour;
  for (const run of runsOf(line.order, (item) => line.blocks[item])) {
    const [y, height] = span(run, along);
    if (run.last > run.first) context.fillRect(along.labelSize - 2, y + 1, 3, height - 2);
  }
}

/** Bars beside the labels; neighbours alternate between two tracks, so that overlaps show. */
export function drawSquareMarks(context, squares, along) {
  context.fillStyle = SQUARE;
  squares.forEach((square, k) => {
    const [y, height] = span(square, along);
    context.fillRect(along.labelSize + 3 + 4 * (k % 2), y + 0.5, 3, height - 1);
  });
}

export function drawGroupNames(context, { rows, cols }, state, theme) {
  Object.assign(context, { font: `600 12px ${theme.font}`, fillStyle: theme.text });
  context.textBaseline = "middle";
  for (const [side, along] of Object.entries({ rows, cols })) {
    const line = state[side];
    let free = 0; // the height from which the next name of rows has room
    for (const { value, first, last } of runsOf(line.order, (item) => line.groups[item])) {
      const [from, to] = [
        Math.max(first, along.start),
        Math.min(last + 1, along.start + along.count),
      ];
      if (to <= from || !line.names[value]) continue;
      const middle = along.at((from + to) / 2);
      context.textAlign = side === "rows" ? "left" : "center";
      if (side === "cols") {
        const below = rows.offset + rows.length + 11;
        context.fillText(line.names[value], middle, below, (to - from) * cols.cell);
      } else if (middle >= free) {
        context.fillText(line.names[value], cols.offset + cols.length + 6, middle, 84);
        free = middle + NAME_HEIGHT;
      }
    }
  }
}

/** A tint on the selected labels, and an outline around the selected cells. */
export function drawSelection(context, frame, state, selection) {
  const runs = (side) =>
    runsOf(state[side].order, (item) => selection[side].has(item)).filter((run) => run.value);
  const [down, across] = ["rows", "cols"].map((side) =>
    selection[side].size ? runs(side) : [{ first: 0, last: state[side].order.length - 1 }],
  );
  context.fillStyle = "rgb(230 0 126 / 0.2)";
  eachAxis(context, frame, (side, along, other) => {
    for (const run of runs(side))
      context.fillRect(0, span(run, along)[0], other.offset, span(run, along)[1]);
  });
  if (!selection.rows.size && !selection.cols.size) return;
  context.save();
  context.beginPath();
  context.rect(
    frame.cols.offset - 1,
    frame.rows.offset - 1,
    frame.cols.length + 2,
    frame.rows.length + 2,
  );
  context.clip();
  Object.assign(context, { strokeStyle: ACCENT, lineWidth: 2 });
  for (const [y, height] of down.map((run) => span(run, frame.rows))) {
    for (const [x, width] of across.map((run) => span(run, frame.cols)))
      context.strokeRect(x, y, width, height);
  }
  context.restore();
}

/** The dragged lines as an outline under the pointer, and a bar with an arrow where they will land. */
export function drawDrag(context, frame, drag) {
  eachAxis(context, frame, (side, along, across) => {
    if (side !== drag.direction) return;
    const [end, size] = [
      across.offset + across.length,
      Math.max(4, drag.items.length * along.cell),
    ];
    Object.assign(context, {
      fillStyle: "rgb(230 0 126 / 0.15)",
      strokeStyle: ACCENT,
      lineWidth: 1.5,
    });
    context.setLineDash([5, 3]);
    context.fillRect(0, drag.at - size / 2, end, size);
    context.strokeRect(1, drag.at - size / 2, end - 1, size);
    if (!drag.drop) return;
    const y = along.at(drag.drop.gap);
    context.fillStyle = "white";
    context.fillRect(0, y - 3, end, 6);
    context.fillStyle = ACCENT;
    context.fillRect(0, y - 2, end, 4);
    context.fill(new Path2D(`M${end} ${y}l10 -7v14z`));
  });
}
