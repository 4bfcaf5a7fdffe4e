"""An experiment's outcomes as a tidy table, and their means."""

from collections.abc import Mapping

import pandas as pd
from scipy.special import stdtrit

from reorder._support import decimals
from reorder.experiments.plan import RECOVERY, Case, Plan
from reorder.experiments.runs import Outcome
from reorder.io.writing import frame_to_bytes

_POINT = ["pattern", "b", "k", "rows", "cols", "noise", "method"]
_FEWEST_FOR_INTERVAL = 3  # with two runs it is 13 standard errors wide each way, and says nothing
_SIGNED = ("morans_i", "gradient_", "circular")  # all other measures are 0 or more
# Measures are long sums over cells of about 0 to 1, so digits beyond these are rounding errors.
_DIGITS = 12
_TIME_DECIMALS = 6  # a clock's finer digits differ from run to run


def tidy(plan: Plan, outcomes: Mapping[int, Outcome]) -> pd.DataFrame:
    """A row for each run, and a column for each setting and measure."""
    measures = ["seconds", *plan.metrics]
    rows = []
    for number in sorted(outcomes):
        (case, method), outcome = plan.run(number), outcomes[number]
        rows.append([*case, method, *map(outcome.get, measures), outcome.get("error", "")])
    frame = pd.DataFrame(rows, columns=[*Case._fields, "method", *measures, "error"])
    return frame.astype(dict.fromkeys([*measures, "b"], float) | {"k": "Int64"})


def as_csv(plan: Plan, runs: pd.DataFrame) -> bytes:
    """Write the runs with only the digits that mean something."""
    measures = {
        name: decimals.rounded(runs[name].round(_DIGITS).to_numpy(), _DIGITS) + 0.0  # not −0
        for name in plan.metrics
    }
    return frame_to_bytes(runs.assign(seconds=runs["seconds"].round(_TIME_DECIMALS), **measures))


def means(runs: pd.DataFrame, measure: str) -> pd.DataFrame:
    """Over the repeats, with Student's 95% interval, cut off where the measure's range ends."""
    known = runs.dropna(subset=measure).groupby(_POINT, dropna=False, sort=False)[measure]
    found = known.agg(["mean", "sem", "count"]).reset_index()
    half = stdtrit(found["count"] - 1, 0.975) * found.pop("sem")
    half = half.where(found["count"] >= _FEWEST_FOR_INTERVAL, 0)
    lowest = None if measure.startswith(_SIGNED) else 0
    is_share = measure == RECOVERY
    return found.assign(
        low=(found["mean"] - half).clip(lower=lowest),
        high=(found["mean"] + half).clip(upper=1 if is_share else None),
    )


def medians(runs: pd.DataFrame, measure: str) -> pd.DataFrame:
    """With the quartiles. For times, where one interrupted run would spoil a mean."""
    known = runs.dropna(subset=measure).groupby(_POINT, dropna=False, sort=False)[measure]
    found = known.agg(["median", "count"])
    return found.assign(
        low=known.quantile(0.25).array, high=known.quantile(0.75).array
    ).reset_index()
