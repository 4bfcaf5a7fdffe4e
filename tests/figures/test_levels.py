"""Cells that hold categories: their colours, their legends, and the figure by group."""

import re

import numpy as np
import pandas as pd
import pytest

import reorder
from reorder.figures import canvas, palettes, vision
from reorder.figures.description import describe
from reorder.figures.levels import painted
from reorder.figures.matrix_picture import MatrixPicture, Pane
from reorder.figures.style import CELLS, FigureStyle
from reorder.matrix import Matrix
from reorder.ordering import Ordering
from reorder.prepare.scale_choice import scaled
from tests.mixed_tables import classes, households

SHUFFLED = Ordering(np.arange(12)[::-1], [3, 0, 5, 2, 4, 1])


def drawn(frame, ordering=None, scale="auto", **style):
    table = scaled(Matrix(frame), scale)
    return describe(table, ordering or Ordering.identity(table.matrix.shape), FigureStyle(**style))


def keys(description):
    swatches = (legend for legend in description.legends if legend.kind == "swatches")
    return {legend.title: {text: colour for colour, text in legend.entries} for legend in swatches}


def test_the_colours_stay_apart_for_colour_blind_readers():
    every = [*palettes.UNORDERED, palettes.MISSING, "#ffffff"]
    assert (vision.distances(every, every) + 100 * np.eye(len(every))).min() >= vision.APART


@pytest.mark.parametrize("is_turned", [False, True])
def test_each_cell_has_the_name_and_the_colour_of_its_key(is_turned):
    frame, table = households(), Matrix(households())
    given = (table.transposed(), SHUFFLED.transposed()) if is_turned else (table, SHUFFLED)
    found = describe(scaled(given[0], "auto"), given[1], FigureStyle())
    levels, legend = found.cells.levels, keys(found)
    assert list(legend) == ["Area", "Sport", "Home", "Car"]
    assert list(legend["Sport"]) == ["never", "some", "often"]
    codes = levels.codes.T if is_turned else levels.codes
    for column, (name, cells) in zip(codes.T, SHUFFLED.apply(frame).items(), strict=True):
        if name in legend:
            assert [levels.names[code] for code in column] == cells.tolist()
            assert [levels.colours[code] for code in column] == [legend[name][c] for c in cells]
        else:
            assert (column == -1).all()


@pytest.mark.parametrize("cells", CELLS)
def test_every_kind_of_cell_shows_the_categories(cells):
    plot = reorder.plot(households(), cells=cells, colours={"Home": {"lodges": "#123456"}})
    picture = plot.picture.draw(plot.style).svg
    inside = picture[picture.index('class="cells"') : picture.index("data-part")]
    shapes = re.search(r'<g fill="#123456">(.*?)</g>', inside)
    assert (shapes[1].count("<") if shapes else inside.count("#123456")) == 2
    assert inside.count(">lodges<") == 2 * (cells == "numbers")


def test_the_canvas_and_a_workbook_get_the_same_colours():
    table = scaled(Matrix(households()), "auto")
    picture = MatrixPicture(table, [Pane("", Ordering.identity((12, 6)))])
    sent = canvas.canvas_data(picture, FigureStyle())["panels"][0]["cells"]
    home = [keys(picture.describe(FigureStyle()))["Home"][x] for x in households()["Home"]]
    assert [sent["offScaleColours"][kind - 1] for kind in sent["offScale"][:, 2]] == home
    assert [f"#{pixel.tobytes().hex()}" for pixel in painted(table)[:, 2]] == home


def test_a_code_of_zero_is_no_zero_and_a_gap_is_missing():
    frame = households()[["Sport", "Sport"]].set_axis(["a", "b"], axis=1)
    frame.iloc[0, 0] = None
    found = drawn(frame, blank_zeros=True)
    assert not found.cells.blank.any()
    assert np.argwhere(np.isnan(found.cells.shares)).tolist() == [[0, 0]]
    assert [legend.title for legend in found.legends] == ["In every column", ""]


def test_columns_with_the_same_words_share_a_legend():
    words = {"a": "yes no no", "b": "no no unsure", "c": "yes no unsure", "d": "red red blue"}
    frame = pd.DataFrame({name: pd.Categorical(text.split()) for name, text in words.items()})
    assert {title: set(entries) for title, entries in keys(drawn(frame)).items()} == {
        "a, b, c": {"yes", "no", "unsure"},
        "d": {"red", "blue"},
    }


def test_the_rarest_of_many_categories_share_a_colour_and_a_key():
    frame = pd.DataFrame({"town": pd.Categorical([*range(30), 7, 7]), "x": range(32)})
    found = drawn(frame)
    assert len(set(keys(found)["town"].values())) == 12
    assert (
        keys(found)["town"]["7"] == palettes.UNORDERED[0] and "19 rarer ones" in keys(found)["town"]
    )
    assert found.notes == ["In “town”, the 19 rarest categories share one colour."]


def test_twenty_legends_fit_a_journal_page_at_its_size_of_text():
    plot = reorder.plot(classes(0, 30, categories=20)[0], size="page")
    assert not plot.notes


def test_a_group_shows_the_share_of_each_level():
    frame, groups = households(), np.arange(12) // 8
    order = Ordering(np.arange(12), SHUFFLED.cols, row_groups=groups)
    cells = drawn(frame, order, by_group=True, cells="numbers").cells
    for group, part in frame.groupby(groups):
        stack = cells.levels.stacks[6 * group + 3]
        shares = part["Home"].value_counts(normalize=True)
        assert {cells.levels.names[code]: share for code, share in stack} == dict(
            shares[shares > 0]
        )
    assert (cells.texts[0][3], cells.texts[0][1]) == ("50% owns", "44.5")


def test_totals_leave_the_categories_out_and_say_so():
    found = drawn(households(), totals=["rows"])
    assert found.sides["right"][0].values[0] == 24
    assert "Categories cannot be added up" in found.notes[0]


def test_the_colour_bar_names_a_column_that_took_a_logarithm():
    frame = pd.DataFrame({"depth": range(20), "nitrite": [1] * 18 + [2, 900]})
    for table, scale in (
        (frame, "columns"),
        (frame.assign(c=pd.Categorical(list("ab" * 10))), "auto"),
    ):
        assert drawn(table, scale=scale).legends[0].title.endswith("a logarithm of “nitrite”")
