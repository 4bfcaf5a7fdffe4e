"""The list of saved sessions."""

from datetime import datetime, timedelta, timezone

import streamlit as st

from reorder.store.sessions import Entry
from reorder.ui import menu, state, text


def show() -> None:
    entries = state.store().entries()
    if not entries:
        st.info("Nothing is saved yet. Press **Save** on any page to keep a table and its results.")
        st.page_link(menu.page("data"), label="Open a table", icon=":material/table:")
    for entry in entries:
        _entry(entry)


def _entry(entry: Entry) -> None:
    link = state.tab().link
    is_open = link is not None and link.id == entry.id
    with st.container(
        horizontal=True, vertical_alignment="center", border=True, key=f"session-{entry.id}"
    ):
        with st.container(gap=None):
            st.markdown(f"**{text.escape(entry.name)}**" + " :blue-badge[open now]" * is_open)
            st.caption(text.escape(f"{entry.summary} · saved {_local(entry.updated)}"))
        if st.button("Open", key=f"open-{entry.id}", type="primary"):
            state.open_session(entry.id)
            st.switch_page(menu.page("compare"))
        with st.popover("Delete"):
            st.write("This cannot be undone.")
            st.button(
                "Delete for good", key=f"delete-{entry.id}", on_click=_delete, args=(entry.id,)
            )


def _delete(session_id: str) -> None:
    with state.reporting("page"):
        state.store().delete(session_id)
        tab = state.tab()
        if tab.link and tab.link.id == session_id:
            tab.link = None


def _local(moment: datetime) -> str:
    local = moment.astimezone(timezone(-timedelta(minutes=st.context.timezone_offset or 0)))
    return f"{local.day} {local:%B %Y, %H:%M}"
