import streamlit as st

from reorder.ui import arrange_view, results, state, takeaway

work = state.work()
top = st.container()
results.compute(work, [work.kept])
with top:
    takeaway.heading("Arrange by hand")
arrange_view.show(work)
