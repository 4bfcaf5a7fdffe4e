import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.spatial.distance import pdist

import reorder
from reorder import Matrix, Ordering
from reorder.assessment.alternatives import agreement, scales_to_try, search
from reorder.prepare.scale_choice import scaled


def size_and_shape(seed=0, n=40):
    """Synthetic amounts whose rows have a size, and a shape that has nothing to do with it."""
    rng = np.random.default_rng(seed)
    size, shape = rng.uniform(10, 40, n), rng.uniform(-1, 1, n)
    values = size[:, None] * (1 + 0.2 * np.outer(shape, np.linspace(-1, 1, 8)))
    return values + rng.normal(0, 0.3, values.shape), size, shape


def follows(ordering, truth, least=0.9):
    return abs(stats.spearmanr(truth[ordering.rows], np.arange(len(truth)))[0]) > least


@pytest.mark.parametrize(("offset", "has_gaps", "least"), [(0, True, 0.9), (-30, False, 0.6)])
def test_size_comes_first_and_shape_is_offered(offset, has_gaps, least):
    """Negative values have no proportions, and a row's z-scores keep only its shape's direction."""
    values, size, shape = size_and_shape()
    if has_gaps:
        values[[3, 17], [2, 6]] = np.nan
    first, *others = reorder.alternatives(values + offset)
    assert np.array_equal(first.rows, reorder.seriate(values + offset, scale="auto").rows)
    assert follows(first, size) and any(follows(each, shape, least) for each in others)
    for each in others:
        again = reorder.seriate(values + offset, scale=each.params["scale"])
        assert np.array_equal(again.rows, each.rows) and np.array_equal(again.cols, each.cols)
        assert reorder.describe(values + offset, each).has_structure


def test_a_named_scale_leads_back_to_the_automatic_one():
    values, size, shape = size_and_shape()
    first, second, *_ = reorder.alternatives(values, "shares")
    assert follows(first, shape) and follows(second, size)


def test_the_method_and_the_held_axis_hold_for_every_order():
    found = reorder.alternatives(size_and_shape()[0], method="olo", axes="rows")
    assert len(found) > 1
    assert all(o.method == "olo" and o.cols.tolist() == list(range(8)) for o in found)


def test_noise_gets_none():
    tables = (np.random.default_rng(seed).lognormal(size=(30, 6)) for seed in range(12))
    assert sum(len(reorder.alternatives(each)) > 1 for each in tables) <= 1


@pytest.mark.parametrize("pattern", ["band", "circumplex", "clusters"])
def test_the_scales_agree_on_one_planted_pattern(pattern):
    table = reorder.generate(pattern, rows=60, cols=30, noise=0.1, seed=1)
    assert search(table, reorder.seriate(table, scale="auto"), {"scale": "auto"}).do_all_agree


def test_what_one_factor_leaves_is_not_offered():
    rng = np.random.default_rng(0)
    table = Matrix(rng.normal(size=(60, 1)) + rng.normal(0, 0.5, (60, 8)))
    result = search(table, reorder.seriate(table, scale="auto"), {"scale": "auto"})
    assert result.faint and not result.found and not result.do_all_agree


def test_only_scales_with_a_meaning_are_tried():
    def tried(data, method="auto", **options):
        return scales_to_try(reorder.matrix.as_matrix(data), method, {"scale": "auto", **options})

    values = size_and_shape()[0]
    assert tried(values) == ["shares", "damped", "profiles", "columns"]
    assert tried(values - 30) == ["damped", "profiles", "columns"]
    assert tried(values * [1000, 1, 1, 1, 1, 1, 1, 1]) == ["profiles"]
    assert tried(pdist(values)) == ["log"]
    assert tried(values[:8], same_order=True) == []
    mixed = pd.DataFrame(values).assign(kind=pd.Categorical(["oak", "ash", "elm", "fir"] * 10))
    assert tried(mixed) == [] and len(reorder.alternatives(mixed)) == 1
    assert tried(values, rows_by="1") == tried(values, axes="none") == []
    assert tried(values, "input") == tried(values[:5]) == []


def test_a_scale_that_the_distance_refuses_is_passed_over():
    found = reorder.alternatives(size_and_shape()[0], "none", method="olo", distance="braycurtis")
    assert [each.params["scale"] for each in found] == ["none", "shares"]


def test_agreement_ignores_the_direction_and_where_a_ring_is_cut():
    def ordering(rows, pattern=None):
        return Ordering(rows, [0], pattern=pattern)

    line, shuffled = np.arange(50), np.random.default_rng(0).permutation(50)
    assert agreement(ordering(line), ordering(line[::-1]), "rows") == pytest.approx(1)
    assert agreement(ordering(line), ordering(np.roll(line, 20)), "rows") < 0.5
    turned = ordering(np.roll(line, 20), "ring")
    assert agreement(ordering(line), turned, "rows") == pytest.approx(1)
    assert abs(agreement(ordering(line), ordering(shuffled), "rows")) < 0.15


@pytest.mark.parametrize("shape", [(9, 4), (4, 9), (5, 5)])
def test_the_scales_that_mix_columns_by_their_formulas(shape):
    values = np.random.default_rng(0).normal(size=shape)
    twice = stats.zscore(stats.zscore(values, 0, ddof=1), 1, ddof=1)
    np.testing.assert_allclose(scaled(Matrix(values), "profiles").matrix.values, twice, atol=1e-9)
    left, singular, right = np.linalg.svd(values - values.mean(axis=0), full_matrices=False)
    half = left * np.sqrt(singular) @ right
    found = scaled(Matrix(values), "damped").matrix.values
    np.testing.assert_allclose(found, half / half.std(), atol=1e-6)


@pytest.mark.parametrize("scale", ["profiles", "damped"])
def test_a_column_is_tested_on_its_own_values(scale):
    rng = np.random.default_rng(1)
    depth, values = np.arange(60.0), rng.normal(size=(60, 5))
    values[:, :2] += depth[:, None] / 5
    table = Matrix(values, row_annotations={"depth": [str(x) for x in depth]})
    analysis = reorder.Recipe(scale=scale, options={"rows_by": "depth"}).run(table)
    assert analysis.tests[0].responses.follows.tolist() == [True, True, False, False, False]
    assert "before that last transformation" in analysis.methods
