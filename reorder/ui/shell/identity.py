"""Who is at this tab: a proxy's user, a signed-in user, or else just this browser."""

import os
from dataclasses import dataclass
from typing import TYPE_CHECKING

import streamlit as st

from reorder.ui.shell import cookie, services, sign_in, state

if TYPE_CHECKING:
    from reorder.store.sessions import Store

HEADER_VARIABLE = "REORDER_USER_HEADER"


@dataclass
class Visitor:
    kind: str  # "proxy", "login" or "browser"
    secret: str  # or the user's name
    name: str = ""
    keeps_cookies: bool = True
    recovery_key: str | None = None  # stays in the address, where cookies do not last


def visitor() -> Visitor:
    return st.session_state.visitor


def owner(who: Visitor | None = None) -> str:
    """Return the owner that a visitor is now. Outside the page's thread, say who."""
    from reorder.store import owners

    who = who or visitor()
    if who.kind != "browser":
        return owners.digest(who.kind, who.secret)
    if who.recovery_key:
        try:
            return owners.of_recovery_key(services.database(), who.recovery_key)
        except owners.ReplacedKeyError:
            who.recovery_key = None
    return owners.of_browser(services.database(), who.secret)


def recovered_owner() -> str | None:
    """Return the owner, if this browser became that through a recovery link."""
    from reorder.store import owners

    who, found = visitor(), owner()
    return None if found == owners.digest(who.kind, who.secret) else found


def store(who: Visitor | None = None) -> "Store":
    """Do not keep it for a callback, since the visitor may have lost access by then."""
    from reorder.store.sessions import Store

    who = who or visitor()
    return Store(services.database(), owner(who), services.caller(who.secret))


def admit() -> None:
    """Stops the page, after saying why, if the visitor must first say who they are."""
    if "visitor" not in st.session_state:
        st.session_state.visitor = _recognised()
    if visitor().kind == "browser" and (key := st.query_params.get("recover")):
        _recover(key)


def _recognised() -> Visitor:
    if header := os.environ.get(HEADER_VARIABLE):
        names = st.context.headers.get_all(header)
        if len(names) != 1 or not names[0].strip():
            st.title("Please sign in", anchor=False)
            st.error(
                "This server did not get your name. Open Reorder through your lab's own address."
            )
            st.stop()
        return Visitor("proxy", names[0].strip(), names[0])
    if "is_logged_in" in st.user:
        if not st.user.is_logged_in:
            sign_in.ask()
        sign_in.follow_kept_link()
        name = str(st.user.get("name") or st.user.get("email") or st.user["sub"])
        return Visitor("login", f"{st.user.get('iss')} {st.user['sub']}", name)
    secret = cookie.given()
    return Visitor("browser", secret or cookie.new_secret(), keeps_cookies=bool(secret))


def _recover(key: str) -> None:
    from reorder.store import owners

    who = visitor()
    if key == who.recovery_key:
        return
    wanted = state.attempt(lambda: owners.of_recovery_key(services.database(), key))
    if wanted and not who.keeps_cookies:
        who.recovery_key = key
    elif wanted and wanted != owner():
        # Asked first, or a link sent by someone else would hand them all later work.
        st.title("Use these sessions in this browser?", anchor=False)
        st.write(
            "This is a recovery link. Its sessions, and any that this browser has, become one "
            "list, which everyone with the link can open and change. Go on only if it is your own. "
            "On a computer that others use, press **Leave** on the Sessions page when you are done."
        )
        with st.container(horizontal=True):
            if st.button("Yes, it is my link", type="primary"):
                owners.join(services.database(), who.secret, wanted)
            elif not st.button("No"):
                st.stop()
        del st.query_params["recover"]
        st.rerun()
