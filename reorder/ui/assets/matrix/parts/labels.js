// The labels of the rows or the columns. Where not all fit, the marked ones become call-outs.

import { drawLabels, headingFor, labelRoom, SMALLEST_LABEL } from "../labels.js";
import { drawCallOuts, leaderRoom } from "./call_outs.js";

const MOST_WIDTH = 0.32; // of the panel, for the rows' labels
const LEAN = 16; // for the last slanted label

export function measure({ marked, slanted }, { side, line, width, font, limits, cell, lean }) {
  const leader = marked.length && leaderRoom(marked.length, width);
  if (side === "left") {
    const depth = labelRoom(line.table, font, Math.min(limits.rowLabel, MOST_WIDTH * width));
    return { style: "rows", leader, depth: depth + leader };
  }
  const { style, size } = headingFor(line.table, cell, font, limits.heading, lean, slanted);
  const depth = size + (cell < SMALLEST_LABEL ? leader : 0);
  return { style, leader, depth, overhang: style === "slanted" ? LEAN : 0 };
}

export function draw(track, part) {
  const { context, along, line, theme, style } = track;
  if (along.cell < SMALLEST_LABEL && part.marked.some(along.shows)) {
    return drawCallOuts(track, part.marked);
  }
  const inked = (places, ink) => places.map((place) => [line.order[place], ink]);
  const marked = new Map([...inked(part.marked, theme.chosen), ...inked(track.named, theme.mark)]);
  const axis = { ...along, labelSize: track.edge };
  const options = { style, marked, edge: track.frame.width };
  return drawLabels(context, line.table, line.order, axis, theme, options);
}
