"""The ways to bring in a table: a file, pasted cells, or an example."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from reorder import limits, sources
from reorder.errors import InputError
from reorder.ui import state, text
from reorder.workspace import Workspace

_UNREAD = "unread-file"


@dataclass
class Unread:
    """A file that could not be read, kept so that the user can say how to read it."""

    title: str
    file: bytes
    problem: str
    reading: dict[str, Any] = field(default_factory=dict)


def unread() -> Unread | None:
    return st.session_state.get(_UNREAD)


def forget_unread() -> None:
    st.session_state.pop(_UNREAD, None)


def open_file(title: str, file: bytes, reading: dict[str, Any]) -> None:
    try:
        new = Workspace.start(sources.data_from_file(title, file, reading))
    except InputError as error:
        st.session_state[_UNREAD] = Unread(title, file, str(error), reading)
    else:
        use(new)


def use(new: Workspace) -> None:
    forget_unread()
    state.replace_work(new)


def upload_box() -> None:
    key = state.key("upload")  # a new box after each table, ready for the next file

    def uploaded() -> None:
        if file := st.session_state[key]:
            open_file(file.name, file.getvalue(), {})
        else:
            forget_unread()

    st.file_uploader(
        "Drop your table here", key=key, on_change=uploaded, max_upload_size=limits.MEGABYTES.value
    )
    st.caption(
        "Excel, CSV or any text table, as it is: titles, totals and notes may stay. "
        "Also ODS, GCT, Matrix Market, PHYLIP, NumPy and gzip."
    )


def paste_box() -> None:
    def pasted() -> None:
        open_file("Pasted cells", st.session_state["pasted"].encode(errors="replace"), {})

    with st.form("paste", border=False):
        st.text_area(
            "Copy cells in your spreadsheet, and paste them here", height=200, key="pasted"
        )
        st.form_submit_button("Use these cells", on_click=pasted)


def gallery() -> None:
    examples, key = sources.gallery(), state.key("example")
    titles = [example.title for example in examples.values()]
    current = state.work().data.title
    st.radio(
        "Example tables",
        list(examples),
        titles.index(current) if current in titles else None,
        format_func=lambda name: examples[name].title,
        captions=[example.look_for for example in examples.values()],
        key=key,
        on_change=lambda: use(sources.open_example(st.session_state[key])),
        label_visibility="collapsed",
    )


def other_data(examples: dict[str, str], label: str, about: str) -> None:
    """For the toolbar of a page that works on records: examples, and a place to drop a file."""
    key = state.key("records")

    def uploaded() -> None:
        if file := st.session_state[key]:
            with state.reporting("page"):
                use(Workspace.start(sources.data_from_records(file.name, file.getvalue())))
                st.session_state["records-menu"] = False

    def open_example(name: str) -> None:
        use(sources.open_example(name))

    st.space("stretch")
    with st.container(horizontal=True, vertical_alignment="center", width="content"):
        st.caption("Examples:", width="content")
        for name, title in examples.items():
            st.button(f":primary[{title}]", type="tertiary", on_click=open_example, args=(name,))
    with st.popover(label, icon=":material/upload:", key="records-menu", on_change="rerun"):
        st.file_uploader(
            about, key=key, on_change=uploaded, max_upload_size=limits.MEGABYTES.value, width=420
        )


def way_back() -> None:
    if previous := state.tab().previous:
        st.button(
            f"Back to {text.escape(previous.work.data.title[:40])}",
            icon=":material/undo:",
            type="tertiary",
            on_click=state.go_back,
        )
