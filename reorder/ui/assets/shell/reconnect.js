// After the server restarts, Streamlit connects again but does not run the page, and the user's
// next click would be lost on a session that knows nothing.

const STATE = "data-test-connection-state";

/** Calls `then` whenever the page has connected again. Returns the observer that does so. */
export function onReconnect(then) {
  const app = document.querySelector(`[${STATE}]`);
  const observer = new MutationObserver(() => app.getAttribute(STATE) === "CONNECTED" && then());
  if (app) observer.observe(app, { attributeFilter: [STATE] });
  return observer;
}
