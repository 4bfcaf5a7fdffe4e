"""The controls for taking work away, the same on every page: download, and save."""

import streamlit as st

from reorder.arrange.bench import with_group_names
from reorder.io.writing import to_bytes
from reorder.ui import state, text
from reorder.workspace import Workspace, method_of


def heading(title: str) -> None:
    """A page's title with the current table's name under it, and these controls beside it."""
    work = state.work()
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(gap=None):
            st.title(title, anchor=False)
            n, p = work.matrix.shape
            st.caption(text.escape(f"{work.data.title} · {n:,} × {p:,}"))
        controls(work)


def controls(work: Workspace) -> None:
    _download(work)
    _save(work)


def _download(work: Workspace) -> None:
    ordering, prepared = work.grouped(work.kept), work.prepared
    kept = method_of(work.kept).title
    name = f"{text.file_stem(work.data.title)}-{work.kept}"

    def original() -> bytes:
        assert ordering is not None
        table = prepared.reordered_original(ordering)
        return to_bytes(table if prepared.correlated else with_group_names(table, ordering))

    def as_shown() -> bytes:
        assert ordering is not None
        return to_bytes(with_group_names(ordering.apply(prepared.matrix), ordering))

    offers = [("Download table", original, name, "its original values")]
    if prepared.changes_values:
        offers.append(
            ("Download prepared values", as_shown, f"{name}-prepared", "the values shown")
        )
    for label, content, stem, values in offers:
        st.download_button(
            label,
            content,
            f"{stem}.csv",
            "text/csv",
            help=f"A CSV file of the table with {values}, in this order: {kept}.",
            icon=":material/download:",
            on_click="ignore",
            disabled=ordering is None,
        )


def _save(work: Workspace) -> None:
    tab = state.tab()
    label, icon = ("Saved", ":material/check:") if tab.is_saved else ("Save", ":material/save:")
    name_key = state.key("session-name")

    def save(as_new: bool) -> None:
        with state.reporting("page"):
            state.save(st.session_state[name_key], as_new)
            st.session_state["save-menu"] = False
            st.toast("Saved. It is now on the Sessions page.", icon=":material/check:")

    with (
        st.popover(label, icon=icon, key="save-menu", on_change="rerun"),
        st.form("save", border=False),
    ):
        st.text_input("Name", tab.link.name if tab.link else work.data.title, 200, key=name_key)
        with st.container(horizontal=True):
            st.form_submit_button("Save session", type="primary", on_click=save, args=(False,))
            if tab.link:
                st.form_submit_button("Save as a copy", on_click=save, args=(True,))
