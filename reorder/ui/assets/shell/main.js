// What every page needs in the browser. It draws nothing.

import { componentOf } from "../mounting.js";
import { closeMenuAfterChoice } from "./page_menu.js";
import { onReconnect } from "./reconnect.js";

// For the tab's whole life, since the menu can be used while no page is drawn.
document.addEventListener("click", closeMenuAfterChoice);

class Shell {
  constructor() {
    this.observer = onReconnect(() => this.ask("run"));
  }

  /** When the user leaves in one tab, all of this browser's tabs of the app do so. */
  update({ app, isLeaving }, send) {
    this.ask = (kind) => send({ kind, time: Date.now() });
    this.tabs ??= new BroadcastChannel(app);
    this.tabs.onmessage = () => this.ask("leave");
    if (isLeaving) {
      this.tabs.postMessage("leave");
      this.ask("leave");
    }
  }

  destroy() {
    this.observer.disconnect();
    this.tabs?.close();
  }
}

export default componentOf(Shell);
