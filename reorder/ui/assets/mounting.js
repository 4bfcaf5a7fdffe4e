// Turns a class into a Streamlit component: one instance for each place on the page.

import { unpack } from "./packing.js";

/** `View` takes its parent element, and has `update(data, send)` and `destroy()`. */
export function componentOf(View) {
  const mounted = new WeakMap();
  return ({ parentElement, data, setTriggerValue }) => {
    const view = mounted.get(parentElement) ?? new View(parentElement);
    mounted.set(parentElement, view);
    view.update(unpack(data), (action) => setTriggerValue("action", action));
    return () => {
      // Streamlit also cleans up after a run that newer data has overtaken. The view must outlive
      // that, or the user loses the focus, the selection and any changes not yet sent.
      if (parentElement.isConnected) return;
      mounted.get(parentElement)?.destroy();
      mounted.delete(parentElement);
    };
  };
}
