import math

import numpy as np
import pytest

import reorder
from reorder.experiments.noise import NOISES
from reorder.experiments.patterns import PATTERNS

N, P = 16, 12
CELLS = {
    "band": lambda t, i: math.exp(-((t / 0.2) ** 2)),
    "circumplex": lambda t, i: math.exp(-(math.cos(math.pi * t) ** 2)),
    "simplex": lambda t, i: 1 / (1 + math.exp(-t / 0.2)),
    "equi": lambda t, i: i,
}


def unshuffled(matrix):
    return matrix.values[matrix.row_truth.order][:, matrix.col_truth.order]


@pytest.mark.parametrize("name", CELLS)
def test_cells_follow_the_formula(name):
    cells = np.array(
        [[CELLS[name](j / P - i / N, i) for j in range(1, P + 1)] for i in range(1, N + 1)]
    )
    wanted = (cells - cells.min()) / np.ptp(cells)
    np.testing.assert_allclose(unshuffled(reorder.generate(name, N, P)), wanted, atol=1e-12)


@pytest.mark.parametrize(
    ("name", "k", "wanted"),
    [
        ("block", 2, ["0000", "1100", "0011", "1111"]),
        ("clusters", 2, ["1100", "1100", "0011", "0011"]),
        ("bipartite", 1, ["0011", "0011", "1100", "1100"]),
        ("star", 1, ["1111", "1000", "1000", "1000"]),
    ],
)
def test_grouped_patterns(name, k, wanted):
    rows = unshuffled(reorder.generate(name, 4, 4, k=k)).astype(int)
    assert ["".join(map(str, row)) for row in rows] == wanted


@pytest.mark.parametrize("kind", NOISES)
@pytest.mark.parametrize("name", PATTERNS)
def test_a_seed_repeats_and_another_differs(name, kind):
    a, b, c = (
        reorder.generate(name, N, P, noise=0.2, noise_kind=kind, seed=s).values for s in (1, 1, 2)
    )
    assert np.array_equal(a, b)
    assert not np.array_equal(a, c)


def test_salt_and_pepper_hits_exactly_its_share():
    clean = unshuffled(reorder.generate("simplex", 40, 50))
    noisy = unshuffled(reorder.generate("simplex", 40, 50, noise=0.3))
    assert set(noisy[noisy != clean]) == {0, 1}
    # The two cells that were 0 and 1 already may have been set to the same.
    assert 598 <= np.count_nonzero(noisy != clean) <= 600


def test_other_noise_has_the_stated_size():
    def table(**noise):
        return unshuffled(reorder.generate("band", 200, 200, **noise))

    assert np.std(table(noise=0.4, noise_kind="gaussian") - table()) == pytest.approx(0.4, rel=0.02)
    assert table(noise_kind="binary").mean() == pytest.approx(table().mean(), rel=0.02)
    assert table(noise_kind="poisson").mean() == pytest.approx(10 * table().mean(), rel=0.02)


def test_labels_give_nothing_away():
    matrix = reorder.generate("band", 200, 200)
    assert reorder.score(matrix, reorder.seriate(matrix, "alphabetical"))["spearman_rows"] < 0.3


@pytest.mark.parametrize(
    "arguments",
    [
        {"pattern": "spiral"},
        {"rows": 0},
        {"rows": 2.5},
        {"rows": 10**6, "cols": 10**6},
        {"noise": 1.5},
        {"noise": float("nan")},
        {"noise_kind": "pink"},
        {"b": 0},
        {"k": 3},
        {"seed": -1},
        {"pattern": "block", "k": 9},
    ],
)
def test_bad_arguments(arguments):
    with pytest.raises(reorder.InputError):
        reorder.generate(**{"pattern": "band", **arguments})
