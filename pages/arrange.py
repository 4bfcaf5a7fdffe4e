import streamlit as st

from reorder.ui import arrange_view, downloads, results, state, takeaway

work = state.work()
results.compute_kept(work)
download_menu = takeaway.heading("Arrange by hand")
if work.bench or work.is_ready(work.kept):
    downloads.fill(download_menu, work, arrange_view.show(work))
else:
    st.caption("Finding an order to start from…")
    downloads.fill(download_menu, work)
