"""Which lines of the other axis follow a covariate, and in what way."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property

import numpy as np

from reorder._support.selection import Selection
from reorder._support.threads import single_threaded
from reorder.matrix import Floats, Indices, Mask, Matrix
from reorder.methods import grouping
from reorder.methods.supervised import permutation
from reorder.methods.supervised.covariates import Covariate
from reorder.methods.supervised.permutation import FALSE_DISCOVERY_RATE, Batch, Design
from reorder.prepare import scaling
from reorder.prepare.distances import unit_scale
from reorder.prepare.scales import SCALES, Scaled, on_scale
from reorder.prepare.tolerances import NEGLIGIBLE, ROUNDING

MOST_GROUPS = 100  # that are tested; the time grows with their number, and none would be read
# A line peaks if it tops both ends by this share of its range, and by so many standard errors.
_CLEAR_PEAK, _STANDARD_ERRORS = 0.25, 2
# A peak is sought at so many places, after Gaussian smoothing over this share of the items.
_PLACES, _BANDWIDTH = 101, 0.06
# The items are too few if this share of the lines must be flawless before any can be confirmed.
_IMPLAUSIBLE = 0.1
# What the trend leaves is a series if its autocorrelation is over this, by two standard errors.
_SERIAL = 0.1
_DECIMALS = 9  # of a strength; the rest is rounding error, and a method should break such ties


class Shape(IntEnum):
    """In the sequence in which they are drawn."""

    FALLING = 0
    PEAK = 1
    RISING = 2
    DIP = 3
    HIGHEST = 4  # in one of the covariate's groups
    CHANGING = 5  # a line of categories without an order


@dataclass(frozen=True, eq=False)
class Responses:
    """The arrays have an entry for each line. One that cannot be tested has NaN as its strength."""

    covariate: Covariate
    selection: Selection
    strengths: Floats  # the statistic of the test
    shapes: Indices
    parts: Indices  # of the covariate, in which it is highest; or lowest, if it dips
    places: Floats  # by which lines of one shape are sorted
    p_values: Floats  # all NaN if the lines were kept for following this very covariate
    smallest_p: float = 0.0  # that so many items allow
    permutations: int = 0
    is_exact: bool = False
    is_serial: bool = False  # neighbours resemble each other, and so are not independent
    lacks_cells: bool = False  # no line is known for all the items

    @property
    def is_retest(self) -> bool:
        return self.selection.following == self.covariate.name

    @property
    def tested(self) -> int:
        return int(np.count_nonzero(~np.isnan(self.strengths)))

    @property
    def tests(self) -> int:
        """Lines that were left out by hand count too, since their looks may have been why."""
        return self.tested + self.selection.left_out

    @cached_property
    def q_values(self) -> Floats:
        return permutation.adjusted(self.p_values, self.tests)

    @cached_property
    def follows(self) -> Mask:
        if self.is_retest:
            return ~np.isnan(self.strengths)
        return permutation.discoveries(self.p_values, self.tests)

    @property
    def fewest_discoveries(self) -> int:
        """The number of lines that must reach the smallest p-value before any is a discovery."""
        return math.ceil(self.smallest_p * self.tests / FALSE_DISCOVERY_RATE - ROUNDING)

    @property
    def has_too_few_items(self) -> bool:
        is_out_of_reach = self.fewest_discoveries > max(1, _IMPLAUSIBLE * self.tested)
        is_impossible = self.fewest_discoveries > self.tested
        return bool(self.tested and (is_out_of_reach or is_impossible) and not self.follows.any())

    @property
    def moves_lines(self) -> bool:
        return bool(self.follows.any()) or self.has_too_few_items


def without_covariate(matrix: Matrix, table: Scaled, covariate: Covariate) -> Scaled:
    """Return the table on its scale. A covariate that is one of its lines must not be in the
    totals of that scale, or every other line would follow it. For the same reason, a scale that
    mixes the columns gives way to the one that it starts from."""
    if table.scale.base:
        table = replace(on_scale(matrix, SCALES[table.scale.base]), own_values=table.own_values)
    if covariate.line is None or not table.scale.evens(covariate.axis) or matrix.typed_axis:
        return table
    values, own = matrix.values.copy(), table.own_values.copy()
    for each in (values, own):
        (each.T if covariate.axis == "rows" else each)[covariate.line] = np.nan
    apart = on_scale(replace(matrix, values=values), table.scale).matrix
    return replace(table, matrix=replace(table.matrix, values=apart.values), own_values=own)


def responses_to(covariate: Covariate, table: Matrix, seed: int) -> Responses:
    """`table` is on its scale, as `without_covariate` gives it."""
    values = (table.values if covariate.axis == "rows" else table.values.T).copy()
    values[~covariate.known] = np.nan
    if covariate.line is not None:
        values[:, covariate.line] = np.nan
    strata = np.zeros(len(values), np.intp) if covariate.strata is None else covariate.strata
    types = table.types(covariate.across)
    unordered = [j for j, held in enumerate(types) if held and not held.ordered]
    lines, selection = values.shape[1], table.selection(covariate.across)
    strengths, unknown = np.full(lines, np.nan), np.full(lines, np.nan)
    if not covariate.is_trend and len(covariate.levels) > MOST_GROUPS:
        none = np.zeros(lines, np.intp)
        return Responses(covariate, selection, unknown, none, none, unknown, unknown)
    with single_threaded():
        ranks = _centred_ranks(values, strata)
        batches = _batches(covariate, strata, ranks, {j: values[:, j] for j in unordered})
        for batch in batches:
            strengths[np.unique(batch.lines)] = batch.observed
        shapes, parts, places = _shapes(covariate, ranks, values, strengths)
        shapes[unordered], places[unordered] = Shape.CHANGING, -strengths[unordered]
        found = Responses(covariate, selection, strengths, shapes, parts, places, unknown)
        if found.is_retest or not batches:
            return found
        rng = np.random.default_rng(seed)
        p_values, most, is_exact = permutation.permutation_tests(batches, lines, found.tests, rng)
    smallest = min(batch.design.smallest_p for batch in batches)
    return replace(
        found,
        p_values=p_values,
        smallest_p=smallest,
        permutations=most,
        is_exact=is_exact,
        is_serial=not covariate.has_groups and _is_serial(batches),
        lacks_cells=max(len(batch.scores) for batch in batches) < covariate.sizes.sum(),
    )


def _centred_ranks(values: Floats, strata: Indices) -> Floats:
    """From −1/2 to 1/2 inside each stratum, which weighs the strata as van Elteren's test does."""
    centred = np.empty_like(values)
    for members in filter(len, grouping.members_of(strata)):
        known = np.count_nonzero(~np.isnan(values[members]), axis=0)
        centred[members] = scaling.ranks(values[members], 0) / (known + 1) - 0.5
    return centred


