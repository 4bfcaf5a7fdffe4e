// Where the axes of a parallel-coordinates plot stand, and their names, ticks and brushes.

const [TITLE, TICK] = [12, 11]; // font sizes
const LONGEST_TICK = 110;

export function layOut(axes, width, height, font) {
  const measure = new OffscreenCanvas(1, 1).getContext("2d");
  measure.font = `${TICK}px ${font}`;
  const ticks = Math.max(...axes[0].ticks.map(([, text]) => measure.measureText(text).width));
  const margin = Math.min(width / (2 * axes.length), 70);
  const left = Math.max(margin, Math.min(ticks, LONGEST_TICK) + 12);
  const gap = (width - left - margin) / Math.max(1, axes.length - 1);
  const isStaggered = gap < 95; // names then take turns on two lines
  const top = isStaggered || axes.some((axis) => axis.hint) ? 40 : 26;
  const bottom = height - 10;
  const first = axes.length === 1 ? width / 2 - 60 : left;
  return {
    width,
    height,
    top,
    bottom,
    gap,
    isStaggered,
    x: (place) => first + place * gap,
    y: (share) => bottom - share * (bottom - top),
    placeAt: (x) => (x - first) / gap,
    shareAt: (y) => (bottom - y) / (bottom - top),
  };
}

export const shareOf = ({ low, high }, value) => (value - low) / (high - low);

function fitted(context, text, room) {
  const letters = [...text];
  let shown = text;
  while (letters.length > 1 && context.measureText(shown).width > room) {
    letters.pop();
    shown = `${letters.join("")}…`;
  }
  return shown;
}

function centred(context, frame, text, x, y) {
  const shown = fitted(
    context,
    text,
    Math.min(frame.width, frame.gap * (frame.isStaggered + 1)) - 8,
  );
  const { width } = context.measureText(shown);
  context.fillText(shown, Math.max(0, Math.min(frame.width - width, x - width / 2)), y);
}

export function drawAxes(context, frame, axes, theme) {
  context.textBaseline = "middle";
  context.lineJoin = "round";
  axes.forEach((axis, k) => {
    const x = frame.x(k);
    context.fillStyle = theme.text;
    context.fillRect(Math.round(x), frame.top, 1, frame.bottom - frame.top);
    context.textAlign = "left";
    context.font = `600 ${TITLE}px ${theme.font}`;
    centred(context, frame, axis.name, x, frame.isStaggered && k % 2 ? 24 : 10);
    context.font = `${TICK}px ${theme.font}`;
    if (!frame.isStaggered) centred(context, frame, axis.hint, x, 24);
    context.textAlign = "right";
    context.strokeStyle = theme.background;
    context.lineWidth = 3;
    for (const [value, text] of frame.gap < 34 ? [] : axis.ticks) {
      const shown = fitted(context, text, k ? Math.min(LONGEST_TICK, frame.gap - 10) : x - 8);
      const y = frame.y(shareOf(axis, value));
      context.strokeText(shown, x - 6, y);
      context.fillText(shown, x - 6, y);
      context.fillRect(x - 3, y, 3, 1);
    }
  });
}

export function drawBrushes(context, frame, axes, { brushes, colour }) {
  context.strokeStyle = colour;
  context.fillStyle = `${colour}40`;
  context.lineWidth = 2;
  for (const [k, range] of Object.entries(brushes ?? {})) {
    const [bottom, top] = range.map((value) => frame.y(shareOf(axes[k], value)));
    context.fillRect(frame.x(k) - 7, top, 14, bottom - top);
    context.strokeRect(frame.x(k) - 7, top, 14, bottom - top);
  }
}
