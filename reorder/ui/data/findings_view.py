"""The findings beside the picture. A click on one marks it there."""

import streamlit as st

from reorder._support.wording import count
from reorder.assessment.findings.axis import NAMED
from reorder.assessment.findings.base import Description, Finding
from reorder.matrix import Axis
from reorder.ui.shell import state, text
from reorder.ui.widgets import analysing
from reorder.ui.widgets.matrix_view import Highlight
from reorder.workspace.work import Workspace

_MARKED = "marked-finding"


def _marked(found: Description | None) -> Finding | None:
    finding = st.session_state.get(_MARKED)
    return finding if found is not None and finding in found.findings else None


def unmark() -> None:
    st.session_state[_MARKED] = None


def highlight(work: Workspace) -> Highlight | None:
    if (finding := _marked(analysing.known(work, "findings"))) is None:
        return None
    other: Axis = "cols" if finding.axis == "rows" else "rows"
    items, across = finding.members.tolist(), [contrast.index for contrast in finding.contrasts]
    named = {finding.axis: finding.named.tolist(), other: across[: 2 * NAMED]}
    is_tested = "count" in finding.figures  # it is about the lines across, however many
    if is_tested or finding.kind in ("rising", "falling", "summits"):
        return Highlight(str(finding), other, across, [], named)
    if work.matrix.kind != "table" and finding.kind in ("group", "stretch"):
        across = work.matrix.partners[finding.members].tolist()
    return Highlight(str(finding), finding.axis, items, across, named)


def show(work: Workspace) -> None:
    with st.container(key="findings", gap="xxsmall"):
        found: Description | None = analysing.outcome(work, "findings")
        if found is None:
            return
        if not found.findings:
            st.markdown(text.escape(found.remark))
            return
        marked, shown = _marked(found), len(found.leading)
        for k, finding in enumerate(found.leading):
            _button(k, finding, finding is marked)
        if more := found.findings[shown:]:
            with st.expander(
                count(len(more), "more finding"), key=state.key("more-findings"), type="compact"
            ):
                for k, finding in enumerate(more, shown):
                    _button(k, finding, finding is marked)
        st.caption(text.escape(f"Click a finding to mark it. {found.remark}"))


def _button(k: int, finding: Finding, is_marked: bool) -> None:
    st.button(
        f"**{text.escape(finding.heading)}**  \n{text.escape(finding.detail)}",
        key=f"finding-{k}",
        type="secondary" if is_marked else "tertiary",
        width="stretch",
        wrap=True,
        on_click=st.session_state.update,
        args=({_MARKED: None if is_marked else finding},),
    )
