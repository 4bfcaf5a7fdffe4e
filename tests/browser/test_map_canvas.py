import numpy as np

import reorder
from reorder._support.packing import pack
from reorder.ui.data.map_view import for_canvas

# Points at each row from outside, and then at the ring that this drew.
USE = """async ({ default: run }, packed) => {
  const parentElement = document.body.appendChild(document.createElement("div"));
  const drawn = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const leave = run({ parentElement, data: new Uint8Array(packed) });
  await drawn();
  const [stage, picture, marks, tooltip] = [".stage", ".picture", ".marks", ".tooltip"].map(
    (name) => parentElement.querySelector(name),
  );
  let told;
  document.addEventListener("reorder-point", ({ detail }) => { told = detail.rows; });
  const mouse = (type, [x, y]) => {
    const { left, top } = marks.getBoundingClientRect();
    const place = { clientX: left + x, clientY: top + y, pointerId: 1 };
    marks.dispatchEvent(new PointerEvent(`pointer${type}`, place));
  };
  const seen = { spots: [], colours: [], pointed: [], said: [] };
  for (let row = 0; row < 6; row++) {
    const detail = { source: "matrix", rows: [row] };
    document.dispatchEvent(new CustomEvent("reorder-point", { detail }));
    await drawn();
    const spot = JSON.parse(stage.dataset.ringed);
    mouse("move", spot);
    seen.spots.push(spot);
    seen.colours.push([...picture.getContext("2d").getImageData(...spot, 1, 1).data]);
    seen.pointed.push(...told);
    seen.said.push(tooltip.innerText);
    mouse("leave", spot);
  }
  const middle = marks.clientWidth / 2;
  mouse("down", [0, 0]);
  for (const corner of [[middle, 0], [middle, 999]]) mouse("move", corner);
  mouse("up", [0, 999]);
  seen.enclosed = told;
  parentElement.remove();
  leave();
  return { ...seen, atLast: told };
}"""


def test_the_map_draws_each_row_at_its_scores_and_is_linked_both_ways(call):
    values = np.array([[0, 0], [20, 1], [1, 4], [19, 5], [3, 8], [22, 9]])
    labels, sides = ["<b>a</b>", *"bcdef"], {"Side": ["near", "far"] * 3}
    table = reorder.Matrix(values, labels, row_annotations=sides)
    found = reorder.ordination(table, reorder.Ordering([4, 2, 0, 1, 3, 5], [0, 1]))
    plot = found.plot(colour_by="Side", colours={"Side": {"near": "#0000ff", "far": "#ff0000"}})
    seen = call("ordination/main", USE, list(pack(for_canvas(plot.picture, plot.style))))

    spots = (seen["spots"] - np.mean(seen["spots"], axis=0)) * [1, -1]
    assert np.allclose(spots / spots.max(), found.rows / found.rows.max(), atol=1e-4)
    assert seen["colours"] == [[0, 0, 255, 255], [255, 0, 0, 255]] * 3
    assert seen["pointed"] == [0, 1, 2, 3, 4, 5]
    assert seen["said"][0].splitlines() == ["<b>a</b>", "Place 3 of 6", "Side: near"]
    assert seen["enclosed"] == [4, 2, 0] and seen["atLast"] == []
