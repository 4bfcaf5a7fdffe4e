"""Add labels and annotations from a second file."""

import streamlit as st

from reorder import limits
from reorder.ui.shell import state, tasks
from reorder.workspace import sources
from reorder.workspace.work import Workspace


def controls(work: Workspace) -> None:
    data, upload_key = work.data, state.key("second-file")
    call = tasks.waiter()

    def join() -> None:
        if file := st.session_state[upload_key]:
            with state.reporting("annotating"):
                new = call(sources.with_second_file, data, file.getvalue())
                state.revise_work(work.revised(new, call=call))
                state.work().recipe.strips = None

    def remove() -> None:
        assert data.file is not None
        with state.reporting("annotating"):
            new = call(sources.data_from_file, data.title, data.file, data.reading, (), data.about)
            state.revise_work(work.revised(new, call=call))

    st.file_uploader(
        "A second file, with a column of your row or column labels and any others beside it",
        key=upload_key,
        on_change=join,
        max_upload_size=limits.MEGABYTES.value,
        help="For a table without labels, a plain list in the same order will do.",
    )
    state.show_problem("annotating")
    if data.second_files and data.file is not None:
        st.button("Remove what second files added", icon=":material/undo:", on_click=remove)
