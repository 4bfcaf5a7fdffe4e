// Small form controls.

import { element } from "./dom.js";

export const button = (text, title, onclick) =>
  element("button", { type: "button", title, onclick }, text);

export const labelled = (text, control) => element("label", {}, text, control);

export function setOptions(select, options) {
  const signature = JSON.stringify(options);
  if (select.dataset.options === signature) return;
  select.dataset.options = signature;
  select.replaceChildren(...options.map(([value, text]) => element("option", { value }, text)));
}

export function menu(name, options, onChoice) {
  const select = element("select", {
    "aria-label": name,
    onchange: () => onChoice?.(select.value),
  });
  setOptions(select, options);
  return select;
}

export function checkbox(text, onChoice) {
  const box = element("input", { type: "checkbox", onchange: () => onChoice(box.checked) });
  return { box, node: element("label", {}, box, text) };
}

export const cluster = (...controls) => element("span", { class: "cluster" }, ...controls);
