"""What every method in the registry must do."""

import numpy as np
import pytest
from scipy.linalg import block_diag
from scipy.spatial.distance import pdist, squareform

import reorder
from reorder import InputError, Matrix
from reorder.methods.registry import BASELINES, METHODS
from reorder.prepare.distances import DISTANCES
from tests.helpers import in_one_piece

RNG = np.random.default_rng(5)
PLAIN = RNG.random((22, 17))
APART = squareform(pdist(PLAIN))


def with_gaps(values, share):
    return np.where(RNG.random(values.shape) < share, np.nan, values)


AWKWARD = {
    "one cell": np.ones((1, 1)),
    "one row": PLAIN[:1],
    "one column": PLAIN[:, :1],
    "two by two": PLAIN[:2, :2],
    "two by three": PLAIN[:2, :3],
    "constant": np.full((18, 5), 0.1),
    "zeros": np.zeros((18, 16)),
    "zero lines": np.pad(PLAIN, ((1, 2), (2, 1))),
    "tied": RNG.integers(0, 2, (30, 4)),
    "duplicate rows": np.repeat(PLAIN[:5], 6, axis=0),
    "disconnected": block_diag(PLAIN[:8, :3], PLAIN[:2, :9], PLAIN[:7, :7]),
    "negative": PLAIN - 0.5,
    "all negative": -PLAIN,
    "missing": with_gaps(PLAIN, 0.3),
    "missing lines": np.pad(PLAIN, 1, constant_values=np.nan),
    "all missing": np.full((3, 4), np.nan),
    "huge": (PLAIN - 0.5) * 1e308,
    "tiny": PLAIN * 1e-300,
    "one huge cell": np.where(PLAIN.max() == PLAIN, 1e308, PLAIN),
    "columns far apart in size": PLAIN * np.logspace(-300, 300, PLAIN.shape[1]),
    "offset": PLAIN + 1e12,
    "distances": APART,
    "equal distances": 1 - np.eye(17),
    "zero distances": Matrix(np.zeros((5, 5)), kind="distance"),
    "two items apart": APART[:2, :2],
    "distances with gaps": with_gaps(APART, 0.2),
    "correlations": np.corrcoef(PLAIN),
    "network in parts": block_diag(1 - np.eye(4), 1 - np.eye(9), np.zeros((2, 2)), 1 - np.eye(3)),
    "forced similarity": Matrix(PLAIN[:17] - 0.5, kind="similarity"),
}
SYMMETRIC = ("distances", "distances with gaps", "correlations", "network in parts")

every_method = pytest.mark.parametrize("method", METHODS)


@every_method
@pytest.mark.parametrize("case", AWKWARD)
def test_gives_a_repeatable_permutation(method, case):
    data = AWKWARD[case]
    first, second = (reorder.seriate(data, method, seed=3) for _ in range(2))
    assert (sorted(first.rows), sorted(first.cols)) == tuple(list(range(n)) for n in data.shape)
    assert np.array_equal(first.rows, second.rows)
    assert np.array_equal(first.cols, second.cols)
    if case in SYMMETRIC:
        assert np.array_equal(first.rows, first.cols)


@every_method
def test_its_params_reproduce_it(method):
    first = reorder.seriate(PLAIN, method, seed=4, distance="cosine", within_rows=list("ab" * 11))
    again = reorder.seriate(PLAIN, first.method, **first.params)
    assert (first.method, first.rows.tolist()) == (method, again.rows.tolist())
    assert first.seconds > 0


@pytest.mark.parametrize("method", [m.name for m in METHODS.values() if m.reveals != BASELINES])
def test_says_what_stood_in_for_missing_cells(method):
    assert "missing cell" in " ".join(reorder.seriate(AWKWARD["missing"], method).notes)


@pytest.mark.parametrize("method", [m.name for m in METHODS.values() if m.reveals != BASELINES])
def test_a_change_of_unit_changes_nothing(method):
    table = reorder.generate("band", 30, 24, noise=0.1, noise_kind="gaussian").values
    small, large = (reorder.seriate(table * 2.0**power, method) for power in (-30, 30))
    assert np.array_equal(small.rows, large.rows)


@pytest.mark.parametrize("power", [-1000, 1020])
def test_em_is_blind_to_one_columns_unit(power):
    units = np.r_[2.0**power, np.ones(PLAIN.shape[1] - 1)]
    plain, changed = (reorder.seriate(t, "em", axes="rows").rows for t in (PLAIN, PLAIN * units))
    assert changed.tolist() in (plain.tolist(), plain[::-1].tolist())


@every_method
@pytest.mark.parametrize("distance", DISTANCES)
def test_takes_every_distance(method, distance):
    assert len(reorder.seriate(AWKWARD["zero lines"], method, distance=distance).rows) == 25


@every_method
def test_can_hold_one_axis(method):
    assert reorder.seriate(PLAIN, method, axes="rows").cols.tolist() == list(range(17))
    assert reorder.seriate(PLAIN, method, axes="cols").rows.tolist() == list(range(22))


@every_method
@pytest.mark.parametrize("data", [PLAIN, APART], ids=["table", "distances"])
def test_keeps_groups_together_in_the_given_order(method, data):
    groups = np.array(list("abcbcacbabcbacbacbacbd"))
    order = reorder.seriate(data, method, within_rows=groups, row_group_order=["c", "a"])
    assert in_one_piece(groups[order.rows])
    assert list(dict.fromkeys(groups[order.rows])) == list("cabd")
    assert order.row_groups[order.rows].tolist() == sorted(order.row_groups)


@every_method
def test_every_setting_is_accepted_and_checked(method):
    for setting in METHODS[method].settings:
        for value in setting.options or [setting.low if setting.default is not None else 0.5]:
            order = reorder.seriate(PLAIN, method, **{setting.name: value})
            assert order.params[setting.name] == value
        with pytest.raises(InputError, match=setting.name):
            reorder.seriate(PLAIN, method, **{setting.name: "nonsense"})
    with pytest.raises(InputError, match="no setting “colour”"):
        reorder.seriate(PLAIN, method, colour=1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"axes": "diagonal"}, "both, rows, cols or none"),
        ({"distance": "miles"}, "euclidean"),
        ({"within_rows": "Origin"}, "no row annotation"),
        ({"within_rows": ["a"]}, "each of the 22 rows"),
        ({"within_rows": ["a"] * 22, "row_group_order": ["b"]}, "“b”"),
        ({"within_rows": ["a"] * 22, "axes": "cols"}, "cannot be grouped"),
        ({"row_group_order": ["b"]}, "within_rows"),
        ({"seed": "x"}, "seed"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(InputError, match=message):
        reorder.seriate(PLAIN, "olo", **options)


def test_a_method_out_of_reach_says_so_and_names_one_that_is_not(monkeypatch):
    tall = np.random.default_rng(0).random((100_000, 3))
    with pytest.raises(InputError, match=r"every pair among 100,000.*polar"):
        reorder.seriate(tall, "olo")
    with pytest.raises(InputError, match="every pair"):
        reorder.seriate(tall, "polar", distance="manhattan")
    assert len(reorder.seriate(tall, "olo", axes="cols").cols) == 3
    monkeypatch.setenv("REORDER_MAX_SECONDS", "5")
    with pytest.raises(InputError, match=r"would take about \d+ seconds.*polar"):
        reorder.seriate(tall[:10_000], "olo")
