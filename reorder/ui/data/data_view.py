"""The current table on the Data page: its leading result, and what that shows."""

from dataclasses import replace

import streamlit as st

from reorder.ui.data import annotating, corrections, findings_view, groups_view, preparing
from reorder.ui.shell import menu, opening, state, text
from reorder.ui.widgets import (
    analysing,
    downloads,
    header,
    matrix_view,
    reading_view,
    results,
    scale_view,
    verdict_view,
)
from reorder.ui.widgets.matrix_view import Panel
from reorder.workspace.work import ORIGINAL, Workspace


def first_screen(work: Workspace) -> None:
    """One large picture, with the verdict, the findings and the scale beside it."""
    results.compute_kept(work)
    analysing.ask(work, "findings")
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="heading"):
        st.subheader(text.escape(work.data.title), anchor=False)
        st.button("Open another", icon=":material/upload:", on_click=opening.unfold)
        download_menu = header.controls()
        _compare_button()
    with st.container(horizontal=True, key="first-screen"):
        picture, side = st.container(key="picture"), st.container(key="side", gap="xsmall")
    with side:
        reading_view.questions(work.data)
        with st.container():
            results.failure(work)
            verdict_view.sentence(work)
        findings_view.show(work)
        with st.container(gap="xxsmall", key="decisions"):
            with st.container(horizontal=True, gap="xsmall", wrap=False):
                scale_view.control(work, is_labelled=False)
                groups_view.control(work)
            scale_view.sentence(work)
            scale_view.held_axes(work)
            scale_view.same_order(work)
            preparing.applied(work)
            reading_view.summary(work.data)
    given, found = _panels(work)
    panels = [replace(found, about="", notes=()), replace(given, about="")]
    if verdict_view.applies(work):
        panels.append(verdict_view.chance_panel(work))
    with picture:
        marked = findings_view.highlight(work)
        shown = matrix_view.show(
            work.scaled, panels, "current", None, work.recipe.strips, highlight=marked
        )
    pictures = {}
    if analysis := work.analysis:
        pictures["The reordered table"] = analysis.picture
        pictures["Before and after"] = replace(shown, panes=shown.panes[::-1])
    downloads.fill(download_menu, work, pictures)
    reading_view.account(work.data)


def before_and_after(work: Workspace) -> None:
    """A small view, beside the ways to open another table."""
    results.compute_kept(work)
    is_welcome = state.tab().is_welcome
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("An example" if is_welcome else text.escape(work.data.title), anchor=False)
        if is_welcome:
            _compare_button()
        else:
            st.button("Stay with this table", on_click=opening.fold)
    given, found = _panels(work)
    if is_welcome:
        given = replace(given, title="Shuffled", about="The pattern is there, but hidden.")
        st.caption(
            "Synthetic numbers. For your own table, Reorder also says what the picture means."
        )
    matrix_view.show(work.scaled, [given, found], "small", 380, work.recipe.strips)


def _compare_button() -> None:
    if st.button(
        "Compare methods",
        key="compare-methods",
        type="primary",
        icon=":material/arrow_forward:",
        icon_position="right",
    ):
        st.switch_page(menu.page("compare"))


def _panels(work: Workspace) -> tuple[Panel, Panel]:
    shown = work.kept
    if state.tab().is_welcome and not work.is_ready(shown):
        # The example comes with another method's order, so that a newcomer need not wait.
        shown = next((name for name in work.methods if work.ordering(name)), shown)
    given, found = results.panel(work, ORIGINAL), results.panel(work, shown)
    return (
        replace(given, title="As given"),
        replace(found, key="found", title="Reordered", about=found.title),
    )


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
        "Prepare the table: filter, swap, correlate", key="prepare-open", icon=":material/tune:"
    ):
        preparing.controls(work)
    with st.expander("Add labels or annotations", key="annotate-open", icon=":material/label:"):
        annotating.controls(work)
