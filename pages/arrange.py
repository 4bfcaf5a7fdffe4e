import streamlit as st

from reorder.ui import arrange_view, results, state, takeaway

work = state.work()
results.compute_kept(work)
takeaway.heading("Arrange by hand")
if work.bench or work.is_ready(work.kept):
    arrange_view.show(work)
else:
    st.caption("Finding an order to start from…")
