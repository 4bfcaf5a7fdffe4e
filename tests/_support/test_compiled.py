"""Small tables need no compiler, and get the order that a compiled run gives."""

import os
import subprocess
import sys

import numpy as np
import pytest

import reorder
from reorder._support import compiled
from reorder.methods.auto import small_smoothing, smoothing
from scripts.local_app import ROOT
from tests.helpers import FILES


@pytest.mark.parametrize("method", ["auto", "olo", "em", "bea"])
@pytest.mark.parametrize("noise", [0, 0.3])
def test_plain_python_gives_the_compiled_order(method, noise, monkeypatch):
    table, orders = reorder.generate("clusters", 30, 11, noise=noise, seed=2), []
    for seconds in (-np.inf, np.inf):
        monkeypatch.setattr(compiled, "_plain_seconds", seconds)
        found = reorder.seriate(table, method)
        orders.append((found.rows.tolist(), found.cols.tolist()))
    assert orders[0] == orders[1]


@pytest.mark.parametrize("closed", [False, True])
@pytest.mark.parametrize("n", [2, 3, 7, 64])
def test_both_ways_of_smoothing_agree(n, closed):
    rng = np.random.default_rng(n)
    points, weights = rng.normal(size=(n, 3)).cumsum(axis=0), rng.uniform(0.5, 2, n)
    for name, width in (("prediction_errors", np.array([6, 0.5])), ("places_on_curve", 1.7)):
        small, large = (getattr(m, name) for m in (small_smoothing, smoothing))
        given = points, weights, width, closed
        np.testing.assert_allclose(small(*given), large(*given), 1e-9, 1e-9)


def run_python(code, **variables):
    command = [sys.executable, "-c", code]
    return subprocess.check_output(command, cwd=ROOT, env=os.environ | variables, text=True)


def test_a_small_table_is_sorted_without_numba_or_altair(tmp_path):
    arguments = ["sort", str(FILES / "synthetic_stores.csv"), "-o", str(tmp_path / "sorted.csv")]
    code = f"""import sys, reorder.cli, reorder._support.compiled
reorder._support.compiled._PATIENCE = 1e9  # whatever the speed of this machine
heavy = {{"numba", "altair", "sklearn", "uharfbuzz"}}
print(reorder.cli.main({arguments}), sorted(heavy & set(sys.modules)))"""
    assert run_python(code) == "0 []\n"


def test_compiling_needs_no_folder_to_write_to(tmp_path):
    (blocked := tmp_path / "file").touch()
    code = """import numba, numpy as np, pytest
from reorder.metrics.inversions import count_inversions
with pytest.raises(RuntimeError, match="no locator"):
    numba.njit(cache=True)(count_inversions.__wrapped__)
print(count_inversions(-np.arange(100.0), np.arange(100)[::-1].copy())[0])"""
    nowhere = {
        "NUMBA_CACHE_DIR": str(blocked / "cache"),
        "NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator",
    }
    assert run_python(code, **nowhere) == "4950.0\n"


@pytest.fixture
def start_afresh(tmp_path, monkeypatch):
    """Compiles a loop as a new process would. Returns whether the cache had it."""
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))

    def start():
        loop = compiled._compiled.__wrapped__(doubled)
        assert loop(21) == 42
        return bool(loop.stats.cache_hits)

    return start


def doubled(number):
    return 2 * number


@pytest.mark.parametrize("ending", ["nbi", "nbc"])
@pytest.mark.parametrize("kept", [0, 0.5])
def test_a_damaged_cache_is_replaced(start_afresh, tmp_path, ending, kept):
    assert [start_afresh(), start_afresh()] == [False, True]
    (file,) = tmp_path.rglob(f"*.{ending}")
    os.truncate(file, int(kept * file.stat().st_size))
    assert [start_afresh(), start_afresh()] == [False, True]


@pytest.mark.parametrize("ending", ["nbi", "nbc"])
def test_a_cache_that_cannot_be_written_only_costs_time(start_afresh, tmp_path, ending, caplog):
    start_afresh()
    (file,) = tmp_path.rglob(f"*.{ending}")
    file.unlink()
    file.mkdir()  # permissions would not stop root
    assert [start_afresh(), start_afresh()] == [False, False]
    assert "NUMBA_CACHE_DIR" in caplog.text
