"""Choose the ordination that compares the rows as their order did, and carry it out."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reorder._support import checks
from reorder._support.threads import single_threaded
from reorder._support.wording import quote
from reorder.errors import InputError
from reorder.matrix import Floats, Indices, Matrix
from reorder.ordering import positions
from reorder.ordinations import decompositions
from reorder.ordinations.decompositions import Scores
from reorder.prepare.distances import get_distance
from reorder.prepare.items import items_of, with_same_order
from reorder.prepare.missing import STOOD_IN
from reorder.prepare.mixed import has_unordered
from reorder.prepare.scales import AS_GIVEN, Scaled

AUTOMATIC = "auto"
METHODS = {
    "pca": "Principal components",
    "ca": "Correspondence analysis",
    "pcoa": "Principal coordinates",
}
_AXIS_NAMES = {"pca": "PC", "ca": "CA", "pcoa": "PCo"}


@dataclass(frozen=True)
class Comparing:
    """How the rows were compared when they were put in order."""

    distance: str = "euclidean"
    same_order: bool = False
    by_proportions: bool = False
    is_unsigned: bool = False  # correlations counted by their strength alone

    @staticmethod
    def of(options: Mapping[str, Any], details: Mapping[str, Any]) -> "Comparing":
        return Comparing(
            get_distance(options.get("distance", "euclidean")).name,
            bool(options.get("same_order")),
            bool(details.get("rows_by_proportions")),
            details.get("view") == "unsigned",
        )


@dataclass(frozen=True, eq=False)
class Projection:
    method: str  # one of METHODS
    subject: str  # what was analysed, as words that can follow "of"
    scores: Scores

    @property
    def description(self) -> str:
        return f"{METHODS[self.method]} of {self.subject}."

    @property
    def axis_names(self) -> list[str]:
        return [f"{_AXIS_NAMES[self.method]}{k + 1}" for k in range(len(self.scores.explained))]


def project(table: Scaled, how: Comparing, method: str = AUTOMATIC, k: int = 2) -> Projection:
    checks.one_of(method, [AUTOMATIC, *METHODS], "The ordination")
    notes = []
    if method == "ca" and has_unordered(table.matrix):
        method = "pca"
        notes.append(
            "Correspondence analysis needs amounts, and this table has categories. The map shows "
            "its counterpart for them, factor analysis of mixed data."
        )
    if method == "ca":  # it weights the amounts itself, so it takes them before any scale
        table = Scaled.as_given(replace(table.matrix.as_numbers(), values=table.own_values))
    if method in (AUTOMATIC, "pcoa"):
        table = with_same_order(table, how.same_order)
    matrix = table.matrix
    if method == AUTOMATIC:
        method = _suited(matrix, how)
    if method != "pcoa":
        matrix = replace(matrix, kind="table")
    elif how.is_unsigned and matrix.kind == "similarity":
        matrix = replace(matrix, values=np.abs(matrix.values))
    if method == "ca" and matrix.extent[0] < 0:
        raise InputError(
            "Correspondence analysis needs values of 0 or more, and this table goes down to "
            f"{matrix.extent[0]:g}. Use principal components."
        )
    with single_threaded():
        scores = _scores(matrix, method, how.distance, k)
    subject = _subject(matrix, how) if method == "pcoa" else ""
    term = table.scale.term if table.scale.name != AS_GIVEN else ""
    subject = ", from ".join(filter(None, (subject, term))) or "the values as given"
    return Projection(method, subject, replace(scores, notes=(*notes, *scores.notes)))


def _suited(matrix: Matrix, how: Comparing) -> str:
    if matrix.kind != "table" or how.distance != "euclidean":
        return "pcoa"
    return "ca" if how.by_proportions and matrix.extent[0] >= 0 else "pca"


def _scores(matrix: Matrix, method: str, distance: str, k: int) -> Scores:
    items, _, on_gaps = items_of(matrix, distance)
    if method == "pca":
        scores = decompositions.principal_components(items.values, k)
    elif method == "ca":
        scores = decompositions.correspondence_analysis(items.values, k)
    else:
        scores = decompositions.principal_coordinates(items, k)
    if items.sources is not None:
        scores = replace(scores, cols=_by_column(scores.cols, items.sources, matrix))
    if matrix.kind != "table":
        scores = replace(scores, cols=scores.rows[positions(matrix.partners)])
    notes = [STOOD_IN.sub(r"On the map, \g<rule> stood in for \g<cells>.", n) for n in on_gaps]
    if items.scale != 1:  # in their own unit, the scores might not fit into a float
        notes.append(f"The values were divided by {items.scale:.6g} first.")
    if not scores.explained.any():
        notes.append("The rows do not differ, so they all lie at one point.")
    return replace(scores, notes=(*notes, *scores.notes))


def _by_column(loadings: Floats, sources: Indices, matrix: Matrix) -> Floats:
    """Unordered categories have no direction, so such a column gets the length of its loadings."""
    squares = np.zeros((matrix.shape[1], loadings.shape[1]))
    np.add.at(squares, sources, np.square(loadings))
    is_unordered = np.array([bool(held and not held.ordered) for held in matrix.col_types])
    return np.where(is_unordered[:, None], np.sqrt(squares), loadings[: len(squares)])


def _subject(matrix: Matrix, how: Comparing) -> str:
    if matrix.kind == "table":
        return f"the distance {quote(get_distance(how.distance).title)}"
    if matrix.kind == "similarity" and how.is_unsigned:
        return "the correlations, whatever their sign"
    what = "the distances" if matrix.kind == "distance" else "the similarities"
    return f"{what}, averaged over both directions" if how.same_order else what
