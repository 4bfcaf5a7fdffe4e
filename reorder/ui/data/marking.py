"""Mark rows and columns for call-outs: by a click, by search, or from a pasted list."""

from functools import partial

import streamlit as st

from reorder._support.wording import count, quoted
from reorder.matrix import AXES, NOUNS, Axis
from reorder.prepare.label_lists import find_lines
from reorder.ui.shell import binding, state, text
from reorder.workspace import edits
from reorder.workspace.work import Workspace

_MOST_LISTED = 3_000  # labels in a menu; more would slow every change, and are found by search
_OUTCOME = "marking-outcome"


def toggle(work: Workspace, axis: Axis, item: int) -> None:
    is_marked = work.matrix.labels(axis)[item] in work.figure.marks(axis)
    edits.mark(work, axis, [item], not is_marked)


def controls(work: Workspace) -> None:
    st.caption(
        "Click a row or a label in the picture to mark it, or find it there and press Enter."
    )
    for axis in AXES:
        labels, marks = work.matrix.labels(axis), work.figure.marks(axis)
        is_listed = len(labels) <= _MOST_LISTED
        if is_listed or marks:
            st.multiselect(
                f"Marked {NOUNS[axis]}s",
                list(dict.fromkeys([*marks, *(labels if is_listed else ())])),
                placeholder="Type to search",
                select_all=False,
                **binding.call(
                    f"marks-{axis}", list(marks), partial(marks.__setitem__, slice(None))
                ),
            )
    key = state.key("listed-marks")
    st.text_area("Or paste a list of names", height=68, key=key, on_change=_take, args=(work, key))
    if outcome := st.session_state.get(state.key(_OUTCOME)):
        st.caption(text.escape(outcome))


def _take(work: Workspace, key: str) -> None:
    """What is not found stays in the box, to be corrected."""
    listed, marked = st.session_state[key], 0
    for axis in AXES:
        found, unknown = find_lines(listed, work.matrix, axis)
        edits.mark(work, axis, found, True)
        listed, marked = "\n".join(unknown), marked + len(found)
    st.session_state[key] = listed
    absent = f" Not in the table: {quoted(unknown)}." if unknown else ""
    st.session_state[state.key(_OUTCOME)] = f"Marked {count(marked, 'name')}.{absent}"
