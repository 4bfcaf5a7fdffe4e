import streamlit as st

from reorder.ui.data import corrections, data_view, generating
from reorder.ui.shell import opening, state
from reorder.ui.widgets import source_boxes

work = state.work()

if opening.is_folded():
    data_view.first_screen(work)
else:
    left, right = st.columns([1, 2.5], gap="medium")
    with left:
        st.title("Find the pattern", anchor=False)
        st.caption("Reorder moves similar rows and columns next to each other. No value changes.")
        upload, paste, examples, generate = st.tabs(
            ["File", "Paste", "Examples", "Generate"], key="source", on_change="rerun"
        )
        with upload:
            source_boxes.upload_box()
        with paste:
            source_boxes.paste_box()
        with examples:
            source_boxes.gallery()
        with generate:
            arguments = generating.controls()
        source_boxes.way_back()

    with right:
        with st.container():
            if unread := opening.unread():
                corrections.for_unread_file(unread)
        if generate.open:
            generating.preview(arguments)
        else:
            data_view.before_and_after(work)
