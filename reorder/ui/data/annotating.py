"""Add labels and annotations from a second file, and label lines by an annotation."""

import streamlit as st

from reorder import limits
from reorder.errors import InputError
from reorder.figures.strips import first_strips
from reorder.matrix import AXES, NOUNS, Axis, Matrix
from reorder.prepare.annotation_numbers import as_numbers
from reorder.prepare.label_lists import identifiers
from reorder.prepare.steps import Step
from reorder.ui.data import preparing
from reorder.ui.shell import state, tasks, text
from reorder.workspace import sources
from reorder.workspace.work import Workspace

_MOST_DRAWN = 6  # new strips for each axis; more would squeeze the cells


def controls(work: Workspace) -> None:
    data, upload_key = work.data, state.key("second-file")
    call = tasks.waiter()

    def join() -> None:
        if file := st.session_state[upload_key]:
            with state.reporting("annotating"):
                new = work.revised(call(sources.with_second_file, data, file.getvalue()), call=call)
                new.recipe.strips = strips_after(work.matrix, new.matrix, work.recipe.strips)
                state.revise_work(new)

    def remove() -> None:
        assert data.file is not None
        with state.reporting("annotating"):
            new = call(sources.data_from_file, data.title, data.file, data.reading, (), data.about)
            try:
                state.revise_work(work.revised(new, call=call))
            except InputError:
                raise InputError(
                    "A step uses what a second file added. Remove that step first."
                ) from None

    if data.second_files:
        from reorder.io.joining import how_it_matched  # slow to import, and loaded by now

        for note in how_it_matched(data.matrix):
            st.info(text.escape(note))
    _labels(work)
    st.file_uploader(
        "A second file, with a column of your row or column labels and any others beside it",
        key=upload_key,
        on_change=join,
        max_upload_size=limits.MEGABYTES.value,
        help="Letter case and spaces may differ. For a table without labels, a plain list in the "
        "same order will do.",
    )
    state.show_problem("annotating")
    if data.second_files and data.file is not None:
        st.button("Remove what second files added", icon=":material/undo:", on_click=remove)


def strips_after(before: Matrix, after: Matrix, chosen: list[str] | None) -> list[str] | None:
    """Return the strips that were drawn, and the new annotations that a strip can show."""
    drawn = list(first_strips(before) if chosen is None else chosen)
    for axis in AXES:
        names = identifiers(after, axis)
        drawn += [
            name
            for name, texts in after.annotations(axis).items()
            if name not in before.annotations(axis)
            and len(set(texts)) > 1
            and (name not in names or as_numbers(texts) is not None)
        ][:_MOST_DRAWN]
    is_usual = chosen is None and set(drawn) == set(first_strips(after))
    return None if is_usual else list(dict.fromkeys(drawn))


def _labels(work: Workspace) -> None:
    matrix = work.matrix
    offered = state.memo("identifiers", matrix, lambda: {a: identifiers(matrix, a) for a in AXES})
    for axis in AXES[:1] if work.prepared.is_paired else AXES:
        if not (names := offered[axis]):
            continue
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False, gap="xsmall"):
            name = st.selectbox(
                f"Label the {NOUNS[axis]}s by", names, key=state.key(f"label-{axis}")
            )
            st.button("Use as labels", key=f"use-{axis}", on_click=_label, args=(work, name, axis))


def _label(work: Workspace, name: str, axis: Axis) -> None:
    with state.reporting("annotating"):
        state.revise_work(preparing.added(work, [Step("label", {"on": name, "by": axis})]))
