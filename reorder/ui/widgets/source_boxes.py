"""The ways to bring in a table: a file, pasted cells, or an example."""

import streamlit as st

from reorder import limits
from reorder.errors import InputError
from reorder.experiments.examples import gallery as example_gallery
from reorder.ui.shell import address, identity, menu, opening, state, text
from reorder.workspace import sources


def _open_example(name: str) -> None:
    with state.reporting("page"):
        opening.use(sources.open_example(name))


def upload_box() -> None:
    key = state.key("upload")  # a new box after each table, ready for the next file

    def uploaded() -> None:
        if key != state.key("upload"):  # a late tick of a timer still carries the old box's file
            return
        if file := st.session_state[key]:
            opening.open_file(file.name, file.getvalue(), {})
        else:
            opening.forget_unread()

    st.file_uploader(
        "Drop your table here", key=key, on_change=uploaded, max_upload_size=limits.MEGABYTES.value
    )
    st.caption(
        "Excel, CSV or any text table, as it is: titles, totals and notes may stay. "
        "Also R, SPSS, Stata, Parquet, JSON, networks, zip and more."
    )


def paste_box() -> None:
    def pasted() -> None:
        opening.open_file("Pasted cells", st.session_state["pasted"].encode(errors="replace"), {})

    with st.form("paste", border=False):
        st.text_area(
            "Copy cells in your spreadsheet, and paste them here", height=200, key="pasted"
        )
        st.form_submit_button("Use these cells", on_click=pasted)


def gallery() -> None:
    examples, key = example_gallery(), state.key("example")
    titles = [example.title for example in examples.values()]
    current = state.work().data.title
    st.radio(
        "Example tables",
        list(examples),
        titles.index(current) if current in titles else None,
        format_func=lambda name: examples[name].title,
        captions=[example.look_for for example in examples.values()],
        key=key,
        on_change=lambda: _open_example(st.session_state[key]),
        label_visibility="collapsed",
    )


def other_data(examples: dict[str, str], label: str, about: str) -> None:
    """For the toolbar of a page that works on records: examples, and a place to drop a file."""
    key = state.menu_key("records-menu") + "-file"

    def uploaded() -> None:
        if key == state.menu_key("records-menu") + "-file" and (file := st.session_state[key]):
            opening.open_file(file.name, file.getvalue(), sources.AS_RECORDS)
            state.close_menu("records-menu")

    st.space("stretch")
    with st.container(horizontal=True, vertical_alignment="center", width="content"):
        st.caption("Examples:", width="content")
        for name, title in examples.items():
            st.button(f":primary[{title}]", type="tertiary", on_click=_open_example, args=(name,))
    with st.popover(label, icon=":material/upload:", key=state.menu_key("records-menu")):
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
    else:
        last_session()


def last_session() -> None:
    if state.tab().is_welcome and (last := state.memo("last-session", None, _last_session)):
        label = f"Continue with {text.escape(last[1][:60])}"
        if st.button(label, icon=":material/history:", type="tertiary", wrap=True):
            st.switch_page(menu.page(address.open_session(last[0]).page))


def _last_session() -> tuple[str, str] | None:
    try:
        return next(((entry.id, entry.name) for entry in identity.store().entries(most=1)), None)
    except InputError:  # said when there is something to save
        return None
