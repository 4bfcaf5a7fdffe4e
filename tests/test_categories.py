"""Columns of categories in a Matrix, and in other libraries' tables."""

import numpy as np
import pandas as pd
import polars as pl
import pytest

import reorder
from reorder.errors import InputError
from reorder.matrix import Categories, Matrix
from reorder.store import encoding
from reorder.workspace.data import Data
from reorder.workspace.work import Workspace

HOME = Categories(["owns", "rents", "lodges"])
SMOKES = Categories(["never", "daily"], ordered=True)
AGREES = Categories(["no", "perhaps", "yes"], ordered=True, codes=[-1, 0.5, 7])


def people():
    values = [[34, 1, 0, 7], [61, 0, np.nan, -1], [19, 2, 1, 0.5]]
    labels = ["Age", "Home", "Smokes", "Agrees"]
    return Matrix(values, list("ABC"), labels, col_types=[None, HOME, SMOKES, AGREES])


def test_types_follow_their_columns():
    part = people().take(np.array([2, 0]), np.array([3, 0]))
    assert part.col_types == (AGREES, None)
    assert (part.level(0, 0), part.level(0, 1)) == ("perhaps", None)
    assert people().take(cols=np.array([0])).col_types == ()
    turned = people().transposed()
    assert (turned.typed_axis, turned.level(1, 2), turned.level(2, 1)) == ("rows", "lodges", "")
    assert turned.transposed().col_types == people().col_types


@pytest.mark.parametrize("table", [people(), people().transposed()])
def test_types_survive_a_frame_and_the_store(table):
    state, blobs = encoding.encode(Workspace(Data("People", table)))
    stored = encoding.decode(state, lambda digest: blobs[digest]()).data.matrix
    for again in (Matrix(table.to_frame()), stored):
        assert (again.row_types, again.col_types) == (table.row_types, table.col_types)
        np.testing.assert_array_equal(again.values, table.values)


def test_a_frame_has_names_unless_the_codes_were_chosen():
    frame = people().to_frame()
    assert frame["Home"].tolist() == ["rents", "owns", "lodges"]
    assert frame["Smokes"].cat.ordered
    assert frame["Agrees"].tolist() == [7, -1, 0.5]
    assert Matrix(frame[["Age", "Agrees"]] * 3).col_types == ()


def test_words_with_one_number_are_one_level():
    found = Categories.coded({"y": 1, "no": 0, "yes": 1, "unsure": None})
    assert found == Categories(["no", "y / yes"], True, [0, 1])


def test_a_value_that_is_no_code_is_refused():
    with pytest.raises(InputError, match="“Home” holds categories, and 3 is the code of none"):
        Matrix([[3]], col_labels=["Home"], col_types=[HOME])


@pytest.mark.parametrize(
    "given", [(["a", "a"],), (["a", "b"], False, [1, 1]), (["a", "b"], True, [2, 1]), (3,)]
)
def test_levels_that_make_no_sense_are_refused(given):
    with pytest.raises(InputError):
        Categories(*given)


def test_a_pandas_frame_keeps_its_categories_when_it_is_put_in_order():
    frame = pd.DataFrame({"n": [1, 9, 2], "home": pd.Categorical(["owns", None, "rents"])})
    assert Matrix(frame).col_types == (None, Categories(["owns", "rents"]))
    np.testing.assert_array_equal(Matrix(frame).values[:, 1], [0, np.nan, 1])
    assert reorder.seriate(frame).apply(frame)["home"].dtype == "category"


def test_polars_categories_take_part_unless_they_name_the_rows():
    frame = pl.DataFrame(
        {"who": ["A", "B", "C"], "home": ["rents", None, "owns"], "size": ["S", "L", "S"]},
        schema={"who": pl.Categorical, "home": pl.Categorical, "size": pl.Enum(["S", "L"])},
    )
    table = Matrix(frame)
    assert table.row_labels == ("A", "B", "C")
    assert table.col_types == (Categories(["owns", "rents"]), Categories(["S", "L"], True))
    np.testing.assert_array_equal(table.values, [[1, 0], [np.nan, 1], [0, 0]])
    ordered = reorder.seriate(frame, within_rows="size").apply(frame)
    assert ordered["size"].to_list() == ["S", "S", "L"]


def test_a_polars_category_beside_numbers_stays_an_annotation():
    columns = {"who": ["A", "B"], "home": ["rents", "owns"], "age": [31, 54]}
    table = Matrix(pl.DataFrame(columns, schema_overrides={"home": pl.Categorical}))
    assert (table.col_labels, list(table.row_annotations)) == (("age",), ["home"])
