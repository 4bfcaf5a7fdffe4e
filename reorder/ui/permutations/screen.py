"""The answer on the left, and the linked views on the right."""

import streamlit as st

from reorder._support.references import full_citation
from reorder.exports.web_page import PageReport
from reorder.ui.permutations import chosen, exploring, trade_off, views
from reorder.ui.permutations.exploring import Explored
from reorder.ui.shell import text
from reorder.workspace.work import Workspace


def show(work: Workspace, explored: Explored) -> PageReport:
    """Returns what was shown."""
    with st.container(horizontal=True, key="two-parts"):
        left, right = st.container(key="narrower", gap="xsmall"), st.container(key="wider")
    with right:
        of_all_orders = views.show(work, explored)
    with left:
        said, pictures = chosen.show(work, explored)
        pictures |= trade_off.show(work, explored)
        summary = exploring.summary(work, explored)
        st.caption(text.escape(summary))
    chosen.raw_data(work, explored)
    cited = [full_citation("Sun et al. 2019")]
    return PageReport(work.data.title, said, pictures | of_all_orders, {}, [summary], cited)
