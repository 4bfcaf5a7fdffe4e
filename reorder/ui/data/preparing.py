"""Add and undo the steps that prepare a table."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from reorder.matrix import AXES, NOUNS, Axis
from reorder.prepare.scale_choice import scale_for_step
from reorder.prepare.scales import SCALES
from reorder.prepare.steps import STEPS, Step
from reorder.ui.shell import state, tasks, text
from reorder.workspace.work import Workspace

_MOST_LISTED = 20_000
# The scale does what these steps do. A logarithm or ranks can still serve before a correlation.
_OFFERED = sorted(
    ("threshold", "transpose", "keep", "most_variable", "correlate", "shuffle", "log", "ranks"),
    key=("log", "ranks").__contains__,
)


def _set_steps(steps: Sequence[Step]) -> None:
    with state.reporting("preparing"):
        state.revise_work(state.work().revised(steps=steps, call=tasks.waiter()))


def in_words(work: Workspace) -> list[str]:
    account = work.data.account
    return [f"{step}." for step in (*(account.steps if account else ()), *work.prepared.steps)]


def applied(work: Workspace) -> None:
    account = work.data.account
    for said in account.steps if account else ():
        st.caption(text.escape(f"Before it was shared: {said}."))
    for k, step in enumerate(work.prepared.steps):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.caption(text.escape(f"{step}."), width="stretch")
            others = [*work.steps[:k], *work.steps[k + 1 :]]
            st.button(
                "Undo",
                key=f"undo-{k}",
                icon=":material/undo:",
                type="tertiary",
                on_click=_set_steps,
                args=(others,),
            )
    state.show_problem("preparing")


def controls(work: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        name = st.selectbox(
            "Step", _OFFERED, format_func=lambda n: STEPS[n].title, key="step", width=320
        )
        step = Step(name, _parameters(work, name))
        if st.button("Apply", type="primary"):
            _set_steps([*work.steps, step])
            st.rerun()
    st.caption("Steps change the picture and the ordering. Your original values are always kept.")


def _scale_of_step(work: Workspace, name: str, by: Axis) -> str:
    """It starts at the scale that the user named, or else at one that suits the step."""
    offered = [
        scale.name
        for scale in SCALES.values()
        if not scale.obstacle(work.matrix)
        and not (name == "most_variable" and scale.standardises == by)
    ]
    usual = work.recipe.scale
    if usual not in offered:
        given = work.matrix, name, by
        usual = state.memo("step-scale", given, lambda: scale_for_step(*given))
    return st.selectbox(
        "On the scale",
        offered,
        offered.index(usual),
        lambda each: SCALES[each].title,
        width=260,
        key=state.key(f"scale-{name}-{by}-{usual}"),
    )


def _parameters(work: Workspace, name: str) -> dict[str, Any]:
    params = dict(STEPS[name].defaults)
    by: Axis = params.get("by", "rows")
    if "by" in params:
        params["by"] = by = st.selectbox(
            "For the", AXES, AXES.index(by), lambda a: f"{NOUNS[a]}s", width=140, key=f"by-{name}"
        )
    labels = work.matrix.labels(by)
    if "count" in params:
        params["count"] = st.number_input(
            "How many", 1, len(labels), min(100, (len(labels) + 1) // 2), width=140
        )
    if "level" in params:
        low, high = work.matrix.extent
        middle = float(f"{low / 2 + high / 2:.3g}") if low <= high else 0.0
        params["level"] = st.number_input("Yes above", value=middle, format="%g", width=160)
    if "scale" in params:
        params["scale"] = _scale_of_step(work, name, by)
    if name == "keep":
        offered = list(dict.fromkeys(labels))[:_MOST_LISTED]
        params["which"] = st.multiselect("Which", offered, placeholder="Type to search", width=320)
    return params
