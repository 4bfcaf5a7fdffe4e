import doctest
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import minimize

import reorder
from reorder import Matrix, Ordering
from reorder._support.packing import pack, unpack
from reorder.figures import description
from reorder.figures.parts.call_outs import spread

TABLE = Matrix(
    [[1, 0, 30], [0, 0, 10], [1, 1, 20], [1, 0, np.nan], [0, 1, 60]],
    list("abcde"),
    ["owns", "rents", "age"],
    row_annotations={"town": list("xyxyy"), "depth": ["1", "2", "NA", "4", "8"]},
)
ORDER = Ordering([4, 1, 0, 2, 3], [2, 0, 1], row_groups=np.array([0, 1, 0, 0, 1]))


def described(table=TABLE, order=ORDER, **choices):
    figure = reorder.plot(table, order, **choices)
    return figure.picture.describe(figure.style)


def parts(drawn, kind):
    return [part for side in drawn.sides.values() for part in side if part.kind == kind]


def test_the_worked_example_holds():
    assert doctest.testmod(description) == (0, 10)


def test_a_description_can_be_sent_to_the_browser():
    drawn = described(cells="circles", totals="cols", bars="depth", mark="c", blank_zeros=True)
    sent = unpack(pack(drawn.to_plain()))
    np.testing.assert_array_equal(sent["cells"]["numbers"], ORDER.apply(TABLE.values))
    assert [part["kind"] for part in sent["sides"]["right"]] == ["bars", "group_names"]


def test_bar_charts_follow_the_order_and_say_what_they_lack():
    drawn = described(bars=["depth", "town"], totals=["rows", "cols"])
    depth, rows, cols = parts(drawn, "bars")
    np.testing.assert_array_equal(depth.values, [8, 2, 1, np.nan, 4])
    assert rows.values.tolist() == [61, 10, 31, 22, 1] and cols.values.tolist() == [120, 3, 2]
    assert "“town” that holds numbers" in drawn.notes[0] and "for 1 row" in drawn.notes[1]


def test_by_group_gives_each_groups_size_averages_and_shares():
    drawn = described(by_group=True, scale="columns", cells="numbers", annotations="town")
    wanted = pd.DataFrame(TABLE.values).groupby(ORDER.row_groups).mean().loc[[1, 0], [2, 0, 1]]
    np.testing.assert_allclose(drawn.cells.numbers, wanted * [1, 100, 100])
    assert drawn.cells.texts == [("35", "0%", "50%"), ("25", "100%", "33%")]
    assert drawn.rows.labels == ["Group 1", "Group 2"] and drawn.rows.items is None
    assert parts(drawn, "bars")[0].values.tolist() == [2, 3]
    np.testing.assert_allclose(parts(drawn, "composition")[0].shares, [[0, 1], [2 / 3, 1 / 3]])


def test_by_group_on_shares_weighs_every_row_alike():
    order = Ordering([0, 1], [0, 1], row_groups=np.array([0, 0]))
    drawn = described([[1, 3], [300, 100]], order, by_group=True, scale="shares")
    assert drawn.cells.numbers.tolist() == [[50, 50]]


@pytest.mark.parametrize(
    ("order", "choices", "note"),
    [
        (None, {"by_group": True}, "have no groups"),
        (ORDER, {"mark": ["a", "zz"]}, "no row “zz”"),
        (ORDER, {"mark": "a", "by_group": True}, "“a” cannot be marked"),
    ],
)
def test_a_choice_that_cannot_be_followed_is_noted(order, choices, note):
    assert note in " ".join(described(order=order, **choices).notes)


def test_each_part_can_be_hidden_alone():
    order = reorder.seriate(TABLE, "olo").cut(rows=2, cols=2)

    def shown(**choices):
        drawn = described(order=order, annotations="town", **choices)
        found = {(side, part.kind) for side, own in drawn.sides.items() for part in own}
        return found | ({"legend"} if drawn.legends else set())

    for name, part in {
        "row_labels": ("left", "labels"),
        "col_labels": ("top", "labels"),
        "row_tree": ("right", "tree"),
        "col_tree": ("bottom", "tree"),
        "row_groups": ("right", "group_names"),
        "col_groups": ("bottom", "group_names"),
        "strips": ("left", "strip"),
        "legend": "legend",
    }.items():
        assert shown() - shown(hide=name) == {part}
    assert ("left", "call_outs") in shown(hide="row_labels", mark="a")


