"""Sorting by an annotation, on planted effects."""

import numpy as np
import pandas as pd
import pytest

import reorder
from reorder.methods.supervised.covariates import covariate

N = 60
LABELS = ["noise", "late", "rise", "early", "dip", "fall", "middle"]


def planted(seed=0, **annotations):
    rng = np.random.default_rng(seed)
    depth = rng.permutation(N)
    x = depth / (N - 1)
    early, middle, late = (np.exp(-np.square((x - at) / 0.15)) for at in (0.3, 0.5, 0.7))
    values = np.c_[0 * x, late, x, early, 1 - middle, 1 - x, middle]
    values = 2 + values + rng.normal(0, 0.08, values.shape)
    texts = {"Depth": [str(d) for d in depth], **annotations}
    return reorder.Matrix(values, col_labels=LABELS, row_annotations=texts), depth


def entries_in_order(entries, **keywords):
    values = np.random.default_rng(0).random((len(entries), 3))
    table = reorder.Matrix(values, row_annotations={"X": entries})
    found = reorder.seriate(table, "fvs", rows_by="X", **keywords)
    return [entries[i] for i in found.rows], found


@pytest.mark.parametrize("method", ["auto", "olo", "ca", "block", "input", "alphabetical"])
def test_rows_go_by_the_annotation_and_columns_by_how_they_follow_it(method):
    table, depth = planted()
    found = reorder.seriate(table, method, rows_by="Depth")
    assert depth[found.rows].tolist() == list(range(N))
    shown = [LABELS[j] for j in found.cols]
    assert shown == ["fall", "early", "middle", "late", "rise", "dip", "noise"]
    names = list(found.group_names("cols").values())
    assert names == ["Falling", "Peaking", "Rising", "Dipping", "No clear trend"]
    assert found.pattern is None and found.params["rows_by"] == "Depth"


def test_columns_are_sorted_as_rows_are():
    table, _ = planted()
    down = reorder.seriate(table, "olo", rows_by="Depth")
    across = reorder.seriate(table.transposed(), "olo", cols_by="Depth")
    assert (across.cols.tolist(), across.rows.tolist()) == (down.rows.tolist(), down.cols.tolist())


@pytest.mark.parametrize(
    "entries",
    [
        ["−3", "0,5", "2,25", "10", "NA"],
        ["2019-12-31", "2020-02-01", "2020-02-01 08:30", "2020-11-05", ""],
        ["30.11.2019", "1.2.2020", "15.2.2020", "3.10.2020"],
        ["12/31/19", "2/1/20", "10/3/20"],
        ["5 Dec 2019", "1 Jan 2020", "20 Jan 2020", "3 Apr 2020"],
        ["Nov-19", "Jan-20", "Apr-20"],
        ["Q4 2019", "Q1 2020", "Q2 2020"],
        ["9:30 am", "12:15 pm", "1:00 pm"],
        ["January", "February", "April", "December"],
        ["Mon", "Wed", "Fri"],
        ["Low", "Medium", "High"],
        ["None", "Few", "Many"],
        ["30 min", "2 h", "1 day"],
        ["day 2", "day 7", "day 14"],
        ["<5", "5-9", "10-19", "20+"],
    ],
)
def test_entries_with_an_order_of_their_own_are_sorted_by_it(entries):
    given = [*entries[1:][::-1], entries[0]]
    assert entries_in_order(given)[0] == entries


def test_dates_that_can_be_read_in_two_ways_get_a_note():
    _, found = entries_in_order(["1/2/2020", "2/1/2020", "3/3/2020"])
    assert any("month first" in note for note in found.notes)


@pytest.mark.parametrize(
    ("name", "entries", "is_trend"),
    [
        ("Dose", "1 2 3 1 2 3", True),
        ("Age group", "1 2 3 1 2 3", True),
        ("Cluster", "1 2 3 1 2 3", False),
        ("Line", "N61 N05 N08 N61 N05 N08", False),
    ],
)
def test_codes_and_identifiers_are_no_trend(name, entries, is_trend):
    table = reorder.Matrix(np.eye(6), row_annotations={name: entries.split()})
    assert covariate(table, "rows", name).is_trend == is_trend


def test_categories_are_named_groups_in_the_users_order_with_blanks_last():
    shown, found = entries_in_order(
        ["", "oak", "ash", "elm", "ash", "oak"], row_group_order=["elm"]
    )
    assert shown == ["elm", "oak", "oak", "ash", "ash", ""]
    assert list(found.group_names("rows").values()) == ["elm", "oak", "ash", "No X"]
    assert "1 row has no “X”, and comes last." in found.notes


