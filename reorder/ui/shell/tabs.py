"""Which browser tabs are open, and letting go of those that have closed.

Streamlit has no public way to tell either. It keeps a closed tab's tables until many other tabs
have closed after it, so this module uses its runtime directly.
"""

import asyncio
import time
from collections.abc import Callable
from functools import partial

import streamlit as st
from streamlit import runtime
from streamlit.runtime.app_session import AppSession, AppSessionState
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.state import SessionState

from reorder.ui.shell import memory

# Of the time for which Streamlit lets a tab reconnect. After all of it, a tab can't be closed.
_WAITED = 0.5
_LOOKS = 6  # in that wait

_RUN_STARTS, _LONGEST_SETTLING = 0.1, 10  # seconds: for a run to begin, and for it to end

_last_open: dict[AppSession, float] = {}


def watcher() -> Callable[[], bool]:
    """Return a function that tells, in any thread, whether the present tab is still open."""
    if context := get_script_run_ctx(suppress_warning=True):
        return partial(runtime.get_instance().is_active_session, context.session_id)
    return lambda: True


def settler() -> Callable[[], None]:
    """Return a function that waits, in any thread, until the present tab has taken in its input.

    A box sends what was typed when it loses the focus, a moment before the click that took it.
    """
    context = get_script_run_ctx(suppress_warning=True)
    session_id = context.session_id if context else ""

    def settle() -> None:
        if not session_id or not (
            tab := runtime.get_instance()._session_mgr.get_session_info(session_id)
        ):
            return
        deadline = time.monotonic() + _LONGEST_SETTLING
        time.sleep(_RUN_STARTS)
        while tab.session._state == AppSessionState.APP_IS_RUNNING and time.monotonic() < deadline:
            time.sleep(_RUN_STARTS / 5)

    return settle


async def close_abandoned() -> None:
    """Runs on the server's event loop, where alone a session may be closed. A tab that comes back
    later finds its work through its address."""
    wait, has_closed = max(1, _WAITED * st.get_option("server.disconnectedSessionTTL")), False
    while True:
        await asyncio.sleep(wait / _LOOKS)
        if has_closed:  # a moment later, when their last runs have ended
            await asyncio.to_thread(memory.give_back)
        has_closed = _close_after(wait)


def _close_after(seconds: float) -> bool:
    now = time.monotonic()
    for tab in runtime.get_instance()._session_mgr.list_sessions():
        if tab.client or tab.session not in _last_open:
            _last_open[tab.session] = now
    gone = [session for session, when in _last_open.items() if when < now - seconds]
    for session in gone:
        del _last_open[session]
        runtime.get_instance().close_session(session.id)
        session.shutdown()  # in case Streamlit had forgotten it, which leaves its uploads behind
        # Even now, Streamlit refers to the tab that it served last. So that must hold nothing.
        session._session_state = SessionState()
        session._fragment_storage.clear()
        session._client_state.Clear()
    return bool(gone)
