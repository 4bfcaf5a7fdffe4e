import streamlit as st

from reorder.ui.rank import entity, files, overview, ranked, settings, tables
from reorder.ui.rank.focus import Focus
from reorder.ui.shell import state
from reorder.ui.widgets import downloads, header

work = state.work()
download_menu = header.heading("Rank")
toolbar = st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="toolbar")
with st.container():
    answer = ranked.rank(work)
with toolbar:
    settings.menus(work, answer)
if answer:
    own, focus = work.ranking, Focus.of(work.ranking, answer)
    with st.container(horizontal=True, key="two-parts"):
        left, right = st.container(key="wider", gap="xsmall"), st.container(key="narrower")
    with left:
        pictures = overview.lists(own, answer, focus)
        of_records = entity.show(own, answer, focus)
    with right:
        pictures |= overview.heatmap(own, answer, focus)
    pictures |= overview.clouds(own, answer, focus)
    tables.show(answer)
    files.fill(download_menu, work, answer, focus, pictures, of_records)
else:
    downloads.inside(download_menu).caption(
        "There is nothing to download until there is a ranking."
    )
