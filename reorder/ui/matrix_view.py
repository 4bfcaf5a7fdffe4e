"""The Python side of the canvas that draws every matrix (assets/matrix)."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from reorder.figures import colours
from reorder.figures.matrix_picture import MatrixPicture, Pane
from reorder.figures.overview import overview
from reorder.matrix import AXES, Axis, Indices, Matrix
from reorder.ordering import Ordering
from reorder.ui import components, state
from reorder.workspace import FigureStyle

_MOST_SENT = 4_000_000  # cells; a larger table is sent as an overview for each panel
_FULL_PRECISION_UP_TO = 250_000  # cells


@dataclass(frozen=True)
class Action:
    name: str
    label: str
    pressed: bool | None = None


@dataclass(frozen=True)
class Panel:
    key: str
    title: str
    ordering: Ordering | None
    about: str = ""
    message: str = ""  # shown in place of a picture
    notes: Sequence[str] = ()
    kept: bool = False
    actions: Sequence[Action] = ()
    intervals: Indices | None = None  # of the rows
    other: Matrix | None = None  # drawn in place of the table, with its shape and colours


def show(
    matrix: Matrix,
    panels: Sequence[Panel],
    key: str,
    height: int = 400,
    strips: Sequence[str] | None = None,
    on_action: Callable[[str, str], None] | None = None,
    only: Sequence[float] | None = None,
    marked: tuple[int, int] | None = None,
    on_mark: Callable[[tuple[int, int] | None], None] | None = None,
    is_styled: bool = True,
) -> MatrixPicture:
    """Returns the same picture, for export.

    `on_action` gets a button's name and its panel's key. `only` is the range of values to colour.
    With `on_mark`, the cell that was clicked is kept by the caller, as `marked`.
    """
    table = table_data(matrix, strips, key, is_styled)
    drawn = [_panel(matrix, panel, key) for panel in panels]

    def act(sent: Any) -> None:
        offered = [{"action": a.name, "key": p.key} for p in panels for a in p.actions]
        if on_action and sent in offered:
            on_action(sent["action"], sent["key"])

        if on_mark and sent["action"] == "mark":
            cell = sent["key"] and (int(sent["key"]["row"]), int(sent["key"]["col"]))
            on_mark(
                cell
                if cell and all(0 <= k < n for k, n in zip(cell, matrix.shape, strict=True))
                else None
            )

    marking = on_mark and {"cell": marked and {"row": marked[0], "col": marked[1]}}
    data = {**table, "panels": drawn, "height": height, "only": only, "marking": marking}
    components.mount("matrix", data, key, act)
    panes = [Pane(p.title, p.ordering, p.intervals) for p in panels if p.ordering and not p.other]
    return MatrixPicture(matrix, panes, strips, only=only)


def planted_and_shuffled(matrix: Matrix) -> list[Panel]:
    """For a synthetic table."""
    assert matrix.row_truth and matrix.col_truth
    return [
        Panel(
            "planted",
            "The planted pattern",
            Ordering(matrix.row_truth.order, matrix.col_truth.order),
        ),
        Panel("shuffled", "Shuffled, as the methods get it", Ordering.identity(matrix.shape)),
    ]


def table_data(
    matrix: Matrix, strips: Sequence[str] | None, key: str, is_styled: bool = True
) -> dict[str, Any]:
    """The values, labels and colours, as the browser code takes them."""
    # Previews of other tables keep their own colours.
    style = state.work().figure if is_styled else FigureStyle()
    scale = state.memo(
        f"{key}-scale",
        (matrix, style.palette, style.low, style.high),
        lambda: asdict(colours.styled(matrix, style)),
    )
    return {
        **state.memo(f"{key}-table", (matrix, strips), lambda: _table(matrix, strips)),
        "scale": scale,
    }


def _table(matrix: Matrix, strips: Sequence[str] | None) -> dict[str, Any]:
    drawn = colours.strips_for(matrix, strips)
    values = _sent_values(matrix)
    sides = {
        axis: {"labels": matrix.labels(axis), "strips": [vars(strip) for strip in drawn[axis]]}
        for axis in AXES
    }
    return {
        "table": f"{id(matrix)} {matrix.shape}",  # the zoom lasts as long as this stays the same
        "values": values,
        "digits": 6 if values is not None and values.dtype == np.float32 else 12,
        "hasMissing": matrix.missing > 0,
        "missingColour": colours.MISSING,
        "rows": sides["rows"],
        "cols": sides["cols"],
    }


def _sent_values(matrix: Matrix) -> np.ndarray | None:
    size, (low, high) = matrix.values.size, matrix.extent
    if size > _MOST_SENT:
        return None
    largest = max(abs(low), abs(high))
    fits_single = 1e-30 < largest < 1e30 and high - low > 1e-3 * largest
    return (
        matrix.values.astype(np.float32)
        if size > _FULL_PRECISION_UP_TO and fits_single
        else matrix.values
    )


def _panel(matrix: Matrix, panel: Panel, key: str) -> dict[str, Any]:
    drawn = {**vars(panel), "actions": [asdict(action) for action in panel.actions]}
    ordering, other = drawn.pop("ordering"), drawn.pop("other")
    if ordering is None:
        return drawn
    drawn |= {axis: _line(ordering, axis) for axis in AXES}
    drawn["isOther"] = other is not None
    if other or matrix.values.size > _MOST_SENT:
        matrix = other or matrix
        depends_on = (matrix, ordering.rows.tobytes(), ordering.cols.tobytes())
        name = f"{key}-overview-{panel.key}"
        drawn["overview"] = state.memo(name, depends_on, lambda: overview(matrix, ordering))
    return drawn


def _line(ordering: Ordering, axis: Axis) -> dict[str, Any]:
    tree = ordering.tree(axis)
    return {
        "order": ordering.order(axis),
        "groups": ordering.groups(axis),
        "tree": tree and {"merges": tree.merges, "heights": tree.heights},
    }
