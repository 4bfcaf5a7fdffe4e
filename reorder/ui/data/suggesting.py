"""Offer the steps that a table's cells call for, each with one click."""

import streamlit as st

from reorder.prepare.suggestions import Suggestion, suggestions
from reorder.ui.data import preparing
from reorder.ui.shell import state, text
from reorder.workspace.work import Workspace


def pending(work: Workspace) -> list[Suggestion]:
    """Return those that the user has not turned down."""
    found = state.memo("suggestions", work.prepared, lambda: suggestions(work.prepared))
    return [each for each in found if each.title not in _declined()]


def has_warning(work: Workspace) -> bool:
    return any(each.is_warning for each in pending(work))


def show(work: Workspace, most: int | None = None) -> None:
    """The most pressing come first, so a crowded tab may ask for one."""
    with st.container(key="suggestions", gap="xsmall"):
        for k, suggestion in enumerate(pending(work)[:most]):
            with st.container(gap="xxsmall"):
                (st.warning if suggestion.is_warning else st.info)(text.escape(suggestion.reason))
                with st.container(horizontal=True, vertical_alignment="center", gap="small"):
                    st.button(
                        text.escape(suggestion.title),
                        key=state.key(f"accept-{k}"),
                        on_click=_accept,
                        args=(work, suggestion),
                    )
                    st.button(
                        "No",
                        key=state.key(f"decline-{k}"),
                        type="tertiary",
                        on_click=_declined().add,
                        args=(suggestion.title,),
                    )
        state.show_problem("suggesting")


def _declined() -> set[str]:
    return st.session_state.setdefault(f"declined-{state.tab().opened}", set())


def _accept(work: Workspace, suggestion: Suggestion) -> None:
    with state.reporting("suggesting"):
        new = preparing.added(work, suggestion.steps)
        if suggestion.scale:
            new.set_scale(suggestion.scale)
        state.revise_work(new)
