// Row and column labels: all of them while they fit, and then every so many.

import { shortened } from "./shortening.js";
import { spread } from "./spreading.js";

export const SMALLEST_LABEL = 8.5;
const LARGEST_LABEL = 12;
const LINE = 14; // from one label to the next, where they are thinned
const GAP = 7;
const MEASURED = 30;
const MOST_LINES = 3; // of a level column heading
const SLANT = Math.SQRT1_2;

const ruler = new OffscreenCanvas(1, 1).getContext("2d");

export function widthOf(text, font, size = LARGEST_LABEL, isBold = false) {
  ruler.font = `${isBold ? "bold " : ""}${size}px ${font}`;
  return ruler.measureText(text).width;
}

const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}]/u;

/** By its first letter, so that brackets and numbers stand where its writer put them. */
export const directionOf = (text) => (RIGHT_TO_LEFT.test(text) ? "rtl" : "ltr");

/** The room that an axis's longest labels need, up to `most`. */
export function labelRoom(side, font, most) {
  side.longest ??= side.labels.toSorted((a, b) => b.length - a.length).slice(0, MEASURED);
  const widest = Math.max(...side.longest.map((label) => widthOf(label, font)));
  return Math.ceil(Math.min(most, 1.08 * widest + GAP + 1)); // a marked label is bold
}

/** Broken after spaces and underscores; null if a word or the whole is too long. */
export function wrapped(label, room, font, isBold = false) {
  const isTooLong = (text) => widthOf(text.trimEnd(), font, LARGEST_LABEL, isBold) > room;
  const lines = [""];
  for (const word of label.trim().split(/(?<=[\s_/-])/)) {
    if (isTooLong(word)) return null;
    if (isTooLong(lines.at(-1) + word)) lines.push("");
    lines[lines.length - 1] += word;
  }
  return lines.length > MOST_LINES ? null : lines.map((line) => line.trimEnd());
}

/**
 * How columns `cell` wide are headed: level if every label fits over its column, else slanted if
 * there is `overhang` to lean into, else upright. `size` is the height that this takes.
 */
export function headingFor(side, cell, font, most, overhang, prefersSlant = false) {
  const longest = labelRoom(side, font, Number.POSITIVE_INFINITY) - GAP;
  if (cell >= 2 * SMALLEST_LABEL && !prefersSlant) {
    const lines = side.longest.map((label) => wrapped(label, cell - 3, font));
    const size = LINE * Math.max(...lines.map((each) => each?.length ?? 0)) + GAP;
    if (lines.every(Boolean)) return { style: "level", size };
  }
  const canLean = prefersSlant || overhang + cell / 2 >= Math.min(most, SLANT * longest) / 2;
  if (cell >= 2 * SMALLEST_LABEL && canLean) {
    return { style: "slanted", size: Math.ceil(Math.min(most, SLANT * longest + 2 * GAP)) };
  }
  return { style: "upright", size: labelRoom(side, font, most) };
}

/** Marked labels come first, pushed apart if need be. The others take the room that is left. */
function placed(order, axis, marked) {
  const end = axis.start + axis.count;
  const entry = (place) => ({
    place,
    at: axis.at(place + 0.5),
    isMarked: marked.has(order[place]),
  });
  const all = Array.from({ length: axis.count }, (_, k) => axis.start + k);
  if (axis.cell >= SMALLEST_LABEL) return all.map(entry);
  const first = marked.size ? all.filter((place) => marked.has(order[place])).map(entry) : [];
  first.length = Math.min(first.length, Math.floor(axis.length / LINE));
  const [lowest, highest] = [axis.offset + LINE / 3, axis.offset + axis.length - LINE / 2];
  const wanted = first.map(({ at }) => at);
  spread(wanted, LINE, lowest, highest).forEach((at, k) => {
    first[k].at = at;
  });
  // Evenly spaced from the first to the last, since the ends say most.
  const gaps = Math.max(1, Math.floor((axis.count - 1) / Math.ceil(LINE / axis.cell)));
  const rest = Array.from({ length: gaps + 1 }, (_, k) =>
    entry(axis.start + Math.round((k * (end - 1 - axis.start)) / gaps)),
  );
  return [...first, ...rest.filter(({ at }) => first.every((f) => Math.abs(f.at - at) >= LINE))];
}

function drawTick(context, axis, { place, at }, isRows) {
  const points = [
    [axis.labelSize - GAP + 2, at],
    [axis.labelSize, axis.at(place + 0.5)],
  ];
  context.beginPath();
  for (const point of points) context.lineTo(...(isRows ? point : point.toReversed()));
  context.stroke();
}

/**
 * `style` is "rows" for labels left of the cells, or a style of `headingFor`. `marked` maps items that
 * are always named to their inks. A slanted label stops at `edge`. Returns the labels that were drawn, each
 * with its `text`, its `place` in the order and where it is `at`.
 */
export function drawLabels(context, side, order, axis, theme, options) {
  const { style, marked = new Map(), edge = Number.POSITIVE_INFINITY } = options;
  const isThinned = axis.cell < SMALLEST_LABEL;
  const size = isThinned ? LARGEST_LABEL - 1 : Math.min(LARGEST_LABEL, Math.floor(axis.cell) + 1);
  const base = axis.labelSize - GAP;
  return placed(order, axis, marked).map((entry) => {
    context.save();
    context.font = `${entry.isMarked ? "bold " : ""}${size}px ${theme.font}`;
    context.fillStyle = context.strokeStyle = marked.get(order[entry.place]) ?? theme.text;
    context.textBaseline = "middle";
    context.textAlign = { rows: "right", level: "center" }[style] ?? "left";
    context.lineWidth = 1;
    if (isThinned) drawTick(context, axis, entry, style === "rows");
    const slanted = (Math.min(base, edge - entry.at) - size / 3) / SLANT;
    const room = { level: axis.cell - 3, slanted }[style] ?? base;
    const item = order[entry.place];
    context.direction = directionOf(side.labels[item]);
    const lines = (style === "level" && wrapped(side.labels[item], room, theme.font)) || [
      shortened(side, item, (text) => context.measureText(text).width <= room),
    ];
    const foot = isThinned ? base : base + 2; // clear of its tick
    if (style === "rows") context.translate(base, entry.at);
    else context.translate(entry.at, style === "level" ? foot - LINE * (lines.length - 0.5) : foot);
    context.rotate({ slanted: -Math.PI / 4, upright: -Math.PI / 2 }[style] ?? 0);
    lines.forEach((line, k) => {
      context.fillText(line, 0, k * LINE);
    });
    context.restore();
    return { ...entry, text: lines.join(" "), isSlanted: style === "slanted" };
  });
}
