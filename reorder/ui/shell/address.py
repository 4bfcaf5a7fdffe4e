"""Open what the address names, and keep the address true."""

from ipaddress import ip_address
from typing import TYPE_CHECKING
from urllib.parse import urlencode, urlsplit

import streamlit as st

from reorder.ui.shell import identity, menu, services, state
from reorder.workspace import addresses

if TYPE_CHECKING:
    from reorder.store.sessions import Entry

_FOLLOWED, _OF_PAGE = "address-followed", "address-of-page"


def of_app() -> str:
    """As the browser sees it, without a page."""
    seen = urlsplit(st.context.url or "")
    before, _, last = seen.path.rstrip("/").rpartition("/")
    return f"{seen.scheme}://{seen.netloc}{before if last in menu.PAGES else seen.path.rstrip('/')}"


def is_local() -> bool:
    """Return whether the app's address leads every computer to itself, and so no other to here."""
    host = (urlsplit(st.context.url or "").hostname or "").rstrip(".")
    try:
        number = ip_address(host)
    except ValueError:
        return host.rpartition(".")[2] == "localhost"
    return number.is_loopback or number.is_unspecified


def of_page(page: str, **parameters: str) -> str:
    return f"{of_app()}/{'' if page == 'data' else page}?{urlencode(parameters, safe=',')}"


def open_session(session_id: str) -> "Entry":
    work, entry = identity.store().open(session_id)
    state.replace_work(work, state.Place(entry, None, work.fingerprint(), work.choices()))
    return entry


def open_shared(token: str) -> None:
    from reorder.store import sharing

    call = services.caller(identity.visitor().secret)
    work, name = sharing.open_shared(services.database(), token, call)
    state.replace_work(work, state.Place(shared=(token, name)))


def follow() -> None:
    """Once for each connection: after a reload or a restart, that brings the work back."""
    if _FOLLOWED in st.session_state:
        return
    given = st.session_state[_FOLLOWED] = st.query_params.to_dict()
    with state.reporting("page"):
        if "session" in given:
            open_session(given["session"])
        elif "shared" in given:
            open_shared(given["shared"])
        elif addresses.is_plain(given):
            state.replace_work(addresses.open_plain(given))


def given(name: str) -> str:
    """A parameter of the address with which this tab was opened."""
    return st.session_state[_FOLLOWED].get(name, "")


def carry(parameters: dict[str, str]) -> None:
    """The Experiments page has no workspace, so its choices go into the address."""
    st.session_state[_OF_PAGE] = parameters


def update() -> None:
    """Streamlit drops the parameters on every change of page."""
    tab, wanted = state.tab(), {}
    if tab.place.entry:
        wanted = {"session": tab.place.entry.id}
    elif tab.place.shared:
        wanted = {"shared": tab.place.shared[0]}
    elif not tab.is_welcome:
        wanted = addresses.plain_parameters(tab.work) or {}
    elif "page" in tab.problems:
        return  # a reload should try again what could not be opened
    if menu.current_page() == "experiments":
        wanted |= st.session_state.get(_OF_PAGE, {})
    if key := identity.visitor().recovery_key:
        wanted["recover"] = key
    if st.query_params.to_dict() != wanted:
        st.query_params.from_dict(wanted)
