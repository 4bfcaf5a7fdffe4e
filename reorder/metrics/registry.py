"""Every metric. Menus, the docs' tables and the contract tests all loop over this."""

from collections.abc import Callable
from functools import partial
from typing import Literal

from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis, Indices, Matrix
from reorder.metrics import neighbours, recovery, spans
from reorder.metrics.base import Arrangement, Metric
from reorder.wording import choices, quote


def _per_axis(
    name: str,
    title: str,
    explains: str,
    better: Literal["lower", "higher"],
    compute: Callable[[Arrangement, Axis], float],
    obstacle: Callable[[Matrix, Axis], str] = lambda matrix, axis: "",
    from_zero: bool = True,
    costly: bool = False,
) -> list[Metric]:
    """A metric for the rows and one for the columns; {row} in the texts stands for either."""
    return [
        Metric(
            f"{name}_{axis}",
            title.format(row=NOUNS[axis], Row=NOUNS[axis].title()),
            explains.format(row=NOUNS[axis]),
            better,
            partial(compute, axis=axis),  # type: ignore[call-arg]
            partial(obstacle, axis=axis),  # type: ignore[call-arg]
            from_zero,
            costly,
        )
        for axis in AXES
    ]


def _against_truth(measure: Callable[[Indices], float]) -> Callable[[Arrangement, Axis], float]:
    def compute(arrangement: Arrangement, axis: Axis) -> float:
        truth = arrangement.matrix.truth(axis)
        assert truth is not None
        return measure(truth.positions[arrangement.ordering.order(axis)])

    return compute


def _misplaced(arrangement: Arrangement, axis: Axis) -> float:
    truth, found = arrangement.matrix.truth(axis), arrangement.ordering.groups(axis)
    assert truth is not None and truth.groups is not None
    if found is not None:
        return recovery.partition_distance(truth.groups, found)
    return recovery.misplaced(truth.groups[arrangement.ordering.order(axis)])


def _no_true_order(matrix: Matrix, axis: Axis) -> str:
    return "" if matrix.truth(axis) else "it needs the true order, which only generated tables have"


def _no_true_groups(matrix: Matrix, axis: Axis) -> str:
    truth = matrix.truth(axis)
    known = truth is not None and truth.groups is not None
    return "" if known else "it needs true groups, which only some generated tables have"


_METRICS = (
    Metric(
        "moore_stress",
        "Roughness (Moore stress)",
        "How much each cell differs from the eight around it, added up.",
        "lower",
        lambda a: neighbours.moore_stress(a.cells),
    ),
    Metric(
        "morans_i",
        "Smoothness (Moran's I)",
        "Near 1 when large cells touch large cells, 0 for a random order, −1 for a checkerboard.",
        "higher",
        lambda a: neighbours.morans_i(a.cells),
        from_zero=False,
    ),
    *_per_axis(
        "minimal_span",
        "{Row} path (minimal span)",
        "The distances from each {row} to the next, added up.",
        "lower",
        spans.minimal_span,
    ),
    *_per_axis(
        "spearman",
        "True {row} order found (Spearman)",
        "1 when the {row}s are in the planted order or its reverse; near 0 by chance.",
        "higher",
        _against_truth(recovery.spearman),
        _no_true_order,
        from_zero=False,
    ),
    *_per_axis(
        "circular",
        "True {row} ring found (circular correlation)",
        "1 when the {row}s follow the planted ring, wherever it is cut.",
        "higher",
        _against_truth(recovery.circular),
        _no_true_order,
        from_zero=False,
    ),
    *_per_axis(
        "partition_distance",
        "Misplaced {row}s (partition distance)",
        "The fewest {row}s that must move for the planted groups to be whole.",
        "lower",
        _misplaced,
        _no_true_groups,
        from_zero=False,
    ),
)

METRICS = {metric.name: metric for metric in _METRICS}

_RECOVERY = {"line": "spearman", "ring": "circular", "groups": "partition_distance"}


def list_metrics() -> list[str]:
    """The names that `score` accepts."""
    return list(METRICS)


def get_metric(name: str) -> Metric:
    if not isinstance(name, str) or name not in METRICS:
        raise InputError(f"There is no metric {quote(name)}. Choose {choices(METRICS)}.")
    return METRICS[name]


def main_metrics(matrix: Matrix) -> list[str]:
    """The few that suit this table: recovery of what was planted, if anything, and smoothness."""
    planted = [
        f"{_RECOVERY[truth.shape]}_{axis}"
        for axis in AXES
        if (truth := matrix.truth(axis)) and truth.shape in _RECOVERY
    ]
    paths = ["minimal_span_rows", *(["minimal_span_cols"] if matrix.kind == "table" else [])]
    return [*planted, "moore_stress", "morans_i", *paths]
