"""Whose sessions these are, the way to them from another browser, and the way out."""

import streamlit as st

from reorder.store import owners
from reorder.ui.shell import access, address, identity, services, state, text
from reorder.ui.widgets import sharing_view

_KEY = "recovery-key"


def show() -> None:
    who = identity.visitor()
    if who.kind == "browser":
        with st.popover("Recovery link", icon=":material/key:", key="recovery").container(
            width=460
        ):
            _recovery(who)
        way_out = st.popover("Leave", icon=":material/logout:", key=state.menu_key("leave"))
        with way_out.container(width=460):
            _way_out(who)
        return
    st.caption(
        f"Signed in as {text.escape(who.name)}. Only you see these sessions.", width="content"
    )
    if who.kind == "login":
        st.button("Sign out", type="tertiary", on_click=access.start_leaving)


def _recovery(who: identity.Visitor) -> None:
    database = services.database()

    def make() -> None:
        with state.reporting("page"):
            key = owners.new_recovery_key(database, identity.owner(), who.secret)
            st.session_state[_KEY] = key
            who.recovery_key = None if who.keeps_cookies else key

    st.write(
        "Your sessions belong to this browser. A recovery link opens them in another, or here "
        "after cookies are cleared. Keep it like a password. A new link replaces the old one, and "
        "shuts out the other browsers that used it."
    )
    st.button("Make a recovery link", on_click=make)
    if key := st.session_state.get(_KEY):
        try:
            owners.of_recovery_key(database, key)
        except owners.ReplacedKeyError:  # in another tab
            return
        sharing_view.link(address.of_page("sessions", recover=key))
        if address.is_local():
            st.caption("This link works only on this computer, as Reorder's address is local.")


def _way_out(who: identity.Visitor) -> None:
    def leave() -> None:
        with state.reporting("leave"):
            owners.leave(services.database(), who.secret)
            state.close_menu("leave")
            access.start_leaving()

    st.write(
        "On a computer that others use, leave when you are done. This browser then forgets your "
        "sessions and experiments, in all its tabs. They stay on the server, and **you need your "
        "recovery link to open them again.**"
    )
    st.caption("If you opened that link here, also clear it from the browser's history.")
    state.show_problem("leave")
    st.button("Leave this computer", type="primary", on_click=leave)
