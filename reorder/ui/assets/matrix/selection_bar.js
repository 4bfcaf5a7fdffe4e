// What can be done with the selection. It takes the place of the pictures' tabs.

import { element, plural } from "../dom.js";

const NOUNS = { rows: "row", cols: "column" };
const HOW = "Drag or Shift-click for a range. Ctrl-click adds one.";

const button = (text, title, onclick) =>
  element("button", { type: "button", title, onclick }, text);

/** The clipboard's own interface needs HTTPS, which a lab's server may not have. */
async function copy(text) {
  if (
    navigator.clipboard &&
    (await navigator.clipboard.writeText(text).then(
      () => true,
      () => false,
    ))
  )
    return;
  const box = element("textarea", { class: "unseen" }, text);
  document.body.append(box);
  box.select();
  document.execCommand("copy");
  box.remove();
}

function download(text, name) {
  const href = URL.createObjectURL(new Blob([`${text}\n`], { type: "text/plain;charset=utf-8" }));
  element("a", { href, download: `${name}.txt` }).click();
  URL.revokeObjectURL(href);
}

export class SelectionBar {
  constructor(selecting) {
    this.selecting = selecting;
    this.node = element("div", { class: "selected", role: "toolbar", "aria-label": "Selection" });
  }

  show() {
    const { selection, panel } = this.selecting;
    this.node.hidden = !selection || !panel.spec.rows || Boolean(panel.spec.isOther);
    if (this.node.hidden) this.shown = null;
    const group = !this.node.hidden && selection.groupIn(panel.spec);
    // Drawing it anew would close its menu, and lose a click that has begun.
    if (this.node.hidden || (this.shown?.selection === selection && this.shown.group === group))
      return;
    this.shown = { selection, group };
    const { labels } = this.selecting.view.model[selection.side];
    const count = plural(selection.items.length, NOUNS[selection.side]);
    const name = selection.items.length === 1 ? labels[selection.items[0]] : group;
    const heading = /^\d+$/.test(name) ? `${NOUNS[selection.side]} ${name}` : (name ?? count);
    const actions = this.actions(selection, group, name ?? count);
    const more = element(
      "details",
      {},
      element("summary", {}, "More"),
      element("div", { class: "more" }, ...actions.slice(3), element("p", { class: "hint" }, HOW)),
    );
    this.node.replaceChildren(
      element("b", { dir: "auto", title: name ?? count }, heading),
      ...actions.slice(0, 3),
      more,
      button("✕", "Select nothing (Esc)", () => this.selecting.clear()),
    );
  }

  /** The three that suit the selection best come first. */
  actions(selection, group, name) {
    const { selecting } = this;
    const isOne = selection.items.length === 1;
    const sending = (text, title, action) =>
      button(text, title, () => selecting.act(action, { group }));
    const names = () => {
      const { labels } = selecting.view.model[selection.side];
      return selection
        .inOrder(selecting.panel.spec)
        .map((item) => labels[item])
        .join("\n");
    };
    const copied = async ({ target }) => {
      await copy(names());
      target.textContent = "Copied";
    };
    const isMarked = selection.items.every((item) =>
      selecting.editing.marked[selection.side].includes(item),
    );
    return [
      sending("Drop", "Leave out of the table. Your file is not changed.", "drop"),
      isOne && button("Rename", "Or double-click the label", () => selecting.rename(false)),
      selection.cell &&
        selecting.editing.canCorrect &&
        button("Correct cell", "Type its right value", () => selecting.correct()),
      group && button("Name group", "Or double-click its name", () => selecting.rename(true)),
      group && !isOne && sending("Zoom into", "Order this group afresh, on its own", "zoom"),
      !isOne && sending("Keep only", "Leave out all the others", "keep"),
      !group &&
        !isOne &&
        button("Make a group", "Gather them under a name", () => selecting.makeGroup()),
      sending(
        isMarked ? "Unmark" : "Mark",
        "A marked label stands out in the figure",
        isMarked ? "unmark" : "mark-all",
      ),
      !group &&
        isOne &&
        button("Put in a group", "A new one, or one that you name", () => selecting.makeGroup()),
      button("Copy names", "One on each line", copied),
      button("Download names", "As a text file", () => download(names(), name)),
    ].filter(Boolean);
  }
}
