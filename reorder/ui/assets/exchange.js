// Changes on their way to the server. Streamlit drops messages that come quickly, so each change
// has a number, and is sent again with every later one until the server has acknowledged it.

const PATIENCE = 4000; // milliseconds

const plain = (value) =>
  JSON.parse(JSON.stringify(value, (_, item) => (ArrayBuffer.isView(item) ? [...item] : item)));

export class Exchange {
  waiting = [];
  number = 0;

  receive(done, send) {
    this.send = send;
    this.number = Math.max(this.number, done);
    this.waiting = this.waiting.filter((change) => change.number > done);
  }

  post(change) {
    this.waiting.push(plain({ ...change, number: ++this.number }));
    this.repeat();
  }

  /** Also when nothing comes back, as after a lost connection. */
  repeat() {
    clearTimeout(this.timer);
    if (this.isIdle) return;
    this.send(this.waiting);
    this.timer = setTimeout(() => this.repeat(), PATIENCE);
  }

  stop() {
    clearTimeout(this.timer);
  }

  get isIdle() {
    return this.waiting.length === 0;
  }

  /** While the server works on a command, the arrangement on screen is about to be replaced. */
  get isBusy() {
    return this.waiting.some((change) => change.command !== "set");
  }
}
