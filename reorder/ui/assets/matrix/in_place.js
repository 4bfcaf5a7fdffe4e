// A box for one text, over the place in the picture that it changes.

import { clamp, element } from "../dom.js";

/** `keep` gets the text if it was changed. Enter and a click elsewhere keep it; Escape does not. */
export function editInPlace(stage, { x, y, label, text, hint }, keep) {
  let isOpen = true;
  function close(isKept) {
    if (!isOpen) return;
    isOpen = false;
    const typed = box.value.trim();
    node.remove();
    stage.querySelector(".marks").focus({ preventScroll: true });
    if (isKept && typed && typed !== text) keep(typed);
  }
  const box = element("input", {
    type: "text",
    dir: "auto",
    value: text,
    placeholder: hint,
    onblur: () => close(true),
    onkeydown: (event) => {
      if (event.isComposing || !["Enter", "Escape"].includes(event.key)) return;
      event.preventDefault();
      close(event.key === "Enter");
    },
  });
  const node = element("label", { class: "in-place" }, label, box);
  stage.append(node);
  const { offsetWidth: width, offsetHeight: height } = node;
  node.style.left = `${clamp(x - width / 2, 0, stage.clientWidth - width)}px`;
  node.style.top = `${clamp(y - height / 2, 0, stage.clientHeight - height)}px`;
  box.focus({ preventScroll: true });
  box.select();
}
