// The controls above the board. The first line is for the whole table, and the second holds only
// what applies to the selection and to the user's groups.

import { button, checkbox, cluster, labelled, menu, setOptions } from "../controls.js";
import { element } from "../dom.js";
import { ZOOM_STEP } from "../matrix/gestures.js";
import { hasOwnGroups } from "./lines.js";

// Each with its command, text, explanation, and whether it applies to the facts of `factsOf`.
const EDITS = [
  ["thread", "Sort by this", "Sort the other axis; again to turn it round", (f) => f.isAny],
  ["reverse", "Reverse", "Reverse the selected range", (f) => f.isSeveral],
  ["rotate", "Start here", "Rotate, as a ring, so that the selection comes first", (f) => f.isAny],
  ["glue", "Glue", "Make the selection move as one", (f) => f.isSeveral],
  ["unglue", "Unglue", "Take apart the selected blocks", (f) => f.isGlued],
  ["separate", "Line after", "Add or remove a separator after the selection", (f) => f.isAny],
  ["group", "Group", "Gather the selection between separators, under this name", (f) => f.isAny],
  ["ungroup", "Ungroup", "Dissolve the selected groups", (f) => f.isInGroups],
];
const NOUNS = { rows: "rows", cols: "columns" };
const CELLS = ["colour", "bars", "circles", "squares", "numbers"].map((kind) => [kind, kind]);
const SCALINGS = [
  ["whole", "whole table"],
  ["rows", "each row"],
  ["cols", "each column"],
];

function factsOf({ state, selection }) {
  const sides = ["rows", "cols"].filter((side) => selection[side].size);
  const blocks = (side) => new Set([...selection[side]].map((item) => state[side].blocks[item]));
  return {
    isAny: sides.length > 0,
    isSeveral: sides.some((side) => selection[side].size > 1),
    isGlued: sides.some((side) => blocks(side).size < selection[side].size),
    isInGroups: sides.some((side) => state[side].names.length > 1),
  };
}

export class Toolbar {
  constructor(workbench) {
    this.workbench = workbench;
    this.node = element("div", { class: "toolbar" }, this.tableRow(), this.selectionRow());
  }

  /** The board takes the focus, since the control that had it may no longer apply. */
  run(command, text) {
    this.workbench.command(command, text);
    this.workbench.board.marks.focus({ preventScroll: true });
  }

  selectionRow() {
    this.name = element("input", {
      type: "text",
      placeholder: "Group name",
      "aria-label": "Group name",
      maxlength: 80,
      size: 9,
    });
    this.edits = EDITS.map(([command, text, title]) =>
      button(text, title, () => {
        this.run(command, this.name.value);
        if (command === "group") this.name.value = "";
      }),
    );
    const [group, ungroup] = this.edits.slice(-2);
    this.name.onkeydown = (event) => event.key === "Enter" && group.click();
    this.ungroupAll = Object.entries(NOUNS).map(([side, noun]) => {
      const title = `Dissolve every group of ${noun}, whatever is selected`;
      return [side, button(`Ungroup all ${noun}`, title, () => this.run("ungroup_all", side))];
    });
    const groups = [this.name, group, ungroup, ...this.ungroupAll.map(([, node]) => node)];
    const buttons = cluster(...this.edits.slice(0, -2), ...groups);
    return element("div", { class: "keys edits" }, buttons, this.workbench.status.pointed);
  }

  tableRow() {
    const { workbench } = this;
    this.undo = button("Undo", "Ctrl+Z", () => this.run("undo"));
    this.redo = button("Redo", "Ctrl+Y", () => this.run("redo"));
    this.methods = menu("Method", []);
    this.arrange = button("Arrange all", "Run the method; glued lines count as their average", () =>
      workbench.command("arrange", this.methods.value),
    );
    this.starts = menu("Start from", [], (method) => {
      workbench.command("start", method);
      this.starts.value = "";
    });
    return element(
      "div",
      { class: "keys" },
      cluster(this.methods, this.arrange),
      this.starts,
      this.viewMenu(),
      cluster(this.undo, this.redo),
      this.zoomControls(),
    );
  }

  viewMenu() {
    const { workbench } = this;
    this.cells = menu("Cells", CELLS, (cells) => workbench.setView({ cells }));
    this.scaling = menu("Scale", SCALINGS, (scaling) => workbench.setView({ scaling }));
    this.slanted = checkbox("Slanted labels", (slanted) => workbench.setView({ slanted }));
    const squint = checkbox("Squint: see it from afar", (isOn) =>
      workbench.board.node.classList.toggle("squinting", isOn),
    );
    const choices = [labelled("Cells as", this.cells), labelled("Scaled by", this.scaling)];
    const details = element(
      "details",
      {},
      element("summary", {}, "View"),
      element("div", {}, ...choices, this.slanted.node, squint.node),
    );
    workbench.board.marks.addEventListener("pointerdown", () => details.removeAttribute("open"));
    return details;
  }

  zoomControls() {
    const { workbench } = this;
    const name = "Find a label";
    const find = element("input", { type: "search", placeholder: name, "aria-label": name });
    find.oninput = () => workbench.find(find.value, false);
    find.onkeydown = (event) => event.key === "Enter" && workbench.find(find.value, true);
    const zoom = (text, title, factor) => {
      const node = button(text, title, () => workbench.viewport.zoom(factor));
      node.setAttribute("aria-label", title);
      return node;
    };
    this.labels = button("All labels", "Enlarge until all labels fit, then scroll", () =>
      workbench.showLabels(workbench.crampedSides),
    );
    this.fit = zoom("Fit", "Show the whole table", Number.MIN_VALUE);
    const steps = [zoom("+", "Zoom in", ZOOM_STEP), zoom("−", "Zoom out", 1 / ZOOM_STEP)];
    return element("span", { class: "zoom" }, find, this.labels, this.fit, ...steps);
  }

  showZoom() {
    this.labels.hidden = this.workbench.crampedSides.length === 0;
    this.fit.hidden = this.workbench.viewport.isWhole;
  }

  update() {
    const { model, state, exchange } = this.workbench;
    const facts = factsOf(this.workbench);
    this.undo.hidden = !model.canUndo && !model.canRedo && exchange.isIdle;
    this.undo.disabled = !model.canUndo && exchange.isIdle;
    this.redo.hidden = !model.canRedo;
    this.edits.forEach((edit, k) => {
      edit.hidden = !EDITS[k][3](facts);
    });
    for (const [side, node] of this.ungroupAll) {
      node.hidden = !hasOwnGroups(state[side]) || (model.isLinked && side === "cols");
    }
    this.name.hidden = !facts.isAny;
    this.arrange.textContent = facts.isAny ? "Arrange selection" : "Arrange all";
    setOptions(this.methods, model.methods);
    setOptions(this.starts, [["", "Start again from…"], ...model.starts]);
    this.cells.value = state.view.cells;
    this.scaling.value = state.view.scaling;
    this.slanted.box.checked = state.view.slanted;
  }
}
