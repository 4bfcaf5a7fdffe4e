// The controls above the board: what to do, and how to show it.

import { button, checkbox, cluster, labelled, menu, setOptions } from "../controls.js";
import { element } from "../dom.js";
import { ZOOM_STEP } from "../matrix/gestures.js";

// Each with its command, text, explanation, and the selected lines that it needs.
const EDITS = [
  [
    "thread",
    "Sort by this",
    "Sort the other axis by the selected row or column; again to turn it round",
    1,
  ],
  ["reverse", "Reverse", "Reverse the selected range, or the whole table", 0],
  ["rotate", "Start here", "Rotate, as a ring, so that the selection comes first", 1],
  ["glue", "Glue", "Make the selection move as one", 2],
  ["unglue", "Unglue", "Take apart the selected blocks, or all", 0],
  ["separate", "Line after", "Add or remove a separator after the selection", 1],
  ["group", "Group", "Gather the selection between separators, under the name typed here", 1],
  ["ungroup", "Ungroup", "Dissolve the selected groups, or all", 0],
];
const CELLS = ["colour", "bars", "circles", "squares", "numbers"].map((kind) => [kind, kind]);
const SCALINGS = [
  ["whole", "whole table"],
  ["rows", "each row"],
  ["cols", "each column"],
];

export class Toolbar {
  constructor(bench) {
    this.bench = bench;
    this.node = element("div", { class: "toolbar" }, this.editRow(), this.viewRow());
  }

  editRow() {
    const { bench } = this;
    this.undo = button("Undo", "Ctrl+Z", () => bench.command("undo"));
    this.redo = button("Redo", "Ctrl+Y", () => bench.command("redo"));
    const name = element("input", {
      type: "text",
      placeholder: "Group name",
      "aria-label": "Group name",
      maxlength: 80,
      size: 9,
    });
    this.edits = EDITS.map(([command, text, title]) =>
      button(text, title, () => {
        bench.command(command, name.value);
        if (command === "group") name.value = "";
      }),
    );
    const [thread, reverse, rotate, glue, unglue, separate, group, ungroup] = this.edits;
    name.onkeydown = (event) => event.key === "Enter" && group.click();
    this.methods = menu("Method", []);
    this.run = button("Arrange all", "Run the method; glued lines count as their average", () =>
      bench.command("arrange", this.methods.value),
    );
    return element(
      "div",
      { class: "keys" },
      cluster(this.undo, this.redo),
      cluster(thread, reverse, rotate),
      cluster(glue, unglue),
      cluster(separate, name, group, ungroup),
      cluster(this.methods, this.run),
    );
  }

  viewRow() {
    const { bench } = this;
    this.starts = menu("Start from", [], (method) => {
      bench.command("start", method);
      this.starts.value = "";
    });
    this.cells = menu("Cells", CELLS, (cells) => bench.setView({ cells }));
    this.scaling = menu("Scale", SCALINGS, (scaling) => bench.setView({ scaling }));
    this.slanted = checkbox("Slanted labels", (slanted) => bench.setView({ slanted }));
    const squint = checkbox("Squint", (isOn) =>
      bench.board.node.classList.toggle("squinting", isOn),
    );
    const find = element("input", {
      type: "search",
      placeholder: "Find a label",
      "aria-label": "Find a label",
      size: 11,
    });
    find.oninput = () => bench.find(find.value, false);
    find.onkeydown = (event) => event.key === "Enter" && bench.find(find.value, true);
    const zoom = (text, title, factor) => {
      const node = button(text, title, () => bench.viewport.zoom(factor));
      node.setAttribute("aria-label", title);
      return node;
    };
    return element(
      "div",
      { class: "keys" },
      this.starts,
      cluster(labelled("Cells as", this.cells), labelled("scaled by", this.scaling)),
      this.slanted.node,
      squint.node,
      cluster(
        zoom("+", "Zoom in", ZOOM_STEP),
        zoom("−", "Zoom out", 1 / ZOOM_STEP),
        zoom("Fit", "Show the whole table", Number.MIN_VALUE),
      ),
      find,
    );
  }

  update() {
    const { model, state, selection, exchange } = this.bench;
    const selected = Math.max(selection.rows.size, selection.cols.size);
    this.undo.disabled = !model.canUndo && exchange.isIdle;
    this.redo.disabled = !model.canRedo && exchange.isIdle;
    this.edits.forEach((edit, k) => {
      edit.disabled = selected < EDITS[k][3];
    });
    this.run.textContent = selected ? "Arrange selection" : "Arrange all";
    setOptions(this.methods, model.methods);
    setOptions(this.starts, [["", "Start again from…"], ...model.starts]);
    this.cells.value = state.view.cells;
    this.scaling.value = state.view.scaling;
    this.slanted.box.checked = state.view.slanted;
  }
}
