// Draws the map that ordinations/description.py describes, and the rows that are marked on it.

const TEXT = 12; // pixels
const ARROW = 11;
const MOST_RINGED = 200; // marked rows; more rings than this would hide the rows

function dot(context, [x, y], radius) {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

function drawAxes(context, { titles }, { box, at, height }, theme) {
  const [x, y] = at(0, 0);
  Object.assign(context, { strokeStyle: theme.text, globalAlpha: 0.15, lineWidth: 1 });
  context.strokeRect(box.left, box.top, box.right - box.left, box.bottom - box.top);
  context.stroke(new Path2D(`M${box.left} ${y}H${box.right}M${x} ${box.top}V${box.bottom}`));
  Object.assign(context, { fillStyle: theme.text, globalAlpha: 1, textAlign: "center" });
  context.fillText(titles[0], (box.left + box.right) / 2, height - TEXT / 2 - 1);
  context.save();
  context.rotate(-Math.PI / 2);
  context.fillText(titles[1], -(box.top + box.bottom) / 2, TEXT / 2 + 1);
  context.restore();
}

function drawPoints(context, model, frame, theme, rows, areMarked = false) {
  const [strip, radius] = [model.strip, TEXT * (areMarked ? model.largestRadius : model.radius)];
  // A thin outline keeps pale colours visible on white, and dark ones on black.
  context.strokeStyle = `color-mix(in srgb, ${theme.text} ${areMarked ? 100 : 45}%, transparent)`;
  context.lineWidth = (areMarked ? TEXT : radius) / 6;
  for (const row of rows) {
    dot(context, frame.of(row), radius);
    context.fillStyle = strip.colours[strip.codes[row]];
    context.fill();
    context.stroke();
  }
}

function drawPath(context, { path, isAveraged }, frame, theme) {
  const corners = Array.from({ length: path.length / 2 }, (_, k) =>
    frame.at(path[2 * k], path[2 * k + 1]),
  );
  const [x, y] = corners.at(-1);
  const from = corners.findLast((corner) => Math.hypot(corner[0] - x, corner[1] - y) > 1);
  if (!from) return;
  const angle = Math.atan2(from[1] - y, from[0] - x);
  const barb = (turn) => [x + ARROW * Math.cos(angle + turn), y + ARROW * Math.sin(angle + turn)];
  const line = new Path2D(`M${corners.join("L")}M${barb(-0.45)}L${x},${y}L${barb(0.45)}`);
  Object.assign(context, { lineJoin: "round", lineCap: "round" });
  if (isAveraged) {
    Object.assign(context, { strokeStyle: theme.background, lineWidth: 3.5 }).stroke(line);
  }
  Object.assign(context, { strokeStyle: theme.text, lineWidth: isAveraged ? 1.7 : 0.8 });
  context.stroke(line);
}

/** Each beside its point, unless it would cover another label or a labelled point. */
function drawLabels(context, { labelled, largestRadius }, frame, theme) {
  const radius = TEXT * largestRadius;
  const square = ([x, y]) => [x - radius, y - radius, x + radius, y + radius];
  const taken = labelled.map(([row]) => square(frame.of(row)));
  const { left, top, right, bottom } = frame.box;
  const isFree = (a) =>
    a[0] >= left &&
    a[1] >= top &&
    a[2] <= right &&
    a[3] <= bottom &&
    !taken.some((b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]);
  Object.assign(context, { fillStyle: theme.text, strokeStyle: theme.background });
  Object.assign(context, { textAlign: "left", lineWidth: 3, lineJoin: "round" });
  for (const [row, text] of labelled) {
    const [[x, y], width, gap] = [frame.of(row), context.measureText(text).width, radius + 2];
    const place = [
      [x + gap, y - TEXT / 2],
      [x - gap - width, y - TEXT / 2],
      [x - width / 2, y - gap - TEXT],
      [x - width / 2, y + gap],
    ]
      .map(([a, b]) => [a, b, a + width, b + TEXT])
      .find(isFree);
    if (!place) continue;
    taken.push(place);
    context.strokeText(text, place[0], place[1] + TEXT / 2);
    context.fillText(text, place[0], place[1] + TEXT / 2);
  }
}

export function drawMap(context, model, frame, theme) {
  Object.assign(context, { font: `${TEXT}px ${theme.font}`, textBaseline: "middle" });
  drawAxes(context, model, frame, theme);
  if (!model.isAveraged) drawPath(context, model, frame, theme);
  drawPoints(context, model, frame, theme, model.drawn);
  if (model.isAveraged) drawPath(context, model, frame, theme);
  drawPoints(context, model, frame, theme, model.marked, true);
  drawLabels(context, model, frame, theme);
}

/** Fades the rest of the map, and draws these rows again on top. */
export function drawSelection(context, model, frame, theme, rows) {
  const { left, top, right, bottom } = frame.box;
  Object.assign(context, { fillStyle: theme.background, globalAlpha: 0.7 });
  context.fillRect(left + 1, top + 1, right - left - 2, bottom - top - 2);
  context.globalAlpha = 1;
  const chosen = new Set(rows);
  const visible = rows.length > MOST_RINGED ? model.drawn.filter((row) => chosen.has(row)) : rows;
  drawPoints(context, model, frame, theme, visible);
}

export function drawRings(context, model, frame, theme, rows) {
  if (rows.length > MOST_RINGED) return drawSelection(context, model, frame, theme, rows);
  for (const row of rows) {
    dot(context, frame.of(row), TEXT * model.radius + 3.5);
    Object.assign(context, { strokeStyle: theme.background, lineWidth: 4.5 }).stroke();
    Object.assign(context, { strokeStyle: theme.text, lineWidth: 2 }).stroke();
  }
}
