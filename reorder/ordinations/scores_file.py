"""A map's scores as a table for a spreadsheet."""

from reorder._support.wording import distinct
from reorder.io.writing import frame_to_bytes
from reorder.matrix import AXES, NOUNS, Matrix
from reorder.ordering import Ordering, positions
from reorder.ordinations.choice import Projection
from reorder.ordinations.description import group_of_each


def scores_as_csv(matrix: Matrix, ordering: Ordering, projection: Projection) -> bytes:
    """Return a line for each row and each column, in their order, and one for the axes' shares."""
    import pandas as pd

    scores, names = projection.scores, projection.axis_names
    own = ["axis", "place", "label", "group", *names]
    headings = distinct([*own, *matrix.row_annotations])
    parts = []
    for axis in AXES if matrix.kind == "table" else AXES[:1]:
        columns = [
            NOUNS[axis],
            positions(ordering.order(axis)) + 1,
            matrix.labels(axis),
            group_of_each(ordering, axis),
            *(scores.rows if axis == "rows" else scores.cols).T,
            *(matrix.row_annotations.values() if axis == "rows" else ()),
        ]
        parts.append(pd.DataFrame(dict(zip(headings, columns, strict=False))).sort_values("place"))
    shares = dict(zip(names, scores.explained, strict=True))
    parts.append(pd.DataFrame([{"axis": "share explained", **shares}]))
    return frame_to_bytes(pd.concat(parts))
