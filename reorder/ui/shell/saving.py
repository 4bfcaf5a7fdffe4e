"""Save the work as it goes."""

from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

import streamlit as st

from reorder import limits
from reorder._support.wording import count
from reorder.errors import InputError
from reorder.ui.shell import identity, menu, state, text

if TYPE_CHECKING:
    from reorder.store.sessions import Entry

_FAILURE, _CONFLICT = "saving-failure", "saving-conflict"
_SLOW_CELLS = 2_000_000


def expiry() -> str:
    """Return a sentence on when named work is deleted, or "" if it never is."""
    if days := limits.KEEP_DAYS.value:
        return f"This server deletes even named work after {count(days, 'day')} without a change."
    return ""


def how_long() -> str:
    return expiry() or "Name it to keep it for good."


def is_due() -> bool:
    tab = state.tab()
    if tab.place.entry:
        return tab.place.saved != tab.work.fingerprint()
    return not tab.place.shared and tab.place.untouched != tab.work.choices()


def is_slow() -> bool:
    """Whether the table itself is still to be stored, and so large that its picture comes first."""
    tab = state.tab()
    return (
        tab.work.data not in tab.place.saved[:1] and tab.work.data.matrix.values.size > _SLOW_CELLS
    )


def has_failed() -> bool:
    return _FAILURE in st.session_state


def session() -> "Entry | None":
    """Return the session that holds the open work, if one does."""
    place = state.tab().place
    return None if place.is_deleted else place.entry


def catch_up() -> None:
    """Learn what other tabs have done to the open session's name, notes and link."""
    place = state.tab().place
    if place.entry:
        with suppress(InputError):  # said when there is something to save
            found = identity.store().entry(place.entry.id)
            place.is_deleted = found is None
            if found:
                # The revision stays, since this tab has not seen any other tab's choices.
                place.entry = replace(found, revision=place.entry.revision)


def save() -> "Entry":
    """Now, even if a plain link would do. Someone else's work becomes the user's own copy."""
    tab, store, page = state.tab(), identity.store(), menu.working_page()
    fingerprint, choices, before = tab.work.fingerprint(), tab.work.choices(), tab.place.entry
    if tab.place.shared:
        from reorder.store import sharing

        sharing.check_link(store.database, tab.place.shared[0])
    entry = store.save(tab.work, before, page or (before.page if before else "compare"))
    tab.place, tab.is_welcome = state.Place(entry, None, fingerprint, choices), False
    if before and entry.id != before.id:
        st.session_state[_CONFLICT] = entry
    return entry


def _save_what_is_due() -> None:
    """Orders that were computed while the user only looked are stored, but are no change."""
    work, place = state.work(), state.tab().place
    if place.entry and place.untouched == work.choices():
        identity.store().add_results(work, place.entry)
        place.saved = work.fingerprint()
    else:
        save()


def keep_up() -> None:
    """Save if that is due. A failure is remembered, and the next run tries again."""
    try:
        if is_due():
            _save_what_is_due()
    except InputError as error:
        st.session_state[_FAILURE] = str(error)
    else:
        st.session_state.pop(_FAILURE, None)


def shared_title() -> str:
    """Return what heads work that came by a link: its figure's title, or its session's name."""
    tab = state.tab()
    assert tab.place.shared
    return tab.work.figure.title or tab.place.shared[1]


def banners() -> None:
    place, who = state.tab().place, identity.visitor()
    if has_failed():
        with st.container(horizontal=True, vertical_alignment="center"):
            st.error(f"**Not saved.** {text.escape(st.session_state[_FAILURE])}")
            st.button("Try again", key="save-again")
    if (copy := st.session_state.get(_CONFLICT)) and place.entry and copy.id == place.entry.id:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(
                "Another tab changed or deleted this session. So that neither is lost, this tab's "
                f"work is now a session of its own: {text.escape(copy.name)}."
            )
            st.button("OK", on_click=st.session_state.__delitem__, args=(_CONFLICT,))
    if place.is_deleted and menu.working_page():
        st.warning(
            "This session was deleted, in another tab or because it expired. If you change it or "
            "press **Save**, what you see here becomes a new session."
        )
    if place.shared and menu.working_page():
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(
                f"**{text.escape(shared_title())}** was shared with you. Explore freely: your "
                "changes reach nobody else, and last only if you make a copy."
            )
            st.button("Make a copy", type="primary", on_click=_copy, args=(place.shared[1],))
    if place.entry and not who.keeps_cookies and not who.recovery_key:
        st.warning(
            "This browser gets no cookie from Reorder. To find your work after a reload, make a "
            "**Recovery link** on the Sessions page, and bookmark it."
        )


def _copy(name: str) -> None:
    with state.reporting("page"):
        identity.store().describe(save().id, f"{name} (copy)", "")
