import io
import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pypdfium2
import pytest
from PIL import Image

import reorder
from reorder import Matrix, Ordering
from reorder.exports import fonts
from reorder.exports.figures import figure_file
from reorder.figures import axes
from reorder.figures.matrix_picture import MatrixPicture, Pane
from reorder.figures.parallel_picture import ParallelPicture
from reorder.figures.style import FigureStyle
from reorder.prepare.scales import Scaled

LABELS = ["生菜", "طماطم", "हिन्दी", "ไทย", "한국어", "</text><script>&", "W" * 90]


def parsed(picture, **style):
    return ElementTree.fromstring(figure_file(picture, FigureStyle(**style), "svg"))


def words(root):
    return [node.text for node in root.iterfind(".//{*}text")]


def pixels(picture, kind, **style):
    content = figure_file(picture, FigureStyle(**style), kind)
    image = (
        Image.open(io.BytesIO(content))
        if kind == "png"
        else pypdfium2.PdfDocument(content)[0].render(4).to_pil()
    )
    return np.array(image.convert("RGB"))


@pytest.fixture
def picture():
    values = np.random.default_rng(0).random((7, 3))
    values[2, 1] = np.nan
    matrix = Matrix(values, LABELS, ["a\0", "b", "c"], row_annotations={"kind": list("xxyyyzz")})
    return MatrixPicture(
        Scaled.as_given(matrix), [Pane("", reorder.seriate(matrix, "olo").cut(rows=2))]
    )


def test_every_label_is_text_in_its_order_with_the_legend_and_both_trees(picture):
    root = parsed(picture, title="A & B", low=0.25, high=0.5)
    assert [w for w in words(root) if w in LABELS] == [
        LABELS[k] for k in picture.panes[0].ordering.rows
    ]
    assert {"A & B", "≤ 0.25", "≥ 0.5", "missing", "kind", "x", "y", "z"} <= set(words(root))
    trees = root.findall(".//{*}path[@class='dendrogram']")
    assert [tree.get("d").count("M") for tree in trees] == [6, 2]


@pytest.mark.parametrize("kind", ["png", "pdf"])
@pytest.mark.parametrize("view", [{}, {"slanted": True, "cells": "numbers"}])
def test_nothing_is_cut_off(picture, kind, view):
    turned = MatrixPicture(
        Scaled.as_given(picture.matrix.transposed()),
        [Pane("", Ordering.identity((3, 7)))],
        view=view,
    )
    for shown in (picture, turned):
        drawn = pixels(shown, kind, title="W" * 120)
        assert drawn.min() < 50 and all(
            edge.min() > 240 for edge in (drawn[4], drawn[-5], drawn[:, 4], drawn[:, -5])
        )


@pytest.mark.parametrize("kind", ["png", "pdf"])
@pytest.mark.parametrize("side", [9, 150], ids=["rectangles", "an image"])
def test_the_cells_are_the_reordered_tables(kind, side):
    rng = np.random.default_rng(1)
    ordering = Ordering(rng.permutation(side), rng.permutation(side))
    wanted = rng.integers(0, 2, (side, side))
    wanted[[0, -1]], wanted[:, [0, -1]] = 1, 1  # a frame to find them by
    values = np.empty((side, side))
    values[np.ix_(ordering.rows, ordering.cols)] = wanted
    drawn = pixels(
        MatrixPicture(Scaled.as_given(Matrix(values)), [Pane("", ordering)]), kind, palette="reds"
    )
    is_red = np.abs(drawn - np.array([0x80, 0, 0x26])).sum(axis=2) < 30
    spans = [
        np.flatnonzero(share > 0.5 * share.max()) for share in (is_red.mean(1), is_red.mean(0))
    ]
    i, j = ((s[0] + (np.arange(side) + 0.5) * (s[-1] - s[0]) / side).astype(int) for s in spans)
    assert np.array_equal(is_red[np.ix_(i, j)], wanted)


def test_circles_have_the_area_of_their_value_on_their_own_columns_scale():
    matrix = Matrix([[0, 100], [1, 150], [4, 200]])
    view = {"cells": "circles", "scaling": "cols"}
    root = parsed(
        MatrixPicture(Scaled.as_given(matrix), [Pane("", Ordering.identity((3, 2)))], view=view)
    )
    areas = np.array(
        [float(c.get("r")) ** 2 for c in root.iterfind(".//*[@class='cells']//{*}circle")]
    )
    assert areas / areas.max() == pytest.approx([0.25, 0.5, 1, 1], abs=1e-5)


def test_a_long_title_wraps(picture):
    assert parsed(picture, title="word " * 60).get("width") == parsed(picture).get("width")


def test_the_page_has_the_size_that_was_asked_for(picture):
    page = pypdfium2.PdfDocument(figure_file(picture, FigureStyle(width=17, height=8), "pdf"))[0]
    assert np.array(page.get_size()) * 2.54 / 72 == pytest.approx([17, 8], abs=0.05)
    assert "b" in page.get_textpage().get_text_range()


@pytest.mark.parametrize("kind", ["svg", "pdf", "png"])
@pytest.mark.slow
def test_a_million_cells_of_noise_stay_under_five_megabytes(kind):
    matrix = Matrix(np.random.default_rng(0).random((1000, 1000)))
    content = figure_file(
        MatrixPicture(Scaled.as_given(matrix), [Pane("", Ordering.identity(matrix.shape))]),
        FigureStyle(),
        kind,
    )
    assert len(content) < 5_000_000
    assert kind != "svg" or len(re.findall(rb">\d+</text>", content)) >= 2000


def test_common_scripts_have_a_font_and_a_letter_without_one_is_named(picture):
    assert fonts.without_font([*picture.texts(), "বাংলা தமிழ் ქართული"]) == ""
    assert fonts.without_font(["a\U00030001"]) == "\U00030001"  # a very rare ideograph


def test_a_vowel_sign_takes_room_of_its_own():
    def width(label):
        shown = MatrixPicture(
            Scaled.as_given(Matrix([[1.0]], [label], ["a"])), [Pane("", Ordering.identity((1, 1)))]
        )
        drawn = pixels(shown, "png", hidden=["legend", "col_labels"])
        return np.count_nonzero((drawn.max(axis=2) < 90).any(axis=0))

    assert width("का" * 8) > 1.15 * width("क" * 8)


def test_parallel_coordinates_fade_what_is_not_selected():
    plotted = [axes.of_numbers(name, np.array([1.0, 2, 3])) for name in "pq"]
    whole = ParallelPicture(plotted)
    for shown, lines in (
        (whole, 3),
        (replace(whole, selection={"brushes": {"0": [1.5, 9]}, "lasso": []}), 2),
    ):
        assert len(parsed(shown).findall(".//{*}path[@stroke='#3580cf']")) == lines
