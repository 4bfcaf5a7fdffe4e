import numpy as np

from reorder import Ordering
from reorder.figures.overview import overview
from reorder.figures.scores import Column, bar_chart, number


def test_an_overview_averages_blocks_of_the_reordered_table():
    values = np.random.default_rng(0).random((12, 12))
    values[0, 0] = np.nan
    order = Ordering(np.arange(12)[::-1], np.roll(np.arange(12), 5))
    wanted = np.nanmean(order.apply(values).reshape(4, 3, 4, 3), axis=(1, 3))
    np.testing.assert_allclose(overview(values, order, side=4)["values"], wanted)


def test_the_best_and_the_change_follow_the_metrics_direction():
    values = {"Original": 200.0, "A": 50.0, "B": 300.0, "C": 200.0}
    lower = Column("Stress", "lower is better", values)
    assert (lower.best, Column("I", "higher is better", values).best) == ({"A"}, {"B"})
    assert [lower.change(name) for name in values] == ["", "−75%", "+50%", "no change"]
    assert [row["best"] for row in bar_chart(lower)["data"]["values"]] == [
        False,
        True,
        False,
        False,
    ]
    assert [number(x) for x in (1234567.8, -0.5, 7.38233, 0)] == [
        "1,234,568",
        "−0.500",
        "7.382",
        "0",
    ]
