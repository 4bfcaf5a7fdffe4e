import streamlit as st

from reorder.ui import results, state, takeaway
from reorder.ui.permutations import chosen, exploring, settings, views

work = state.work()
takeaway.heading("Explore every order")
toolbar = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
with toolbar:
    settings.items(work)
with st.container():
    explored = exploring.explore(work)
with toolbar:
    if explored:
        settings.views(work, explored)
    settings.other_data()
if explored:
    views.show(work, explored)
    chosen.show(work, explored)
# Last, since they only add the methods' standings and the table's download to what is drawn.
has_standings = explored and explored.choices.source != "links"
if results.compute(work, work.settings.methods if has_standings else [work.kept]):
    st.rerun()
