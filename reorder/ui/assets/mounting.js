// Turns a class into a Streamlit component: one instance for each place on the page.

import { unpack } from "./packing.js";

/** `View` takes its parent element, and has `update(data, send)` and `destroy()`. */
export function componentOf(View) {
  const mounted = new WeakMap();
  return ({ parentElement, data, setTriggerValue }) => {
    const view = mounted.get(parentElement)?.view ?? new View(parentElement);
    const run = { view };
    mounted.set(parentElement, run);
    view.update(unpack(data), (action) => setTriggerValue("action", action));
    return () => {
      // When data changes while the modules load, Streamlit cleans up the old run after the new.
      if (mounted.get(parentElement) !== run) return;
      mounted.delete(parentElement);
      view.destroy();
    };
  };
}
