// Small helpers for building pages. Text is only ever added as text, never as markup.

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else if (value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.filter(Boolean));
  return node;
}

/** Sizes a canvas for the screen's pixel density; its context then draws in CSS pixels. */
export function clearedContext(canvas, width, height) {
  const ratio = window.devicePixelRatio || 1;
  canvas.width = Math.round(width * ratio);
  canvas.height = Math.round(height * ratio);
  canvas.style.width = `${width}px`;
  canvas.style.height = `${height}px`;
  const context = canvas.getContext("2d");
  context.scale(ratio, ratio);
  return context;
}

export function themeOf(node) {
  const style = getComputedStyle(node);
  const isDark = Number(style.color.match(/\d+/)[0]) > 128;
  return {
    text: style.color,
    mark: isDark ? "#ff79c0" : "#c4006b", // for text; both have a contrast of over 5 to 1
    chosen: isDark ? "#ff8f87" : "#b2182b", // for labels that the user marked, as in a figure
    faint: isDark ? "#a8a8a8" : "#666666", // for lines beside the cells
    background: style.getPropertyValue("--st-background-color") || "white",
    font: style.fontFamily,
  };
}

export function formatNumber(value, digits) {
  const size = Math.abs(value);
  const text =
    size !== 0 && (size < 1e-4 || size >= 1e15)
      ? Number(value.toPrecision(digits)).toExponential()
      : value.toLocaleString("en-US", {
          maximumSignificantDigits: Math.max(digits, Math.ceil(Math.log10(size + 1))),
        });
  return text.replace(/^-/, "−");
}

export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

export const plural = (count, noun) =>
  `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;

export const range = (n) => new Int32Array(n).map((_, k) => k);
