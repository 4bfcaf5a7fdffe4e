"""Undo and Redo, the way back from a zoom, and what the last change could not keep."""

from functools import partial

import streamlit as st

from reorder._support.wording import quote
from reorder.ui.shell import state, tasks, text
from reorder.workspace import grouping
from reorder.workspace.work import Workspace

PLACE = "editing"  # at which an edit's problem is shown
_WAYS = {-1: "Undo", 1: "Redo"}


def go(by: int) -> None:
    with state.reporting(PLACE):
        state.revise_work(state.tab().undo.go(by, state.work(), tasks.waiter()))


def undo_buttons(work: Workspace) -> None:
    """Each appears only once it has something to do, so that the first screen stays calm."""
    undo = state.tab().undo
    undo.watch(work)
    with st.container(horizontal=True, gap="xsmall", width="content", key="undo"):
        previous = state.tab().previous
        if work.data.earlier and previous and not undo.can_go(-1):
            back = f"Back to {text.escape(quote(previous.work.data.title))}"
            st.button("Undo", icon=":material/undo:", help=back, on_click=state.go_back)
        for by, label in _WAYS.items():
            if undo.can_go(by):
                st.button(
                    label,
                    key=f"all-{label}",
                    icon=f":material/{label.lower()}:",
                    help=f"{label}: {text.escape(undo.what(by))}",
                    on_click=partial(go, by),
                )


def notices(work: Workspace) -> None:
    with st.container(key="notices", gap="xxsmall"):
        state.show_problem(PLACE)
        if (k := grouping.zoom_of(work)) is not None:
            with st.container(
                horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False
            ):
                name = quote(work.steps[k].params["group"], 30)
                st.markdown(f"Only **{text.escape(name)}** is shown.", width="stretch")
                st.button("Back to all", icon=":material/zoom_out:", on_click=_zoom_out)
        if work.notices:
            with st.container(horizontal=True, gap="xxsmall", wrap=False):
                st.info("  \n".join(map(text.escape, work.notices)), width="stretch")
                st.button("OK", key="noticed", type="tertiary", on_click=work.notices.clear)


def _zoom_out() -> None:
    with state.reporting(PLACE):
        state.revise_work(grouping.zoomed_out(state.work(), tasks.waiter()))
