"""Every metric. Menus, the docs' tables and the contract tests all loop over this."""

from collections.abc import Callable
from functools import partial
from typing import Literal

from reorder import limits
from reorder._support.wording import choices, quote
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis, Indices, Matrix
from reorder.metrics import directed, graphs, neighbours, pairs, recovery, spans
from reorder.metrics.base import Arrangement, Metric

ON_DIRECTED_LINKS = ("links_back", "weight_back")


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


def _too_many_pairs(matrix: Matrix, axis: Axis) -> str:
    most = limits.PAIRED_ITEMS.value
    too_many = len(matrix.labels(axis)) > most
    return f"it compares every pair, and the limit is {most:,} {NOUNS[axis]}s" if too_many else ""


def _over_pairs(
    name: str,
    title: str,
    explains: str,
    better: Literal["lower", "higher"],
    compute: Callable[[Arrangement, Axis], float],
) -> list[Metric]:
    from_zero = not name.startswith("gradient")
    return _per_axis(
        name, title, explains, better, compute, _too_many_pairs, from_zero, costly=True
    )


def _has_negatives(matrix: Matrix) -> str:
    return "it needs values of 0 or more" if matrix.extent[0] < 0 else ""


def _is_no_network(matrix: Matrix) -> str:
    return "distances are not links" if matrix.kind == "distance" else ""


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
    Metric(
        "moore_stress_squared",
        "Squared roughness, 8 neighbours (Moore)",
        "As roughness, with squared differences, so that large jumps count most.",
        "lower",
        lambda a: neighbours.squared_stress(a.cells, diagonal=True),
    ),
    Metric(
        "neumann_stress_squared",
        "Squared roughness, 4 neighbours (Neumann)",
        "Squared differences from the cells above, below, left and right, added up.",
        "lower",
        lambda a: neighbours.squared_stress(a.cells, diagonal=False),
    ),
    Metric(
        "bond_energy",
        "Clumping (bond energy)",
        "The products of cells that share a side, added up.",
        "higher",
        lambda a: neighbours.bond_energy(a.cells),
        _has_negatives,
    ),
    *_per_axis(
        "lazy_span",
        "{Row} path, early steps first (lazy span)",
        "As the path, with each step weighted by the number of {row}s still to come.",
        "lower",
        spans.lazy_span,
    ),
    *_over_pairs(
        "ar_events",
        "{Row}s out of sequence (anti-Robinson events)",
        "How often a nearer {row} is less alike than a farther one on the same side.",
        "lower",
        pairs.events,
    ),
    *_over_pairs(
        "ar_deviations",
        "{Row}s out of sequence, by size (anti-Robinson deviations)",
        "By how much nearer {row}s are less alike than farther ones, added up.",
        "lower",
        pairs.deviations,
    ),
    *_over_pairs(
        "gradient_raw",
        "{Row}s in sequence (gradient)",
        "How often distance grows when moving away from a {row}, less how often it shrinks.",
        "higher",
        pairs.raw_gradient,
    ),
    *_over_pairs(
        "gradient_weighted",
        "{Row}s in sequence, by size (weighted gradient)",
        "By how much distance grows when moving away from a {row}, less how much it shrinks.",
        "higher",
        pairs.weighted_gradient,
    ),
    *_over_pairs(
        "inertia",
        "Unlike {row}s apart (inertia)",
        "Each pair's distance times the square of the places between them, added up.",
        "higher",
        pairs.inertia,
    ),
    *_over_pairs(
        "least_squares",
        "{Row} places against distances (least squares)",
        "The squared differences between each pair's distance and the places between them.",
        "lower",
        pairs.least_squares,
    ),
    *_over_pairs(
        "two_sum",
        "Alike {row}s apart (2-sum)",
        "Each pair's likeness times the square of the places between them, added up.",
        "lower",
        pairs.two_sum,
    ),
    *_over_pairs(
        "banded_ar",
        "Distances of nearby {row}s (banded anti-Robinson)",
        "The distances of {row}s within a fifth of the table, the nearest weighted most.",
        "lower",
        pairs.banded,
    ),
    Metric(
        "bandwidth",
        "Farthest from the diagonal (bandwidth)",
        "How far the farthest non-zero cell lies from the diagonal.",
        "lower",
        graphs.bandwidth,
        _is_no_network,
    ),
    Metric(
        "links_back",
        "Links that point back",
        "How many links run against the order of the rows, read in its better direction.",
        "lower",
        directed.links_back,
        directed.obstacle,
    ),
    Metric(
        "weight_back",
        "Weight that points back",
        "The total value of those links.",
        "lower",
        directed.weight_back,
        directed.obstacle,
    ),
    Metric(
        "profile",
        "Reach left of the diagonal (profile)",
        "How far each row's first non-zero cell lies left of the diagonal, added up.",
        "lower",
        graphs.profile,
        _is_no_network,
    ),
    Metric(
        "linear_arrangement",
        "Total link length (linear arrangement)",
        "How far each non-zero cell lies from the diagonal, added up.",
        "lower",
        graphs.linear_arrangement,
        _is_no_network,
    ),
    Metric(
        "crossings",
        "Crossing links",
        "How many links cross when each non-zero cell is a line from its row to its column.",
        "lower",
        graphs.crossings,
        _is_no_network,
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
    """List the metrics that `score` and `compare` accept.

    Returns
    -------
    list of str
        Their names. See docs/metrics.md for what each measures, and which end of it is better.

    Examples
    --------
    >>> import reorder
    >>> reorder.list_metrics()[:3]
    ['moore_stress', 'morans_i', 'minimal_span_rows']
    """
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
