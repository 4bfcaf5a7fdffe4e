"""The Order tab's controls that sort an axis by an annotation, and keep what follows it."""

from functools import partial

import numpy as np
import streamlit as st

from reorder._support.wording import count, quote
from reorder.arrange.history import MANUAL
from reorder.assessment.covariate_tests import CovariateTest
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis
from reorder.methods.supervised.covariates import Covariate, covariate
from reorder.methods.supervised.responses import Responses
from reorder.prepare.steps.prepared import other
from reorder.ui.shell import binding, state, tasks, text
from reorder.ui.widgets import analysing
from reorder.workspace import sorting
from reorder.workspace.work import ORIGINAL, Workspace

_MOST_ARRANGED = 30  # groups whose sequence can be chosen from a menu


def is_sorted(work: Workspace) -> bool:
    """Return whether an annotation makes the groups, so that there is no number to choose."""
    return any(f"{axis}_by" in work.recipe.options for axis in AXES)


def control(work: Workspace, axis: Axis) -> None:
    if work.kept in (ORIGINAL, MANUAL) or not (names := sorting.offered(work, axis)):
        return
    name, options = sorting.chosen(work, axis), work.recipe.options
    st.selectbox(
        f"Sort or split {NOUNS[axis]}s by",
        names,
        None,
        placeholder="Nothing: find the pattern",
        **binding.call(f"sort-{axis}", name, partial(sorting.choose, work, axis)),
    )
    if name is None:
        return
    if f"{axis}_by" in options and options.get(f"within_{axis}", name) != name:
        _strata(work, axis)
    elif found := state.memo(f"covariate-{axis}", (work.matrix, name), lambda: _read(work, axis)):
        _on_groups(work, found)
    _offer(work, axis)


def _read(work: Workspace, axis: Axis) -> Covariate | None:
    """Return None if it cannot be used. The picture's place then says why."""
    try:
        return covariate(work.matrix, axis, sorting.chosen(work, axis) or "")
    except InputError:
        return None


def _strata(work: Workspace, axis: Axis) -> None:
    def forget() -> None:
        for option in (f"within_{axis}", f"{axis[:-1]}_group_order"):
            work.recipe.options.pop(option, None)

    within = work.recipe.options[f"within_{axis}"]
    groups = f"each group of {quote(within)}" if isinstance(within, str) else "your groups"
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
        st.caption(text.escape(f"Sorted and tested inside {groups}."), width="stretch")
        st.button("Join them", key=f"no-strata-{axis}", on_click=forget)


def _on_groups(work: Workspace, found: Covariate) -> None:
    axis, options = found.axis, work.recipe.options
    is_tested, option = f"{axis}_by" in options, f"{axis[:-1]}_group_order"
    can_be_plain = found.has_groups and found.name in work.matrix.descriptions(axis)
    if (found.has_groups and 1 < len(found.levels) <= _MOST_ARRANGED) or option in options:
        st.multiselect(
            f"Order of the {NOUNS[axis]} groups",
            list(dict.fromkeys([*found.levels[:_MOST_ARRANGED], *options.get(option, ())])),
            placeholder="Pick them first to last",
            select_all=False,
            **binding.entry(options, option, [], f"sort-{found.name}"),
        )
    if can_be_plain or not is_tested:
        is_table = work.matrix.kind == "table" and not work.same_order
        st.checkbox(
            f"Find the {NOUNS[other(axis)]}s that follow it" if is_table else "Test it",
            help="Without this, each group is only kept together.",
            **binding.call(
                f"test-{axis}", is_tested, partial(sorting.choose, work, axis, found.name)
            ),
        )


def _offer(work: Workspace, axis: Axis) -> None:
    tests: list[CovariateTest] = analysing.known(work, "tests") or []
    for found in (t.responses for t in tests if t.covariate.axis == axis and t.is_confirmed):
        if found is None:
            continue
        following, across = int(np.count_nonzero(found.follows)), found.covariate.across
        if following + (found.covariate.line is not None) < len(found.follows):
            verb = "follow" if found.covariate.is_trend else "differ"
            said = f"{verb}{'s' * (following == 1)}{' it' * found.covariate.is_trend}"
            st.button(
                f"Keep only the {count(following, NOUNS[across])} that {said}",
                key=f"keep-followers-{axis}",
                icon=":material/filter_alt:",
                width="stretch",
                on_click=_keep,
                args=(work, found),
            )
    state.show_problem(f"keep-followers-{axis}")


def _keep(work: Workspace, found: Responses) -> None:
    if state.tab().work is work:  # a second click can arrive after the first has replaced it
        with state.reporting(f"keep-followers-{found.covariate.axis}"):
            state.revise_work(sorting.with_followers(work, found, tasks.waiter()))
