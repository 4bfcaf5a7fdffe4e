// Row and column labels, drawn when there is room for them.

export const SMALLEST_LABEL = 9;
const LARGEST_LABEL = 12;
const GAP = 5;
const MEASURED = 30;

const ruler = new OffscreenCanvas(1, 1).getContext("2d");

/** The room that an axis's longest labels need, up to `most`. */
export function labelRoom(side, font, most) {
  side.longest ??= side.labels.toSorted((a, b) => b.length - a.length).slice(0, MEASURED);
  ruler.font = `${LARGEST_LABEL}px ${font}`;
  const widest = Math.max(...side.longest.map((label) => ruler.measureText(label).width));
  return Math.ceil(Math.min(most, widest + GAP + 1));
}

/** Cut in the middle, since labels that share a start usually differ at the end. */
function shortened(context, label, room) {
  if (context.measureText(label).width <= room) return label;
  const all = Array.from(label.trim());
  for (let keep = Math.min(all.length - 1, 60); keep > 1; keep--) {
    const tail = Math.floor(keep / 3);
    const text = `${all.slice(0, keep - tail).join("")}…${all.slice(all.length - tail).join("")}`;
    if (context.measureText(text).width <= room) return text;
  }
  return "…";
}

/** `isRows` draws them left of the cells; otherwise above them, upright or slanted. */
export function drawLabels(context, labels, order, axis, isRows, theme, slanted = false) {
  if (!axis.labelSize || axis.cell < SMALLEST_LABEL) return;
  context.save();
  context.font = `${Math.min(LARGEST_LABEL, Math.floor(axis.cell) + 1)}px ${theme.font}`;
  context.fillStyle = theme.text;
  context.textBaseline = "middle";
  context.textAlign = isRows ? "right" : "left";
  const room = axis.labelSize - GAP;
  for (let place = axis.start; place < axis.start + axis.count; place++) {
    const text = shortened(context, labels[order[place]], room);
    context.save();
    if (isRows) context.translate(room, axis.at(place + 0.5));
    else context.translate(axis.at(place + 0.5), room);
    if (!isRows) context.rotate(-Math.PI / (slanted ? 4 : 2));
    context.fillText(text, 0, 0);
    context.restore();
  }
  context.restore();
}
