import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.spatial.distance import pdist, squareform

import reorder
from reorder import InputError, Matrix, Ordering
from reorder.matrix import as_matrix

RNG = np.random.default_rng(0)
DISTANCES = squareform(pdist(RNG.random((12, 3))))


def test_a_matrix_cannot_be_changed_from_outside():
    values = np.ones((2, 2))
    matrix = Matrix(values)
    values[0, 0] = 5
    assert matrix.values[0, 0] == 1
    with pytest.raises(ValueError, match="read-only"):
        matrix.values[0, 0] = 5


def test_ordering_an_array_leaves_it_as_it_was():
    values = RNG.random((20, 6))
    before = values.copy()
    for method in reorder.list_methods():
        reorder.seriate(values, method)
    assert values.flags.writeable
    assert np.array_equal(values, before)


@pytest.mark.parametrize(
    "data",
    [
        [1, 2],
        [[1, 2], [3]],
        np.empty((0, 3)),
        [["a", "b"]],
        "table.csv",
        None,
        np.ones((2, 2)) * 1j,
    ],
)
def test_what_is_no_table_is_refused(data):
    with pytest.raises(InputError):
        reorder.seriate(data, "fvs")


def test_a_text_column_in_a_frame_is_named():
    with pytest.raises(InputError, match="“city”"):
        reorder.seriate(pd.DataFrame({"city": ["a", "b"], "x": [1, 2]}), "fvs")


def test_infinite_masked_and_absent_cells_are_missing():
    assert as_matrix([[1, np.inf], [2, 3]]).missing == 1
    assert as_matrix(np.ma.masked_equal([[1, 9], [2, 3]], 9)).missing == 1
    assert as_matrix(pd.DataFrame({"a": pd.array([1, None], "Int64")})).missing == 1


def test_apply_returns_the_type_it_was_given():
    values, order = np.arange(6).reshape(2, 3), Ordering([1, 0], [2, 0, 1])
    wanted = [[5, 3, 4], [2, 0, 1]]
    frame = order.apply(pd.DataFrame(values, index=["x", "y"], columns=list("abc")))
    assert (frame.to_numpy().tolist(), list(frame.index), list(frame)) == (
        wanted,
        ["y", "x"],
        list("cab"),
    )
    assert order.apply(values).dtype == values.dtype
    assert order.apply(values.tolist()) == wanted
    assert order.apply(sparse.coo_array(values)).toarray().tolist() == wanted
    matrix = order.apply(Matrix(values, row_annotations={"kind": ["p", "q"]}))
    assert (matrix.values.tolist(), matrix.row_annotations) == (wanted, {"kind": ("q", "p")})


def test_an_order_must_be_a_permutation_and_fit():
    with pytest.raises(InputError, match="every row once"):
        Ordering([0, 0], [0])
    with pytest.raises(InputError, match="2 × 1, not 3 × 1"):
        Ordering([0, 1], [0]).apply(np.ones((3, 1)))


def network(weighted):
    upper = np.triu(RNG.random((15, 15)) < 0.3, 1) * (
        RNG.integers(1, 9, (15, 15)) if weighted else 1
    )
    return upper + upper.T


def with_one_huge_cell():
    values = RNG.random((8, 8))
    values[3, 3] = 1e6
    return values


@pytest.mark.parametrize(
    ("values", "kind"),
    [
        (DISTANCES, "distance"),
        (DISTANCES * 1e-12, "distance"),
        (squareform(pdist(np.repeat(RNG.random((4, 2)), 3, axis=0))), "distance"),
        (np.corrcoef(RNG.random((6, 20))), "similarity"),
        (np.cov(RNG.random((6, 20)) * RNG.random((6, 1))), "similarity"),
        (network(weighted=False), "similarity"),
        (network(weighted=True), "similarity"),
        (RNG.random((9, 9)), "table"),
        (RNG.random((60, 60)) + 1e9, "table"),
        (RNG.random((60, 60)) < 0.01, "table"),
        (with_one_huge_cell(), "table"),
        (np.ones((4, 4)), "table"),
    ],
)
def test_kind(values, kind):
    assert as_matrix(values).kind == kind


def test_a_slight_disagreement_is_named():
    values = DISTANCES.copy()
    values[2, 5] *= 1.03
    matrix = as_matrix(pd.DataFrame(values, list("abcdefghijkl"), list("ABCDEFGHIJKL")))
    assert matrix.kind == "distance"
    assert "1 pair, most on “c” and “f”" in " ".join(matrix.notes)
    assert "row “a”, column “A”" in " ".join(matrix.notes)


def test_columns_in_another_order_are_matched_by_label():
    names = list("abcdefghijkl")
    straight = pd.DataFrame(DISTANCES, names, names)
    mixed = straight[list(RNG.permutation(names))]
    order = reorder.seriate(mixed, "olo")
    assert order.apply(mixed).equals(reorder.seriate(straight, "olo").apply(straight))
    scores = reorder.score(mixed, order)
    assert scores["minimal_span_cols"] == scores["minimal_span_rows"]
    assert np.array_equal(
        *(
            groups[o]
            for groups, o in [
                (order.cut(3, 3).row_groups, order.rows),
                (order.cut(3, 3).col_groups, order.cols),
            ]
        )
    )


def test_importing_the_library_loads_nothing_heavy():
    code = "import sys, reorder; print(*{m.partition('.')[0] for m in sys.modules})"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "numpy" in loaded
    assert not {"pandas", "scipy", "numba", "streamlit", "sqlalchemy", "pyarrow"} & set(loaded)
