"""Take work off the screen when the right to see it ends: its link is revoked, the recovery link
that led to it is replaced, or the user leaves the computer."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import streamlit as st

from reorder.errors import InputError
from reorder.ui.shell import identity, menu, polling, services, state

_LOOK_EVERY = 2  # seconds; each look is one or two small queries
_LEAVING, _LEFT = "is-leaving", "has-left"
_SHUT_OUT = (
    "This browser can no longer open that session. If it is yours, open your newest recovery link."
)


def _why_ended(place: state.Place, who: identity.Visitor) -> str:
    """Return why the work in this place may no longer be shown, or "" if it may."""
    from reorder.store import sharing

    try:
        if place.shared:
            sharing.check_link(services.database(), place.shared[0])
        elif place.entry:
            store = identity.store(who)
            if store.owner != place.entry.owner and not store.entry(place.entry.id):
                return _SHUT_OUT
    except sharing.RevokedError as error:
        return str(error)
    except InputError:  # the database is away, and that must not cost anyone their work
        pass
    return ""


def check() -> None:
    """Call before any page."""
    tab, who = state.tab(), identity.visitor()
    if reason := _why_ended(tab.place, who):
        state.start_again()
        state.tab().problems["page"] = reason
    elif tab.previous and _why_ended(tab.previous.place, who):
        tab.previous = None


def guarded(make: Callable[..., Any]) -> Callable[..., Any]:
    """Wrap the function behind a download, which Streamlit calls without running the page."""
    place, who = state.tab().place, identity.visitor()

    def make_if_allowed(*arguments: Any) -> Any:
        if reason := _why_ended(place, who):
            raise InputError(reason)
        return make(*arguments)

    return make_if_allowed


def watch() -> None:
    """Run the page again as soon as someone else ends the access, if anyone can. Call it last."""
    place, guest_of = state.tab().place, None
    if place.entry or not menu.working_page():
        with suppress(InputError):
            guest_of = identity.recovered_owner()
    if place.shared or guest_of:
        polling.repeat(_LOOK_EVERY, _look, guest_of)


def _look(guest_of: str | None) -> None:
    with suppress(InputError):
        is_shut_out = guest_of and guest_of != identity.owner()
        if is_shut_out or _why_ended(state.tab().place, identity.visitor()):
            state.run_again()


def start_leaving() -> None:
    """The browser tells its other tabs, and then each of them calls `leave`."""
    st.session_state[_LEAVING] = True


def is_leaving() -> bool:
    return _LEAVING in st.session_state


def leave() -> None:
    """Forget all that this tab holds, and who was at it."""
    is_signed_in = identity.visitor().kind == "login"
    state.tab().let_go()
    st.session_state.clear()
    st.query_params.clear()
    if is_signed_in:
        st.logout()
    else:
        st.session_state[_LEFT] = True


def farewell() -> None:
    if st.session_state.pop(_LEFT, False):
        st.success("You have left. This browser can no longer open your sessions.")
