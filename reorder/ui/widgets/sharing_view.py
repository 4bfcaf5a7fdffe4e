"""Links for others: to a session, and to an example or a pattern."""

from html import escape
from typing import TYPE_CHECKING

import streamlit as st

from reorder import limits
from reorder._support.wording import quoted
from reorder.ui.shell import address, identity, menu, saving, state, text
from reorder.workspace import addresses
from reorder.workspace.work import Workspace

if TYPE_CHECKING:
    from reorder.store.sessions import Entry


def link(url: str) -> None:
    st.code(url, None, wrap_lines=True)


def say_if_local() -> None:
    if address.is_local():
        st.info(
            "**Others cannot open a link from here:** this address works only on this computer. "
            "Send them a file instead, or use Reorder on a server."
        )


def for_current_work() -> None:
    tab, page = state.tab(), menu.working_page() or "compare"
    say_if_local()
    if not tab.place.shared:
        controls(saving.session(), page, "current", tab.work)
    if plain := addresses.plain_parameters(tab.work):
        st.caption("This plain link opens the same table and methods afresh, and needs no session:")
        link(address.of_page(page, **plain))
    elif tab.place.shared:
        link(address.of_page(page, shared=tab.place.shared[0]))


def _what_is_shared(work: Workspace | None, with_records: bool) -> str:
    """`work` is None for a session that is not open."""
    names = list({**work.matrix.row_annotations, **work.matrix.col_annotations}) if work else []
    described = f" and its annotations ({quoted(names, 6)})" if names else ""
    said = (
        "Anyone with the link gets the table on screen, with your later changes: its name, its "
        f"numbers, its labels{described if work else ' and its annotations'}. "
    )
    if with_records:
        said += "They also get any records behind it, with every column, whatever the filters. "
    return said + "They get nothing else of your file, and not your notes. They can change nothing."


def _embedding(token: str, key: str) -> None:
    fold = st.expander("Embed the figure in a web page", key=f"embed-{key}", on_change="rerun")
    if fold.open:
        alone = escape(address.of_page("data", shared=token, embed="true"))
        with fold:
            st.caption(
                "Paste this into the page's HTML. It shows the figure without the app's menus, "
                "until you revoke the link. The page's readers can find the link in it."
            )
            link(f'<iframe src="{alone}" title="Figure" width="100%" height="600"></iframe>')


def controls(entry: "Entry | None", page: str, key: str, work: Workspace | None = None) -> None:
    """`entry` is None for the current work, before it is saved."""
    from reorder.store.sharing import PAGES_OF_RECORDS

    shared_on = entry.share_page if entry and entry.share_token else page
    has_records = work is None or work.matrix.records is not None

    def share() -> None:
        with state.reporting("page"):
            identity.store().share((entry or saving.save()).id, page)

    def set_in_gallery(session_id: str) -> None:
        with state.reporting("page"):
            identity.store().set_in_gallery(session_id, st.session_state[f"gallery-{key}"])

    def revoke(session_id: str) -> None:
        with state.reporting("page"):
            identity.store().revoke(session_id)

    st.write(text.escape(_what_is_shared(work, has_records and shared_on in PAGES_OF_RECORDS)))
    if entry is None or entry.share_token is None:
        st.button("Make a link", key=f"share-{key}", type="primary", on_click=share)
        return
    link(address.of_page(page, shared=entry.share_token))
    if has_records and page in PAGES_OF_RECORDS and shared_on not in PAGES_OF_RECORDS:
        st.button(
            "Share the records too, which this page needs", key=f"records-{key}", on_click=share
        )
    with st.container(horizontal=True, vertical_alignment="center"):
        if limits.GALLERY.value or entry.in_gallery:
            st.session_state[f"gallery-{key}"] = entry.in_gallery
            st.toggle(
                "List it in the lab gallery",
                key=f"gallery-{key}",
                on_change=set_in_gallery,
                args=(entry.id,),
                width="stretch",
            )
        st.button("Revoke the link", key=f"revoke-{key}", on_click=revoke, args=(entry.id,))
    _embedding(entry.share_token, key)
