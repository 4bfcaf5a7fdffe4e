import numpy as np
import pytest

import reorder
from benchmarks import cases
from benchmarks.shapeless import CLOUDS
from benchmarks.verdicts import STRUCTURELESS, coverage
from reorder.assessment.nulls import Null
from reorder.assessment.outliers import outlying
from reorder.assessment.shapes import is_cloud
from reorder.assessment.structure import structure_of
from reorder.matrix import as_matrix
from reorder.ordering import positions
from reorder.prepare.items import items_of
from reorder.prepare.scales import SCALES
from tests.methods.test_contract import AWKWARD


def false_alarms(kinds, each):
    """With 4 copies, a fair test gives its smallest p one time in five."""
    alarms = 0
    for k, kind in enumerate(kinds * each):
        rng = np.random.default_rng(k)
        table = as_matrix(STRUCTURELESS[kind](rng))
        alarms += structure_of(table, SCALES["none"], seed=k, copies=4).as_orderly == 0
    return alarms


@pytest.mark.slow
def test_false_alarms_are_as_rare_as_the_level_says():
    """Of 200 tables, 40 ± 6 raise one. At twice the rate it would be 80 ± 7."""
    shuffled = [kind for kind in STRUCTURELESS if "noise" not in kind and "points" not in kind]
    assert 25 < false_alarms(shuffled, 40) < 60


@pytest.mark.slow
def test_false_alarms_are_no_commoner_among_distances_and_correlations():
    """Of 120 matrices, at most 24 ± 4 raise one. At twice the rate it would be 48 ± 5."""
    assert false_alarms(["correlations of noise", "distances of random points"], 60) < 36


def test_the_p_value_is_the_tables_rank_among_its_copies():
    result = reorder.assess(np.random.default_rng(3).normal(size=(30, 10)), copies=19, resamples=1)
    assert result.p_value == (1 + np.sum(result.chance_strengths >= result.strength)) / 20 > 0.1


@pytest.mark.slow
def test_at_most_8_in_100_clouds_get_a_shape():
    shaped = 0
    for k, make in enumerate([*CLOUDS.values()] * 20):
        rng = np.random.default_rng(k)
        table = as_matrix(make(rng))
        rows, order = items_of(table)[0], reorder.seriate(table, axes="rows")
        shaped += not is_cloud(rows, order, outlying(rows, order.rows), rng)
    assert shaped <= 16


def test_a_cloud_is_real_but_has_no_shape_and_its_outlier_is_named():
    values = CLOUDS["Gaussian"](np.random.default_rng(0))
    result = reorder.assess(values, copies=19, resamples=1)
    assert (
        result.is_real and result.pattern == "cloud" and "only keeps like rows" in result.sentence
    )
    assert result.ordering.row_groups is None and not result.outliers
    values[6] *= 15
    result = reorder.assess(values, copies=19, resamples=1)
    assert result.pattern == "cloud" and "“7” is far from all other rows" in result.sentence


@pytest.mark.parametrize("noise", [0.2, 1, 2])
@pytest.mark.parametrize("seed", range(3))
def test_one_factor_is_a_gradient(noise, seed):
    rng = np.random.default_rng(seed)
    values = np.outer(rng.normal(size=70), rng.uniform(0.6, 1.4, 24)) + rng.normal(
        0, noise, (70, 24)
    )
    assert reorder.assess(values, copies=19, resamples=1).pattern == "gradient"


@pytest.mark.slow
def test_planted_patterns_keep_their_shape_and_intervals_cover_as_they_say():
    tables = [
        reorder.generate(name, 60, 40, noise=0.3, noise_kind=kind, seed=seed)
        for seed in range(3)
        for name in ("band", "circumplex", "simplex", "equi")
        for kind in ("gaussian", "salt_pepper")
    ]
    results = [reorder.assess(table, axes="rows", copies=1) for table in tables]
    assert sum(result.is_cloud for result in results) <= 1
    assert 0.85 < np.mean([coverage(*pair)[0] for pair in zip(tables, results, strict=True)]) < 0.96


