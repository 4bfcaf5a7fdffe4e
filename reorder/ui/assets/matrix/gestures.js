// Mouse, touch and keyboard on a panel: point, drag to pan, and zoom.

import { clamp } from "../dom.js";
import { SCROLLBAR } from "./frame.js";

export const ZOOM_STEP = 1.6;
const SHAKE = 5; // pixels that a hand may move in a click
const WHEEL_LINE = 16; // pixels
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** `panel` is as in panel.js. A place is {i, j}, or null. */
export function listen(surface, panel, viewport) {
  const fingers = new Map(); // the last event of each pointer that is down
  let scrolled = null; // the side whose scrollbar is held
  let cursor = null;
  let hasPanned = false;
  let pressed = null; // where a drag began; an event's own offsets do not last

  const targetOf = ({ offsetX, offsetY }) => panel.targetAt({ x: offsetX, y: offsetY });

  const anchorOf = ({ offsetX, offsetY }) => ({
    x: clamp((offsetX - panel.frame.cols.offset) / panel.frame.cols.length, 0, 1),
    y: clamp((offsetY - panel.frame.rows.offset) / panel.frame.rows.length, 0, 1),
  });

  function pointAt({ offsetX, offsetY }) {
    const { rows, cols } = panel.frame;
    const [i, j] = [rows.placeAt(offsetY), cols.placeAt(offsetX)];
    cursor = rows.shows(i) && cols.shows(j) ? { i, j } : null;
    panel.point(cursor);
  }

  function scrollbarAt({ offsetX, offsetY }) {
    const { width, height, rows, cols } = panel.frame;
    if (offsetX > width - SCROLLBAR && rows.count < viewport.rows.total) return "rows";
    return offsetY > height - SCROLLBAR && cols.count < viewport.cols.total ? "cols" : null;
  }

  function scrollTo(event) {
    const { x, y } = anchorOf(event);
    viewport[scrolled].centreOn((scrolled === "rows" ? y : x) * viewport[scrolled].total);
    viewport.onChange();
  }

  /** Until an end is reached; then the page scrolls on. */
  function scrollByWheel(event) {
    const { rows, cols } = panel.frame;
    const before = [viewport.rows.from, viewport.cols.from].join();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE;
    const isSideways = event.shiftKey || rows.count === viewport.rows.total;
    const [down, right] = isSideways
      ? [0, event.deltaX + event.deltaY]
      : [event.deltaY, event.deltaX];
    panel.point(null);
    viewport.pan((unit * down) / rows.cell, (unit * right) / cols.cell);
    if ([viewport.rows.from, viewport.cols.from].join() !== before) event.preventDefault();
  }

  /** Zooms by how far two fingers have moved apart, about the point between them. */
  function pinch(event) {
    const other = [...fingers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    const apart = (one) => Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY);
    const factor = (apart(event) + 1) / (apart(fingers.get(event.pointerId)) + 1);
    const { left, top } = surface.getBoundingClientRect();
    const offsetX = (event.clientX + other.clientX) / 2 - left;
    const offsetY = (event.clientY + other.clientY) / 2 - top;
    hasPanned = true;
    panel.point(null);
    viewport.zoom(factor, anchorOf({ offsetX, offsetY }));
  }

  surface.onpointerdown = (event) => {
    fingers.set(event.pointerId, event);
    pressed = { offsetX: event.offsetX, offsetY: event.offsetY };
    pointAt(event);
    scrolled = scrollbarAt(event);
    hasPanned = Boolean(scrolled);
    if (scrolled) scrollTo(event);
    surface.setPointerCapture(event.pointerId);
  };
  surface.onpointermove = (event) => {
    if (!fingers.has(event.pointerId)) return pointAt(event);
    if (fingers.size > 1) pinch(event);
    else drag(event);
    fingers.set(event.pointerId, event);
  };

  /** Selects the lines between where the mouse was pressed and where it is. */
  function sweep(event, start) {
    const [down, right] = [event.offsetY - pressed.offsetY, event.offsetX - pressed.offsetX];
    if (!hasPanned && Math.hypot(down, right) < SHAKE) return;
    const isSideways = Math.abs(right) > 2 * Math.abs(down);
    const side = start.cell && isSideways ? "cols" : start.side;
    const along = panel.frame[side];
    const first = side === start.side ? start.first : start.cell.j;
    const now = side === "rows" ? event.offsetY : along.at(first + 0.5) + right;
    hasPanned = true;
    panel.point(null);
    const last = clamp(along.placeAt(now), along.start, along.start + along.count - 1);
    panel.selecting.sweep(side, first, last);
  }

  function drag(event) {
    if (scrolled) return scrollTo(event);
    const start = panel.selecting && event.pointerType === "mouse" && targetOf(pressed);
    if (start && (viewport.isWhole || !start.cell)) return sweep(event, start);
    if (viewport.isWhole) return pointAt(event);
    const grabbed = fingers.get(event.pointerId);
    const { rows, cols } = panel.frame;
    panel.point(null);
    viewport.pan(
      (grabbed.clientY - event.clientY) / rows.cell,
      (grabbed.clientX - event.clientX) / cols.cell,
    );
    hasPanned = true;
  }

  surface.onclick = (event) => hasPanned || panel.click(targetOf(event), event);
  surface.onlostpointercapture = ({ pointerId }) => fingers.delete(pointerId);
  // Or the browser may take two fingers for its own scrolling.
  surface.addEventListener("touchmove", (event) => fingers.size > 1 && event.preventDefault(), {
    passive: false,
  });
  surface.onpointerleave = (event) => event.pointerType === "mouse" && panel.point(null);
  surface.onblur = () => panel.point(null);
  surface.ondblclick = (event) => {
    const target = panel.selecting && targetOf(event);
    if (target && !target.cell) panel.selecting.renameAt(target);
    else viewport.zoom(ZOOM_STEP ** 2, anchorOf(event));
  };
  // The wheel alone scrolls. A pinch on a touchpad arrives as Ctrl and wheel.
  surface.onwheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return viewport.isWhole || scrollByWheel(event);
    event.preventDefault();
    panel.point(null);
    viewport.zoom(Math.exp(-clamp(event.deltaY, -40, 40) / 100), anchorOf(event));
  };

  function moveCursor([down, right]) {
    const { rows, cols } = panel.frame;
    const inView = cursor && rows.shows(cursor.i) && cols.shows(cursor.j);
    const i = inView ? clamp(cursor.i + down, 0, viewport.rows.total - 1) : rows.start;
    const j = inView ? clamp(cursor.j + right, 0, viewport.cols.total - 1) : cols.start;
    if (!rows.shows(i) || !cols.shows(j)) viewport.pan(down, right);
    cursor = { i, j };
    panel.point(cursor);
  }

  surface.onkeydown = (event) => {
    if (panel.selecting?.press(event)) return event.preventDefault();
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (ARROWS[event.key]) moveCursor(ARROWS[event.key]);
    else if (event.key === "+" || event.key === "=") viewport.zoom(ZOOM_STEP);
    else if (event.key === "-") viewport.zoom(1 / ZOOM_STEP);
    else if (event.key === "Enter")
      panel.click(cursor && { side: "rows", first: cursor.i, cell: cursor }, event);
    else if (event.key === "0") viewport.reset();
    else return;
    event.preventDefault();
  };
}
