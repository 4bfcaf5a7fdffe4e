"""Complete a symmetric matrix of which only one half was written down."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from reorder.errors import InputError
from reorder.io.options import Log
from reorder.matrix import Floats, Mask, Matrix, numbered

_FEWEST_ITEMS = 3  # with two, a half is a single cell, which may be empty by chance
_GAPS_IN_HALF = 0.25  # share of the written half that may be missing; with more it is just sparse
_PADDINGS = ((1, 0, 0, 1), (0, 1, 1, 0), (0, 0, 0, 1), (0, 0, 1, 0), (1, 0, 0, 0), (0, 1, 0, 0))
_FULL_HALF = 0.9  # share that is not 0, so that all the zeros opposite cannot be chance


def mirror_half(matrix: Matrix, stairs: int, has_header: bool, log: Log) -> Matrix:
    """`stairs` is −1 if the file's lines got shorter by one cell each, as in an upper half."""
    wanted = log.options.mirror
    has_empty_corner = bool(stairs) or not np.nan_to_num(matrix.values[[0, -1], [-1, 0]]).all()
    if wanted is False or min(matrix.shape) < 2 or not (wanted or has_empty_corner):
        return matrix
    square = _as_square(matrix, stairs, has_header)
    if square is None:
        if wanted:
            raise InputError("Only a square table can be mirrored. Turn mirroring off.")
        return matrix
    values = square.values
    lower = np.tri(len(values), k=-1, dtype=bool)
    below, above = values[lower], values.T[lower]
    diagonal = np.diagonal(values)
    same_items = square.row_labels == square.col_labels
    is_numbered = _is_numbered(square.col_labels) and not np.any(np.abs(values) > 1)
    plausible = len(values) >= _FEWEST_ITEMS and (
        same_items or is_numbered or any(np.all(diagonal == x) for x in (0, 1))
    )
    for empty, full, cells in ((above, below, lower.T), (below, above, lower)):
        blank = np.isnan(empty).all() and np.isnan(full).mean() <= _GAPS_IN_HALF
        is_full = np.count_nonzero(full) > _FULL_HALF * len(full) and not np.isnan(full).all()
        if blank or (is_full and not empty.any() and len(values) >= _FEWEST_ITEMS):
            log.used["mirror"] = bool(wanted or (blank and plausible))
            if log.used["mirror"]:
                log.notes.append("Only half of the table was filled in; it was mirrored.")
                return replace(square, values=_completed(values, cells, log))
            text = "Half of the table is empty, and was left so. It may be symmetric."
            log.ask("mirror", text, {"As it is": False, "Mirrored": True})
    if wanted:
        return replace(square, values=np.where(np.isnan(values), values.T, values))
    return matrix


def _completed(values: Floats, empty: Mask, log: Log) -> Floats:
    whole = np.where(empty, values.T, values)
    if np.all(np.diagonal(whole) < 0) and not np.any(np.abs(whole) > 1):
        # Journals print each scale's reliability there, in the brackets that elsewhere mean a loss.
        np.fill_diagonal(whole, 1)
        log.notes.append("The figures in brackets on the diagonal were replaced by 1.")
    return whole


def _is_numbered(labels: Sequence[str]) -> bool:
    """Journals number the rows, and head the columns with those numbers alone."""
    return tuple(label.strip(" .()") for label in labels) == numbered(len(labels))


def _as_square(matrix: Matrix, stairs: int, has_header: bool) -> Matrix | None:
    """With the row or column put back that a half without its diagonal leaves out."""
    (n, p), rows, cols = matrix.shape, list(matrix.row_labels), list(matrix.col_labels)
    if abs(n - p) > 1:
        return None
    unnamed = _is_numbered(cols)
    values = matrix.values
    if stairs < 0 and (unnamed or set(rows) & set(cols)):
        values = np.array([np.roll(row, i) for i, row in enumerate(values)])
    if n == p and (
        sorted(rows) == sorted(cols) or (rows[:-1] != cols[1:] and rows[1:] != cols[:-1])
    ):
        return replace(matrix, values=values, col_labels=cols if has_header else rows)
    # Each way to pad: lines added above and below, and columns added before and after.
    for above, below, before, after in _PADDINGS:
        labels = cols[:above] + rows + cols[p - below :]
        is_spare = above or below or np.isnan(values[-before]).all()
        fits = cols == labels[before : len(labels) - after] or (unnamed and n > p)
        if len(labels) == p + before + after and fits and is_spare:
            by_row = {
                k: [""] * above + [*v] + [""] * below for k, v in matrix.row_annotations.items()
            }
            by_col = {
                k: [""] * before + [*v] + [""] * after for k, v in matrix.col_annotations.items()
            }
            values = np.pad(values, ((above, below), (before, after)), constant_values=np.nan)
            return Matrix(values, labels, labels, "table", (), matrix.corner, by_row, by_col)
    return None
