from dataclasses import replace

import numpy as np
import pytest
from scipy.cluster.hierarchy import leaves_list

import reorder


@pytest.fixture(scope="module")
def townships():
    return reorder.example("townships")


@pytest.mark.parametrize(("axis", "other"), [("rows", "cols"), ("cols", "rows")])
def test_a_reversed_axis_keeps_its_method_tree_and_groups(townships, axis, other):
    found = reorder.seriate(townships, "olo").cut(3, 2)
    turned = found.reversed(axis)
    assert turned.order(axis).tolist() == found.order(axis).tolist()[::-1]
    assert turned.order(other).tolist() == found.order(other).tolist()
    assert (turned.method, turned.params) == (found.method, found.params)
    assert turned.groups(axis).tolist() == found.groups(axis).tolist()
    assert leaves_list(turned.linkage(axis)).tolist() == turned.order(axis).tolist()
    assert turned.reversed(axis).order(axis).tolist() == found.order(axis).tolist()


@pytest.mark.parametrize("method", ["auto", "olo", "bicluster"])
def test_a_group_keeps_its_name_in_the_findings_of_a_reversed_order(townships, method):
    found = reorder.seriate(townships, method)
    found = found.cut(3) if method == "olo" else found
    names = [""] * (found.row_groups.max() + 1)
    town = found.row_groups[townships.row_labels.index("H")]
    names[town] = "Towns"
    turned = replace(found, details={**found.details, "rows_group_names": names}).reversed("rows")
    named = [f for f in reorder.describe(townships, turned) if f.heading.startswith("Towns, ")]
    assert [sorted(f.members) for f in named] == [np.flatnonzero(found.row_groups == town).tolist()]


def test_one_order_of_both_axes_stays_one_even_if_the_columns_are_stored_in_another_order():
    places, labels, stored = np.array([3.0, 0, 7, 1, 9]), np.array(list("abcde")), [4, 2, 0, 1, 3]
    apart = np.abs(places[:, None] - places)[:, stored]
    table = reorder.Matrix(apart, labels.tolist(), labels[stored].tolist(), kind="distance")
    found = reorder.seriate(table, "olo")
    for axis in ("rows", "cols"):
        shown = found.reversed(axis).apply(table)
        assert shown.row_labels == shown.col_labels == found.apply(table).row_labels[::-1]


def test_equal_orders_of_a_square_table_are_turned_apart():
    found = reorder.seriate([[1, 2, 3], [4, 6, 5], [9, 8, 7]], "input")
    assert found.reversed("rows").cols.tolist() == [0, 1, 2]
    crossed = reorder.Ordering([0, 1, 2], [2, 1, 0]).reversed("rows").reversed("rows")
    assert (crossed.rows.tolist(), crossed.cols.tolist()) == ([0, 1, 2], [2, 1, 0])


def test_an_unknown_axis_is_refused():
    with pytest.raises(reorder.InputError, match="axis"):
        reorder.Ordering([0, 1], [0]).reversed("up")
