// Lets the components on one page show each other which rows are pointed at.

const EVENT = "reorder-point";

export class RowLink {
  /** Those that another component points at, by their places in the table as given. */
  rows = [];

  constructor(onChange) {
    this.source = `view-${Math.random()}`;
    this.listener = ({ detail }) => {
      if (detail.source === this.source) return;
      this.rows = detail.rows;
      onChange();
    };
    document.addEventListener(EVENT, this.listener);
  }

  tell(rows) {
    document.dispatchEvent(new CustomEvent(EVENT, { detail: { source: this.source, rows } }));
  }

  forget() {
    this.rows = [];
  }

  stop() {
    document.removeEventListener(EVENT, this.listener);
  }
}