def test_intervals_are_drawn_only_if_wanted():
    figure = reorder.plot(TABLE, ORDER, intervals=[[2, 3], [0, 1], [2, 4], [3, 4], [0, 0]])
    (drawn,) = parts(figure.picture.describe(figure.style), "intervals")
    assert drawn.first.tolist() == [0, 0, 2, 2, 3] and drawn.last.tolist() == [0, 1, 3, 4, 4]
    figure.style.intervals = False
    assert not parts(figure.picture.describe(figure.style), "intervals")


@pytest.mark.parametrize(
    ("cells", "values", "sizes"),
    [
        ("bars", [[10, 20], [40, 30]], [[0.25, 0.5], [1, 0.75]]),
        ("circles", [[-4, 2], [0, 1]], [[-1, 0.5], [0, 0.25]]),
        ("ford", [[1, 4], [60, 40]], [[0.25, 1], [0.75, 0.5]]),
    ],
)
def test_shapes_are_in_proportion_from_zero(cells, values, sizes):
    np.testing.assert_allclose(described(values, None, cells=cells).cells.sizes, sizes)


def test_the_arrange_pages_shapes_run_from_the_lowest_value_as_on_its_screen():
    figure = reorder.plot(
        [[10, 20], [50, 30]], Ordering([0, 1], [0, 1], row_groups=np.zeros(2, int)), by_group=True
    )
    picture = replace(figure.picture, view={"cells": "bars", "scaling": "whole"})
    assert picture.describe(figure.style).cells.sizes.tolist() == [[0, 0.25], [1, 0.5]]


def test_a_columns_numbers_have_the_same_decimals():
    table = [[1970, 2, 0.00123, 12000, 0], [1982, -3.25, 0.02, 5, np.nan]]
    assert described(table, None, cells="numbers", blank_zeros=True).cells.texts == [
        ("1970", "2.00", "0.001", "12,000", ""),
        ("1982", "−3.25", "0.020", "5", ""),
    ]


def test_percentages_are_written_as_they_were_typed():
    table = reorder.read("site,a,b\nx,10%,12.5%\ny,60%,25%\n")
    assert described(table, None, cells="numbers").cells.texts == [
        ("10%", "12.5%"),
        ("60%", "25.0%"),
    ]
    turned = described(table.transposed(), None, cells="numbers")
    assert turned.cells.texts == [("10%", "60%"), ("12.5%", "25.0%")]
    one = Ordering([0, 1], [0, 1], row_groups=np.array([0, 0]))
    assert described(table, one, cells="numbers", by_group=True).cells.texts == [("35%", "19%")]
    assert described(table, None, cells="bars").legends[0].entries[0][1] == "50%"


def test_strips_with_the_same_categories_share_a_legend():
    table = Matrix(np.eye(2), row_annotations={"A": ["yes", "no"], "B": ["no", "yes"]})
    assert [legend.title for legend in described(table, None).legends] == ["Value", "A, B"]


def test_two_values_get_two_swatches_in_place_of_a_bar():
    (legend,) = described([[0, 1], [1, 0]], None, palette="grey").legends
    assert legend.entries == (("#ffffff", "0"), ("#111111", "1"))


@pytest.mark.parametrize("seed", range(5))
def test_call_outs_move_no_further_than_they_must(seed):
    wanted = np.sort(np.random.default_rng(seed).beta(0.4, 0.4, 8)) * 100
    best = minimize(
        lambda x: np.square(x - wanted).sum() / 100,
        np.linspace(5, 95, 8),
        bounds=[(5, 95)] * 8,
        constraints={"type": "ineq", "fun": lambda x: np.diff(x) - 10},
        tol=1e-10,
    )
    np.testing.assert_allclose(spread(wanted, 10, 100), best.x, atol=0.01)
