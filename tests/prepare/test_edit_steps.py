import json
from dataclasses import asdict

import numpy as np
import pandas as pd
import pytest

from reorder import InputError, Matrix, transform
from reorder.matrix import Categories
from reorder.prepare.annotation_numbers import as_numbers
from reorder.prepare.steps import Step, correction, fit, prepare, typed_cell, with_step, without

NAN = np.nan
SITES = Matrix(
    [[1, 2, 0], [3, NAN, 5], [6, 7, 0], [9, 0, 0], [4, 4, 4]],
    ["Peru", "Chile", "Peru", "Mali", "Chad"],
    ["oak", "ash", "elm"],
    corner="Site",
    row_annotations={
        "Region": ["America", "America", "America", "Africa", ""],
        "pH": ["6,5", "7", "5,25", "NA", "8,0"],
        "Code": ["PE", "CL", "PE", "NA", ""],
    },
)
HOMES = Matrix(
    [[30, 0, 1], [0, 1, 3], [50, 1, 3]],
    list("aba"),
    ["Age", "Home", "Mood"],
    col_types=[None, Categories(["owns", "rents"]), Categories(["low", "high"], True, [1, 3])],
)


def rows_after(step, table=SITES, **params):
    return list(transform(table, step, **params).row_labels)


def test_a_repeated_label_names_all_its_lines_and_its_numbered_form_one():
    assert rows_after("drop", which=["Peru"]) == ["Chile", "Mali", "Chad"]
    assert transform(SITES, "drop", which="Peru (no. 1)").values[:, 0].tolist() == [3, 6, 9, 4]
    assert rows_after("rename", names={"Peru (no. 3)": "Cuba", "Mali": "Chad", "Chad": "Mali"}) == [
        "Peru",
        "Chile",
        "Cuba",
        "Chad",
        "Mali",
    ]
    with pytest.raises(InputError, match=r"Peru \(no. 1\)"):
        transform(SITES, "set_cell", row="Peru", col="oak", value=1)


@pytest.mark.parametrize("how", ["sum", "mean", "median"])
def test_merging_against_pandas(how):
    frame = SITES.to_frame()
    parts = frame.groupby(level=0, sort=False)
    expected = parts.sum(min_count=1) if how == "sum" else parts.agg(how)
    pd.testing.assert_frame_equal(transform(SITES, "aggregate", how=how).to_frame(), expected)
    across = transform(SITES.transposed(), "aggregate", how=how, on="Region", by="cols")
    assert across.col_labels == ("America", "Africa", "No Region")
    np.testing.assert_array_equal(across.values[:, 0], frame.iloc[:3].agg(how))


def test_a_merged_line_keeps_only_the_annotations_that_its_parts_share():
    table = prepare(SITES, [Step("aggregate")])
    assert table.matrix.row_annotations["pH"][:2] == ("", "7")
    assert table.matrix.row_annotations["Region"][0] == "America"
    assert table.places[0].tolist() == [0, 1, 3, 4]
    assert table.edits(SITES).merged["rows"].tolist() == [True, False, False, False]


def test_filters():
    assert rows_after("filter_annotation", on="Region", among=["Africa", ""]) == ["Mali", "Chad"]
    assert rows_after("filter_annotation", on="pH", low=6.5, high=7) == ["Peru", "Chile"]
    assert rows_after("filter_total", low=9, high=12) == ["Mali", "Chad"]
    assert rows_after("filter_value", on="ash", high=2) == ["Peru", "Mali"]
    assert rows_after("filter_empty", share=0) == ["Peru", "Peru", "Mali", "Chad"]
    assert rows_after("filter_empty", share=0.2, cells="missing or zero") == ["Chad"]
    assert transform(SITES, "filter_empty", cells="zero", by="cols").col_labels == ("oak", "ash")
    assert rows_after("filter_total", Matrix([[0.1, 0.2], [1, 1]]), high=0.3) == ["1"]
    with pytest.raises(InputError, match=r"total is at least 99.*leave nothing.*from 3 to 13"):
        transform(SITES, "filter_total", low=99)


