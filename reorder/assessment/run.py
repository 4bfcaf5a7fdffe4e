"""Run an assessment, in three stages: the test of structure, the verdict, and the intervals."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.random import Generator

from reorder._support import checks, compiled
from reorder._support.threads import single_threaded
from reorder.assessment import intervals, shapes
from reorder.assessment.evidence import Evidence
from reorder.assessment.levels import judged_axis
from reorder.assessment.outliers import outlying
from reorder.assessment.pipeline import Pipeline
from reorder.assessment.structure import structure_of
from reorder.assessment.verdict import Assessment, Verdict
from reorder.matrix import Axis, Floats, Matrix
from reorder.methods.auto.view_choice import without_diagonal
from reorder.methods.run import seriate
from reorder.ordering import Ordering
from reorder.prepare.items import Items, items_on_scale, with_same_order
from reorder.prepare.mixed import has_unordered
from reorder.prepare.scales import AS_GIVEN, MIXED, Scaled

# Each resample orders all the rows again, so a table of more rows gets fewer.
_RESAMPLES, _FEWER_RESAMPLES, _MANY_ROWS = 20, 6, 5_000
_MOST_RESAMPLES = 10_000  # far more than any interval needs, so a larger number is taken for a slip
_SHAPE, _PICTURE, _RESAMPLE = range(2, 5)  # streams of random numbers, after the test's own

Progress = Callable[[float], object]


@dataclass(frozen=True, eq=False)
class Assessor:
    matrix: Matrix  # before its scale
    table: Scaled
    seed: int
    axes: str
    same_order: bool

    @property
    def axis(self) -> Axis:
        return judged_axis(self.matrix, self.axes, self.same_order)

    def evidence(self, copies: int | None = None, progress: Progress = lambda _: None) -> Evidence:
        given = self.matrix, self.table.scale, self.axis, self.same_order, self.seed
        return structure_of(*given, copies, progress)

    def verdict(self, ordering: Ordering, evidence: Evidence) -> Verdict:
        """Return the verdict on the order that Auto finds unaided."""
        items, along = self._items, self._along_items(ordering)
        is_network = items.kind == "similarity" and not np.diagonal(items.values).any()
        with single_threaded():
            # Most nodes of a network have no link to most others, so none is far in particular.
            far = np.empty(0, np.intp) if is_network else outlying(items, along.rows)
            is_cloud = shapes.is_cloud(items, along, far, self._rng(_SHAPE))
        outliers = {int(i): items.labels[i] for i in far}
        return Verdict(ordering, evidence, self.axis, is_cloud, outliers)

    def assessment(
        self, verdict: Verdict, resamples: int | None = None, progress: Progress = lambda _: None
    ) -> Assessment:
        usual = _RESAMPLES if len(self._items) <= _MANY_ROWS else _FEWER_RESAMPLES
        resamples = usual if resamples is None else resamples
        resamples = checks.whole_number(resamples, 1, _MOST_RESAMPLES, "The number of resamples")
        along, shifts = self._along_items(verdict.ordering), []
        compiled.prefer()
        with single_threaded():
            copy = self._chance_copy()
            scale = MIXED if has_unordered(copy) else AS_GIVEN  # which leave it as it is
            chance = seriate(copy, seed=self.seed, scale=scale, axes=self.axes)
            for k in range(resamples):
                shifts.append(self._shifts(along, self._rng(_RESAMPLE, k)))
                progress((k + 1) / resamples)
        return Assessment(
            **vars(verdict),
            row_intervals=intervals.from_shifts(np.array(shifts), along),
            chance_copy=copy,
            chance_ordering=chance,
        )

    def _rng(self, *stream: int) -> Generator:
        return np.random.default_rng([self.seed, *stream])

    @cached_property
    def _items(self) -> Items:
        rows, cols, _ = items_on_scale(with_same_order(self.table, self.same_order))
        if self.axis == "rows":
            return rows
        return replace(cols, is_scale_final=rows.is_scale_final and not rows.are_shares)

    def _along_items(self, ordering: Ordering) -> Ordering:
        return ordering if self.axis == "rows" else ordering.transposed()

    def _chance_copy(self) -> Matrix:
        pipeline = Pipeline.of(self.matrix, self.table.scale, self.axis, self.same_order)
        return pipeline.finished(pipeline.copy(self._rng(_PICTURE)))

    def _shifts(self, ordering: Ordering, rng: Generator) -> Floats:
        items = self._items
        if ordering.details.get("view") == "unsigned":
            items = replace(items, values=np.abs(items.values))
        if items.kind != "table" and len(items) > 1:
            items = replace(items, values=without_diagonal(items), kind="table")
        return intervals.resampled_shifts(items, ordering, rng)
