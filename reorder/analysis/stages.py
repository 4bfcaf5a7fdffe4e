"""The stages between a table and its order. The app and `Recipe.run` both go through these."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from reorder._support.wording import quote, quoted
from reorder.analysis import direction
from reorder.analysis.excerpt import Excerpt
from reorder.analysis.named_groups import with_named_groups
from reorder.arrange.history import MANUAL
from reorder.matrix import AXES, NOUNS, Matrix
from reorder.ordering import Ordering
from reorder.prepare.scale_choice import ScaleChoice
from reorder.prepare.scales import AUTOMATIC, SCALES, Scaled, on_scale
from reorder.prepare.steps import Prepared, Step, continued

if TYPE_CHECKING:
    from reorder.analysis.recipe import Recipe


def without_records(matrix: Matrix) -> Matrix:
    return matrix if matrix.records is None else replace(matrix, records=None)


def prepared(matrix: Matrix, steps: Sequence[Step], excerpt: Excerpt | None = None) -> Prepared:
    """Return the table after its steps, without its records, which no later stage reads."""
    bare = without_records(matrix)
    return continued(excerpt.start(bare) if excerpt else Prepared.of(bare), steps)


def scaled(table: Prepared, scale: str, choice: ScaleChoice) -> Scaled:
    """Return the table on its scale, beside the numbers and the units that the user typed."""
    is_automatic = scale == AUTOMATIC
    found = on_scale(table.matrix, SCALES[choice.name if is_automatic else scale])
    if table.rescaled and not table.correlated:
        own = table.original
        matrix = replace(found.matrix, row_units=own.row_units, col_units=own.col_units)
        found = replace(found, matrix=matrix, own_values=own.values, quantity=table.quantity)
    return replace(found, is_automatic=is_automatic)


def scale_sentence(table: Scaled, choice: ScaleChoice) -> str:
    sentence = choice.explain(table.scale.name)
    if table.logged:
        sentence += f" A logarithm first tames the largest values of {quoted(table.logged, 1)}."
    return sentence


def finished(found: Ordering, matrix: Matrix, recipe: Recipe, is_kept: bool = True) -> Ordering:
    """Return a method's order with the user's cuts, groups and direction.

    One that is only being compared takes the names that fit it, and moves no line for them.
    """
    if found.method == MANUAL:  # it holds its own groups and direction
        return found
    ordering, method, options = grouped(found, recipe.cuts), found.method, recipe.options
    axes = AXES[: 1 if ordering.is_shared else 2]
    for axis in AXES:
        if named := recipe.groups.get(axis):
            may_move = not direction.is_fixed(axis, options, method)
            ordering = with_named_groups(ordering, matrix, axis, named, may_move, is_kept)
    for axis in axes:
        if is_kept and axis in recipe.flipped:
            ordering = ordering.reversed(axis)
    free = [axis for axis in axes if direction.is_arbitrary(axis, options, method)]
    wanted = {axis: recipe.direction[axis] for axis in free if recipe.direction.get(axis)}
    for axis in direction.to_flip(ordering, matrix, wanted):
        ordering = ordering.reversed(axis)
    return ordering


def grouped(ordering: Ordering, cuts: Mapping[str, int]) -> Ordering:
    """Return the order with the groups that are cut from its dendrograms."""
    rows, cols = (
        min(cuts[axis], tree.size)
        if cuts.get(axis, 1) > 1 and (tree := ordering.tree(axis))
        else None
        for axis in AXES
    )
    if by := ordering.params.get("rows_by", ordering.params.get("cols_by")):
        notes = [
            f"The {NOUNS[axis]}s are not cut into groups, since {quote(by)} places them."
            for axis in AXES
            if cuts.get(axis, 1) > 1 and not ordering.tree(axis)
        ]
        ordering = replace(ordering, notes=[*ordering.notes, *notes]) if notes else ordering
    return ordering.cut(rows, cols) if rows or cols else ordering
