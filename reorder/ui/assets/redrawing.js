// Draws a view at most once a frame, and again when its width changes or the fonts arrive.

export class Redrawing {
  /** `draw(isWhole)` may keep what it drew before, unless `isWhole`. */
  constructor(node, draw) {
    this.node = node;
    this.draw = draw;
    this.observer = new ResizeObserver(() => node.clientWidth !== this.width && this.request(true));
    this.observer.observe(node);
    document.fonts.ready.then(() => this.request(true));
  }

  request(isWhole) {
    this.isWhole ||= isWhole;
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      this.width = this.node.clientWidth;
      if (!this.width) return;
      this.draw(this.isWhole);
      this.isWhole = false;
    });
  }

  /** For a view that has just drawn itself, without waiting for a frame. */
  settle() {
    this.width = this.node.clientWidth;
    cancelAnimationFrame(this.frame);
  }

  stop() {
    this.observer.disconnect();
    cancelAnimationFrame(this.frame);
  }
}