def test_a_method_orders_the_inside_of_each_group_and_its_trees_can_be_cut():
    table, _ = planted(Side=list("ab" * (N // 2)))
    found = reorder.seriate(table, "olo", rows_by="Side")
    assert found.rows.tolist() == reorder.seriate(table, "olo", within_rows="Side").rows.tolist()
    assert len(found.cut(rows=4).group_names("rows")) == 4


def test_each_column_stands_with_the_group_in_which_it_is_highest():
    rng = np.random.default_rng(1)
    rows, cols = rng.permutation(np.arange(30) % 3), rng.permutation(np.arange(9) % 3)
    values = (rows[:, None] == cols) + rng.normal(0, 0.2, (30, 9))
    table = reorder.Matrix(values, row_annotations={"Soil": [f"soil {'abc'[g]}" for g in rows]})
    found = reorder.seriate(table, rows_by="Soil", row_group_order=["soil c", "soil a"])
    assert cols[found.cols].tolist() == [2] * 3 + [0] * 3 + [1] * 3
    assert found.group_names("cols")[0] == "Highest in soil c"


def test_held_and_grouped_axes_keep_their_rules():
    sides = list("ab" * (N // 2))
    table, depth = planted(Side=sides)
    assert reorder.seriate(table, rows_by="Depth", axes="rows").cols.tolist() == list(range(7))
    found = reorder.seriate(table, rows_by="Depth", within_rows="Side", within_cols=list("xyxyxyx"))
    assert found.rows.tolist() == np.lexsort((depth, sides)).tolist()
    assert [LABELS[j] for j in found.cols[:4]] == ["middle", "rise", "dip", "noise"]
    with pytest.raises(reorder.InputError, match="cannot be sorted"):
        reorder.seriate(table, rows_by="Depth", axes="cols")


def test_both_axes_can_be_sorted_at_once():
    table, depth = planted()
    table = reorder.Matrix(table, col_annotations={"Size": list("7654321")})
    found = reorder.seriate(table, rows_by="Depth", cols_by="Size")
    assert found.rows.tolist() == np.argsort(depth).tolist()
    assert found.cols.tolist() == [6, 5, 4, 3, 2, 1, 0]


@pytest.mark.parametrize("method", ["auto", "olo", "input"])
@pytest.mark.parametrize("by", ["rows_by", "cols_by"])
def test_a_distance_matrix_keeps_one_order(method, by):
    rng = np.random.default_rng(2)
    km, stored = rng.permutation(12), rng.permutation(12)
    labels, texts = np.array(list("abcdefghijkl")), km.astype(str)
    table = reorder.Matrix(
        np.abs(km[:, None] - km)[:, stored],
        labels.tolist(),
        labels[stored].tolist(),
        "distance",
        row_annotations={"km": texts.tolist()},
        col_annotations={"km": texts[stored].tolist()},
    )
    found = reorder.seriate(table, method, **{by: "km"})
    shown = found.apply(table)
    assert shown.row_labels == shown.col_labels == tuple(labels[np.argsort(km)])
    assert reorder.describe(table, found)[0].figures["p_value"] == 0.001


def test_a_column_of_the_table_can_sort_it():
    table, depth = planted()
    zone = pd.Categorical.from_codes(depth // 20, ["top", "mid", "bed"], ordered=True)
    frame = table.to_frame().assign(Depth=depth, Zone=zone)
    found = reorder.seriate(frame, rows_by="Depth")
    assert found.rows.tolist() == np.argsort(depth).tolist()
    assert frame.columns[found.cols[0]] == "Depth"
    for keyword in ("rows_by", "within_rows"):
        names = reorder.seriate(frame, **{keyword: "Zone"}).group_names("rows")
        assert list(names.values()) == ["top", "mid", "bed"]


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"rows_by": "depth"}, "It has “Depth”"),
        ({"cols_by": "Depth"}, "use rows_by"),
        ({"rows_by": [1, 2]}, "name of an annotation"),
        ({"rows_by": "Blank"}, "No row has an entry"),
        ({"rows_by": "Depth", "row_group_order": ["deep"]}, "No row is in the group"),
    ],
)
def test_bad_requests_say_what_to_change(keywords, words):
    with pytest.raises(reorder.InputError, match=words):
        reorder.seriate(planted(Blank=[""] * N)[0], **keywords)
