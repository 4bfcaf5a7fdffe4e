"""Which way up an order runs.

Most methods find a line whose two ends are interchangeable, and one row more or less can swap them.
So a recipe remembers the direction as some labels in the sequence in which the user saw them.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from reorder._support.wording import distinct
from reorder.matrix import AXES, Axis, Indices, Matrix
from reorder.methods.registry import METHODS
from reorder.ordering import Ordering, positions

_CLEAR = 0.25  # twice the standard error of a correlation by chance among so many labels
_ENOUGH = 60  # evenly spaced labels; they tell the direction even if most are gone next month


def is_fixed(axis: Axis, options: Mapping[str, Any], method: str) -> bool:
    """Return whether this axis has a dictated sequence, in which no line may leave its place."""
    is_held = options.get("axes", "both").replace("columns", "cols") not in ("both", axis)
    return is_held or method == "input" or f"{axis}_by" in options or f"within_{axis}" in options


def is_arbitrary(axis: Axis, options: Mapping[str, Any], method: str) -> bool:
    """Return whether this axis has no natural top, as a sorted one has."""
    follows_annotation = any(f"{each}_by" in options for each in AXES)
    return not (is_fixed(axis, options, method) or follows_annotation or METHODS[method].directed)


def to_flip(
    ordering: Ordering, matrix: Matrix, directions: Mapping[Axis, Sequence[str]]
) -> list[Axis]:
    """Return the axes that run against their sequence of labels.

    One whose order has changed too much to tell follows the other, which keeps the diagonal.
    """
    agreement = {a: _agreement(ordering, matrix, a, labels) for a, labels in directions.items()}
    clear = {axis: rho for axis, rho in agreement.items() if abs(rho) >= _CLEAR}
    usual = next(iter(clear.values()), 0)
    return [axis for axis in directions if clear.get(axis, usual) < 0]


def _agreement(ordering: Ordering, matrix: Matrix, axis: Axis, labels: Sequence[str]) -> float:
    """Return Spearman's correlation between the order and the sequence."""
    places = positions(ordering.order(axis)).tolist()
    place_of = dict(zip(distinct(matrix.labels(axis)), places, strict=True))
    met = [place_of[label] for label in dict.fromkeys(labels) if label in place_of]
    centred = np.arange(len(met)) - (len(met) - 1) / 2
    return float(centred @ centred[np.argsort(met)] / (centred @ centred)) if len(met) > 1 else 0


def remembered(earlier: Sequence[str], order: Indices, labels: Sequence[str]) -> tuple[str, ...]:
    """Return the labels that record this order's direction.

    Those of `earlier` that the table lacks stay around them, for when a filter is taken away.
    """
    names = distinct(labels)
    shown, present = _spaced([names[i] for i in order.tolist()]), set(names)
    inside = [k for k, label in enumerate(earlier) if label in present] or [len(earlier)]
    absent = _spaced([(k, label) for k, label in enumerate(earlier) if label not in present])
    places = np.linspace(inside[0], inside[-1], len(shown)).tolist()
    merged = sorted([*absent, *zip(places, shown, strict=True)], key=lambda pair: pair[0])
    return tuple(label for _, label in merged)


def _spaced(items: list[Any]) -> list[Any]:
    return items if len(items) <= _ENOUGH else items[:: -(-len(items) // _ENOUGH)]