@pytest.mark.parametrize("method", ["olo", "hybrid"])
def test_another_methods_ordering_is_set_aside(method):
    table, quick = reorder.generate("band", 40, 30, noise=0.1), {"copies": 19, "resamples": 2}
    given = reorder.assess(table, ordering=reorder.seriate(table, method), **quick)
    own = reorder.assess(table, **quick)
    assert (given.pattern, given.sentence, given.why) == ("band", own.sentence, own.why)


def test_too_few_copies_give_no_verdict_and_say_so():
    result = reorder.assess(reorder.generate("band", 40, 30), copies=18, resamples=1)
    assert result.sentence.startswith("No verdict") and "fewer than 19" in result.sentence


@pytest.mark.parametrize("pattern", ["band", "circumplex", "simplex", "equi"])
def test_a_planted_pattern_is_real_and_its_intervals_hold_the_truth(pattern):
    table = reorder.generate(pattern, 60, 40, noise=0.3, noise_kind="gaussian", seed=3)
    result = reorder.assess(table, copies=19)
    assert result.p_value == 0.05
    assert result.pattern != "none"
    covered, width = coverage(table, result)
    assert covered > 0.75
    assert width < 20


@pytest.mark.parametrize("family", ["correlation ring", "distances on a curve", "sparse presence"])
def test_other_kinds_of_pattern_are_real(family):
    assert reorder.assess(
        cases.FAMILIES[family](np.random.default_rng(2)), copies=19, resamples=1
    ).is_real


def test_noise_has_no_pattern_and_wide_intervals():
    result = reorder.assess(np.random.default_rng(1).normal(size=(40, 30)))
    assert (result.pattern, result.sentence[:16]) == ("none", "No clear pattern")
    assert np.median(np.ptp(result.row_intervals, axis=1)) > 20


def test_a_row_in_a_cluster_could_be_anywhere_in_it():
    result = reorder.assess(reorder.generate("clusters", 40, 40, noise=0.05), copies=19)
    assert "4 groups" in result.sentence
    assert set(map(tuple, result.row_intervals.tolist())) == {(0, 9), (10, 19), (20, 29), (30, 39)}


@pytest.mark.parametrize("case", AWKWARD)
def test_any_table_gets_a_verdict(case):
    result = reorder.assess(AWKWARD[case], copies=2, resamples=2)
    (low, high), places = result.row_intervals.T, positions(result.ordering.rows)
    assert np.all((low >= 0) & (low <= places) & (places <= high) & (high < len(places)))
    assert 0 < result.p_value <= 1
    assert all([result.sentence, result.why, result.how_tested, result.how_sure])


def test_copies_keep_what_the_null_says(example):
    rng = np.random.default_rng(0)
    table = as_matrix(AWKWARD["missing"])
    copy = Null.for_matrix(table).copy_of(table, rng).values
    np.testing.assert_array_equal(np.sort(copy, axis=0), np.sort(table.values, axis=0))
    np.testing.assert_array_equal(np.isnan(copy), np.isnan(table.values))
    for matrix in (
        example("moods"),
        example("european_roads"),
        as_matrix(AWKWARD["network in parts"]),
    ):
        copy = Null.for_matrix(matrix).copy_of(matrix, rng).values
        assert np.array_equal(copy, copy.T) and not np.array_equal(copy, matrix.values)
        np.testing.assert_allclose(np.sort(copy, None), np.sort(matrix.values, None))


def test_a_known_order_changes_nothing_and_progress_is_reported(example):
    table, shares = example("vegetables"), []
    given = reorder.assess(
        table, 5, ordering=reorder.seriate(table, seed=5), progress=shares.append
    )
    whole = reorder.assess(table, seed=5)
    assert given.p_value == whole.p_value < 0.05
    assert np.array_equal(given.row_intervals, whole.row_intervals)
    assert shares == sorted(set(shares)) and shares[-1] == 1


def test_where_only_the_columns_move_the_verdict_is_on_them():
    table = reorder.generate("clusters", 30, 40, noise=0.05)
    result = reorder.assess(table, axes="cols", copies=19, resamples=2)
    assert result.sentence.startswith("The columns form 4 groups")
    assert len(result.row_intervals) == 40 and result.chance_copy.shape == (30, 40)
    for order in (result.ordering, result.chance_ordering):
        assert order.rows.tolist() == list(range(30))
