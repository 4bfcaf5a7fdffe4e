import streamlit as st

from reorder.ui.experiments import planning, studies

st.title("Experiments", anchor=False)
st.caption("Which method finds which pattern? Run them all on the same synthetic tables, and see.")
studies.open_on_latest()
new, done = st.tabs([planning.TAB, studies.TAB], key=studies.TABS, on_change="rerun")
if new.open:
    with new:
        planning.show()
else:
    with done:
        studies.show()
