"""The script that Streamlit runs for every page."""

import streamlit as st

from reorder.errors import InputError
from reorder.ui.shell import (
    access,
    address,
    components,
    identity,
    menu,
    opening,
    saving,
    state,
    tasks,
    text,
)


def _act(action: dict[str, object]) -> None:
    """Any other action asks only for the run that it causes."""
    if action["kind"] == "leave":
        access.leave()


# Our own file, because Streamlit would fetch one of its icons from the internet.
st.set_page_config(layout="wide", page_icon=str(components.ASSETS / "icon.svg"))
page = menu.navigate()
st.set_page_config(page_title=f"{page.title} · Reorder")
st.html(components.ASSETS / "app.css")
identity.admit()
address.follow()
access.check()
saving.catch_up()
if state.tab().place.shared and menu.working_page():
    st.set_page_config(page_title=f"{saving.shared_title()} · Reorder")
if shown := menu.working_page():
    state.welcome_with(menu.EXAMPLES.get(shown))
tasks.begin_run()
state.forget_seen_problems()
top = st.container()  # always there, so that a message does not move the page's elements
opening.take_read_file()
with st.container():
    try:
        page.run()
    except InputError as error:
        st.error(text.escape(str(error)), icon=":material/error:")
components.mount(
    "shell", {"app": address.of_app(), "isLeaving": access.is_leaving()}, "shell", _act
)
state.tab().undo.watch(state.work())
was_put_off = saving.is_due() and saving.is_slow()
saving.keep_up()
with top:
    state.show_problem("page")
    if not menu.is_embedded():  # whose address must go on naming the link, even a revoked one
        address.update()
        access.farewell()
        saving.banners()
if was_put_off and not saving.has_failed():
    state.run_again()
access.watch()
tasks.watch()