def test_arithmetic_against_pandas():
    frame = SITES.to_frame()
    np.testing.assert_allclose(
        transform(SITES, "percent"), 100 * frame.div(frame.sum(axis=1).to_numpy(), axis=0)
    )
    np.testing.assert_allclose(transform(SITES, "per_million"), 1e6 * frame / frame.sum())
    np.testing.assert_allclose(transform(SITES, "log2"), np.log2(frame + 1))
    with pytest.raises(InputError, match="above 0"):
        transform(SITES, "log2", plus=0)
    with pytest.raises(InputError, match="0 or more"):
        transform([[1, -1], [2, 3]], "percent")


def test_labels_from_an_annotation_keep_the_former_ones():
    table = transform(SITES, "label", on="Code")
    assert (table.corner, table.row_labels) == ("Code", ("PE", "CL", "PE", "Mali", "Chad"))
    assert table.row_annotations["Site"] == SITES.row_labels


def test_both_axes_of_a_distance_matrix_are_edited():
    roads = Matrix([[5, 0, 2], [4, 2, 0], [0, 5, 4]], list("abc"), list("cab"), kind="distance")
    steps = [
        Step("set_cell", {"row": "a", "col": "b", "value": 9}),
        Step("rename", {"names": {"a": "x"}}),
        Step("as_missing", {"value": 0}),
    ]
    frame = prepare(roads, steps).matrix.to_frame()
    assert frame.loc[list("xbc"), list("xbc")].to_numpy().tolist() == [
        [0, 9, 5],
        [9, 0, 4],
        [5, 4, 0],
    ]
    twins = transform(roads, "rename", names={"a": "b"})
    assert not twins.values[np.arange(3), twins.partners].any()


def test_codes_of_categories_are_never_computed_with():
    assert transform(HOMES, "as_missing", value=0).missing == 1
    assert transform(HOMES, "as_missing", value="rents").missing == 2
    logged = prepare(HOMES, [Step("log2")])
    assert logged.matrix.values[:, 1:].tolist() == [[0, 1], [1, 2], [1, 2]]
    assert "leaving the categories" in logged.steps[0].in_methods
    assert rows_after("filter_total", HOMES, high=3) == ["b"]
    assert rows_after("filter_value", HOMES, on="Home", among=["owns"]) == ["a"]
    assert transform(HOMES, "aggregate", how="mean").values[0].tolist() == [40, 0, 2]
    assert transform(HOMES, "set_cell", row="b", col="Home", value="owns").level(1, 1) == "owns"
    for step, params in [
        ("correlate", {}),
        ("most_variable", {}),
        ("set_cell", {"row": "b", "col": "Home", "value": 0}),
    ]:
        with pytest.raises(InputError, match=r"categories without an order|“owns” or “rents”"):
            transform(HOMES, step, **params)


def test_what_is_typed_into_a_cell():
    shares = Matrix([[0.5, 20]], col_units=["%", ""])
    assert [typed_cell(shares, 0, 0, t) for t in ("8.7%", "8,7", " ")] == [0.087, 0.087, None]
    assert [typed_cell(shares, 0, 1, t) for t in ("1,5", "1,500", "−3", "9%")] == [1.5, 1500, -3, 9]
    assert (typed_cell(HOMES, 0, 1, "Rents"), typed_cell(HOMES, 0, 2, "3")) == ("rents", "high")
    with pytest.raises(InputError, match="not a number"):
        typed_cell(shares, 0, 1, "many")


@pytest.mark.parametrize(
    ("texts", "numbers"),
    [
        (["6,5", "7", "", "NA"], [6.5, 7, NAN, NAN]),
        (["1,250", "2,5"], [1.25, 2.5]),
        (["1,250", "950"], [1250, 950]),
        (["1.250", "1.000,5", "1 200"], [1250, 1000.5, 1200]),
        (["-1e3", "12 %"], [-1000, 12]),
        (["1", "two"], None),
        (["1.2.3"], None),
        (["", "NA"], None),
    ],
)
def test_annotations_as_numbers(texts, numbers):
    np.testing.assert_equal(as_numbers(texts), numbers)


