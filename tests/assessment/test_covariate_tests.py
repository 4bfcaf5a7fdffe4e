"""The tests of a sorted order, against SciPy, on noise and on planted effects."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import reorder
from reorder.matrix import Categories
from reorder.methods.supervised import permutation
from reorder.methods.supervised.covariates import covariate
from reorder.methods.supervised.responses import responses_to


def annotated(values, entries, **more):
    return reorder.Matrix(values, row_annotations={"X": list(map(str, entries))}, **more)


def tested(values, entries, strata=None, **more):
    table = annotated(values, entries, **more)
    return responses_to(replace(covariate(table, "rows", "X"), strata=strata), table, 0)


tested.__test__ = False


def described(table, by="X", **keywords):
    return reorder.describe(table, reorder.seriate(table, "fvs", rows_by=by, **keywords))


def test_two_small_groups_get_the_exact_p_of_mann_and_whitney_even_with_gaps():
    rng = np.random.default_rng(0)
    values = rng.normal(size=(11, 12)) + np.r_[np.zeros(5), np.ones(6)][:, None]
    values[rng.integers(0, 11, 6), np.arange(6)] = np.nan
    found = tested(values, "aaaaabbbbbb")
    exact = stats.mannwhitneyu(values[:5], values[5:], method="exact", nan_policy="omit")
    assert found.is_exact
    assert found.p_values == pytest.approx(exact.pvalue)
    assert found.q_values == pytest.approx(stats.false_discovery_control(exact.pvalue))


def test_groups_are_tested_as_by_kruskal_and_wallis_with_ties():
    rng = np.random.default_rng(1)
    groups = np.arange(90) % 3
    values = rng.poisson(2 + 0.3 * groups[:, None], (90, 10))
    found = tested(values, np.array(list("abc"))[groups])
    peer = stats.kruskal(*(values[groups == g] for g in range(3)))
    assert 89 * found.strengths == pytest.approx(peer.statistic)
    assert found.p_values == pytest.approx(peer.pvalue, abs=0.05)


def test_a_trend_is_tested_by_a_polynomial_of_the_ranks():
    rng = np.random.default_rng(2)
    x, y = rng.exponential(size=30), rng.normal(size=30)
    ranks = stats.rankdata(x), stats.rankdata(y)
    fitted = np.polyval(np.polyfit(*ranks, 2), ranks[0])
    assert tested(y[:, None], x).strengths[0] == pytest.approx(np.var(fitted) / np.var(ranks[1]))


def test_pairs_are_tested_as_by_the_sign_test():
    rng = np.random.default_rng(3)
    values = np.repeat(rng.normal(0, 9, (10, 5)), 2, axis=0) + rng.normal(size=(20, 5))
    values[1::2] += 1
    found = tested(values, "ab" * 10, np.arange(20) // 2)
    signs = (values[1::2] > values[::2]).sum(axis=0)
    assert found.p_values == pytest.approx([stats.binomtest(k, 10).pvalue for k in signs])


def test_a_column_of_categories_is_tested_by_chi_square_whatever_its_codes():
    rng = np.random.default_rng(4)
    groups = np.arange(90) % 3
    kinds = np.where(rng.random(90) < 0.6, groups, rng.integers(0, 4, 90))
    types = [Categories(["oak", "ash", "elm", "yew"])]
    chi_square = stats.chi2_contingency(stats.contingency.crosstab(groups, kinds).count).statistic
    for codes in (kinds, np.array([2, 0, 3, 1])[kinds]):
        found = tested(codes[:, None], np.array(list("abc"))[groups], col_types=types)
        assert 90 * found.strengths[0] == pytest.approx(chi_square)
    table = annotated(np.c_[kinds, rng.random(90)], groups * 10, col_types=[*types, None])
    assert "is “elm”" in described(table)[0].detail


@pytest.mark.parametrize("gaps", [False, True])
def test_noise_has_discoveries_in_few_tables_even_if_gaps_follow_the_annotation(gaps):
    rng = np.random.default_rng(5)
    alarms = 0
    for _ in range(60):
        values = rng.lognormal(size=(30, 10))
        values[6:24, :5] = np.nan if gaps else values[6:24, :5]
        alarms += tested(values, range(30)).follows.any()
    assert alarms <= 7  # of a binomial with a mean of 3


def test_one_column_among_thousands_is_found():
    rng = np.random.default_rng(6)
    values = rng.normal(size=(30, 2000))
    values[:, 7] += np.arange(30) / 3
    found = tested(values, range(30))
    assert np.flatnonzero(found.follows).tolist() == [7]
    assert found.permutations >= 2000 / permutation.FALSE_DISCOVERY_RATE


def test_findings_give_the_users_own_averages():
    rng = np.random.default_rng(7)
    values = rng.uniform(10, 20, (24, 3)) + np.outer(np.arange(24) % 2, [100, 0, 0])
    table = annotated(values, ["dry", "wet"] * 12, col_labels=["moss", "oak", "ash"])
    (finding,) = described(table, scale="columns")
    wet, dry = values[1::2, 0].mean(), values[::2, 0].mean()
    assert str(finding) == f"1 column is higher in “wet”: “moss” ({wet:.0f} against {dry:.3g})."
    assert finding.contrasts[0].q_value <= 0.05


def test_four_against_four_are_said_to_be_too_few():
    rng = np.random.default_rng(8)
    values = rng.normal(size=(8, 200))
    values[4:, :20] += 10
    table = annotated(values, "aaaabbbb")
    found = described(table)
    assert not found.findings
    assert "4 against 4, the rows are too few" in found.remark and "1 time in 35" in found.remark
    assert set(reorder.seriate(table, "fvs", rows_by="X").cols[-40:]) >= set(range(20))


def test_a_sorting_column_is_left_out_of_the_shares():
    rng = np.random.default_rng(9)
    values = np.c_[np.arange(1, 41) * 50, rng.poisson(20, (40, 6))]
    assert not described(reorder.Matrix(values), "1", scale="shares").findings


@pytest.mark.parametrize(
    ("entries", "words"), [("aaaaaa", "the same entry"), ("uvwxyz", "a group of its own")]
)
def test_what_cannot_be_tested_says_why(entries, words):
    assert words in described(annotated(np.arange(18).reshape(6, 3), entries)).remark


def test_a_series_gets_a_warning_and_independent_rows_do_not():
    steps = np.random.default_rng(10).normal(size=(60, 8))
    assert "as in a series" in described(annotated(steps.cumsum(axis=0), range(60))).remark
    trend = described(annotated(steps + np.arange(60)[:, None] / 10, range(60)))
    assert trend.findings and "as in a series" not in trend.remark
