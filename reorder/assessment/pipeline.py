"""All that a table went through, so that each of its copies can go through the same."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.random import Generator

from reorder.assessment import statistics
from reorder.assessment.nulls import Null, differ_in_size
from reorder.assessment.part_steps import LINE_STEPS, SHARE_STEPS, steps_for_part, without_dropped
from reorder.matrix import NOUNS, Axis, Floats, Indices, Matrix
from reorder.prepare import scaling
from reorder.prepare.items import items_of, with_same_order
from reorder.prepare.mixed import has_unordered
from reorder.prepare.scales import AS_GIVEN, MIXED, SCALES, Scale, on_scale, reliability
from reorder.prepare.steps import Prepared, Provenance, Step, replayed

# A larger table is tested on a random part, to bound the time: so many cells, so many columns, and
# so many items where each pair of them has a cell.
_TESTED_CELLS, _TESTED_COLUMNS, _TESTED_PAIRS = 60_000, 300, 250
# Rows add up alike if their totals differ by less than this share, which allows for rounding.
_SAME_TOTALS = 0.02


@dataclass(frozen=True, eq=False)
class Pipeline:
    """A table as it started, and all that it then went through."""

    start: Matrix
    steps: Sequence[Step]
    scale: Scale
    axis: Axis  # of the finished table: its lines are the items that may have structure
    same_order: bool

    @staticmethod
    def of(matrix: Matrix, scale: Scale, axis: Axis, same_order: bool) -> Pipeline:
        past = matrix.provenance or Provenance(matrix)
        if same_order and not past.steps:  # its cells are about pairs, and are shuffled as such
            symmetric = with_same_order(on_scale(matrix, scale), True).matrix
            return Pipeline(symmetric, (), SCALES[AS_GIVEN], "rows", False)
        if scale.name == MIXED and matrix.typed_axis:  # only like can be shuffled with like
            axis = _turned(matrix.typed_axis, True)
        return Pipeline(past.start, past.steps, scale, axis, same_order)._on_chosen_items()

    def _on_chosen_items(self) -> Pipeline:
        if not (found := without_dropped(self.start, self.steps, self._items)):
            return self
        return replace(self, start=found[0], steps=found[1])._on_chosen_items()

    @cached_property
    def _is_mixed(self) -> bool:
        """Whether the start has codes that cannot be taken for numbers."""
        return has_unordered(self.start) or bool(self.start.typed_axis and self.scale.name == MIXED)

    @cached_property
    def _correlation(self) -> Step | None:
        return next((step for step in self.steps if step.name == "correlate"), None)

    @cached_property
    def _of_table(self) -> list[tuple[Step, bool]]:
        """The steps up to any correlation, each with whether the start was turned by then."""
        found, is_turned = [], False
        for step in self.steps:
            is_turned ^= step.name == "transpose"
            found.append((step, is_turned))
            if step is self._correlation:
                break
        return found

    @cached_property
    def _items(self) -> Axis:
        """The axis of the start among whose lines the values are shuffled."""
        if self._is_mixed:
            return "rows" if self.start.col_types else "cols"
        is_turned = bool(self._of_table) and self._of_table[-1][1]
        return _turned("rows" if self._correlation else self.axis, is_turned)

    @cached_property
    def _items_down(self) -> Matrix:
        return self._oriented(self.start)

    @property
    def item_count(self) -> int:
        """Of the start, since lines that were picked for varying most are bound to differ."""
        return len(self.start.labels(self._items))

    def _oriented(self, matrix: Matrix) -> Matrix:
        return matrix if self._items == "rows" or matrix.kind != "table" else matrix.transposed()

    @cached_property
    def _evened_by(self) -> Literal["", "shares", "z-scores"]:
        """What takes out the items' sizes, if anything does."""
        for step, is_turned in self._of_table:
            if step.name in LINE_STEPS and _turned(step.by or "rows", is_turned) == self._items:
                return "shares" if step.name in SHARE_STEPS else "z-scores"
        last, scale, axis = self._correlation, self.scale, self.axis
        if last:
            scale, axis = SCALES[last.params.get("scale", AS_GIVEN)], "rows"
        if scale.evens(axis):
            return "shares" if scale.uses_shares else "z-scores"
        is_correlated = last and last.by == "rows" and not scale.standardises
        return "z-scores" if is_correlated and not scale.needs_amounts else ""

    @cached_property
    def null(self) -> Null:
        if self._is_mixed:
            return Null("columns")
        if self._constraint and self.start.extent[0] >= 0 and not self._has_one_spread:
            return Null("sizes")  # percentages are amounts whose sizes were taken out before
        null = Null.for_matrix(self._items_down, self._evened_by)
        needs_amounts = self.scale.needs_amounts or any(
            step.name in ("log", "log2", *SHARE_STEPS)
            or SCALES[step.params.get("scale", AS_GIVEN)].needs_amounts
            for step in self.steps
        )
        is_signed = self.start.extent[0] < 0
        if null.kind == "levels" and needs_amounts:  # its copies can go below 0
            return Null("columns" if is_signed else "sizes")
        return null

    @cached_property
    def _constraint(self) -> Callable[[Floats], Floats] | None:
        """What ties each item's cells in the table as it was given, as percentages are tied."""
        values = self._items_down.values
        if self.start.kind != "table" or self.start.missing or min(values.shape) < 3:
            return None
        if self._is_mixed:
            return None
        values = values / (np.abs(values).max() or 1)
        totals = values.sum(axis=1)
        # Unrelated columns would give the totals the root of their summed variances as a spread.
        if not totals.std() < _SAME_TOTALS * np.sqrt(values.var(axis=0).sum()):
            return None
        return _as_in(self._items_down.values, self._has_one_spread)

    @cached_property
    def _has_one_spread(self) -> bool:
        """Whether all items spread alike, as z-scores and ranks do."""
        spreads = scaling.spread(self._items_down.values, 1)
        return bool(spreads.std() < _SAME_TOTALS * spreads.mean())

    @staticmethod
    def counted(matrix: Matrix) -> Matrix | None:
        """Return the cells of the finished table as they were counted, if it still shows them.

        Percentages do, since they only take out the totals that a test of counts allows for.
        """
        past = matrix.provenance or Provenance(matrix)
        names = {step.name for step in past.steps}
        if not names & {*LINE_STEPS}:
            return matrix
        if not names <= {*SHARE_STEPS, "keep", "transpose", "shuffle"}:
            return None
        moves = [step for step in past.steps if step.name not in SHARE_STEPS]
        return replayed(Prepared.of(past.start), moves).matrix

    @property
    def description(self) -> str:
        is_turned = bool(self._of_table) and self._of_table[-1][1]
        item = _turned(self._items, is_turned)
        said = self.null.description(NOUNS[item], NOUNS[_turned(item, True)])
        if self._constraint:
            said += f" The {NOUNS[item]}s were then made to add up alike again, as the table's do."
        if self.steps or self.scale.evens(self.axis):
            said += " Each copy then went through the same preparation as the table."
        return said

    @property
    def compared_on(self) -> str:
        """The test's statistic, in the field's terms."""
        if self._correlation:
            return "the mean square and the variance of the correlations"
        if self.null.is_geometric and not self.steps:
            return "the fit of a principal curve"
        return "the mean squared correlation and the nearest-neighbour distances"

    def part(self, rng: Generator) -> Pipeline:
        """Return the same for a random part of the start, which is quick enough to copy often."""
        start = self.start
        if start.kind != "table":
            rows = np.sort(rng.permutation(start.shape[0])[:_TESTED_PAIRS])
            return self._on(rows, start.partners[rows])
        n, p = self._items_down.shape
        features = np.sort(rng.permutation(p)[: max(_TESTED_COLUMNS, _TESTED_CELLS // n)])
        most = _TESTED_CELLS // len(features)
        if self._correlation and self._correlation.by == "rows":
            most = min(most, _TESTED_PAIRS)
        elif self._correlation:
            features = np.sort(rng.permutation(features)[:_TESTED_PAIRS])
        if n <= most and p == len(features):
            return self
        if self._is_mixed:
            items = np.sort(rng.permutation(n)[:most])
        else:
            items = _sample(self._items_down.values, features, most, rng)
        return self._on(*((items, features) if self._items == "rows" else (features, items)))

    def _on(self, rows: Indices, cols: Indices) -> Pipeline:
        whole = Prepared.of(self.start)
        part = whole.take(rows, cols)
        steps, shape = steps_for_part(self.steps, whole, part)
        same_order = self.same_order and shape[0] == shape[1]
        return replace(self, start=part.matrix, steps=steps, same_order=same_order)

    def copy(self, rng: Generator) -> Matrix:
        """Return a copy without structure, after the steps and before the scale."""
        copy = self.null.copy_of(self._items_down, rng)
        if self._constraint:
            copy = Matrix(self._constraint(copy.values))
        return self._through_steps(self._oriented(copy))

    def _through_steps(self, table: Matrix) -> Matrix:
        return replayed(Prepared.of(table), self.steps).matrix

    def finished(self, prepared: Matrix) -> Matrix:
        """Return it as it is ordered. A copy's correlations can be too low for a logarithm."""
        scale = SCALES[AS_GIVEN] if self.scale.obstacle(prepared) else self.scale
        return with_same_order(on_scale(prepared, scale), self.same_order).matrix

    @cached_property
    def _scaled_once(self) -> Pipeline | None:
        """Where the scale treats each shuffled line alone, shuffling its result is the same."""
        is_apart = self.scale.name == "log" or (self.scale.relative_to and not self._evened_by)
        if (
            self.steps
            or self._constraint
            or self.scale.uses_shares
            or self.scale.base
            or self._is_mixed
            or not is_apart
        ):
            return None
        start = on_scale(self.start, self.scale).matrix
        return replace(self, start=start, scale=SCALES[AS_GIVEN])

    def figures(self, rng: Generator, is_copy: bool) -> list[float]:
        """Return the test's statistics, for a new copy or for the table itself."""
        if self._scaled_once:
            return self._scaled_once.figures(rng, is_copy)
        if self.null.is_geometric and not self.steps:
            # The points' own distances: taking on the matrix's values would bend their geometry.
            n = self.start.shape[0]
            points = (
                Matrix(self.null.random_distances(n, rng), kind="distance")
                if is_copy
                else self.start
            )
            return statistics.of_points(points, rng)
        given = self.copy(rng) if is_copy else self._through_steps(self.start)
        matrix = self.finished(given)
        if matrix.kind != "table":
            return (statistics.of_correlations if self._correlation else statistics.of_pairs)(
                matrix
            )
        rows, cols, _ = items_of(matrix)
        items = (rows if self.axis == "rows" else cols).values
        is_weighted = self.scale.uses_shares and self.axis == "rows"
        return statistics.of_table(
            items, reliability(given.values) if is_weighted else np.ones(len(items))
        )


def _turned(axis: Axis, is_turned: bool) -> Axis:
    return ("cols" if axis == "rows" else "rows") if is_turned else axis


def _as_in(given: Floats, has_one_spread: bool) -> Callable[[Floats], Floats]:
    """Return what gives each row of a copy the total, and perhaps the spread, of the table's."""
    mean = given[0].mean()

    def constrained(values: Floats) -> Floats:
        means = values.mean(axis=1, keepdims=True)
        if has_one_spread:
            return (mean + given[0].std(ddof=1) * scaling.z_scores(values, 1)).clip(
                0 if given.min() >= 0 else None
            )
        if given.min() >= 0:
            return values * (mean / np.where(means > 0, means, mean))
        return values - means + mean

    return constrained


def _sample(values: Floats, features: Indices, most: int, rng: Generator) -> Indices:
    """Return some rows. Where many hold next to nothing, the others are likelier to be drawn."""
    keys = rng.exponential(size=len(values))
    some = values[np.ix_(np.argsort(keys)[:most], features)]
    # Drawing by size would itself link unrelated columns, so sizes must be known to differ.
    if len(values) > most and np.nanmin(values, initial=0) >= 0 and differ_in_size(some):
        keys /= reliability(values) + 1 / len(values) ** 2
    return np.sort(np.argsort(keys)[:most])
