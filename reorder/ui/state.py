"""What one browser tab holds, and its link to a saved session."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar

import streamlit as st

from reorder import sources
from reorder.errors import InputError
from reorder.ui import text
from reorder.workspace import Workspace

if TYPE_CHECKING:
    from reorder.store.sessions import Store

T = TypeVar("T")


@dataclass
class Link:
    """The saved session that the work belongs to."""

    id: str
    name: str
    saved_state: tuple[object, ...]


@dataclass
class Tab:
    work: Workspace
    link: Link | None = None
    is_welcome: bool = False  # nothing has been opened yet
    previous: "Tab | None" = None  # the work that this replaced
    version: int = 0  # in widgets' keys, so that they start afresh with each table
    problems: dict[str, str] = field(default_factory=dict)  # by the place that shows them
    memos: dict[str, tuple[Any, Any]] = field(default_factory=dict)

    @property
    def is_saved(self) -> bool:
        return self.link is not None and self.link.saved_state == self.work.fingerprint()


def tab() -> Tab:
    if "tab" not in st.session_state:
        st.session_state.tab = Tab(sources.first_example(), is_welcome=True)
    return st.session_state.tab


def work() -> Workspace:
    return tab().work


def key(name: str) -> str:
    return f"{name}-{tab().version}"


def replace_work(new: Workspace, link: Link | None = None) -> None:
    """Other data. What it replaces is kept, so that one can go back."""
    old = tab()
    old.previous = None
    old.memos.clear()
    st.session_state.tab = Tab(new, link, False, None if old.is_welcome else old, old.version + 1)


def go_back() -> None:
    if previous := tab().previous:
        replace_work(previous.work, previous.link)


def revise_work(new: Workspace) -> None:
    """The same data, read or prepared in another way."""
    current = tab()
    current.work, current.version = new, current.version + 1


def memo(name: str, depends_on: Any, compute: Callable[[], T]) -> T:
    """The last result under this name, for as long as what it depends on is equal."""
    memos = tab().memos
    if name not in memos or memos[name][0] != depends_on:
        memos[name] = (depends_on, compute())
    return memos[name][1]


@contextmanager
def reporting(place: str) -> Iterator[None]:
    """Keep an InputError for `show_problem` to show, since callbacks cannot draw in place."""
    try:
        yield
    except InputError as error:
        tab().problems[place] = str(error)
    else:
        tab().problems.pop(place, None)


def show_problem(place: str, keep: bool = False) -> None:
    problems = tab().problems
    if message := (problems.get(place) if keep else problems.pop(place, None)):
        st.error(text.escape(message), icon=":material/error:")


@st.cache_resource(show_spinner=False)
def store() -> "Store":
    from reorder.store.sessions import Store  # slow to import; the first screen needs none

    return Store()


def save(name: str, as_new: bool = False) -> None:
    current = tab()
    name = name.strip() or current.work.data.title
    existing = None if as_new or current.link is None else current.link.id
    current.link = Link(
        store().save(current.work, name, existing), name, current.work.fingerprint()
    )
    current.is_welcome = False


def save_again() -> None:
    """Under the name that the work has, or else under its table's."""
    link = tab().link
    save(link.name if link else "")


def open_session(session_id: str) -> None:
    opened, name = store().open(session_id)
    replace_work(opened, Link(session_id, name, opened.fingerprint()))


def follow_address() -> None:
    """Open the session that the address names, and keep the address true: Streamlit drops it on
    every change of page."""
    if "tab" not in st.session_state and (wanted := st.query_params.get("session")):
        with reporting("page"):
            open_session(wanted)
    link = tab().link
    if link is None:
        if "session" in st.query_params:
            del st.query_params["session"]
    elif st.query_params.get("session") != link.id:
        st.query_params["session"] = link.id
