"""Links for others: to a session, and to an example or a pattern."""

from typing import TYPE_CHECKING

import streamlit as st

from reorder import addresses
from reorder.ui import address, identity, menu, saving, state

if TYPE_CHECKING:
    from reorder.store.sessions import Entry


def for_current_work() -> None:
    tab, page = state.tab(), menu.working_page() or "compare"
    if not tab.place.shared:
        controls(tab.place.entry, page, "current")
    if plain := addresses.plain_parameters(tab.work):
        st.caption("This plain link opens the same table and methods afresh, and needs no session:")
        st.code(address.of_page(page, **plain), None, wrap_lines=True)
    elif tab.place.shared:
        st.code(address.of_page(page, shared=tab.place.shared[0]), None, wrap_lines=True)


def controls(entry: "Entry | None", page: str, key: str) -> None:
    """`entry` is None for the current work, before it is saved."""

    def share(in_gallery: bool) -> None:
        with state.reporting("page"):
            session_id = (entry or saving.save()).id
            saving.note(identity.store().share(session_id, page, in_gallery))

    def revoke() -> None:
        assert entry
        with state.reporting("page"):
            saving.note(identity.store().revoke(entry.id))

    st.write(
        "Anyone with the link sees this session's table and views, with your later changes. They "
        "cannot change it, or get your notes or the uploaded file."
    )
    if entry is None or entry.share_token is None:
        st.button("Make a link", key=f"share-{key}", type="primary", on_click=share, args=(False,))
        return
    st.code(address.of_page(page, shared=entry.share_token), None, wrap_lines=True)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.session_state[f"gallery-{key}"] = entry.in_gallery
        st.toggle(
            "List it in the lab gallery",
            key=f"gallery-{key}",
            on_change=share,
            args=(not entry.in_gallery,),
            width="stretch",
        )
        st.button("Revoke the link", key=f"revoke-{key}", on_click=revoke)