def _batches(
    covariate: Covariate, strata: Indices, ranks: Floats, unordered: dict[int, Floats]
) -> list[Batch]:
    """Lines that are constant cannot be tested, and are left out."""
    order = np.lexsort((covariate.codes, strata))
    lengths = np.sqrt(np.nansum(np.square(ranks), axis=0))
    gaps = np.packbits(np.isnan(ranks), axis=0).T
    known: dict[bytes, tuple[Indices, bytes]] = {}
    alike: dict[bytes, tuple[Design, list[Floats], list[int]]] = {}
    for j in np.flatnonzero(lengths > NEGLIGIBLE).tolist():
        if (pattern := gaps[j].tobytes()) not in known:
            items = order[~np.isnan(ranks[order, j])]
            # Numbered anew, so that lines with different gaps can still share a design.
            given = strata[items], np.unique(covariate.codes[items], return_inverse=True)[1]
            known[pattern] = items, np.concatenate(given).tobytes()
            alike.setdefault(known[pattern][1], (Design(*given, covariate.is_trend), [], []))
        items, key = known[pattern]
        scores = ranks[items, j, None] / lengths[j]
        if j in unordered:
            levels = unordered[j][items]
            indicators = (levels[:, None] == np.unique(levels)).astype(float)
            scores = permutation.centred_basis(indicators, strata[items])
        alike[key][1].append(scores)
        alike[key][2].extend([j] * scores.shape[1])
    return [
        Batch(design, np.hstack(scores), np.array(lines, np.intp))
        for design, scores, lines in alike.values()
        if design.basis.shape[1] and design.smallest_p < 1
    ]


