import io
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import reorder
from reorder import InputError, limits
from reorder.cli import main
from reorder.experiments import results, runs
from reorder.experiments.plan import Plan
from reorder.experiments.presets import PRESETS

PLAN = Plan(
    ["band", "clusters"],
    ["12", "20x8"],
    [0.1, 0.4],
    ["fvs", "psf:steadying=0"],
    repeats=3,
    widths=[0.1, 0.5],
)


@pytest.fixture(scope="module")
def table():
    return results.tidy(PLAN, {k: runs.carry_out(PLAN, k) for k in range(len(PLAN))})


def test_every_combination_runs_once_and_methods_share_their_tables(table):
    setting = ["pattern", "b", "k", "rows", "cols", "noise", "repeat"]
    assert len(table) == 3 * 2 * 2 * 2 * 3 and not table.duplicated([*setting, "method"]).any()
    assert (table.groupby(setting, dropna=False)["seed"].nunique() == 1).all()
    assert table["seed"].nunique() == len(table) / 2
    assert replace(PLAN, noises=[0.4], methods=["olo"]).run(0)[0].seed in set(table["seed"])


def test_a_row_can_be_reproduced_from_its_columns(table):
    row = table[(table.pattern == "band") & (table.method != "fvs")].iloc[-1]
    matrix = reorder.generate("band", row.rows, row.cols, noise=row.noise, b=row.b, seed=row.seed)
    ordering = reorder.seriate(matrix, "psf", steadying=0, seed=row.seed)
    assert row.moore_stress == reorder.score(matrix, ordering)["moore_stress"]
    found = stats.spearmanr(matrix.row_truth.positions[ordering.rows], np.arange(row.rows))
    assert row.recovery == pytest.approx(abs(found.statistic))


def test_intervals_are_students(table):
    first, values = results.means(table, "recovery").iloc[0], table["recovery"][:: len(table) // 3]
    assert (first.low, first.high) == pytest.approx(
        np.clip(stats.t.interval(0.95, 2, values.mean(), stats.sem(values)), 0, 1)
    )


@pytest.mark.parametrize("mark", [",", ".", " ", "\u202f", "'", ""])
def test_a_size_may_mark_its_thousands(mark):
    assert Plan(sizes=[f"1{mark}000", f"2{mark}500 × 40"]).sizes == ("2500x40", "1000")


def test_the_file_holds_no_rounding_noise():
    plan = Plan(noises=[0], methods=["fvs"], repeats=2)
    outcomes = {
        0: {"seconds": 5000.0017 - 5000, "recovery": 1 - 0.9999, "moore_stress": 80.4199999999999},
        1: {"seconds": 2.5, "recovery": -3e-17, "moore_stress": 1234567.890123456},
    }
    lines = results.as_csv(plan, results.tidy(plan, outcomes)).decode().splitlines()
    assert [line.partition("fvs,")[2] for line in lines[1:]] == [
        "0.0017,0.0001,80.42,",
        "2.5,0,1234567.89012,",
    ]


def test_the_psf_preset_is_the_papers_grid():
    assert len(PRESETS["psf"].plan) == 5 * 4 * 5 * 50 * 6


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"sizes": ["ten"]}, "written as 100"),
        ({"sizes": ["1,5"]}, "not as “1,5”"),
        ({"sizes": ["10,00"]}, "not as “10,00”"),
        ({"sizes": ["99999x99999"]}, "limit"),
        ({"noises": [2]}, "from 0 to 1"),
        ({"methods": []}, "at least one"),
        ({"methods": ["psf:speed=1"]}, "speed"),
        ({"repeats": 10**9}, "fewer repeats"),
    ],
)
def test_a_bad_grid_says_what_to_change(change, message):
    with pytest.raises(InputError, match=message):
        replace(PLAN, **change)


def test_the_command_writes_a_failed_run_as_a_row_with_its_reason(capsysbinary):
    grid = "--patterns clusters --sizes 3 12 --noises 0 --methods mds --repeats 1"
    assert main(["experiment", *grid.split()]) == 0
    out, said = capsysbinary.readouterr()
    failed, fine = pd.read_csv(io.BytesIO(out)).itertuples()
    assert "4 groups need at least 4" in failed.error and pd.isna(fine.error) and fine.seconds > 0
    assert b"2 runs, about" in said and b"1 run failed" in said


def test_the_demo_offers_only_the_presets_that_it_would_run(monkeypatch):
    assert all(preset.is_within_limits for preset in PRESETS.values())
    for limit in (limits.CELLS, limits.RUNS):
        monkeypatch.setenv(limit.variable, str(limit.demo))
    assert [name for name in PRESETS if PRESETS[name].is_within_limits] == ["fvs-quick"]
