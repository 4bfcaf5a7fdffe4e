"""The test of structure: its false alarms on every scale, its power, and its one answer."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import reorder
from benchmarks.false_alarms import EVENING, SIZED, STEPS, UNRELATED, is_flagged
from reorder.assessment.counts import association
from reorder.assessment.structure import structure_of
from reorder.prepare.scales import SCALES

ERRANDS = pd.DataFrame(
    [[140, 12, 8, 30], [9, 150, 7, 20], [6, 11, 160, 25]],
    ["Groceries", "Gym", "Office"],
    ["Walk", "Cycle", "Bus", "Car"],
)


def alarms(kinds, scale, steps=(), trials=100):
    """With 4 copies, a fair test gives its smallest p one time in five: 20 ± 4 times of 100.
    Shuffling after the scale or the step gives 70 or more on the worst of them."""
    kinds = list(kinds)
    return sum(is_flagged(kinds[k % len(kinds)], scale, steps, k, 4) for k in range(trials))


@pytest.mark.parametrize("scale", ["auto", *SCALES])
def test_noise_stays_noise_on_every_scale(scale):
    assert 7 < alarms(UNRELATED, scale) < 33


@pytest.mark.parametrize("scale", EVENING)
def test_rows_that_differ_only_in_size_are_noise_once_the_size_is_taken_out(scale):
    assert 5 < alarms(SIZED, scale) < 33


@pytest.mark.parametrize("name", STEPS)
def test_no_step_makes_structure_of_noise(name):
    assert 3 < alarms(UNRELATED, "auto", STEPS[name]) < 33


def test_a_transformed_table_remembers_the_step():
    tables = [np.random.default_rng(seed).normal(size=(300, 4)) for seed in range(20)]
    picked = [reorder.transform(table, "most_variable", count=40) for table in tables]
    forgetful = [reorder.Matrix(table.values) for table in picked]
    with_step, without = (
        sum(reorder.describe(table, scale="none").has_structure for table in each)
        for each in (picked, forgetful)
    )
    assert with_step <= 3 and without >= 10


@pytest.mark.parametrize("scale", EVENING)
def test_groups_show_even_where_they_also_differ_in_size(scale):
    rng = np.random.default_rng(0)
    rates = np.repeat([[50, 5, 1, 20, 9], [200, 2000, 800, 40, 500]], 20, axis=0)
    table = reorder.Matrix(rng.poisson(rates * rng.lognormal(0, 0.3, (40, 1))))
    assert structure_of(table, SCALES[scale]).as_orderly == 0


def test_a_ring_of_two_uncorrelated_columns_has_structure():
    angles = np.random.default_rng(0).uniform(0, 2 * np.pi, 80)
    ring = reorder.Matrix(np.column_stack([np.cos(angles), np.sin(angles)]))
    assert structure_of(ring, SCALES["none"]).as_orderly == 0


def test_counts_that_differ_only_in_their_totals_are_said_to():
    counts = SIZED["counts, 60 × 6"](np.random.default_rng(0))
    verdict = reorder.assess(counts, scale="log", resamples=1)
    assert verdict.is_real and "differ only in their totals" in verdict.sentence


@pytest.mark.parametrize("axes", ["both", "cols"])
@pytest.mark.parametrize("scale", [None, "rows", "none"])
def test_describe_and_assess_give_one_answer_even_in_doubt(scale, axes):
    answers = set()
    for seed in range(8):
        rng = np.random.default_rng(seed)
        table = rng.normal(size=(24, 8)) + 0.11 * seed * np.outer(
            *map(rng.standard_normal, (24, 8))
        )
        verdict = reorder.assess(table, scale=scale, axes=axes, resamples=1)
        found = reorder.describe(table, verdict.ordering)
        assert found.has_structure == verdict.is_real and (verdict.is_real or not found)
        assert not found or found[0].axis == verdict.axis
        answers.add(verdict.is_real)
    assert answers == {True, False}


def test_a_small_cross_table_says_what_is_over_represented():
    expected = stats.chi2_contingency(ERRANDS)
    analysis = reorder.Recipe(scale="shares").run(ERRANDS)
    assert analysis.verdict.is_real and "too few to prove a shape" in analysis.verdict.sentence
    assert f"χ² = {expected.statistic:,.0f}" in analysis.verdict.sentence
    over = analysis.findings[0]
    assert over.kind == "overrepresented" and sorted(over.members) == [0, 1, 2]
    for row, cell in zip(over.members, over.contrasts, strict=True):
        assert (cell.index, cell.value) == (row, ERRANDS.iloc[row, row])
        assert cell.reference == pytest.approx(expected.expected_freq[row, row])


def test_a_cells_p_value_is_the_g_tests_times_the_cells():
    counts = np.array([[60, 20], [25, 45]])
    wanted = stats.chi2_contingency(counts, correction=False, lambda_="log-likelihood").pvalue
    assert association(reorder.Matrix(counts), 4).p_value == pytest.approx(4 * wanted)


def test_counting_noise_is_not_reported():
    rng = np.random.default_rng(0)
    tables = [rng.poisson(np.outer(rng.uniform(1, 40, 9), rng.random(5))) for _ in range(400)]
    assert sum(association(reorder.Matrix(table), 45) is not None for table in tables) <= 5
