// The table being arranged: its layout and its two canvases.

import { clearedContext, element } from "../dom.js";
import { channels, colourTable } from "../matrix/colours.js";
import { axis, SCROLLBAR, stripRoom } from "../matrix/frame.js";
import { drawLabels, headingFor, labelRoom } from "../matrix/labels.js";
import { drawScrollbar, mirrored } from "../matrix/margins.js";
import { drawSide, strikeMissing } from "../matrix/painter.js";
import { drawCells } from "../matrix/raster.js";
import { drawGlyphs, glyphsFit, stepsBy } from "./glyphs.js";
import * as marks from "./marks.js";

const [WIDEST_CELL, TALLEST_CELL] = [110, 34];
const HANDLE = 22; // something to drag by, where labels are short
const SEQUENTIAL_INK = ["#ffffff", "#222222"];

export class Board {
  constructor() {
    this.picture = element("canvas", { class: "picture" });
    this.marks = element("canvas", { class: "marks", tabindex: 0, role: "application" });
    this.node = element(
      "figure",
      { class: "stage", "data-key": "board" },
      this.picture,
      this.marks,
    );
  }

  /** The side of the table that runs down ("rows") or across ("cols") this view. */
  sideOf(direction) {
    return direction;
  }

  /** `room` is the height that may be taken. */
  layOut(model, state, viewport, theme, room) {
    this.viewport = viewport;
    const width = Math.floor(this.node.clientWidth);
    const [rows, cols] = [viewport.rows.visible, viewport.cols.visible];
    const left = Math.max(labelRoom(model.rows, theme.font, Math.min(190, width / 3)), HANDLE);
    const upright = labelRoom(model.cols, theme.font, 110);
    const names = state.rows.names.some(Boolean) ? 92 : 6;
    const right = Math.max(names + SCROLLBAR, state.view.slanted ? 0.6 * upright : 0);
    const x = left + marks.GRIP + stripRoom(model.rows);
    const wide = Math.floor(Math.min(width - x - right, cols.count * WIDEST_CELL));
    const fitting = headingFor(model.cols, wide / cols.count, theme.font, 110, 0);
    const heading = state.view.slanted ? { style: "slanted", size: upright } : fitting;
    const top = Math.max(heading.size, HANDLE);
    const y = top + marks.GRIP + stripRoom(model.cols);
    const below = 18 + (cols.count < viewport.cols.total ? SCROLLBAR : 0);
    const tall = Math.floor(Math.min(viewport.rows.total * TALLEST_CELL, room - y - below));
    this.frame = {
      width: Math.min(width, x + wide + right),
      height: y + tall + below,
      heading: heading.style,
      rows: axis(rows, y, tall, left),
      cols: axis(cols, x, wide, top),
    };
    this.node.dataset.cells = [x, y, wide, tall];
    this.node.dataset.view = [cols.start, rows.start, cols.count, rows.count];
  }

  cellsFor(model, state) {
    const { scaling } = state.view;
    const key = [model.table, scaling, model.scale.low, model.scale.high].join();
    if (this.scaled?.key !== key) {
      this.scaled = { key, steps: stepsBy(scaling, model) };
    }
    const block = { rows: 1, cols: 1 };
    return {
      values: model.own ?? model.values,
      steps: this.scaled.steps,
      rows: state.rows.order,
      cols: state.cols.order,
      block,
    };
  }

  /** `squares` is {side, list}, or null. */
  draw(model, state, squares, theme) {
    const { frame, viewport } = this;
    const context = clearedContext(this.picture, frame.width, frame.height);
    const [cells, kind] = [this.cellsFor(model, state), state.view.cells];
    const hasGlyphs = glyphsFit(kind, frame);
    if (hasGlyphs) drawGlyphs(context, kind, cells, frame, model, theme);
    else {
      const table = colourTable(kind === "colour" ? coloursFor(model, state) : SEQUENTIAL_INK);
      const others = model.levels?.offScaleColours.map(channels);
      const palette = { table, missing: channels(model.missingColour), others };
      drawCells(context, withLevels(cells, model.levels), frame, palette);
    }
    if (model.hasMissing) strikeMissing(context, cells, frame);

    const inks = { ...theme, separator: hasGlyphs ? "#1d91c0" : undefined };
    drawSide(context, model.rows.strips, state.rows, frame.rows, frame.cols, inks);
    mirrored(context, () =>
      drawSide(context, model.cols.strips, state.cols, frame.cols, frame.rows, inks),
    );
    marks.eachAxis(context, frame, (side, along) => {
      const edge = side === "rows" ? frame.width : frame.height;
      drawScrollbar(context, along, viewport[side].total, edge);
      marks.drawGlue(context, state[side], along, theme.text);
      if (squares?.side === side) marks.drawSquareMarks(context, squares.list, along);
    });
    const labels = (side, style) =>
      drawLabels(context, model[side], state[side].order, frame[side], theme, { style }).map(
        ({ text }) => text,
      );
    const drawn = { rows: labels("rows", "rows"), cols: labels("cols", frame.heading) };
    this.node.dataset.drawn = JSON.stringify(drawn);
    marks.drawGroupNames(context, frame, state, theme);
  }

  drawMarks(state, selection, drag) {
    const context = clearedContext(this.marks, this.frame.width, this.frame.height);
    marks.drawSelection(context, this.frame, state, selection);
    if (drag) marks.drawDrag(context, this.frame, drag);
  }
}

/** Cells of categories take their own colours, by steps below that of a missing cell. */
function withLevels(cells, levels) {
  if (!levels) return cells;
  return { ...cells, steps: cells.steps.map((step, k) => -levels.offScale[k] || step) };
}

/** Scaled line by line, the middle no longer means 0, so a two-sided palette would mislead. */
export const coloursFor = (model, state) =>
  state.view.scaling === "whole" ? model.scale.colours : model.sequential;
