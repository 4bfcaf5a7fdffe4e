from dataclasses import astuple, replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from reorder.experiments import conclusion, contests, coverage, results
from reorder.experiments.plan import Plan, method_title

PLAN = Plan(("band", "circumplex"), noises=(0, 0.4), methods=("polar", "olo", "fvs"), repeats=6)
POLAR, OLO, FVS = map(method_title, PLAN.methods)
BAND, RING = "“Diagonal band, width 0.2”", "“Ring (circumplex)”"


def runs_with(score, plan=PLAN):
    """A score of None is a run that failed."""
    scores = enumerate(score(*plan.run(n)) for n in range(len(plan)))
    failed = {"error": "It failed."}
    outcomes = {n: failed if x is None else {"seconds": 1.0, "recovery": x} for n, x in scores}
    return results.tidy(plan, outcomes)


def test_the_conclusion_names_the_planted_winners():
    rng = np.random.default_rng(0)

    def score(case, method):
        if case.pattern == "band":
            usual = {"polar": (0.95, 0.66), "olo": (0.4, 0.7), "fvs": (0.2, 0.2)}[method]
            return usual[case.noise > 0] + rng.normal(0, 0.01)
        return 0.1 if method == "polar" else 1.0

    first, second, third = conclusion.sentences(PLAN, runs_with(score), "recovery")
    assert "Polar Sort" in first and "is best on “Diagonal band" in first and "beyond" in first
    assert second == f"{OLO} and {FVS} tie on {RING}, and are ahead of the rest beyond chance."
    assert third.startswith("At noise 0.4") and "leaf order" in third


def test_an_erratic_method_with_the_lowest_mean_is_not_said_to_lead():
    def score(case, method):
        erratic = 1.0 if case.repeat > 1 else 0.0  # a mean of 0.83
        return {"polar": 0.9, "olo": 0.89, "fvs": erratic}[method]

    said = conclusion.sentences(PLAN, runs_with(score), "recovery")
    assert said == [f"{POLAR} is ahead on every pattern, but its lead over {FVS} could be chance."]


def test_a_long_conclusion_merges_the_patterns_that_one_method_is_ahead_on():
    plan = replace(PLAN, patterns=["band"], widths=[0.1, 0.2, 0.3, 0.4])
    erratic = {0.1: ["olo"], 0.2: ["fvs"], 0.3: ["olo", "fvs"], 0.4: []}

    def score(case, method):
        steady = 0.9 if method == "polar" else 0.1
        return float(case.repeat > 1) if method in erratic[case.b] else steady

    sure, unsure = conclusion.sentences(plan, runs_with(score, plan), "recovery")
    assert sure == f"{POLAR} is best on “Diagonal band, width 0.4”, beyond chance."
    assert unsure.count("width") == 3 and unsure.endswith(", but its lead could be chance.")


def test_one_table_decides_nothing():
    plan = replace(PLAN, patterns=["band"], noises=[0], repeats=1)
    runs = runs_with(lambda case, method: float(method == "olo"), plan)
    said = conclusion.sentences(plan, runs, "recovery")
    assert said == [f"{OLO} is ahead on {BAND}, but one table cannot rule out chance."]


@pytest.mark.parametrize(("measure", "sign"), [("recovery", 1), ("moore_stress", -1)])
@pytest.mark.parametrize("seed", range(8))
def test_every_figure_is_that_of_the_tables_that_all_methods_did(seed, measure, sign):
    rng, plan, tables = np.random.default_rng(seed), replace(PLAN, patterns=["band"]), {}

    def score(case, method):
        value = None if rng.random() < 0.12 else rng.random() + 0.3 * (method == "fvs")
        tables.setdefault(case, {})[method] = value
        return value

    runs = runs_with(score, plan).assign(moore_stress=lambda runs: runs.recovery)
    whole = [table for table in tables.values() if None not in table.values()]
    scores = {method: np.array([table[method] for table in whole]) for method in plan.methods}
    best = max(scores, key=lambda method: sign * scores[method].mean())
    (found,) = contests.contests(plan, runs, measure).values()
    assert found.means == pytest.approx({method: own.mean() for method, own in scores.items()})
    assert (found.ahead, found.tables, len(found.leads)) == ((best,), len(whole), 2)
    for method, lead in found.leads.items():
        gains = sign * (scores[best] - scores[method])
        p = stats.ttest_rel(scores[best], scores[method]).pvalue
        assert astuple(lead) == pytest.approx((gains.mean(), sum(gains > 0), sum(gains < 0), p))
    assert conclusion.sentences(plan, runs, measure)[0].startswith(f"{method_title(best)} is ")
    assert f"cover {len(whole)} of the 12 tables" in coverage.sentences(plan, runs, measure)[0]


