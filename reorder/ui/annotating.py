"""Add labels and annotations from a second file, and choose which are drawn."""

from dataclasses import replace

import streamlit as st

from reorder import sources
from reorder.figures import colours
from reorder.io import annotate
from reorder.ui import state
from reorder.workspace import Workspace


def controls(work: Workspace) -> None:
    data, upload_key, strips_key = work.data, state.key("second-file"), state.key("strips")

    def join() -> None:
        if file := st.session_state[upload_key]:
            with state.reporting("annotating"):
                matrix = annotate(data.matrix, file.getvalue())
                new = replace(
                    data, matrix=matrix, second_files=[*data.second_files, file.getvalue()]
                )
                state.revise_work(work.revised(data=new))
                state.work().settings.strips = None

    def remove() -> None:
        assert data.file is not None
        with state.reporting("annotating"):
            new = sources.data_from_file(data.title, data.file, data.reading, about=data.about)
            state.revise_work(work.revised(data=new))

    def choose() -> None:
        work.settings.strips = st.session_state[strips_key]

    st.file_uploader(
        "A second file, with a column of your row or column labels and any others beside it",
        key=upload_key,
        on_change=join,
        help="For a table without labels, a plain list in the same order will do.",
    )
    state.show_problem("annotating")
    if data.second_files and data.file is not None:
        st.button("Remove what second files added", icon=":material/undo:", on_click=remove)
    if names := list({**work.matrix.row_annotations, **work.matrix.col_annotations}):
        chosen = work.settings.strips
        shown = colours.first_strips(work.matrix) if chosen is None else chosen
        st.multiselect(
            "Annotations to draw as colour strips",
            names,
            [name for name in shown if name in names],
            key=strips_key,
            on_change=choose,
        )