def _is_serial(batches: list[Batch]) -> bool:
    """Judged by the median line's autocorrelation at lag 1, once the fitted trend is taken out."""
    found = []
    for batch in batches:
        rest = batch.scores - batch.design.basis @ (batch.design.basis.T @ batch.scores)
        squares = np.maximum(np.square(rest).sum(axis=0), NEGLIGIBLE)
        bias = -(1 + batch.design.basis.shape[1]) / len(rest)  # from the terms that were fitted
        found.append((rest[1:] * rest[:-1]).sum(axis=0) / squares - bias)
    error = sum(batch.scores.size for batch in batches) ** -0.5
    return bool(np.median(np.concatenate(found)) > _SERIAL + _STANDARD_ERRORS * error)


def _shapes(
    covariate: Covariate, ranks: Floats, values: Floats, strengths: Floats
) -> tuple[Indices, Indices, Floats]:
    """Return each line's shape, part and place, judged by its mean ranks in the parts."""
    known, filled, each = ~np.isnan(ranks), np.nan_to_num(ranks), np.arange(ranks.shape[1])
    sizes = np.array([known[part].sum(axis=0) for part in covariate.parts])
    means = np.array([filled[part].sum(axis=0) for part in covariate.parts]) / np.maximum(sizes, 1)
    top = np.where(sizes > 0, means, -np.inf).argmax(axis=0)
    if not covariate.is_trend:
        # The strongest come first, but of two groups they stand at the two far ends.
        signs = np.where((top == 1) & (len(means) == 2), 1, -1)
        return np.full(len(each), Shape.HIGHEST), top, signs * np.round(strengths, _DECIMALS)
    bottom = np.where(sizes > 0, means, np.inf).argmin(axis=0)
    first, last = (sizes > 0).argmax(axis=0), len(means) - 1 - (sizes[::-1] > 0).argmax(axis=0)
    high, low, start, end = (means[part, each] for part in (top, bottom, first, last))
    inside = np.square(filled).sum(axis=0) - (sizes * np.square(means)).sum(axis=0)
    variance = np.maximum(inside, 0) / np.maximum(sizes.sum(axis=0) - (sizes > 0).sum(axis=0), 1)
    error = np.sqrt(2 * variance / np.maximum(sizes.mean(axis=0), 1))
    # Where the ends are level, a line that follows the covariate at all must peak or dip.
    least = np.maximum(
        _CLEAR_PEAK * (high - low), np.minimum(_STANDARD_ERRORS * error, np.abs(end - start))
    )
    above, below = high - np.maximum(start, end), np.minimum(start, end) - low
    is_turning, is_peak = np.maximum(above, below) > least, above >= below
    shapes = np.select(
        [is_turning & is_peak, is_turning, end < start],
        [Shape.PEAK, Shape.DIP, Shape.FALLING],
        Shape.RISING,
    )
    along = covariate.places[covariate.codes]
    summits = _summits(along, np.where(is_peak, filled, -filled), known)
    places = np.where(is_turning, summits, _centres(along, values))
    return shapes, np.where(shapes == Shape.DIP, bottom, top), places


def _summits(along: Floats, ranks: Floats, known: Mask) -> Floats:
    grid = np.linspace(0, 1, _PLACES)
    weights = np.exp(-np.square((grid[:, None] - along) / _BANDWIDTH) / 2)
    totals = weights @ known
    # Far from any item, the smoothed value is only that of the nearest.
    smooth = np.where(totals > 0.5, weights @ ranks / np.maximum(totals, 0.5), -np.inf)
    return grid[smooth.argmax(axis=0)]


def _centres(along: Floats, values: Floats) -> Floats:
    """Return where each line is above its mean, so that early falls and rises come first."""
    known, filled = ~np.isnan(values), np.nan_to_num(values)
    filled /= unit_scale(filled)
    excess = np.maximum(filled - filled.sum(axis=0) / np.maximum(known.sum(axis=0), 1), 0) * known
    totals = excess.sum(axis=0)
    return along @ excess / np.where(totals > 0, totals, 1)
