import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import reorder
from reorder import InputError, Matrix, transform
from reorder.prepare.steps import STEPS, Step, prepare

RNG = np.random.default_rng(0)
VALUES = np.where(RNG.random((14, 9)) < 0.15, np.nan, RNG.integers(0, 30, (14, 9)))
FRAME = pd.DataFrame(VALUES)


@pytest.mark.parametrize(
    ("step", "by_pandas"),
    [
        ("zscore", lambda f: (f - f.mean()) / f.std()),
        ("range", lambda f: (f - f.min()) / (f.max() - f.min())),
        ("ranks", lambda f: f.rank()),
    ],
)
def test_scaling_against_pandas(step, by_pandas):
    np.testing.assert_allclose(
        transform(VALUES, step, by="cols").values, by_pandas(FRAME), atol=1e-12
    )
    np.testing.assert_allclose(
        transform(VALUES, step, by="rows").values, by_pandas(FRAME.T).T, atol=1e-12
    )


def test_other_steps_against_pandas():
    np.testing.assert_allclose(transform(VALUES, "log").values, np.log(FRAME + 1))
    np.testing.assert_allclose(
        transform(VALUES, "threshold", level=9).values,
        (FRAME > 9).astype(float).where(FRAME.notna()),
    )
    for frame, by in ((FRAME, "cols"), (FRAME.T, "rows")):
        correlated = transform(VALUES, "correlate", by=by)
        np.testing.assert_allclose(correlated.values, frame.corr(), atol=1e-12)
        assert correlated.kind == "similarity"
    kept = transform(FRAME, "most_variable", count=3).row_labels
    assert set(kept) == set(map(str, FRAME.std(axis=1).nlargest(3).index))


def test_a_constant_line_becomes_zero():
    assert not transform(np.full((3, 4), 0.1), "zscore").values.any()


def test_keeping_items_of_a_distance_matrix_keeps_it_one(example):
    roads = transform(example("european_roads"), "keep", which=["Rome", "Paris", "Milan"])
    assert (roads.kind, roads.col_labels) == ("distance", ("Milan", "Paris", "Rome"))


@pytest.mark.parametrize(
    ("step", "params"),
    [
        ("blur", {}),
        ("keep", {}),
        ("keep", {"which": []}),
        ("keep", {"which": ["x"]}),
        ("log", {"by": "rows"}),
        ("ranks", {"by": "both"}),
        ("most_variable", {"count": 0}),
    ],
)
def test_bad_steps(step, params):
    with pytest.raises(InputError):
        transform(VALUES, step, **params)


def step_with(name, by):
    extra = {"keep": {"which": [0, 1]}, "most_variable": {"count": 4}}.get(name, {})
    return Step(name, extra | ({"by": by} if "by" in STEPS[name].defaults else {}))


@given(
    st.lists(
        st.builds(
            step_with,
            st.sampled_from(
                [
                    "zscore",
                    "range",
                    "ranks",
                    "threshold",
                    "transpose",
                    "keep",
                    "most_variable",
                    "correlate",
                    "shuffle",
                ]
            ),
            st.sampled_from(["rows", "cols"]),
        ),
        max_size=4,
    )
)
def test_whatever_the_steps_the_export_holds_the_original_cells(steps):
    table = Matrix(VALUES, [f"r{i}" for i in range(14)], [f"c{j}" for j in range(9)])
    prepared = prepare(table, steps)
    order = reorder.seriate(prepared.matrix, "fvs")
    exported, shown = prepared.reordered_original(order), order.apply(prepared.matrix)
    frame = exported.to_frame() if exported.row_labels[0][0] == "r" else exported.to_frame().T
    assert frame.equals(table.to_frame().loc[frame.index, frame.columns])
    assert shown.row_labels in (exported.row_labels, exported.col_labels)
    assert all(str(step) for step in steps)
