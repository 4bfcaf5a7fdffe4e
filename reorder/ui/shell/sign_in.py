"""Sign in through OpenID Connect, and come back to the link that was opened.

Streamlit sends everyone to the front page afterwards, so the link waits here, under the browser's
cookie. A proxy sends each browser to the same process every time.
"""

import threading
from typing import NoReturn

import streamlit as st

from reorder.ui.shell import cookie, menu

# Those who wait here are not signed in, so they may take only a little memory.
_MOST_WAITING, _LONGEST_LINK = 1_000, 8_000  # nginx refuses a longer address too

_waiting: dict[str, tuple[str, dict[str, str]]] = {}
_lock = threading.Lock()


def ask() -> NoReturn:
    st.title("Please sign in", anchor=False)
    if "shared" in st.query_params:
        st.write("A session was shared with you. It opens once you have signed in.")
    if st.button("Sign in", type="primary"):
        _keep_link()
        st.login()
    st.stop()


def _keep_link() -> None:
    browser, parameters = cookie.given(), st.query_params.to_dict()
    if browser and len(str(parameters)) <= _LONGEST_LINK:
        with _lock:
            _waiting[browser] = menu.current_page() or "data", parameters
            if len(_waiting) > _MOST_WAITING:
                del _waiting[next(iter(_waiting))]


def follow_kept_link() -> None:
    """Call in the first run of a tab whose user is signed in."""
    if menu.current_page() == "data" and not st.query_params:
        with _lock:
            link = _waiting.pop(cookie.given() or "", None)
        if link:
            st.switch_page(menu.page(link[0]), query_params=link[1])
