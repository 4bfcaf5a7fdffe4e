import streamlit as st

from reorder.ui import (
    compare_view,
    method_settings,
    results,
    score_view,
    state,
    takeaway,
    verdict_view,
)

work = state.work()
top = st.container()
with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
    st.markdown("**Methods for**", width="content")
    method_settings.picker(work)
    method_settings.shared(work)
results.compute(work, work.settings.methods)
with top:  # drawn last, since its download needs the results
    takeaway.heading("Compare orders")
with st.container():
    verdict_place = verdict_view.sentence(work) if verdict_view.applies(work) else None
compare_view.panels(work)
score_view.show(work)
verdict_view.check(work, verdict_place)
