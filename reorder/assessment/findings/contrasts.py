"""The columns that set some rows apart from others, by size of effect.

No p-value is given: the same columns made the order, so any test of them would flatter it.
"""

from collections.abc import Sequence

import numpy as np

from reorder._support.wording import listing
from reorder.assessment.findings.axis import NAMED, OrderedAxis
from reorder.assessment.findings.base import Contrast
from reorder.matrix import Floats, Indices
from reorder.prepare.tolerances import NEGLIGIBLE

# Cohen's "medium" effect, which he described as visible to the naked eye.
_SMALLEST_EFFECT = 0.5
# Columns whose own numbers are looked at. It is more than are named, because some drop out.
_CANDIDATES = 20


def effects(along: OrderedAxis, members: Indices, others: Indices) -> Floats:
    """For each column, the difference of the averages in its standard deviations. It is 0 where
    that is small, or no more than the largest among so many unrelated columns would be."""
    values, spread = along.items.values, along.spreads
    found = (values[members].mean(axis=0) - values[others].mean(axis=0)) / spread
    largest_by_chance = 2 * np.log(values.shape[1])  # as a squared z-score
    squares, n = np.square(found) / (1 / len(members) + 1 / len(others)), len(values)
    if len(members) + len(others) == n:
        # A column's own spread includes the gap, which caps the z-score of a few rows. The
        # likelihood ratio goes by the spread inside the two parts, and has no such cap.
        unexplained = np.maximum(1 - squares / (n - 1), NEGLIGIBLE)
        squares = np.maximum(squares, -(n - 2) * np.log(unexplained))
    return np.where((np.abs(found) >= _SMALLEST_EFFECT) & (squares >= largest_by_chance), found, 0)


def strongest(
    along: OrderedAxis, members: Indices, others: Indices, sizes: Floats, most: int = NAMED
) -> list[Contrast]:
    """Of the columns whose `sizes` are not 0. One whose own numbers say the opposite, as a few
    huge cells can make them, is left out."""
    ranked = np.argsort(-np.abs(sizes), kind="stable")[:_CANDIDATES]
    ranked = ranked[sizes[ranked] != 0]
    if not len(ranked):
        return []
    labels = along.table.matrix.labels(along.across)
    found = [
        Contrast(int(j), labels[j], float(value), float(reference), float(sizes[j]))
        for j, value, reference in zip(
            ranked, along.means(members, ranked), along.means(others, ranked), strict=True
        )
    ]
    if not along.statistic:  # their averages would mix units, and are not written
        return found[:most]
    return [c for c in found if np.sign(c.value - c.reference) == np.sign(c.effect)][:most]


def against(along: OrderedAxis, contrasts: Sequence[Contrast]) -> str:
    """'“a” (5 against 2) and “b” (…)'."""
    if not along.statistic:
        return listing(along.column_name(c.index) for c in contrasts)
    return listing(
        "{} ({} against {})".format(
            along.column_name(c.index), *along.written(c.index, c.value, c.reference)
        )
        for c in contrasts
    )
