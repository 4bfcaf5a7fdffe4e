// Moves a slider, or a pressed pointer, once in every frame. Returns the frames' lengths in ms.
async (target, { x0, y0, x1, y1 }) => {
  const frames = 120;
  const times = [];
  for (let k = 0; k <= frames; k++) {
    times.push(await new Promise(requestAnimationFrame));
    const share = k / frames;
    if (target.type === "range") {
      target.value = share * target.max;
      target.dispatchEvent(new Event("input"));
    } else {
      const at = { clientX: x0 + share * (x1 - x0), clientY: y0 + share * (y1 - y0) };
      target.dispatchEvent(new PointerEvent("pointermove", at));
    }
  }
  return times.slice(1).map((time, k) => time - times[k]);
};
