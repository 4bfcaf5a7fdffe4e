import streamlit as st

from reorder.ui.arrange import arrange_view
from reorder.ui.shell import state
from reorder.ui.widgets import downloads, header, results

work = state.work()
results.compute_kept(work)
download_menu = header.heading("Arrange by hand")
results.failure(work)
if work.history or work.is_ready(work.kept):
    downloads.fill(download_menu, work, arrange_view.show(work))
else:
    st.caption("Finding an order to start from…")
    downloads.fill(download_menu, work)
