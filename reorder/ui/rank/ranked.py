"""From the user's choices to the ranking, and the sentences that sum it up."""

from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

import streamlit as st

from reorder import ranking
from reorder.errors import InputError
from reorder.ranking.choices import RankChoices
from reorder.ranking.relations import COMBINE
from reorder.ui import reading_view, state, tasks, text
from reorder.wording import count, quote, quoted
from reorder.workspace import Workspace

if TYPE_CHECKING:
    import pandas as pd

_COLUMNS = ("first", "second", "weight", "limit", "categories", "filters")
_QUICK = 100_000_000  # records times steps, which need no worker


@dataclass(frozen=True, eq=False)
class Ranked:
    choices: RankChoices  # filled
    records: "pd.DataFrame"
    ranking: ranking.Ranking

    @property
    def entity(self) -> tuple[int, int]:
        """The side and the number of the entity that was clicked, or else of the leading one."""
        side, name = self.choices.entity or (0, None)
        names = self.ranking.sides[side].names
        return side, names.index(name) if name in names else self.ranking.sides[side].order[0]


def records(work: Workspace) -> "pd.DataFrame":
    return state.memo("records", work.matrix, lambda: ranking.records_of(work.matrix))


def filled(work: Workspace) -> RankChoices:
    own = work.ranking
    decided = state.memo(
        "rank-columns",
        (work.matrix, [getattr(own, name) for name in _COLUMNS]),
        lambda: own.with_columns(records(work), work.matrix.records is None),
    )
    as_read = work.data.reading.get("combine")
    combine = own.combine or (as_read if as_read in COMBINE else "sum")
    return replace(own, combine=combine, **{name: getattr(decided, name) for name in _COLUMNS})


def rank(work: Workspace) -> Ranked | None:
    choices = filled(work)
    names = choices.first, choices.second, choices.weight or None
    options = {k: getattr(choices, k) for k in ("combine", "negatives", "theta", "most_steps")}
    options["keep"] = {k: v for k, v in choices.keep.items() if k in (choices.filters or ())}
    try:
        compute = partial(ranking.rank, records(work), *names, **options)
        depends_on = work.matrix, names, options
        if len(records(work)) * choices.most_steps <= _QUICK:
            found = state.memo("ranking", depends_on, compute)
        else:
            task = tasks.ask("ranking", depends_on, "Ranking", compute)
            if (found := tasks.outcome("ranking", task)) is None:
                return None
    except InputError as error:
        st.error(text.escape(str(error)), icon=":material/error:")
        return None
    _sum_up(work, found, choices)
    return Ranked(choices, records(work), found)


def _sum_up(work: Workspace, found: ranking.Ranking, choices: RankChoices) -> None:
    leaders = []
    for side in found.sides:
        names = [side.names[k] for k in side.order[:50] if side.ranks[k] == 1]
        shown = names[0] if len(names) == 1 else f"a tie of {quoted(names, 2)}"
        title = text.escape(side.title)
        leaders.append(f"Key {title}: **{text.escape(shown)}** :gray[(of {len(side.names):,})].")
    st.markdown(" ".join(leaders))
    steps = count(len(found.changes), "step")
    weighed = f"weighted by {quote(choices.weight)}" if choices.weight else "each counted once"
    notes = [f"From {count(len(found.relations.lines), 'record')}, {weighed}."]
    if found.converged:
        notes.append(f"The ranks settled in {steps}.")
    else:
        st.warning(
            f"The ranks had not settled after {steps}: they changed by {found.changes[-1]:.2g}, "
            f"and θ is {choices.theta:g}. Under **Method**, allow more steps or raise θ."
        )
    if work.matrix.kind == "distance":
        notes.append("These weights are distances, so the most remote entities lead.")
    st.caption(text.escape(" ".join([*notes, *reading_view.on_records(work.data), *found.notes])))
