"""The script that Streamlit runs for every page."""

import streamlit as st

from reorder.ui import components, menu, state

# Our own file, because Streamlit would fetch one of its icons from the internet.
st.set_page_config(layout="wide", page_icon=str(components.ASSETS / "icon.svg"))
page = st.navigation([menu.page(name) for name in menu.PAGES], position="top")
st.set_page_config(page_title=f"{page.title} · Reorder")
state.follow_address()
with st.container():  # always there, so that a message does not move the page's elements
    state.show_problem("page")
page.run()
