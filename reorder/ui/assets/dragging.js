// Tells a click from a drag on a canvas, and keeps the path of the drag.

const SLACK = 4; // pixels that a click may wander
const SPACING = 5; // pixels between the corners of a path
const MOST_CORNERS = 400;

/** `drag(path, isFinal)` gets points as [x, y]; `click` and `hover` get one, or null on leaving. */
export function onDrag(surface, { drag, click, hover }) {
  let path = null;
  let isDragging = false;
  const pointOf = (event) => [event.offsetX, event.offsetY];
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

  surface.onpointerdown = (event) => {
    if (event.button !== 0) return;
    [path, isDragging] = [[pointOf(event)], false];
    surface.setPointerCapture(event.pointerId);
  };
  surface.onpointermove = (event) => {
    const point = pointOf(event);
    if (!path) return hover?.(point);
    isDragging ||= apart(point, path[0]) > SLACK;
    if (!isDragging) return;
    hover?.(null);
    drag([...path, point], false);
    if (apart(point, path.at(-1)) >= SPACING) path.push(point);
    if (path.length >= MOST_CORNERS) path = path.filter((_, k) => k % 2 === 0);
  };
  surface.onpointerup = surface.onpointercancel = (event) => {
    if (!path) return;
    const ended = path;
    path = null;
    if (isDragging) drag(event.type === "pointerup" ? [...ended, pointOf(event)] : ended, true);
    else if (event.type === "pointerup") click(ended[0]);
  };
  surface.onpointerleave = () => hover?.(null);
}

export function outline(context, corners, colour) {
  context.beginPath();
  for (const [x, y] of corners) context.lineTo(x, y);
  context.closePath();
  context.strokeStyle = colour;
  context.lineWidth = 1.5;
  context.stroke();
}
