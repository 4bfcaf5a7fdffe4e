import streamlit as st

from reorder.ui.compare import compare_view, method_settings, score_view
from reorder.ui.shell import state, text
from reorder.ui.widgets import downloads, header, results, scale_view, verdict_view

work = state.work()
results.compute(work, work.methods)
measured = score_view.measure(work)
download_menu = header.heading("Compare orders")
with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="methods"):
    st.markdown("**Methods for**", width="content")
    method_settings.picker(work)
    method_settings.shared(work)
with st.container(gap="xxsmall", key="compared-on"):
    verdict_view.sentence(work)
    st.caption(text.escape(work.scale_sentence))
    scale_view.held_axes(work)
    if compare_view.has_second_line(work):
        score_view.ranking(work, measured)
downloads.fill(download_menu, work, compare_view.panels(work, measured))
score_view.show(work, measured)
