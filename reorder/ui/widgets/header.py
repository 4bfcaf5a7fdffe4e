"""The controls for taking work away, the same on every page: download, share and save."""

from typing import TYPE_CHECKING, Any

import streamlit as st

from reorder.limits import LONGEST_NAME, LONGEST_NOTES
from reorder.ui.shell import identity, saving, state, text
from reorder.ui.widgets import downloads, sharing_view, source_boxes

if TYPE_CHECKING:
    from reorder.store.sessions import Entry


def heading(title: str) -> Any:
    """A page's title with the current table's name after it, and these controls beside it."""
    work = state.work()
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="page-title"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.subheader(title, anchor=False, width="content")
            n, p = work.matrix.shape
            st.caption(text.escape(f"{work.data.title} · {n:,} × {p:,}"), width="content")
            source_boxes.last_session()
        return controls()


def controls() -> Any:
    """Returns the Download menu, for `downloads.fill`."""
    if not saving.is_slow():
        saving.keep_up()  # first, so that "Saved" is true when it shows
    download_menu = downloads.menu()
    with st.popover("Share", icon=":material/share:", key="share-menu"), st.container(width=460):
        sharing_view.for_current_work()
    if not state.tab().place.shared:
        _save()
    return download_menu


def _save() -> None:
    entry = saving.session()
    if saving.is_due():
        label, icon = ("Not saved", "error") if saving.has_failed() else ("Saving", "sync")
    else:
        label, icon = ("Saved", "check") if entry else ("Save", "save")
    with (
        st.popover(label, icon=f":material/{icon}:", key=state.menu_key("save-menu")),
        st.container(width=400),
    ):
        if entry and not entry.is_draft:
            st.caption(f"Your work is saved as you go. {saving.expiry()}")
        else:
            st.caption(f"Your work is saved as you go, as a draft. {saving.how_long()}")
        naming(entry, "save-menu")


def naming(entry: "Entry | None", menu_key: str) -> None:
    """A form for a session's name and notes. `entry` is None for work that is not saved yet."""
    stored = (entry.name, entry.notes) if entry else (state.work().data.title, "")
    form, values = state.key(f"{state.menu_key(menu_key)}-seen"), st.session_state

    def keys(start: tuple[str, str]) -> list[str]:
        return [f"{form}-{hash(start)}-{part}" for part in ("name", "notes")]

    def typed(start: tuple[str, str]) -> tuple[str, ...]:
        return tuple(map(values.get, keys(start), start))

    # The form follows the session, unless it holds text that was typed and then refused.
    if form not in values or typed(values[form]) == values[form]:
        values[form] = stored[0][:LONGEST_NAME], stored[1]
    seen = values[form]

    def keep() -> None:
        with state.reporting("page"):
            name, notes = typed(seen)
            session_id = (entry or saving.save()).id
            kept = identity.store().describe(session_id, name, notes, seen if entry else None)
            if notes != seen[1] and kept.notes != notes.strip():
                st.toast("Another tab had changed the notes too. They now hold both versions.")
            state.close_menu(menu_key)

    with st.form(f"{menu_key}-form", border=False):
        st.text_input("Name", seen[0], LONGEST_NAME, key=keys(seen)[0])
        st.text_area("Notes", seen[1], 90, LONGEST_NOTES, key=keys(seen)[1])
        st.form_submit_button("Save session", type="primary", on_click=keep)
