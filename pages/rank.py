import streamlit as st

from reorder.ui import results, state, takeaway
from reorder.ui.rank import entity, overview, ranked, settings, tables

work = state.work()
results.compute_kept(work)
takeaway.heading("Rank the key entities")
toolbar = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
settings.filters(work)
with st.container():
    found = ranked.rank(work)
with toolbar:
    settings.menus(work, found)
if found:
    overview.heatmaps(work, found)
    overview.clouds(work, found)
    entity.show(work, found)
    tables.show(work, found)
