"""Methods find what was planted, and what is known about published tables."""

import numpy as np
import pytest

import reorder
from tests.helpers import TOWNSHIP_GROUPS, in_one_piece, same_ring

MOODS = "tense distressed sad sluggish sleepy quiet calm relaxed content happy excited aroused"

PLANTED = [
    *[(m, "band", 0.2) for m in ("polar", "psf")],
    *[(m, "band", 0.0) for m in ("olo", "tsp", "em", "barycenter")],
    *[(m, "circumplex", 0.1) for m in ("polar", "psf")],
    *[(m, "simplex", 0.1) for m in ("fvs", "mds", "svd", "fastmap", "sort2d", "rw_rank")],
    *[(m, "equi", 0.1) for m in ("fvs", "mds", "svd", "fastmap")],
    *[(m, "clusters", 0.2) for m in ("olo", "cluster", "tsp", "em")],
    *[(m, "band", 0.1) for m in ("spectral", "ca", "elliptical", "anneal", "hybrid")],
    *[(m, "band", 0.0) for m in ("rcm", "bea")],
    *[(m, "circumplex", 0.1) for m in ("circumplex", "elliptical", "hybrid")],
    *[(m, "clusters", 0.1) for m in ("vat", "bea", "spectral")],
    *[(m, "block", 0.3) for m in ("block", "hybrid")],
    *[("hybrid", pattern, 0.1) for pattern in ("simplex", "equi")],
    *[("auto", p, 0.3) for p in ("band", "circumplex", "simplex", "equi", "clusters", "bipartite")],
    *[("bicluster", pattern, 0.2) for pattern in ("clusters", "bipartite")],
    ("pqr", "band", 0.0),
    ("fvs", "star", 0.2),
    ("olo", "bipartite", 0.2),
]


@pytest.mark.parametrize(("method", "pattern", "noise"), PLANTED)
@pytest.mark.parametrize("seed", range(3))
def test_recovers_its_pattern(method, pattern, noise, seed):
    table = reorder.generate(pattern, 120, 90, noise=noise, seed=seed)
    scores = reorder.score(table, reorder.seriate(table, method))
    for axis in ("rows", "cols"):
        match table.truth(axis).shape:
            case "groups":
                assert scores[f"partition_distance_{axis}"] == 0
            case "ring":
                # One pair that swaps across the ring's seam already costs about 6/n.
                assert scores[f"circular_{axis}"] > 0.9
            case "line":
                assert scores[f"spearman_{axis}"] > 0.95


@pytest.mark.parametrize("method", ["psf", "polar"])
@pytest.mark.parametrize("seed", range(5))
def test_finds_the_ring_of_moods(example, method, seed):
    moods = reorder.transform(example("moods"), "shuffle", seed=seed)
    assert same_ring(
        reorder.seriate(moods, method, seed=seed).apply(moods).row_labels, MOODS.split()
    )


@pytest.mark.parametrize("seed", range(5))
def test_fvs_restores_the_vegetables(example, seed):
    stored = example("vegetables")
    shuffled = reorder.transform(stored, "shuffle", seed=seed)
    restored = reorder.seriate(shuffled, "fvs").apply(shuffled)
    assert shuffled.row_labels != stored.row_labels
    assert (restored.row_labels, restored.col_labels) == (stored.row_labels, stored.col_labels)


@pytest.mark.parametrize("method", ["olo", "polar", "tsp"])
def test_townships_come_together(example, method):
    table = example("townships")
    assert in_one_piece(
        map(TOWNSHIP_GROUPS.get, reorder.seriate(table, method).apply(table).row_labels)
    )


@pytest.mark.parametrize("method", ["polar", "psf", "mds", "olo", "tsp", "barycenter"])
@pytest.mark.parametrize("axes", ["both", "rows"])
def test_a_band_runs_down_the_main_diagonal(method, axes):
    for seed in range(4):
        table = reorder.generate("band", 40, 30, b=0.4, seed=seed)
        table = table.take(cols=table.col_truth.order) if axes == "rows" else table
        peaks = reorder.seriate(table, method, axes=axes).apply(table).values.argmax(axis=1)
        assert np.corrcoef(peaks, np.arange(40))[0, 1] > 0.95


@pytest.mark.parametrize("seed", range(4))
def test_a_ring_is_rotated_onto_the_diagonal(seed):
    table = reorder.generate("circumplex", 80, 80, noise=0.05, seed=seed)
    assert np.diagonal(reorder.seriate(table, "polar").apply(table).values).mean() > 0.85


def test_steadying_rescues_fastmap_from_noise():
    def recovery(steadying):
        tables = [reorder.generate("band", 200, 200, noise=0.5, seed=seed) for seed in range(5)]
        orders = [reorder.seriate(table, "psf", steadying=steadying) for table in tables]
        return np.mean(
            [reorder.score(t, o)["spearman_rows"] for t, o in zip(tables, orders, strict=True)]
        )

    assert recovery(3) > 0.95 > recovery(0)


def test_every_method_has_a_pattern_to_recover():
    """No planted pattern has links with a direction; see test_triangular.py for those."""
    assert set(reorder.list_methods()) - {m for m, _, _ in PLANTED} == {
        "input",
        "alphabetical",
        "triangular",
    }


def test_hybrid_names_each_pattern_with_f2_of_at_least_085():
    rng, truth, named = np.random.default_rng(11), [], []
    for pattern in ("band", "circumplex", "simplex", "equi", "block"):
        for seed in range(40):
            shape = {"b": rng.uniform(0.1, 1)} if pattern in ("band", "simplex") else {}
            shape |= {"k": rng.integers(2, 5)} if pattern == "block" else {}
            size, noise = rng.integers(30, 150, 2), rng.uniform(0, 0.5)
            table = reorder.generate(pattern, *size, noise=noise, seed=seed, **shape)
            truth.append(pattern)
            named.append(reorder.seriate(table, "hybrid").pattern)
    for pattern in set(truth):
        hits = sum(a == b == pattern for a, b in zip(truth, named, strict=True))
        assert 5 * hits / (4 * truth.count(pattern) + named.count(pattern)) >= 0.85, pattern