@pytest.mark.parametrize(
    ("fails", "said"),
    [
        (lambda case, method: False, []),
        (
            lambda case, method: method == "olo" and case.rows == 90,
            [
                f"On every pattern, the means cover 12 of the 24 tables: runs of {OLO} failed on "
                "all tables of size 90 × 90."
            ],
        ),
        (
            lambda case, method: (
                case.pattern == "band"
                and (case.noise > 0 if method == "fvs" else (case.rows, case.repeat) == (20, 1))
            ),
            [
                f"On {BAND}, the means cover 11 of the 24 tables: runs failed on all tables at "
                "noise 0.4 and 1 of size 20 × 20 at noise 0."
            ],
        ),
        (
            lambda case, method: case.pattern == "band" or method == "fvs",
            [
                f"On {BAND}, every run failed.",
                f"On {RING}, the comparison leaves out {FVS}, whose runs all failed.",
            ],
        ),
    ],
)
def test_failed_runs_are_accounted_for(fails, said):
    plan = replace(PLAN, sizes=["20", "90"])
    runs = runs_with(lambda case, method: None if fails(case, method) else 0.5, plan)
    assert coverage.sentences(plan, runs, "recovery") == said


def test_a_pattern_without_results_is_not_among_those_that_a_method_wins():
    plan = replace(PLAN, patterns=["band", "circumplex", "equi"])
    runs = runs_with(
        lambda c, method: None if c.pattern == "equi" else float(method == "olo"), plan
    )
    said = conclusion.sentences(plan, runs, "recovery")
    assert said == [f"{OLO} is best on {BAND} and {RING}, beyond chance."]


def test_an_unfinished_experiment_gets_no_verdict():
    runs = runs_with(lambda case, method: {"olo": 0.9}.get(method, 0.1) + case.repeat / 100)
    said = " ".join(conclusion.sentences(PLAN, runs[:-1], "recovery"))
    assert "no conclusion yet" in said and "leaf order) is ahead" in said and "chance" not in said


def test_the_test_is_the_paired_t_test():
    rng = np.random.default_rng(1)
    runs = runs_with(lambda case, method: rng.random() + 0.3 * (method == "olo"))
    runs = runs[(runs.pattern == "band") & (runs.method != "fvs")]
    p = stats.ttest_rel(*(runs.recovery[runs.method == m] for m in ("olo", "polar"))).pvalue
    sure, unsure = (contests.contest(runs, "recovery", times * p) for times in (1.001, 0.999))
    assert (sure.ahead, sure.unsure) == (("olo",), ())
    assert (unsure.ahead, unsure.unsure) == (("olo",), ("polar",))


@pytest.mark.slow
def test_equal_methods_seldom_get_a_winner():
    rng, runs = np.random.default_rng(2), runs_with(lambda case, method: 0)
    runs = runs[runs.method != "fvs"]  # with two methods the rate is highest
    claims = [
        any(c.is_decided for c in contests.contests(PLAN, shuffled, "recovery").values())
        for shuffled in (runs.assign(recovery=rng.beta(4, 1, len(runs))) for _ in range(200))
    ]
    assert 0 < np.mean(claims) < 0.08


@pytest.mark.parametrize("repeats", [1, 2, 3])
def test_an_interval_stays_within_its_measure(repeats):
    plan = Plan(repeats=repeats)
    found = results.means(runs_with(lambda case, method: case.repeat % 2, plan), "recovery")
    assert found.low.min() >= 0 and found.high.max() <= 1
    assert (found.high > found.low).all() == (repeats == 3)


def test_one_slow_run_does_not_move_a_time():
    runs = runs_with(lambda case, method: 1)
    runs["seconds"] = np.where(runs.repeat == 1, 900, runs.noise + 1)
    found = results.medians(runs, "seconds")
    for part in ("median", "low", "high"):
        pd.testing.assert_series_equal(found[part], found.noise + 1, check_names=False)
