// A number for each row or column, as a bar chart after the cells.

import { clamp, formatNumber } from "../../dom.js";
import { LINE, PAD, SMALL, smallWidth } from "./track.js";

export const START = 8; // pixels before a chart
const THICKEST = 30;
const LONGEST_NAME = 90;

/** The length of a chart's axis. */
export const chartRoom = ({ side, width }) => (side === "right" ? clamp(width / 12, 30, 70) : 40);

const ends = ({ low, high }) => [low, high].map((value) => formatNumber(value, 3));

export function measure(part, room) {
  const widths = (texts) => texts.map((text) => smallWidth(text, room.font));
  const [length, [low, high]] = [chartRoom(room), widths(ends(part))];
  const widest = Math.max(0, ...widths(part.texts));
  if (room.side === "bottom") {
    const name = Math.min(LONGEST_NAME, smallWidth(part.name, room.font));
    const overhang = PAD + Math.max(name, low, high) + 1;
    return { length, depth: START + length + LINE, overhang, pitch: widest + PAD };
  }
  const axisEnd = START + Math.max(length, low + PAD + high);
  const depth = Math.max(axisEnd, START + length + (widest && PAD + widest));
  return { length, depth, overhang: 2 * LINE + PAD, axisEnd, pitch: SMALL };
}

/** Where a place's bar starts, and its thickness. Thin bars touch, or they would fade. */
export function barSpan(along, place) {
  const thickness = along.cell < 4 ? along.cell : Math.min(0.8 * along.cell, THICKEST);
  return [along.at(place + 0.5) - thickness / 2, thickness];
}

/** A chart's name, level in its corner. Under the rows it is on the first or the second `line`. */
export function drawName(track, name, line) {
  const level = { isUpright: false, align: track.isRows ? "left" : "right" };
  if (track.isRows) {
    const at = track.end + PAD + (line + 0.5) * LINE;
    track.text(track.fitted(name, track.depth - PAD), at, START, level);
  } else {
    const text = track.fitted(name, track.overhang - PAD);
    track.text(text, track.along.offset - PAD, START + track.length / 2, level);
  }
}

function drawEnds(track, part) {
  const [low, high] = ends(part);
  if (track.isRows) {
    const at = track.end + PAD + LINE / 2;
    track.text(low, at, START);
    track.text(high, at, track.axisEnd, { align: "right" });
  } else {
    const level = { isUpright: false, align: "right" };
    track.text(low, track.along.offset - PAD, START, level);
    track.text(high, track.along.offset - PAD, START + track.length, level);
  }
}

export function draw(track, part) {
  const { values, low, high, texts } = part;
  const { along, places } = track;
  const outOf = (value) => START + track.length * ((value / 2 - low / 2) / (high / 2 - low / 2));
  track.placed((context) => {
    for (const place of places.filter((each) => values[each])) {
      const [from, thickness] = barSpan(along, place);
      context.rect(outOf(0), from, outOf(values[place]) - outOf(0), thickness);
    }
    context.fillStyle = part.colour;
    context.fill();
    context.fillStyle = track.theme.faint;
    context.fillRect(outOf(0) - 1, along.offset, 1, along.length);
  });
  const isLabelled = texts.length > 0 && along.cell >= track.pitch;
  const [beyond, look] = track.isRows
    ? [PAD]
    : [LINE / 2 + 1, { isUpright: false, align: "center" }];
  for (const place of isLabelled ? places : []) {
    const tip = outOf(Math.max(0, values[place] || 0));
    track.text(texts[place], along.at(place + 0.5), tip + beyond, look);
  }
  if (!isLabelled) drawEnds(track, part);
  drawName(track, part.name, isLabelled ? 0 : 1);
}

export const tell = ({ name, values }, place) => [
  name,
  Number.isNaN(values[place]) ? "missing" : formatNumber(values[place], 6),
];
