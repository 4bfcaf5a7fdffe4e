"""From the user's choices to the ranking, and the sentences that sum it up."""

from dataclasses import asdict, replace
from functools import partial
from typing import TYPE_CHECKING

import streamlit as st

from reorder import ranking
from reorder._support.wording import count
from reorder.errors import InputError
from reorder.prepare.scale_choice import choose_scale
from reorder.prepare.scales import MIXED
from reorder.ranking.answer import Answer, rank_as_chosen
from reorder.ranking.choices import COLUMNS, RankChoices
from reorder.ranking.relations import COMBINE
from reorder.ranking.units import mixed_units
from reorder.ranking.weights import as_weights
from reorder.ui.shell import state, tasks, text
from reorder.ui.widgets import reading_view
from reorder.workspace.work import Workspace

if TYPE_CHECKING:
    import pandas as pd

_QUICK = 100_000_000  # records times steps, which need no worker
_ONLY_SHOWN = ("colour_range", "marked", "entity", "shows_pair", "selection")


def records(work: Workspace) -> "pd.DataFrame":
    return state.memo("records", work.matrix, lambda: ranking.records_of(work.matrix))


def filled(work: Workspace) -> RankChoices:
    own = work.ranking
    decided = state.memo(
        "rank-columns",
        (work.matrix, [getattr(own, name) for name in COLUMNS]),
        lambda: _as_read(work).with_columns(records(work), work.matrix),
    )
    as_read = work.data.reading.get("combine")
    combine = own.combine or (as_read if as_read in COMBINE else "sum")
    return replace(own, combine=combine, **{name: getattr(decided, name) for name in COLUMNS})


def _as_read(work: Workspace) -> RankChoices:
    """A measure that the user picked on the Data page is the weight, until another is picked."""
    own, picked, names = work.ranking, work.data.reading.get("value"), list(records(work))
    if own.weight is not None or picked is None or work.matrix.records is None:
        return own
    by_place = {False: ""} if picked is False else dict(enumerate(names))
    return replace(own, weight=picked if picked in names else by_place.get(picked))


def rank(work: Workspace) -> Answer | None:
    choices = filled(work)
    depends_on = work.matrix, {k: v for k, v in asdict(choices).items() if k not in _ONLY_SHOWN}
    try:
        compute = partial(rank_as_chosen, records(work), choices)
        if len(records(work)) * choices.most_steps <= _QUICK:
            found = state.memo("ranking", depends_on, compute)
        else:
            task = tasks.ask("ranking", depends_on, "Ranking", compute)
            if (found := tasks.outcome("ranking", task)) is None:
                return None
    except InputError as error:
        st.error(text.escape(str(error)), icon=":material/error:")
        return None
    answer = state.memo("rank-answer", found, lambda: Answer(choices, records(work), found))
    with st.container(key="answer", gap="xxsmall"):
        for warning in warnings(work, answer):  # first, since they put the headline in doubt
            st.warning(text.escape(warning))
        st.markdown(f"**{text.escape(answer.headline())}**")
        st.caption(text.escape(" ".join(notes(work, answer))))
    return answer


def notes(work: Workspace, answer: Answer) -> list[str]:
    said = [answer.basis(), *reading_view.on_records(work.data), *answer.ranking.notes]
    if work.matrix.kind == "distance":
        said.append("These weights are distances, so the most remote entities lead.")
    return said


def warnings(work: Workspace, answer: Answer) -> list[str]:
    found, said = answer.ranking, [answer.unranked_breaches]
    if not found.converged:
        said.append(
            f"The ranks had not settled after {count(len(found.changes), 'step')}, and may still "
            "change. Under Method, allow more steps."
        )
    if work.matrix.records is None:
        said.append(state.memo("on-categories", work.matrix, lambda: as_weights(work.matrix)[1]))
    scale = work.scale_choice.name if work.matrix.records is None else ""
    if scale == MIXED:  # the numbers beside the categories decide
        scale = state.memo(
            "weights", work.matrix, lambda: choose_scale(as_weights(work.matrix)[0])
        ).name
    apart = {"rows": [0], "columns": [1]}.get(scale, [])
    if answer.choices.weight and not answer.choices.divides_by_limit:
        said.append(state.memo("units", answer, lambda: mixed_units(found, answer.records, apart)))
    return list(filter(None, said))
