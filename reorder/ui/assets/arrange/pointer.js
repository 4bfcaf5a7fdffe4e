// The mouse and touch on the board: select by labels or by a rectangle, and drag to move.

import { clamp } from "../dom.js";
import { move, withGlued } from "./lines.js";

const SLACK = 4; // pixels that a click may wander
const SIDES = ["rows", "cols"];
const coordinate = (event, side) => (side === "rows" ? event.offsetY : event.offsetX);

export function listenToPointer(bench) {
  const surface = bench.board.marks;
  let pressed = null;

  function placeAt(event, side) {
    const along = bench.board.frame[side];
    return clamp(
      along.placeAt(coordinate(event, side)),
      along.start,
      along.start + along.count - 1,
    );
  }

  const itemAt = (event, side) => bench.state[side].order[placeAt(event, side)];

  /** "rows" or "cols" on their labels, "cells" between them, or null. */
  function areaAt(event) {
    const { frame } = bench.board;
    const [inRows, inCols] = SIDES.map((side) =>
      frame[side].shows(frame[side].placeAt(coordinate(event, side))),
    );
    if (inRows && inCols) return "cells";
    if (inRows && event.offsetX < frame.cols.offset) return "rows";
    return inCols && event.offsetY < frame.rows.offset ? "cols" : null;
  }

  function pressLabel(event, side) {
    const item = itemAt(event, side);
    const wasSelected = bench.selection[side].has(item);
    if (event.shiftKey) bench.selection.extend(bench.state, side, item);
    else if (event.ctrlKey || event.metaKey) bench.selection.toggle(bench.state, side, item);
    else if (!wasSelected) bench.selection.only(bench.state, side, item);
  }

  function dragLabel(event, side) {
    const along = bench.board.frame[side];
    const at = coordinate(event, side);
    const beyond = at < along.offset ? -1 : Number(at > along.offset + along.length);
    if (beyond && along.count < bench.viewport[side].total) bench.viewport[side].move(beyond);
    const items = withGlued(bench.state[side], bench.selection[side]);
    const isAfter = at > along.at(placeAt(event, side) + 0.5);
    const drop = items.length ? move(bench.state[side], items, itemAt(event, side), isAfter) : null;
    bench.drag = { side, items, drop, at: clamp(at, along.offset, along.offset + along.length) };
    bench.refresh(beyond !== 0);
  }

  surface.onpointerdown = (event) => {
    if (event.button !== 0 || bench.exchange.isBusy) return;
    pressed = { area: areaAt(event), event, hasMoved: false };
    surface.setPointerCapture(event.pointerId);
    if (SIDES.includes(pressed.area)) pressLabel(event, pressed.area);
    else bench.selection.clear();
    if (pressed.area === "cells") pressed.corner = SIDES.map((side) => itemAt(event, side));
    bench.refresh(false);
  };

  surface.onpointermove = (event) => {
    const area = areaAt(event);
    if (!pressed) {
      surface.style.cursor = { rows: "grab", cols: "grab", cells: "crosshair" }[area] ?? "default";
      const [row, col] = SIDES.map((side) =>
        area === side || area === "cells" ? itemAt(event, side) : null,
      );
      return bench.describe(row, col);
    }
    const distance = Math.hypot(
      event.clientX - pressed.event.clientX,
      event.clientY - pressed.event.clientY,
    );
    pressed.hasMoved ||= distance > SLACK;
    if (!pressed.hasMoved) return;
    if (SIDES.includes(pressed.area)) dragLabel(event, pressed.area);
    else if (pressed.area === "cells") {
      SIDES.forEach((side, k) => {
        bench.selection.between(bench.state, side, pressed.corner[k], itemAt(event, side));
      });
      bench.refresh(false);
    }
  };

  surface.onpointerup = (event) => {
    const { drag } = bench;
    const isPlainClick =
      pressed && !pressed.hasMoved && !event.shiftKey && !event.ctrlKey && !event.metaKey;
    if (isPlainClick && SIDES.includes(pressed.area)) {
      bench.selection.only(bench.state, pressed.area, itemAt(event, pressed.area));
    }
    bench.drag = null;
    if (drag?.drop) bench.setLine(drag.side, drag.drop.line);
  };

  surface.onlostpointercapture = () => {
    [pressed, bench.drag] = [null, null];
    bench.refresh(false);
  };

  surface.ondblclick = (event) => SIDES.includes(areaAt(event)) && bench.command("thread");

  surface.onwheel = (event) => {
    const { rows, cols } = bench.board.frame;
    if (event.ctrlKey || event.metaKey) {
      const x = clamp((event.offsetX - cols.offset) / cols.length, 0, 1);
      const y = clamp((event.offsetY - rows.offset) / rows.length, 0, 1);
      bench.viewport.zoom(Math.exp(-clamp(event.deltaY, -40, 40) / 100), { x, y });
    } else if (bench.viewport.isWhole) return;
    else if (event.shiftKey) bench.viewport.pan(0, (event.deltaX || event.deltaY) / cols.cell);
    else bench.viewport.pan(event.deltaY / rows.cell, event.deltaX / cols.cell);
    event.preventDefault();
  };
}
