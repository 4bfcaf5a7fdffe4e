"""An experiment's outcomes as a tidy table, and their means."""

from collections.abc import Mapping

import pandas as pd
from scipy.special import stdtrit

from reorder.experiments.plan import Case, Plan
from reorder.experiments.runs import Outcome

_POINT = ["pattern", "b", "k", "rows", "cols", "noise", "method"]


def tidy(plan: Plan, outcomes: Mapping[int, Outcome]) -> pd.DataFrame:
    """A row for each run, and a column for each setting and measure."""
    measures = ["seconds", *plan.metrics]
    rows = []
    for number in sorted(outcomes):
        (case, method), outcome = plan.run(number), outcomes[number]
        rows.append([*case, method, *map(outcome.get, measures), outcome.get("error", "")])
    frame = pd.DataFrame(rows, columns=[*Case._fields, "method", *measures, "error"])
    return frame.astype(dict.fromkeys([*measures, "b"], float) | {"k": "Int64"})


def means(runs: pd.DataFrame, measure: str) -> pd.DataFrame:
    """Over the repeats, with Student's 95% interval; one run has none."""
    known = runs.dropna(subset=measure).groupby(_POINT, dropna=False, sort=False)[measure]
    found = known.agg(["mean", "sem", "count"]).reset_index()
    half = (stdtrit(found["count"] - 1, 0.975) * found.pop("sem")).fillna(0)
    return found.assign(low=found["mean"] - half, high=found["mean"] + half)
