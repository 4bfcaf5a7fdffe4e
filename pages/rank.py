import streamlit as st

from reorder.figures.sheet import Picture
from reorder.ui import downloads, results, state, takeaway
from reorder.ui.rank import entity, overview, ranked, settings, tables

work = state.work()
results.compute_kept(work)
download_menu = takeaway.heading("Rank the key entities")
toolbar = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
settings.filters(work)
with st.container():
    found = ranked.rank(work)
with toolbar:
    settings.menus(work, found)
pictures: dict[str, Picture] = {}
if found:
    pictures |= overview.heatmaps(work, found)
    overview.clouds(work, found)
    pictures |= entity.show(work, found)
    tables.show(work, found)
downloads.fill(download_menu, work, pictures)
