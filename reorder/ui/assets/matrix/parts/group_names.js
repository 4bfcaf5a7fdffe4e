// The names of the groups, after the cells, each beside a line as long as its group.

import { clamp } from "../../dom.js";
import { widthOf, wrapped } from "../labels.js";
import { LINE, PAD } from "./track.js";

const LOOK = { size: 12, isBold: true };
const START = 8;
const WIDE_PANEL = 560; // in a narrower one, the rows' names stand upright
const LONGEST = 110;

const boldWidth = (text, font) => widthOf(text, font, LOOK.size, true);

export function measure({ texts }, { side, width, font }) {
  if (side === "bottom" || width < WIDE_PANEL) return { isLengthwise: true, depth: START + LINE };
  const widest = texts.reduce((most, text) => Math.max(most, boldWidth(text, font)), 0);
  return { depth: START + Math.ceil(Math.min(LONGEST, widest)) };
}

/** Each name runs along its own group and ends within it, so no two can meet. */
function lengthwise(track, groups, others) {
  const look = { ...LOOK, isUpright: track.isRows, align: "center" };
  const fits = ({ text, length }) => boldWidth(text, track.theme.font) <= length - PAD;
  const areNumbered = !groups.every(fits);
  return groups.flatMap((group) => {
    const wanted = areNumbered ? group.text.replace(/^Group (?=\d+$)/, "") : group.text;
    const rivals = wanted === group.text ? others : [wanted];
    const text = track.fitted(wanted, group.length - PAD, { ...LOOK, others: rivals });
    if (text === "…") return [];
    track.text(text, group.middle, START + LINE / 2, look);
    return [{ ...group, text }];
  });
}

/** The largest groups come first, and each takes the lines that its own length holds. */
function level(track, groups, others) {
  const [room, shown] = [track.depth - START, []];
  for (const group of groups.toSorted((a, b) => b.length - a.length)) {
    let lines = wrapped(group.text, room, track.theme.font, true);
    if (!lines || lines.length * LINE > Math.max(LINE, group.length)) {
      lines = [track.fitted(group.text, room, { ...LOOK, others })];
    }
    const reach = (lines.length * LINE) / 2;
    const middle = clamp(group.middle, track.along.offset + reach, track.end - reach);
    if (shown.some((other) => Math.abs(other.middle - middle) < other.reach + reach)) continue;
    lines.forEach((line, k) => {
      track.text(line, middle - reach + (k + 0.5) * LINE, START, LOOK);
    });
    shown.push({ ...group, middle, reach, text: lines.join(" ") });
  }
  return shown.sort((a, b) => a.middle - b.middle);
}

export function draw(track, { texts, starts, stops }) {
  const { along } = track;
  const groups = texts.flatMap((text, k) => {
    const first = Math.max(starts[k], along.start);
    const stop = Math.min(stops[k], along.start + along.count);
    if (stop <= first) return [];
    const { from, length } = along.span(first, stop);
    return [{ text, from, length, middle: from + length / 2 }];
  });
  const shown = (track.isLengthwise ? lengthwise : level)(track, groups, texts);
  track.placed((context) => {
    context.fillStyle = track.theme.faint;
    for (const { from, length } of shown) context.fillRect(PAD, from, 1, length);
  });
  return shown;
}
