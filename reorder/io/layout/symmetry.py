"""What a symmetric table holds, where its file leaves that open."""

from dataclasses import replace

import numpy as np

from reorder._support.kinds import Kind
from reorder.io.options import Log
from reorder.io.vocabulary import says
from reorder.matrix import Floats, Matrix, numbered

_READINGS = {"distance": "Larger means farther apart", "similarity": "Larger means more alike"}

_SAMPLE = 40  # items; every triple of them is checked, so the cost grows with the cube
_FULL_FRACTION, _FULL_PERCENT = 1, 100  # the tops of the usual scales of similarity
_NEAR_TOP = 0.9  # of such a top; the most alike pair comes this close
# Measured distances keep the triangle inequality only roughly: a side may be so many times the sum
# of the other two, and this share of the triples may break even that.
_TRIANGLE_SLACK, _BROKEN_TRIANGLES = 1.1, 0.01


def with_kind(matrix: Matrix, unlabelled: tuple[bool, bool], log: Log) -> Matrix:
    """`unlabelled` says whether the file had no labels for the rows, and for the columns."""
    wanted, found = log.options.kind, matrix.with_detected_kind()
    if found.kind == "table" and log.used.get("mirror") and _is_symmetric(matrix.values):
        found = replace(matrix, kind="similarity")
    if found.kind != "table" and unlabelled[0] != unlabelled[1]:
        names = matrix.col_labels if unlabelled[0] else matrix.row_labels
        matrix = replace(matrix, row_labels=names, col_labels=names)
        found = matrix.with_detected_kind()
    if wanted is None and found.kind != "table":
        wanted = "similarity" if log.is_network else _without_diagonal(found, log)
    if wanted and (log.options.kind or wanted != found.kind):
        found = replace(matrix, kind=wanted)
    log.used["kind"] = found.kind
    return _with_diagonal(found, log)


def _is_symmetric(values: Floats) -> bool:
    return np.array_equal(values, values.T, equal_nan=True)


def _diagonal(matrix: Matrix) -> tuple[np.ndarray, np.ndarray]:
    return np.arange(matrix.shape[0]), matrix.partners


def _without_diagonal(matrix: Matrix, log: Log) -> Kind | None:
    """Zeros on the diagonal show distances. Without it, only the size of the values can tell."""
    has_diagonal = not np.isnan(matrix.values[_diagonal(matrix)]).all()
    if matrix.kind != "distance" or log.holds_distances or has_diagonal:
        return None
    if says(matrix.corner, "distance", "similarity"):
        return "distance" if says(matrix.corner, "distance") else "similarity"
    lowest, highest = matrix.extent
    # Percentages of identity crowd towards their top, and journals print correlations so.
    is_near_top = any(
        top / 2 < lowest and _NEAR_TOP * top <= highest <= top
        for top in (_FULL_FRACTION, _FULL_PERCENT)
    )
    is_numbered = matrix.row_labels != matrix.col_labels == numbered(matrix.shape[1])
    is_journal = highest <= 1 and is_numbered
    is_geometric = _obeys_triangle_inequality(matrix.values[:_SAMPLE, matrix.partners[:_SAMPLE]])
    kind: Kind = "similarity" if is_near_top or is_journal or log.holds_correlations else "distance"
    if highest <= _FULL_PERCENT or not is_geometric:
        meaning = "similarities" if kind == "similarity" else "distances"
        log.ask(
            "kind",
            "The diagonal is empty, so these could be distances or similarities. "
            f"They were read as {meaning}.",
            {_READINGS[each]: each for each in sorted(_READINGS, key=lambda each: each != kind)},
        )
    return kind


def _obeys_triangle_inequality(square: Floats) -> bool:
    with np.errstate(over="ignore"):
        is_broken = square[:, None, :] > _TRIANGLE_SLACK * (square[:, :, None] + square)
    return bool(is_broken.mean() < _BROKEN_TRIANGLES)


def _with_diagonal(matrix: Matrix, log: Log) -> Matrix:
    """An item is at distance 0 from itself, and its correlation with itself is 1."""
    if matrix.kind == "table" or not np.isnan(matrix.values[_diagonal(matrix)]).all():
        return matrix
    if matrix.kind == "similarity" and not np.all(np.abs(matrix.extent) <= 1):
        return matrix
    values = matrix.values.copy()
    if matrix.kind == "similarity":
        values[_diagonal(matrix)] = 1
        log.notes.append("The empty diagonal was filled with 1.")
    else:
        values[_diagonal(matrix)] = 0
    return replace(matrix, values=values)