def test_each_step_says_what_it_did_and_a_visitor_hears_of_nothing_hidden():
    steps = [
        Step("set_cell", {"row": "Mali", "col": "oak", "value": 1234.5}),
        Step("rename", {"names": {"Chile": "Cuba"}}),
        Step("filter_value", {"on": "oak", "low": 2}),
        Step("drop", {"which": ["Mali"]}),
    ]
    table = prepare(SITES, steps)
    assert [step.in_methods for step in table.steps] == [
        "One cell was corrected by hand (row “Mali”, column “oak”) from 9 to 1,234.5.",
        "New names were given to 1 row (“Chile” to “Cuba”).",
        "A filter retained 4 rows whose value in “oak” is at least 2, and removed 1 of 5.",
        "The analysis excluded 1 row (“Mali”).",
    ]
    assert "“" not in repr(table.for_visitors().steps) and "Mali" not in repr(
        table.for_visitors().steps
    )
    edited = prepare(SITES, [*steps[:2], Step("transpose"), Step("log")])
    edits = edited.edits(SITES)
    assert np.argwhere(edits.cells).tolist() == [[0, 3]] and edited.original.values[0, 3] == 1234.5
    assert np.flatnonzero(edits.labels["cols"]).tolist() == [1]
    assert edited.hides_part_of(SITES) and not prepare(SITES, [Step("log")]).hides_part_of(SITES)


def test_a_correction_goes_before_what_is_computed_from_it():
    steps = [Step("percent"), Step("rename", {"names": {"Chad": "Togo"}}), Step("transpose")]
    fitted = with_step(steps, correction(prepare(SITES, steps), 1, 4, 12), SITES)
    assert fitted.steps[0].params == {"row": "Chad", "col": "ash", "value": 12, "old": 4}
    assert prepare(SITES, fitted.steps).matrix.to_frame()["Togo"].tolist() == [20, 60, 20]
    with pytest.raises(InputError, match="before that step"):
        prepare(SITES, [Step("log"), Step("as_missing", {"value": 0})])


def test_later_steps_name_the_same_lines_when_one_is_removed():
    steps = [
        Step("drop", {"which": ["Chile"]}),
        Step("rename", {"names": {"Mali": "Niger"}}),
        Step("drop", {"which": ["Peru (no. 2)", "Niger"]}),
    ]
    assert prepare(SITES, without(steps, 0, SITES).steps).places[0].tolist() == [0, 1, 4]
    assert prepare(SITES, without(steps, 1, SITES).steps).places[0].tolist() == [0, 4]
    turned = [Step("transpose"), Step("drop", {"which": ["elm"]})]
    assert prepare(SITES, without(turned, 0, SITES).steps).matrix.col_labels == ("oak", "ash")
    merged = [Step("aggregate", {"on": "Region"}), Step("keep", {"which": ["America"]})]
    with pytest.raises(InputError, match=r"later step.*America"):
        without(merged, 0, SITES)


def test_steps_are_fitted_to_next_months_table():
    table = prepare(SITES, [])
    steps = [
        correction(table, 3, 0, 1),
        correction(table, 1, 1, 2),
        Step("drop", {"which": ["Chad", "Peru"]}),
        Step("rename", {"names": {"Chad": "Togo"}}),
    ]
    steps = [Step(**step) for step in json.loads(json.dumps(list(map(asdict, steps))))]
    later = Matrix([[8, 1, 1], [1, NAN, 1], [1, 1, 1]], ["Mali", "Chile", "Peru"], SITES.col_labels)
    fitted = fit(steps, later, SITES)
    assert prepare(later, fitted.steps).matrix.values.tolist() == [[8, 1, 1], [1, 2, 1]]
    assert fitted.notes == (
        "The cell in row “Mali”, column “oak” was not corrected: it is 8, and not 9.",
        "There is no row “Chad” to drop.",
        "There is no row “Chad” to rename.",
    )
    for earlier in (SITES, None):
        with pytest.raises(InputError, match="quite another table"):
            fit(steps, HOMES, earlier)
    with pytest.raises(InputError, match=r"does not fit.*no row “Mali”"):
        fit([Step("keep", {"which": ["Mali"]})], HOMES)
