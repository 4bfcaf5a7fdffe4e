import streamlit as st

from reorder.ui import (
    compare_view,
    downloads,
    method_settings,
    results,
    score_view,
    state,
    takeaway,
    verdict_view,
)

work = state.work()
results.compute(work, work.settings.methods)
download_menu = takeaway.heading("Compare orders")
with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
    st.markdown("**Methods for**", width="content")
    method_settings.picker(work)
    method_settings.shared(work)
with st.container():
    if verdict_view.applies(work):
        verdict_view.sentence(work)
downloads.fill(download_menu, work, compare_view.panels(work))
score_view.show(work)
