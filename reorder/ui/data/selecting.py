"""What is done to the rows or columns that the user selects in the picture (assets/matrix)."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from reorder._support.wording import count, quoted
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis
from reorder.ui.data import changes_view, findings_view
from reorder.ui.shell import state, tasks
from reorder.ui.widgets.matrix_view import Editing, Highlight
from reorder.workspace import edits, grouping
from reorder.workspace.work import Workspace

_LISTED = "selected-from-list"


def editing(work: Workspace, finding: Highlight | None) -> Editing:
    """A finding that is marked, or else a pasted list, is offered as the selection."""
    offer = finding and {"key": finding.key, "side": finding.side, "items": finding.items}
    marks = {axis: set(work.figure.marks(axis)) for axis in AXES}
    told = {
        "table": state.key("table"),
        "offer": offer or st.session_state.get(state.key(_LISTED)),
        "canCorrect": edits.can_correct(work),
        "marked": {
            axis: [k for k, label in enumerate(work.matrix.labels(axis)) if label in marks[axis]]
            if marks[axis]
            else []
            for axis in AXES
        },
    }
    return Editing(told, _receive)


def _receive(action: str, sent: Any) -> None:
    findings_view.unmark()
    st.session_state.pop(state.key(_LISTED), None)
    with state.reporting(changes_view.PLACE):
        if action in ("undo", "redo"):
            changes_view.go(-1 if action == "undo" else 1)
        elif action == "list":
            _select_listed(state.work(), str(sent["text"]))
        elif action != "unselect":
            work, axis, items = state.work(), sent["side"], [int(k) for k in sent["items"]]
            is_current = sent["table"] == state.key("table") and axis in AXES and items
            if not (is_current and 0 <= min(items) <= max(items) < len(work.matrix.labels(axis))):
                raise InputError(
                    "The table changed just before, so that was not done. Do it again."
                )
            if new := _edited(work, action, axis, items, sent):
                state.revise_work(new)
            state.tab().undo.watch(state.work())


def _edited(
    work: Workspace, action: str, axis: Axis, items: Sequence[int], sent: Any
) -> Workspace | None:
    """Return new work if the table changes. Any other action changes this work."""
    typed, group, call = str(sent.get("text", "")), str(sent.get("group")), tasks.waiter()
    match action:
        case "drop" | "keep":
            return edits.selected(work, action, axis, items, call)
        case "rename":
            return edits.renamed(work, axis, items[0], typed, call)
        case "correct":
            return edits.corrected(work, items[0], int(sent["col"]), typed, call)
        case "zoom":
            return grouping.zoomed_in(work, axis, group, call)
        case "group":
            grouping.make_group(work, axis, items, typed)
        case "rename-group":
            grouping.rename_group(work, axis, group, typed)
        case "mark-all" | "unmark":
            edits.mark(work, axis, items, action == "mark-all")
    return None


def _select_listed(work: Workspace, listed: str) -> None:
    axis, items, unknown = edits.listed(work, listed)
    if not items:
        raise InputError(f"The table has no row or column {quoted(unknown)}. Check the spelling.")
    key = f"{listed} {st.session_state.get('current-done')}"
    st.session_state[state.key(_LISTED)] = {"key": key, "side": axis, "items": items}
    if unknown:
        found = count(len(items), NOUNS[axis])
        work.notices[:] = [
            f"Selected {found}. Not among the {NOUNS[axis]}s: {quoted(unknown, 20)}."
        ]
