// The rows or columns that the user has selected, by their places in the table as given.

const MOST_NAMED = 12; // their labels are drawn however dense the table is

export class Selection {
  /** `cell` is the one that was clicked, and `from` the item at which a range begins. */
  constructor(side, items, { cell = null, from = items[0] } = {}) {
    Object.assign(this, { side, items, cell, from });
  }

  /** The items at some places of a panel. A place holds a whole group if the rows are grouped. */
  static at(panel, side, first, last = first) {
    const [low, high] = [Math.min(first, last), Math.max(first, last)];
    const { places } = panel.spec[side];
    const items = [...places.keys()].filter((item) => places[item] >= low && places[item] <= high);
    const from = items.find((item) => places[item] === first);
    return new Selection(side, items, { from });
  }

  /** From where this one began, to a place. */
  extended(panel, place) {
    return Selection.at(panel, this.side, panel.spec[this.side].places[this.from], place);
  }

  /** With the `other` items too, or without them if they are in it already. Null if none is left. */
  toggled(other) {
    const [own, theirs] = [new Set(this.items), new Set(other.items)];
    const items = other.items.every((item) => own.has(item))
      ? this.items.filter((item) => !theirs.has(item))
      : [...new Set([...own, ...theirs])];
    return items.length ? new Selection(this.side, items) : null;
  }

  equals(other) {
    const same = ({ side, items, cell }) => JSON.stringify([side, items, cell]);
    return same(this) === same(other);
  }

  /** Its items as they stand in a panel. */
  inOrder(spec) {
    const { places } = spec[this.side];
    return Array.from(this.items).sort((a, b) => places[a] - places[b]);
  }

  /** The name of the panel's group that has exactly these members, if there is one. */
  groupIn(spec) {
    const { names, numbers } = spec.groups?.[this.side] ?? {};
    if (!names) return null;
    const isIn = (number) => number === numbers[this.items[0]];
    const isWhole = numbers.filter(isIn).length === this.items.length;
    const isOne = this.items.every((item) => isIn(numbers[item]));
    return isWhole && isOne ? names[numbers[this.items[0]]] : null;
  }

  get highlight() {
    const { side, items } = this;
    const named = { [side]: items.length <= MOST_NAMED ? items : [] };
    return { side, items, across: [], named, isPlain: items.length === 1 };
  }
}
