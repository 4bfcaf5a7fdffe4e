"""Sort an axis by a covariate, and the other to show what follows it. A method breaks the ties."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from reorder.errors import InputError
from reorder.matrix import Axis, Indices, Matrix
from reorder.methods import grouping
from reorder.methods.base import AxisOrder
from reorder.methods.supervised.covariates import Covariate, covariates_of
from reorder.methods.supervised.responses import Responses, Shape, responses_to, without_covariate
from reorder.ordering import positions
from reorder.prepare.scales import Scaled

Named = tuple[AxisOrder, Sequence[str]]  # with the names of its groups, unless those are given

_NAMES = {
    Shape.FALLING: "Falling",
    Shape.PEAK: "Peaking",
    Shape.RISING: "Rising",
    Shape.DIP: "Dipping",
    Shape.CHANGING: "Changing",
}


def groups_of(covariate: Covariate) -> Indices | None:
    """Return the groups that a method is to keep together. Items without an entry are the last."""
    if covariate.strata is not None or not covariate.has_groups:
        return covariate.strata
    return _blanks_last(covariate)


def _blanks_last(covariate: Covariate) -> Indices:
    return np.where(covariate.known, covariate.codes, len(covariate.levels))


def by_covariate(line: AxisOrder, covariate: Covariate, is_directed: bool) -> Named:
    """`line` is a method's order, inside the groups that `groups_of` gives."""
    codes, strata, blank = _blanks_last(covariate), covariate.strata, f"No {covariate.name}"
    if strata is None and covariate.has_groups:
        names = [*map(covariate.level_name, range(len(covariate.levels))), blank]
        return line, names[: codes.max() + 1]
    ties = positions(line.order)
    trend = (ties - ties.mean()) @ np.where(covariate.known, codes, len(covariate.levels) / 2)
    if trend < 0 and not is_directed:  # so that a tie carries the trend on
        ties = -ties
    if strata is not None:
        return AxisOrder(np.lexsort((ties, codes, strata)), groups=strata), ()
    line = AxisOrder(np.lexsort((ties, codes)))
    if covariate.known.all():
        return line, ()
    return replace(line, groups=(~covariate.known).astype(np.intp)), [f"By {covariate.name}", blank]


def by_responses(line: AxisOrder, found: Responses, given: Indices | None) -> Named:
    """`given` are groups that must stay together. If the items are too few to confirm any line,
    all are placed by their tendency, in no groups."""
    covariate, shown = found.covariate, found.follows
    if found.has_too_few_items:
        shown = ~np.isnan(found.strengths)
    parts = np.where(found.shapes == Shape.HIGHEST, found.parts, 0)
    step = len(covariate.parts)
    kinds = np.where(shown, found.shapes * step + parts, len(Shape) * step)
    if covariate.line is not None:
        kinds[covariate.line] = -1
    keys = positions(line.order), np.where(shown, found.places, 0), kinds
    if given is not None:
        return AxisOrder(np.lexsort((*keys, given)), groups=given), ()
    if found.has_too_few_items:
        return AxisOrder(np.lexsort(keys)), ()
    used, groups = np.unique(kinds, return_inverse=True)
    names = [_name(covariate, *divmod(kind, step)) for kind in used.tolist()]
    return AxisOrder(np.lexsort(keys), groups=groups), names


def _name(covariate: Covariate, shape: int, part: int) -> str:
    if shape < 0:
        return covariate.name
    if shape == len(Shape):
        return "No clear trend" if covariate.is_trend else "No clear difference"
    if shape == Shape.HIGHEST:
        word = "Highest" if len(covariate.levels) > 2 else "Higher"
        return f"{word} in {covariate.level_name(part)}"
    return _NAMES[Shape(shape)]


def is_free(axis: Axis, options: Mapping[str, Any]) -> bool:
    """Return whether this axis may be ordered to show what follows the other's covariate."""
    moves = options.get("axes", "both").replace("columns", "cols") in ("both", axis)
    return moves and options.get(f"{axis}_by") is None


def of_both_axes(
    covariates: Sequence[Covariate], symmetric: Matrix, options: Mapping[str, Any]
) -> Covariate:
    """Return the one covariate of a matrix with one order for both axes, as that of its rows."""
    found, *others = covariates
    if any(each.name != found.name for each in others):
        raise InputError(
            "The rows and the columns of this table get one order. Give rows_by or cols_by, "
            "but not two different ones."
        )
    stored = {"rows": np.arange(symmetric.shape[0]), "cols": symmetric.partners}
    strata = None if found.strata is None else found.strata[stored[found.axis]]
    within = options.get(f"within_{found.across}")
    if strata is None and not (isinstance(within, str) and within == found.name):
        first = options.get(f"{found.across[:-1]}_group_order") if within is not None else None
        strata = grouping.group_numbers(symmetric, found.across, within, first)
        strata = None if strata is None else strata[stored[found.across]]
    codes = found.codes[stored[found.axis]]
    return replace(found, axis="rows", codes=codes, strata=strata, line=None)


@dataclass(frozen=True, eq=False)
class Sorting:
    """What `rows_by` and `cols_by` ask of one call of `seriate`."""

    matrix: Matrix  # before its scale
    table: Scaled
    options: Mapping[str, Any]  # the keywords of that call, with its seed
    is_directed: bool  # the method's direction has a meaning

    @cached_property
    def covariates(self) -> list[Covariate]:
        found = covariates_of(self.matrix, self.options)
        if found and self.table.matrix.kind != "table":
            return [of_both_axes(found, self.table.matrix, self.options)]
        return found

    def groups(self, axis: Axis) -> Indices | None:
        """Return the groups that the method is to keep together."""
        for covariate in self.covariates:
            if covariate.axis == axis:
                return groups_of(covariate)
        if self.covariates and self.table.matrix.kind != "table":
            return None
        within, first = (
            self.options.get(k) for k in (f"within_{axis}", f"{axis[:-1]}_group_order")
        )
        return grouping.group_numbers(self.matrix, axis, within, first)

    def of_one_order(self, line: AxisOrder) -> Named:
        return by_covariate(line, self.covariates[0], self.is_directed)

    def of_table(self, rows: AxisOrder, cols: AxisOrder) -> dict[Axis, Named]:
        """Return the axes that no longer stand as the method left them."""
        lines: dict[Axis, AxisOrder] = {"rows": rows, "cols": cols}
        placed: dict[Axis, Named] = {}
        for covariate in self.covariates:
            axis, across = covariate.axis, covariate.across
            placed[axis] = by_covariate(lines[axis], covariate, self.is_directed)
            if is_free(across, self.options):
                scaled = without_covariate(self.matrix, self.table, covariate).matrix
                found = responses_to(covariate, scaled, self.options["seed"])
                if found.moves_lines:
                    placed[across] = by_responses(lines[across], found, self.groups(across))
        return placed
