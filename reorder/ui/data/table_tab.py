"""The Table tab: how the file was read, the steps, the scale and second files."""

import streamlit as st

from reorder.ui.data import annotating, corrections, levels_view, preparing, reusing, suggesting
from reorder.ui.widgets import reading_view, scale_view
from reorder.workspace.work import Workspace


def show(work: Workspace) -> None:
    reading_view.questions(work.data)
    suggesting.show(work)
    scale_view.control(work)
    scale_view.sentence(work)
    preparing.applied(work)
    if levels_view.applies(work):
        levels = st.expander(
            "Put categories in order", key="levels-open", on_change="rerun", icon=":material/sort:"
        )
        if levels.open:
            with levels, st.container(gap="xsmall"):
                levels_view.controls(work)
    with st.expander("Filter, merge or transform", key="prepare-open", icon=":material/tune:"):
        preparing.controls(work)
    with st.expander("Add labels or annotations", key="annotate-open", icon=":material/label:"):
        annotating.controls(work)
    again = st.expander(
        "Use with another file", key="reuse-open", on_change="rerun", icon=":material/event_repeat:"
    )
    if again.open:
        with again, st.container(gap="xsmall"):
            reusing.controls(work)
    if work.data.file is not None:
        reading = st.expander(
            "Check or correct how the file was read",
            key="reading-open",
            on_change="rerun",
            icon=":material/fact_check:",
        )
        if reading.open:  # it reads the file again, so only on request
            with reading, st.container(key="corrections"):
                corrections.for_current_table(work.data)
    st.caption(
        "To drop or rename a row or a column, or to correct a cell, click it in the picture."
    )
    reading_view.summary(work.data)
    reading_view.account(work.data)
