// What clicks, drags and keys select in the picture, and what is typed into it.

import { editInPlace } from "./in_place.js";
import { Selection } from "./selection.js";
import { SelectionBar } from "./selection_bar.js";
import { valueText } from "./tooltip.js";

export class Selecting {
  selection = null;

  constructor(view) {
    this.view = view;
    this.bar = new SelectionBar(this);
  }

  get panel() {
    return this.view.shown[0];
  }

  /** `editing` is the page's part: its table, and what a finding or a pasted list has selected. */
  update(editing) {
    const before = this.editing;
    this.editing = editing;
    if (editing?.table !== before?.table) this.selection = null;
    if (editing?.offer?.key === before?.offer?.key) return;
    const { side, items } = editing?.offer ?? {};
    if (items?.length) this.selection = new Selection(side, Array.from(items));
    else if (this.isOffered) this.selection = null;
    this.isOffered = Boolean(items?.length);
  }

  select(selection) {
    this.selection = selection;
    if (this.isOffered) this.view.send("unselect", null);
    this.isOffered = false;
    this.view.found = null;
    if (this.editing?.offer) this.view.model.highlight = null;
    this.view.draw();
  }

  /** What a search found, as far as it is of the same side as the first. */
  selectFound(matches) {
    const side = matches[0]?.side;
    const items = matches.filter((match) => match.side === side).map(({ item }) => item);
    this.select(side ? new Selection(side, items) : null);
  }

  /** Returns whether the key had a meaning here. */
  press({ key, ctrlKey, metaKey, shiftKey }) {
    const isUndo = (ctrlKey || metaKey) && key.toLowerCase() === "z";
    if (isUndo) this.view.send(shiftKey ? "redo" : "undo", null);
    else if (!this.selection) return false;
    else if (key === "Escape") this.clear();
    else if (key === "Delete") this.act("drop");
    else return false;
    return true;
  }

  clear() {
    this.view.toolbar.clearSearch();
    this.select(null);
  }

  /** `target` is what lies under the pointer (see Panel.targetAt), or null for nothing. */
  click(target, { shiftKey, ctrlKey, metaKey }) {
    const { panel, selection } = this;
    if (!target) return this.select(null);
    // With columns selected, a click among the cells adds a column.
    const isAdding = selection && (shiftKey || ctrlKey || metaKey);
    const side = isAdding && target.cell ? selection.side : target.side;
    const first = side === target.side ? target.first : target.cell.j;
    const chosen = Selection.at(panel, side, first, target.last ?? first);
    if (isAdding && selection.side === side) {
      return this.select(shiftKey ? selection.extended(panel, first) : selection.toggled(chosen));
    }
    if (target.cell && !panel.spec.rows.isGrouped) chosen.cell = target.cell;
    this.select(selection?.equals(chosen) ? null : chosen);
  }

  sweep(side, first, last) {
    this.select(Selection.at(this.panel, side, first, last));
  }

  /** A double click on a label or on a group's name. */
  renameAt({ side, first, last }) {
    this.select(Selection.at(this.panel, side, first, last));
    this.rename(last !== undefined || this.panel.spec[side].isGrouped);
  }

  act(name, more = {}) {
    const { side, items } = this.selection;
    this.view.send(name, { table: this.editing.table, side, items, ...more });
    this.clear();
  }

  rename(isGroup) {
    const { side, items } = this.selection;
    const group = isGroup && this.selection.groupIn(this.panel.spec);
    if (isGroup && !group) return;
    const text = group || this.view.model[side].labels[items[0]];
    const name = group ? "rename-group" : "rename";
    this.ask("New name", text, !group, (typed) => this.act(name, { group, text: typed }));
  }

  makeGroup() {
    this.ask("Name of the group", "", false, (text) => this.act("group", { text }));
  }

  correct() {
    const { panel, selection } = this;
    const { i, j } = selection.cell;
    const [x, y] = [panel.frame.cols.at(j + 0.5), panel.frame.rows.at(i + 0.5)];
    const col = panel.spec.cols.order[j];
    const keep = (text) => this.act("correct", { col, text });
    const label = "New value, or NA if it is missing";
    editInPlace(
      panel.stage,
      { x, y, label, text: "", hint: valueText(panel.spec, { i, j }) },
      keep,
    );
  }

  /** The box opens over the label, or over the group's name on the other side. */
  ask(label, text, isBefore, keep) {
    const { panel, selection } = this;
    const { side } = selection;
    const inOrder = selection.inOrder(panel.spec);
    const along = panel.frame[side].at(panel.spec[side].places[inOrder[inOrder.length >> 1]] + 0.5);
    const other = panel.frame[side === "rows" ? "cols" : "rows"];
    const across = isBefore ? other.offset / 2 : other.offset + other.length;
    const [x, y] = side === "rows" ? [across, along] : [along, across];
    editInPlace(panel.stage, { x, y, label, text }, keep);
  }
}
