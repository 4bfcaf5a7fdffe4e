"""The canvas and the exported figure are drawn by different code, and must show the same."""

import json
from itertools import groupby, pairwise
from xml.etree import ElementTree

import numpy as np
import pytest

import reorder
from reorder.exports.interactive import web_page
from reorder.figures.matrix_picture import MatrixPicture, Pane
from reorder.figures.style import PARTS, FigureStyle
from reorder.prepare.scales import Scaled

N, P = 9, 4
VALUES = np.random.default_rng(0).integers(1, 90, (N, P)).astype(float)
VALUES[2, 1], VALUES[5, 3] = 0, np.nan
TABLE = reorder.Matrix(
    VALUES,
    [f"site {k}" for k in range(N)],
    list("wxyz"),
    row_annotations={"soil": ["clay", "sand", ""] * 3, "depth": [str(k * k) for k in range(N)]},
    col_annotations={"lab": ["north", "south"] * 2},
)
ORDER = reorder.Ordering(
    [4, 0, 8, 2, 6, 1, 5, 3, 7],
    [2, 0, 3, 1],
    row_groups=np.array([0, 2, 1, 2, 0, 2, 1, 2, 0]),
    col_groups=np.array([0, 1, 0, 1]),
)
PICTURE = MatrixPicture(Scaled.as_given(TABLE), [Pane("", ORDER)], ["soil", "lab"])
WORDS_DRAWN = """() => {
  const [words, pen] = [[], CanvasRenderingContext2D.prototype];
  const { fillText } = pen;
  pen.fillText = function (text, ...place) {
    words.push(text);
    fillText.call(this, text, ...place);
  };
  document.querySelector("[aria-label='Show the whole table']").click();
  for (const part of document.querySelectorAll("header, .legend, .source")) {
    const texts = document.createTreeWalker(part, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) words.push(texts.currentNode.data);
  }
  return words;
}"""
INK_IN = """(canvas, boxes) => boxes.map((box) => {
  const { data } = canvas.getContext("2d").getImageData(...box);
  return data.reduce((sum, level, k) => sum + (k % 4 ? 0 : Math.max(0, 200 - level)), 0);
})"""


def both(reader, picture=PICTURE, **choices):
    style = FigureStyle(**choices)
    return reader(web_page(picture, style)), ElementTree.fromstring(picture.draw(style).svg)


def box_of(user, i, j):
    """A cell's left, top, width and height, from what the panel says of its cells and gaps."""
    user.view("0")
    data = user.panel("0").evaluate("(figure) => ({ ...figure.dataset })")
    area, view, gaps = (json.loads(f"[{data[name]}]") for name in ("cells", "view", "gaps"))
    starts, sizes = [], []
    for k, (place, (gap, breaks)) in enumerate(zip((j, i), gaps[0], strict=True)):
        sizes.append((area[2 + k] - gap * len(breaks)) / view[2 + k])
        starts.append(area[k] + place * sizes[-1] + gap * sum(b <= place for b in breaks))
    return [*starts, *sizes]


def hexes(user, points):
    found = user.colours("0", [{"x": x, "y": y} for x, y in points])
    return [f"#{bytes(colour[:3]).hex()}" if colour[3] else None for colour in found]


@pytest.mark.parametrize(
    "choices",
    [
        {"title": "T", "subtitle": "S", "caption": "C", "legend_title": "L", "high": 50},
        {"cells": "numbers", "blank_zeros": True, "bars": ["depth"], "totals": ["rows", "cols"]},
        {"cells": "numbers", "by_group": True},
        {"cells": "circles", "hidden": ["row_labels", "col_groups"], "mark_rows": ["site 3"]},
        {"hidden": list(PARTS)},
    ],
    ids=["texts", "numbers and bars", "by group", "call-outs", "bare"],
)
def test_they_have_the_same_words(reader, choices):
    user, figure = both(reader, size="slide", font_size=8, **choices)  # room for every word
    user.view("0")
    exported = [node.text for node in figure.iterfind(".//{*}text")]
    assert sorted(user.page.evaluate(WORDS_DRAWN)) == sorted(exported)


def test_they_have_the_same_colours_and_gaps(reader):
    own = {"soil": {"clay": "#123456"}}
    user, figure = both(reader, palette="viridis", high=50, blank_zeros=True, colours=own)
    rectangles = figure.findall(".//{*}rect")[1:]
    rows, cols = [box_of(user, i, 0) for i in range(N)], [box_of(user, 0, j) for j in range(P)]
    inside = [(x + 4, y + 4) for _, y, _, _ in rows for x, _, _, _ in cols]
    assert hexes(user, inside) == [node.get("fill") for node in rectangles[: N * P]]

    between = hexes(user, [(cols[0][0] + 4, y - 2) for _, y, _, _ in rows[1:]])
    steps = np.diff([float(node.get("y")) for node in rectangles[: N * P : P]])
    assert [colour is None for colour in between] == list(steps > steps.min() + 0.1)
    assert between.count(None) == 2

    strip = hexes(user, [(cols[0][0] - 9, y + 3) for _, y, _, _ in rows])
    runs = [
        colour for (colour, _), _ in groupby(zip(strip, ORDER.row_groups[ORDER.rows], strict=True))
    ]
    assert runs == [node.get("fill") for node in rectangles[N * P :]][: len(runs)]
    assert "#123456" in runs
    assert user.hover("0", 3, 3).split("\n") == [
        *("Row: site 2", "soil: missing", "Column: x", "lab: south", "0")
    ]


@pytest.mark.parametrize("kind", ["bars", "ford", "circles", "squares"])
def test_their_shapes_have_the_same_areas(reader, kind):
    user, figure = both(reader, cells=kind)
    has_shape = np.argwhere(ORDER.apply(VALUES) > 0)
    shapes = next(g for g in figure.iterfind(".//{*}g[@fill]") if len(g) == len(has_shape))
    areas = np.array(
        [float(s.get("width", s.get("r"))) * float(s.get("height", s.get("r"))) for s in shapes]
    )
    boxes = [box_of(user, i, j) for i, j in has_shape]
    ink = np.array(user.panel("0").locator(".picture").evaluate(INK_IN, boxes))
    assert ink / ink.max() == pytest.approx(areas / areas.max(), abs=0.05)


def test_call_outs_among_many_rows_are_the_same_and_lie_apart(reader):
    labels = [f"gene {k}" for k in range(20_000)]
    table = reorder.Matrix(np.random.default_rng(0).random((20_000, 2)), labels)
    picture = MatrixPicture(
        Scaled.as_given(table), [Pane("", reorder.Ordering.identity(table.shape))]
    )
    marks = [*labels[:12], labels[9000], *labels[-12:]]
    user, figure = both(reader, picture, size="page", mark_rows=marks[::-1])
    exported = [node.text for node in figure.iterfind(".//{*}text") if "gene" in node.text]
    assert user.drawn("0")["rows"] == exported == marks
    # The ink of each label is a band of its own, with a clear line before the next.
    is_inked = (
        user.panel("0")
        .locator(".picture")
        .evaluate(
            """(canvas, right) => Array.from({ length: canvas.height }, (_, y) =>
            canvas.getContext("2d").getImageData(0, y, right, 1).data.some((v) => v > 99))""",
            box_of(user, 0, 0)[0] - 66,
        )
    )
    assert sum(now and not before for before, now in pairwise([False, *is_inked])) == len(marks)
