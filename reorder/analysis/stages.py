"""The stages between a table and its order. The app and `Recipe.run` both go through these."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from reorder._support.wording import quoted
from reorder.analysis.excerpt import Excerpt
from reorder.matrix import AXES, Matrix
from reorder.ordering import Ordering
from reorder.prepare.scale_choice import ScaleChoice
from reorder.prepare.scales import AUTOMATIC, SCALES, Scaled, on_scale
from reorder.prepare.steps import Prepared, Step, continued


def prepared(matrix: Matrix, steps: Sequence[Step], excerpt: Excerpt | None = None) -> Prepared:
    """Return the table after its steps, without its records, which no later stage reads."""
    bare = matrix if matrix.records is None else replace(matrix, records=None)
    return continued(excerpt.start(bare) if excerpt else Prepared.of(bare), steps)


def scaled(table: Prepared, scale: str, choice: ScaleChoice) -> Scaled:
    """Return the table on its scale, beside the numbers and the units that the user typed."""
    is_automatic = scale == AUTOMATIC
    found = on_scale(table.matrix, SCALES[choice.name if is_automatic else scale])
    if table.rescaled and not table.correlated:
        own = table.original
        matrix = replace(found.matrix, row_units=own.row_units, col_units=own.col_units)
        found = replace(found, matrix=matrix, own_values=own.values)
    return replace(found, is_automatic=is_automatic)


def scale_sentence(table: Scaled, choice: ScaleChoice) -> str:
    sentence = choice.explain(table.scale.name)
    if table.logged:
        sentence += f" A logarithm first tames the largest values of {quoted(table.logged, 1)}."
    return sentence


def grouped(ordering: Ordering, cuts: Mapping[str, int]) -> Ordering:
    """Return the order with the groups that are cut from its dendrograms."""
    rows, cols = (
        min(cuts[axis], tree.size)
        if cuts.get(axis, 1) > 1 and (tree := ordering.tree(axis))
        else None
        for axis in AXES
    )
    return ordering.cut(rows, cols) if rows or cols else ordering
