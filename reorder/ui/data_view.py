"""The current table on the Data page: as given, beside its leading result."""

from dataclasses import replace

import streamlit as st

from reorder.ui import (
    annotating,
    corrections,
    downloads,
    matrix_view,
    menu,
    preparing,
    reading_view,
    results,
    state,
    takeaway,
    text,
    verdict_view,
)
from reorder.ui.matrix_view import Panel
from reorder.workspace import AUTO, ORIGINAL, Workspace


def picture(work: Workspace) -> None:
    results.compute_kept(work)
    is_welcome = state.tab().is_welcome
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("An example" if is_welcome else text.escape(work.data.title), anchor=False)
        download_menu = takeaway.controls()
        if st.button(
            "Compare methods",
            type="primary",
            icon=":material/arrow_forward:",
            icon_position="right",
        ):
            st.switch_page(menu.page("compare"))
    has_verdict = work.kept == AUTO and verdict_view.applies(work)
    with st.container(gap="xsmall"):
        reading_view.sentence(work.data)
        preparing.suggestion(work)
        preparing.applied(work)
        if has_verdict:
            verdict_view.sentence(work)
    panels = _panels(work, is_welcome) + ([verdict_view.chance_panel(work)] if has_verdict else [])
    shown = matrix_view.show(work.matrix, panels, "current", 360, work.settings.strips)
    pictures = {
        "The reordered table": replace(shown, panes=shown.panes[-1:]),
        "Before and after": shown,
    }
    downloads.fill(download_menu, work, pictures if work.ordering(work.kept) else None)
    with st.container():
        reading_view.notes(work.data)


def _panels(work: Workspace, is_welcome: bool) -> list[Panel]:
    # Until the leading method is done, any other result is better than an empty panel.
    shown = next((m for m in [work.kept, *work.settings.methods] if work.ordering(m)), work.kept)
    given, found = results.panel(work, ORIGINAL), results.panel(work, shown)
    if is_welcome:
        given = replace(given, about="The pattern is there, but hidden.")
    if shown == ORIGINAL and work.settings.methods:  # every method failed, or was cancelled
        found = results.panel(work, work.settings.methods[0])
    return [
        replace(given, title="Shuffled" if is_welcome else "Before"),
        replace(found, key="found", title="Reordered", about=found.title),
    ]


def details(work: Workspace) -> None:
    if work.data.file is not None:
        reading = st.expander(
            "Check or correct how the file was read",
            key="reading-open",
            on_change="rerun",
            icon=":material/fact_check:",
        )
        if reading.open:  # it reads the file again, so only on request
            with reading:
                corrections.for_current_table(work.data)
    with st.expander(
        "Prepare the table: rescale, filter, correlate", key="prepare-open", icon=":material/tune:"
    ):
        preparing.controls(work)
    with st.expander("Add labels or annotations", key="annotate-open", icon=":material/label:"):
        annotating.controls(work)
