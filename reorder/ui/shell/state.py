"""What one browser tab holds."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar

import streamlit as st

from reorder.errors import InputError
from reorder.jobs.pool import Job
from reorder.ui.shell import text
from reorder.workspace import sources
from reorder.workspace.undo import Undo
from reorder.workspace.work import Workspace

if TYPE_CHECKING:
    from reorder.store.sessions import Entry

T = TypeVar("T")

_AGAIN = "running-again"


@dataclass
class Place:
    """Where the work can be found again."""

    entry: "Entry | None" = None  # the user's own session
    shared: tuple[str, str] | None = None  # or someone else's: its token and its name
    saved: tuple[object, ...] = ()  # the work's fingerprint when it was last saved
    untouched: tuple[object, ...] = ()  # the choices that the session, or a plain link, holds
    is_deleted: bool = False  # the session was deleted while this tab had it open


@dataclass
class Task:
    """A job in a worker, as one tab knows it."""

    depends_on: Any
    title: str
    job: Job
    is_done: bool = False  # as the page last saw it, so that one run tells one story

    @property
    def value(self) -> Any:
        return self.job.value if self.is_done else None

    @property
    def error(self) -> str:
        return self.job.error if self.is_done else ""


@dataclass
class Tab:
    work: Workspace
    place: Place
    is_welcome: bool = False  # nothing has been opened yet
    previous: "Tab | None" = None  # the work that this replaced
    version: int = 0  # in widgets' keys, so that they start afresh with each table
    opened: int = field(default_factory=time.monotonic_ns)  # tells it from the tab's earlier work
    is_opening: bool = False  # the user has asked to open another table
    problems: dict[str, str] = field(default_factory=dict)  # by the place that shows them
    seen: set[str] = field(default_factory=set)  # the places that have shown theirs
    memos: dict[str, tuple[Any, Any]] = field(default_factory=dict)
    tasks: dict[str, Task] = field(default_factory=dict)
    undo: Undo = field(default_factory=Undo)

    def let_go(self) -> None:
        """Of all that workers have computed for the work, or are computing."""
        for task in self.tasks.values():
            task.job.cancel()
        self.tasks.clear()


def _place_for(work: Workspace) -> Place:
    return Place(untouched=work.choices() if work.data.origin else ())


def tab() -> Tab:
    if "tab" not in st.session_state:
        first = sources.first_example()
        st.session_state.tab = Tab(first, _place_for(first), is_welcome=True)
    return st.session_state.tab


def welcome_with(example: str | None) -> None:
    """Until a visitor opens or changes something, each page shows an example that suits it."""
    old = tab()
    is_untouched = old.is_welcome and old.place.untouched == old.work.choices()
    if is_untouched and old.work.data.origin.get("example") != example:
        try:
            new = sources.open_example(example) if example else sources.first_example()
        except InputError:  # this server's limits are lower than the example
            return
        old.let_go()
        st.session_state.tab = Tab(new, _place_for(new), True, None, old.version + 1)
        tab().problems = old.problems


def work() -> Workspace:
    return tab().work


def key(name: str) -> str:
    return f"{name}-{tab().version}"


def menu_key(name: str) -> str:
    """For a popover that `close_menu` can close. Streamlit's own way, `on_change`, sends a message
    when a click elsewhere closes it, and that undoes a click on a link to another page."""
    return f"{name}-{st.session_state.get(f'{name}-closed', 0)}"


def close_menu(name: str) -> None:
    st.session_state[f"{name}-closed"] = st.session_state.get(f"{name}-closed", 0) + 1


def replace_work(new: Workspace, place: Place | None = None) -> None:
    """Other data. What it replaces is kept, so that one can go back."""
    old = tab()
    old.previous = None
    old.memos.clear()
    old.let_go()
    previous = None if old.is_welcome else old
    st.session_state.tab = Tab(new, place or _place_for(new), False, previous, old.version + 1)


def go_back() -> None:
    if previous := tab().previous:
        replace_work(previous.work, previous.place)


def start_again() -> None:
    version = tab().version
    tab().let_go()
    del st.session_state["tab"]
    tab().version = version + 1


def revise_work(new: Workspace) -> None:
    """The same data, read or prepared in another way."""
    current = tab()
    if new is not current.work:
        current.let_go()
    current.work, current.version = new, current.version + 1


def memo(name: str, depends_on: Any, compute: Callable[[], T]) -> T:
    """The last result under this name, for as long as what it depends on is equal."""
    memos = tab().memos
    if name not in memos or memos[name][0] != depends_on:
        memos[name] = (snapshot(depends_on), compute())
    return memos[name][1]


def snapshot(value: Any) -> Any:
    """A copy of lists and dicts, which their owners may go on changing."""
    if type(value) in (list, tuple):
        return type(value)(map(snapshot, value))
    return {k: snapshot(v) for k, v in value.items()} if isinstance(value, dict) else value


@contextmanager
def reporting(place: str) -> Iterator[None]:
    """Keep an InputError for `show_problem` to show, since callbacks cannot draw in place."""
    try:
        yield
    except InputError as error:
        tab().problems[place] = str(error)
        tab().seen.discard(place)


def attempt(action: Callable[[], T]) -> T | None:
    """None if it fails; the reason is then shown at the top of the page."""
    with reporting("page"):
        return action()
    return None


def show_problem(place: str) -> None:
    current = tab()
    if message := current.problems.get(place):
        st.error(text.escape(message), icon=":material/error:")
        current.seen.add(place)


def run_again() -> None:
    """Without the user's doing, so messages stay."""
    st.session_state[_AGAIN] = True
    st.rerun()


def forget_seen_problems() -> None:
    """Call at the start of a run."""
    current = tab()
    if not st.session_state.pop(_AGAIN, False):
        while current.seen:
            current.problems.pop(current.seen.pop(), None)
