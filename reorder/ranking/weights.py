"""Which cells of a table with categories can be added up as weights."""

import numpy as np

from reorder import limits
from reorder._support.wording import quoted
from reorder.matrix import Matrix


def as_weights(matrix: Matrix) -> tuple[Matrix, str]:
    """Return a table of numbers, and what the user must be told of it.

    The codes of ordered levels count if someone chose them, as for answers from 1 to 5.
    """
    if not matrix.typed_axis:
        return matrix, ""
    if matrix.row_types:
        table, note = as_weights(matrix.transposed())
        return table.transposed(), note
    is_weight = np.array([t is None or (t.ordered and bool(t.codes)) for t in matrix.col_types])
    if not is_weight.any():
        note = "Categories cannot be added up, so each one that is found counts as a link of 1."
        return _indicators(matrix), note
    kept, left = (matrix.take(cols=np.flatnonzero(is_weight)), np.flatnonzero(~is_weight))
    said = []
    if len(left):
        names = quoted((matrix.col_labels[j] for j in left.tolist()), 3)
        said.append(f"Categories cannot be added up, so the ranks leave out {names}.")
    if kept.col_types:
        names = quoted((n for n in kept.col_labels if n in kept.category_names), 3)
        said.append(f"The answers in {names} are added up as the numbers that stand for them.")
    return kept.as_numbers(), " ".join(said)


def _indicators(matrix: Matrix) -> Matrix:
    typed = [(j, held) for j, held in enumerate(matrix.col_types) if held]
    labels = [f"{matrix.col_labels[j]}: {level}" for j, held in typed for level in held.levels]
    limits.check_shape(matrix.shape[0], len(labels), "With a column for each category, the table")
    values = np.hstack([matrix.values[:, [j]] == held.numbers for j, held in typed])
    return Matrix(
        values,
        matrix.row_labels,
        labels,
        corner=matrix.corner,
        row_annotations=matrix.row_annotations,
    )
