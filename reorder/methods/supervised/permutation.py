"""Permutation tests of many lines against one covariate, at a given false discovery rate.

The statistic is R² of a line's ranks, regressed on the covariate. For categories that is the
Kruskal–Wallis statistic, and for a polynomial of degree 1 it is the square of Spearman's rho.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.random import Generator

from reorder.matrix import Floats, Indices, Mask
from reorder.prepare.tolerances import ROUNDING

FALSE_DISCOVERY_RATE = 0.05

# A quadratic can see a peak. From so many items on, one more degree costs little power, and sees
# narrower peaks.
_QUADRATIC, _MORE_DEGREES_FROM = 2, (40, 150)
# Every line gets the first number of permutations, or the second if over so many items would have
# to be shuffled for each, or so many cells multiplied. Each further round is so many times as long.
_PERMUTATIONS, _FEWER_PERMUTATIONS, _MANY_ITEMS, _MANY_CELLS, _GROWTH = 999, 199, 5000, 1e6, 3
# The square root of a Poisson count has a standard deviation of 1/2, so this is three of them.
_MARGIN = 1.5
# A borderline line is permuted until it is expected to have been beaten this often. A large table
# gets fewer, down to what a single discovery needs, so as to shuffle about so many cells.
_LEAST_BEATEN, _MOST_BEATEN, _SHUFFLED_CELLS = 2, 50, 1e8
_BLOCK = 2_000_000  # numbers that are held at once


def degree_for(items: int, levels: int) -> int:
    return min(levels - 1, _QUADRATIC + sum(items >= size for size in _MORE_DEGREES_FROM))


def centred_basis(columns: Floats, strata: Indices) -> Floats:
    """Return orthonormal columns that span these, once each stratum's mean is taken out."""
    sums = np.zeros((strata.max() + 1, columns.shape[1]))
    np.add.at(sums, strata, columns)
    centred = columns - (sums / np.maximum(np.bincount(strata), 1)[:, None])[strata]
    basis, lengths, _ = np.linalg.svd(centred, full_matrices=False)
    return basis[:, lengths > ROUNDING * np.sqrt(len(columns))]


@dataclass(frozen=True, eq=False)
class Design:
    """The covariate among some items, which are sorted by stratum and then by level."""

    strata: Indices
    codes: Indices
    is_trend: bool

    @cached_property
    def basis(self) -> Floats:
        """With a row for each item. It has no columns if the covariate varies in no stratum."""
        _, levels, sizes = np.unique(self.codes, return_inverse=True, return_counts=True)
        if not self.is_trend:
            return centred_basis(np.eye(len(sizes))[levels], self.strata)
        places = (2 * np.cumsum(sizes) - sizes)[levels] / len(levels) - 1
        powers = np.arange(1, degree_for(len(levels), len(sizes)) + 1)
        return centred_basis(places[:, None] ** powers, self.strata)

    @cached_property
    def _cells(self) -> tuple[Indices, Indices]:
        """The first item of each level in each stratum, and how many items are like it."""
        is_new = (np.diff(self.strata, prepend=-1) != 0) | (np.diff(self.codes, prepend=-1) != 0)
        firsts = np.flatnonzero(is_new)
        return firsts, np.diff(firsts, append=len(self.codes))

    @cached_property
    def arrangements(self) -> float:
        """The number of distinct ways to deal the levels to the items of each stratum."""
        ways = sum(math.lgamma(size + 1) for size in np.bincount(self.strata).tolist())
        ways -= sum(math.lgamma(size + 1) for size in self._cells[1].tolist())
        return round(math.exp(ways)) if ways < math.log(1e15) else math.inf

    @property
    def smallest_p(self) -> float:
        """Swapping groups of one size, or turning a trend round, never changes the statistic."""
        if math.isinf(self.arrangements):
            return 0.0
        table = np.zeros((self.codes.max() + 1, self.strata.max() + 1), np.intp)
        np.add.at(table, (self.codes, self.strata), 1)
        table = table[table.any(axis=1)]
        if self.is_trend:
            return (1 + np.array_equal(table, table[::-1])) / self.arrangements
        alike = Counter(map(tuple, table.tolist())).values()
        return math.prod(map(math.factorial, alike)) / self.arrangements

    @cached_property
    def every_arrangement(self) -> Indices:
        """In each, an item is given the level of the item whose place it holds."""
        firsts, sizes = self._cells
        dealt, left = np.empty((1, 0), np.intp), sizes[None, :].astype(np.int16)
        for stratum in self.strata.tolist():
            earlier, cell = np.nonzero(left * (self.strata[firsts] == stratum))
            dealt, left = np.c_[dealt[earlier], firsts[cell]], left[earlier]
            left[np.arange(len(cell)), cell] -= 1
        return dealt

    def random_arrangements(self, count: int, rng: Generator) -> Indices:
        dealt = np.tile(np.arange(len(self.codes)), (count, 1))
        for part in np.split(dealt, np.flatnonzero(np.diff(self.strata)) + 1, axis=1):
            rng.permuted(part, axis=1, out=part)
        return dealt


