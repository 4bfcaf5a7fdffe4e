import streamlit as st

from reorder.ui.permutations import exploring, filters, screen, settings
from reorder.ui.shell import state
from reorder.ui.widgets import downloads, header, results

work = state.work()
results.compute_kept(work)
download_menu = header.heading("Explore every order")
toolbar = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
with st.container():
    settings.direction_question(work)
with st.container():
    explored = exploring.explore(work)
    if explored and explored.choices.source != "links":
        results.compute(work, work.methods)  # for their percentiles
    shown = screen.show(work, explored) if explored else None
with toolbar:
    with st.container(width="content"):
        settings.aim(work, explored)
    settings.items(work)
    filters.menu(work, explored)
    if explored:
        settings.map_menu(work, explored)
    settings.other_data()
downloads.fill(download_menu, work, shown.pictures if shown else None, shown)
