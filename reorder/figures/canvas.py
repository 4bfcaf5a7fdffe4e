"""A table as the browser's canvas takes it (ui/assets/matrix), in the app and in a web page."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from reorder.figures import colours
from reorder.figures.overview import overview
from reorder.matrix import Axis, Floats
from reorder.ordering import Ordering
from reorder.prepare.scales import Scaled

MOST_SENT = 4_000_000  # cells; a larger table is sent as an overview for each panel
_FULL_PRECISION_UP_TO = 250_000  # cells
_MOST_UNDRAWN = 3  # annotations that only the tooltip shows


def table_data(table: Scaled, strips: Sequence[str] | None) -> dict[str, Any]:
    matrix, drawn = table.matrix, colours.strips_for(table.matrix, strips)
    values = _sent_values(matrix.values)
    own = None if table.own_values is matrix.values else _sent_values(table.own_values)
    in_tooltips = values if own is None else own

    def side(axis: Axis) -> dict[str, Any]:
        names = [strip.name for strip in drawn[axis]]
        undrawn = [
            {"name": name, "entries": entries}
            for name, entries in matrix.annotations(axis).items()
            if name not in names
        ]
        return {
            "labels": matrix.labels(axis),
            "strips": [vars(strip) for strip in drawn[axis]],
            "undrawn": undrawn[:_MOST_UNDRAWN],
        }

    return {
        "table": f"{id(matrix)} {matrix.shape}",  # the zoom lasts as long as this stays the same
        "values": values,
        "own": own,
        "digits": 6 if in_tooltips is not None and in_tooltips.dtype == np.float32 else 12,
        "hasMissing": matrix.missing > 0,
        "missingColour": colours.MISSING,
        "rows": side("rows"),
        "cols": side("cols"),
    }


def _sent_values(values: Floats) -> np.ndarray | None:
    if values.size > MOST_SENT:
        return None
    if values.size <= _FULL_PRECISION_UP_TO:
        return values
    low, high = float(np.fmin.reduce(values, None)), float(np.fmax.reduce(values, None))
    largest = max(abs(low), abs(high))
    fits_single = 1e-30 < largest < 1e30 and high - low > 1e-3 * largest
    return values.astype(np.float32) if fits_single else values


def overview_data(table: Scaled, ordering: Ordering) -> dict[str, Any]:
    is_as_given = table.own_values is table.matrix.values
    own = None if is_as_given else overview(table.own_values, ordering)["values"]
    return {**overview(table.matrix.values, ordering), "own": own}


def line_data(ordering: Ordering, axis: Axis) -> dict[str, Any]:
    tree = ordering.tree(axis)
    return {
        "order": ordering.order(axis),
        "groups": ordering.groups(axis),
        "names": {str(group): name for group, name in ordering.group_names(axis).items()},
        "tree": tree and {"merges": tree.merges, "heights": tree.heights},
    }
