"""The verdict and the findings on tables with categories."""

import numpy as np
import pandas as pd
import pytest

import reorder
from reorder.assessment.structure import structure_of
from reorder.matrix import Matrix
from reorder.ordering import Ordering
from reorder.prepare.scale_choice import scaled
from tests.mixed_tables import classes, renamed


def is_real(table, axis="rows"):
    return structure_of(table, scaled(table, "auto").scale, axis, copies=19).is_real


def test_independent_columns_seldom_raise_an_alarm():
    tables = (Matrix(classes(seed, 30, categories=3, numbers=1, noise=1)[0]) for seed in range(40))
    assert sum(map(is_real, tables)) <= 5  # 2 are expected


@pytest.mark.parametrize("axis", ["rows", "cols"])
def test_classes_are_real_either_way_up(axis):
    table = Matrix(classes(1, 60)[0])
    assert is_real(table, axis) and is_real(table.transposed(), axis)


def test_names_of_levels_change_no_verdict_and_no_figure():
    frame = classes(2, 60)[0]
    tables = frame, renamed(frame, 0)
    one, other = (reorder.assess(table, copies=19, resamples=2) for table in tables)
    assert (one.sentence, one.strength) == (other.sentence, other.strength)
    assert one.row_intervals.tolist() == other.row_intervals.tolist()
    figures = [
        [(c.label, c.value) for f in reorder.describe(table, one.ordering) for c in f.contrasts]
        for table in tables
    ]
    assert figures[0] == figures[1] != []


def test_a_finding_gives_the_shares_of_a_level():
    owns = np.r_[np.arange(50) < 41, np.arange(100) < 31]
    groups = (np.arange(150) >= 50).astype(int)
    frame = pd.DataFrame(
        {
            "Home": pd.Categorical(np.where(owns, "owns", ["rents", "lodges"] * 75)),
            "Age": 60 - 25 * groups + np.arange(150) % 5,
            "Smokes": pd.Categorical.from_codes(
                2 * groups + np.arange(150) % 2, ["never", "once", "weekly", "daily"], ordered=True
            ),
        }
    )
    first = reorder.describe(frame, Ordering(np.arange(150), [0, 1, 2], row_groups=groups))[0]
    assert "“Home” is “owns” for 82%, against 31%" in first.detail
    assert "“Smokes” is “once” or lower for 100%, against 0%" in first.detail
    assert "high “Age” (62 against 37)" in first.detail
    home = next(c for c in first.contrasts if c.label == "Home")
    assert (home.index, home.level, home.value, home.reference) == (0, "owns", 82, 31)


def test_a_level_can_rise_fall_or_peak_along_an_order():
    stage = pd.Categorical(np.repeat(["egg", "larva", "adult"], 20))
    frame = pd.DataFrame({"Stage": stage, "Days": range(60), "Weight": np.arange(60) ** 1.5})
    found = {f.kind: f.detail for f in reorder.describe(frame)}
    assert "“Stage” is “adult” (0% to 100%)" in found["rising"]
    assert "“Stage” is “egg” (100% to 0%)" in found["falling"]
    assert "“Stage” is “larva” (100% against 0%)" in found["peak"]
