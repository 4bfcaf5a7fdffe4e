import streamlit as st

from reorder.ui import downloads, results, state, takeaway
from reorder.ui.permutations import chosen, exploring, settings, views

work = state.work()
results.compute_kept(work)
download_menu = takeaway.heading("Explore every order")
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
    if explored.choices.source != "links":
        results.compute(work, work.settings.methods)  # for their standings
    views.show(work, explored)
downloads.fill(download_menu, work, chosen.show(work, explored) if explored else None)
