// After the server restarts, Streamlit connects again but does not run the page, and the user's
// next click would be lost on a session that knows nothing. This asks for that run at once.

import { componentOf } from "../mounting.js";

const STATE = "data-test-connection-state";

class Reconnect {
  constructor() {
    const app = document.querySelector(`[${STATE}]`);
    this.observer = new MutationObserver(
      () => app.getAttribute(STATE) === "CONNECTED" && this.send(Date.now()),
    );
    if (app) this.observer.observe(app, { attributeFilter: [STATE] });
  }

  update(_, send) {
    this.send = send;
  }

  destroy() {
    this.observer.disconnect();
  }
}

export default componentOf(Reconnect);