@dataclass(frozen=True, eq=False)
class Batch:
    """Lines with one design. The covariate is permuted only among the items for which a line is
    known, since where cells are missing may itself depend on it."""

    design: Design
    scores: Floats  # orthonormal and centred: one column for ranks, and several for categories
    lines: Indices  # that each of them belongs to, rising

    def statistics(self, arrangements: Indices) -> Floats:
        """Return a row for each arrangement, with a column for each line."""
        fitted = self.design.basis.T[:, arrangements] @ self.scores
        squares = np.einsum("ijk,ijk->jk", fitted, fitted)
        starts = np.flatnonzero(np.diff(self.lines, prepend=-1))
        return squares if len(starts) == len(self.lines) else np.add.reduceat(squares, starts, 1)

    @property
    def observed(self) -> Floats:
        return self.statistics(np.arange(len(self.scores))[None, :])[0]

    def of_some(self, chosen: Mask) -> Batch:
        kept = chosen[self.lines]
        return Batch(self.design, self.scores[:, kept], self.lines[kept])

    def times_beaten(self, count: int, rng: Generator | None) -> Indices:
        """Return how many arrangements reach each line's statistic. With no `rng`, try all."""
        design, observed = self.design, self.observed
        step = max(1, _BLOCK // (design.basis.shape[1] * sum(self.scores.shape)))
        times = np.zeros(len(observed), np.intp)
        for start in range(0, count, step):
            if rng is None:
                some = design.every_arrangement[start : start + step]
            else:
                some = design.random_arrangements(min(step, count - start), rng)
            times += np.count_nonzero(self.statistics(some) >= observed - ROUNDING, axis=0)
        return times


def adjusted(p_values: Floats, tests: int) -> Floats:
    """Benjamini and Hochberg's (1995) adjustment. The tests that are not given count as p = 1."""
    q_values, order = np.full(len(p_values), np.nan), np.argsort(p_values)
    order = order[~np.isnan(p_values[order])]
    scaled = p_values[order] * tests / np.arange(1, len(order) + 1)
    q_values[order] = np.minimum(np.minimum.accumulate(scaled[::-1])[::-1], 1)
    return q_values


def discoveries(p_values: Floats, tests: int) -> Mask:
    return adjusted(p_values, tests) <= FALSE_DISCOVERY_RATE + ROUNDING


def permutation_tests(
    batches: Sequence[Batch], lines: int, tests: int, rng: Generator
) -> tuple[Floats, int, bool]:
    """Return each line's p-value, the most arrangements tried for any, and whether all are exact.

    One discovery among m tests needs p ≤ 0.05 / m, and so over 20 m permutations. Only the lines
    that more permutations could still move across the threshold are given more.
    """
    beaten, tried, is_exact = np.zeros(lines), np.zeros(lines), np.zeros(lines, bool)
    batch_of, p_values = np.full(lines, -1), np.full(lines, np.nan)
    for k, batch in enumerate(batches):
        batch_of[batch.lines] = k
    is_tested = is_open = batch_of >= 0
    cells = max(batch.design.basis.size for batch in batches)
    items, scores = np.sum([(len(batch.scores), batch.scores.size) for batch in batches], axis=0)
    count = _FEWER_PERMUTATIONS if items > _MANY_ITEMS or scores > _MANY_CELLS else _PERMUTATIONS
    while is_open.any():
        for k in np.unique(batch_of[is_open]).tolist():
            batch = batches[k].of_some(is_open)
            some, every = np.unique(batch.lines), batch.design.arrangements
            if every <= _GROWTH * count:  # the next round would try as many
                beaten[some], tried[some] = batch.times_beaten(int(every), None), every
                is_exact[some] = True
            else:
                beaten[some] += batch.times_beaten(count, rng)
                tried[some] += count
        extra, trials = ~is_exact, np.where(is_tested, tried + ~is_exact, np.nan)
        p_values = (beaten + extra) / trials
        low, high = (
            np.square(np.maximum(np.sqrt(beaten) + side * _MARGIN * extra, 0)) / trials
            for side in (-1, 1)
        )
        threshold = FALSE_DISCOVERY_RATE * max(discoveries(p_values, tests).sum(), 1) / tests
        enough = np.clip(_SHUFFLED_CELLS / cells * threshold, _LEAST_BEATEN, _MOST_BEATEN)
        needed = int(enough / threshold)
        is_open = discoveries(low, tests) & ~discoveries(high, tests) & extra & (tried < needed)
        count = int(min(_GROWTH * count, needed - tried[is_open].min(initial=needed)))
    return p_values, int(tried.max()), bool(is_exact[is_tested].all())
