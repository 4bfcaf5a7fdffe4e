"""Say how a file was read, and ask where that is in doubt."""

from functools import partial
from typing import Any

import streamlit as st

from reorder._support.wording import count
from reorder.errors import InputError
from reorder.io.questions import TWIN_NAMES, UNNAMED_RECORDS, Question
from reorder.ui.shell import state, tasks, text
from reorder.workspace import sources
from reorder.workspace.data import Data


def read_again(data: Data, reading: dict[str, Any]) -> Data:
    assert data.file is not None
    given = data.title, data.file, reading, data.second_files, data.about
    return tasks.waiter()(sources.data_from_file, *given)


def reread(data: Data, reading: dict[str, Any]) -> None:
    with state.reporting("reading"):
        state.revise_work(state.work().revised(read_again(data, reading), call=tasks.waiter()))
        return
    state.revise_work(state.work())  # puts the control back


def questions(data: Data) -> None:
    """The first doubt in full, and a way to settle all of them."""
    with st.container(key="questions", gap="xxsmall"):
        if not data.questions:
            return
        first, *others = data.questions
        st.warning(text.escape(first))
        more = f", and {count(len(others), 'other question')}" if others else ""
        if st.button(
            f"Check this{more}", key="settle", type="tertiary", icon=":material/fact_check:"
        ):
            tasks.pause()
            _dialog(data)


@st.dialog("How should the file be read?", width="large", on_dismiss="rerun")
def _dialog(data: Data) -> None:
    for k, question in enumerate(data.questions):
        st.markdown(f"**{text.escape(question)}**")
        if data.file is not None and question.readings:
            _readings(data, question, k)
        elif data.file is not None and st.button("Keep it as it is", key=f"reading-{k}-0"):
            accepted = [*data.reading.get("accepted", ()), question.kind]
            reread(data, {**data.reading, "accepted": accepted})
            st.rerun()
    st.caption("**Check or correct**, on the Table tab, has every other choice.")


def _readings(data: Data, question: Question, number: int) -> None:
    """The one that was taken and one other, each as a small preview of the table that it gives."""
    from reorder.io import choices
    from reorder.io.preview import preview_of_matrix
    from reorder.ui.widgets import preview_view

    names, shown = list(question.readings), 1
    if len(names) > 2:
        shown = st.pills(
            "Compare with",
            range(1, len(names)),
            default=1,
            required=True,
            format_func=lambda k: text.escape(names[k]),
            key=state.key(f"reading-{id(data)}-{number}"),
        )
    taken = question.readings[names[0]]
    for k, place in zip((0, shown), st.columns(len(names[:2]), border=True), strict=False):
        name, key = names[k], f"reading-{number}-{k}"
        reading = choices.revised(data.reading, taken, question.readings[name])
        with place:
            try:
                read = partial(read_again, data, reading)
                other = state.memo(f"reading-{number}", (data, k), read) if k else data
            except InputError as error:
                st.caption(text.escape(f"{name}: {error}"))
                continue
            st.caption(text.escape("{}: {:,} × {:,}".format(name, *other.matrix.shape)))
            preview_view.outcome(preview_of_matrix(other.matrix), f"{key}-preview")
            if st.button(f"{'Use' if k else 'Keep'}: {text.escape(name)}", key=key):
                reread(data, reading)
                st.rerun()


def summary(data: Data) -> None:
    """One line on what was used, and what was set aside."""
    if data.file is not None and not data.origin:
        st.caption(text.escape(data.summary))


def account(data: Data) -> None:
    """All else that was assumed."""
    plain = [note for note in data.matrix.notes if note not in data.questions]
    if lines := list(filter(None, [data.about, *plain])):
        st.caption("  \n".join(map(text.escape, lines)))


def on_records(data: Data) -> list[Question]:
    """The reader's doubts about the records themselves, rather than the table made of them."""
    return [
        question for question in data.questions if question.kind in (UNNAMED_RECORDS, TWIN_NAMES)
    ]
