"""The Python side of the workbench (assets/arrange)."""

from dataclasses import asdict
from typing import Any

import streamlit as st

from reorder.arrange import likeness
from reorder.arrange.history import MANUAL, History, State
from reorder.figures import canvas, colours
from reorder.figures.matrix_picture import MatrixPicture, Pane
from reorder.figures.sheet import Picture
from reorder.matrix import Axis, Matrix
from reorder.methods.registry import METHODS
from reorder.methods.run import seriate
from reorder.prepare.scales import Scaled
from reorder.ui.arrange import changes
from reorder.ui.shell import components, menu, state, tasks
from reorder.ui.widgets import matrix_view
from reorder.workspace.work import ORIGINAL, Workspace, method_of

_MOST_LINES, _MOST_CELLS = 5_000, 1_000_000
_NOTES = "arrange-notes"


def show(work: Workspace) -> dict[str, Picture]:
    """Returns the picture to offer for download."""
    n, p = work.matrix.shape
    if max(n, p) > _MOST_LINES or n * p > _MOST_CELLS:
        st.info(
            f"This table is too large to arrange by hand: the limit is {_MOST_LINES:,} rows or "
            f"columns, and {_MOST_CELLS:,} cells. On the Table tab, keep those that vary most."
        )
        st.page_link(menu.page("data"), label="Go to the Data page", icon=":material/table:")
        return {}
    history = changes.shown_history(work)
    table = state.memo("aligned", work.scaled, lambda: _aligned(work.scaled))
    notes: list[str] = []  # of every change in one message

    def receive(change: Any) -> None:
        notes.extend(changes.apply(work, history, table.matrix, change, tasks.waiter()))
        st.session_state[_NOTES] = history.state, list(dict.fromkeys(notes))

    components.mount_exchange("arrange", _data(work, history, table), "workbench", receive)
    pane = Pane("", history.state.ordering_for(work.matrix))
    return {"": MatrixPicture(work.scaled, [pane], work.recipe.strips, history.state.view)}


def _aligned(table: Scaled) -> Scaled:
    """A symmetric matrix is arranged with its columns in the order of its rows."""
    return table if table.matrix.kind == "table" else table.take(cols=table.matrix.partners)


def _notes_on(current: State) -> list[str]:
    """They stay until the arrangement changes, since any other run of the page would hide them."""
    noted, notes = st.session_state.get(_NOTES, (None, []))
    return notes if noted and noted.has_lines_of(current) else []


def _data(work: Workspace, history: History, table: Scaled) -> dict[str, Any]:
    matrix = table.matrix
    starts = [name for name in [ORIGINAL, *work.methods] if name != MANUAL and work.ordering(name)]
    return {
        **matrix_view.table_data(table, work.recipe.strips, "workbench"),
        "levels": state.memo(
            "workbench-levels",
            (table, asdict(work.figure)),
            lambda: canvas.arranged_levels(table, work.figure),
        ),
        "sequential": colours.SEQUENTIAL,
        "isLinked": matrix.kind != "table",
        "state": asdict(history.state),
        "notes": _notes_on(history.state),
        "canUndo": history.position > 0,
        "canRedo": history.position < len(history.states) - 1,
        "likeness": _likeness(matrix, history.state),
        "starts": [[name, method_of(name).title] for name in starts],
        "methods": [[m.name, m.title] for m in METHODS.values() if m.name != ORIGINAL],
    }


def _likeness(matrix: Matrix, current: State) -> dict[str, Any] | None:
    if current.view["compared"] == "none":
        return None
    if current.view["compared"] == "cells":
        if matrix.values.size > likeness.MOST_CELLS:
            return {"refusal": f"This view takes up to {likeness.MOST_CELLS:,} cells."}
        start = state.memo("cells-start", matrix, lambda: seriate(matrix, "svd"))
        return {"start": {"rows": start.rows, "cols": start.cols}, "steps": likeness.STEPS}
    axis: Axis = current.view["compared"]
    line, measure = current.line(axis), current.view["measure"]
    if len(line.order) > likeness.MOST_ITEMS:
        return {"refusal": f"This view takes up to {likeness.MOST_ITEMS}."}
    glued = sorted(sorted(unit.tolist()) for unit in line.units() if len(unit) > 1)
    found = state.memo(
        "likeness",
        (matrix, axis, measure, glued),
        lambda: likeness.likeness(matrix, axis, measure, line),
    )
    return {**vars(found), "axis": axis, "steps": likeness.STEPS}
