"""The columns that set some rows apart from others, by size of effect.

No p-value is given: the same columns made the order, so any test of them would flatter it.
"""

from collections.abc import Sequence
from dataclasses import dataclass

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


@dataclass(frozen=True)
class LevelContrast(Contrast):
    """Its figures are the per cent of rows in which a column is one level, or lies beyond it."""

    level: str
    words: str  # as they follow "is"


def effects(along: OrderedAxis, members: Indices, others: Indices) -> Floats:
    """For each column, the difference of the averages in its standard deviations. It is 0 where
    that is small, or no more than the largest among so many unrelated columns would be."""
    values, spread = along.values, along.spreads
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
    ranked = np.argsort(-np.abs(sizes), kind="stable")
    ranked = _one_of_each_column(along, ranked[sizes[ranked] != 0], sizes)
    if not len(ranked):
        return []
    means = along.means(members, ranked), along.means(others, ranked)
    found = [
        contrast(along, *each) for each in zip(ranked.tolist(), *means, sizes[ranked], strict=True)
    ]
    if not along.statistic:  # their averages would mix units, and are not written
        return found[:most]
    return [c for c in found if np.sign(c.value - c.reference) == np.sign(c.effect)][:most]


def _one_of_each_column(along: OrderedAxis, ranked: Indices, sizes: Floats) -> Indices:
    """That a level is seldom found says less than which is found instead, so it is left out."""
    kept: dict[int, int] = {}
    for j in ranked.tolist():
        if len(kept) == _CANDIDATES:
            break
        if (level := along.level(j)) is None or sizes[j] > 0:
            kept.setdefault(level.column if level else j, j)
    return np.array(list(kept.values()), dtype=np.intp)


def contrast(along: OrderedAxis, column: int, *figures: float) -> Contrast:
    """Return the contrast of a column of `along.values`, from its value, reference and effect."""
    value, reference, effect = map(float, figures)
    labels = along.table.matrix.labels(along.across)
    if level := along.level(column):
        j = level.column
        return LevelContrast(j, labels[j], value, reference, effect, level.name, level.words)
    return Contrast(column, labels[column], value, reference, effect)


def subject(along: OrderedAxis, found: Contrast) -> str:
    """'“Age”', or '“Home” is “owns”'."""
    name = along.column_name(found.index)
    return f"{name} is {found.words}" if isinstance(found, LevelContrast) else name


def against(along: OrderedAxis, contrasts: Sequence[Contrast]) -> str:
    """'“a” (5 against 2) and “b” (…)'."""
    if not along.statistic:
        return listing(subject(along, c) for c in contrasts)
    return listing(
        "{} ({} against {})".format(
            subject(along, c), *along.written(c.index, c.value, c.reference)
        )
        for c in contrasts
    )


def how_often(along: OrderedAxis, found: LevelContrast) -> str:
    """'“Home” is “owns” for 82%, against 31%'."""
    share, usual = along.written(found.index, found.value, found.reference)
    return f"{subject(along, found)} for {share}, against {usual}"
