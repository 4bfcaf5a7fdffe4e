"""Compare the methods on each pattern: who has the best mean, and how sure that lead is."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import stdtr

from reorder.experiments.plan import Plan, Variant, better_end
from reorder.matrix import Floats

LEVEL = 0.05  # for all patterns together
TABLE = ["rows", "cols", "noise", "repeat"]  # what tells one pattern's tables apart
_ROUNDING = 1e-9  # of the measure's size; a smaller difference is none


@dataclass(frozen=True)
class Lead:
    """How the method with the best mean stands against one that is behind it."""

    gap: float  # between their means
    wins: int  # tables on which it is better
    losses: int
    p_value: float  # of a two-sided paired t test; 1 where there is only one table


@dataclass(frozen=True)
class Contest:
    """The methods on one pattern, over the tables on which all of them have a result."""

    means: Mapping[str, float]  # the best first
    leads: Mapping[str, Lead]  # by the method that is behind
    tables: int
    level: float  # of significance

    @property
    def ahead(self) -> tuple[str, ...]:
        """The method with the best mean, or all that tie for it."""
        return tuple(method for method in self.means if method not in self.leads)

    @property
    def unsure(self) -> tuple[str, ...]:
        """The methods that may be behind by chance alone."""
        return tuple(method for method, lead in self.leads.items() if lead.p_value >= self.level)

    @property
    def is_decided(self) -> bool:
        return len(self.ahead) == 1 and bool(self.leads) and not self.unsure


Contests = dict[Variant, Contest]


def of_variant(runs: pd.DataFrame, variant: Variant) -> pd.DataFrame:
    name, b, k = variant
    is_same = (runs["b"].fillna(0) == (b or 0)) & (runs["k"].fillna(0) == (k or 0))
    return runs[(runs["pattern"] == name) & is_same]


def compared(runs: pd.DataFrame, measure: str) -> pd.DataFrame:
    """Keep one pattern's runs on the tables on which every method has a value.

    A method without any value is passed over, or it would leave nothing to compare.
    """
    known = runs.dropna(subset=measure)
    return known[known.groupby(TABLE)["method"].transform("size") == known["method"].nunique()]


def _lead(gains: Floats) -> Lead:
    n, gap, p_value = len(gains), float(gains.mean()), 1.0
    if n > 1:
        error = gains.std(ddof=1) / np.sqrt(n)
        p_value = float(2 * stdtr(n - 1, -abs(gap) / error)) if error else float(gap == 0)
    return Lead(gap, int(np.sum(gains > 0)), int(np.sum(gains < 0)), p_value)


def contest(runs: pd.DataFrame, measure: str, level: float) -> Contest | None:
    """Test the best of one pattern's methods against each that is behind it."""
    scores = compared(runs, measure).pivot_table(measure, TABLE, "method", sort=False)
    if scores.empty:
        return None
    merits = scores if better_end(measure) == "higher" else -scores
    tiny, means = _ROUNDING * np.abs(scores.to_numpy()).max(), merits.mean()
    is_ahead = means >= means.max() - tiny
    ahead = list(means.index[is_ahead])
    leads = {}
    for method in means[~is_ahead].sort_values(ascending=False, kind="stable").index:
        gains = merits[ahead].to_numpy() - merits[[method]].to_numpy()
        gains[np.abs(gains) <= tiny] = 0
        # Methods that tie share a claim, so it is only as sure as the least sure of theirs.
        leads[method] = max(map(_lead, gains.T), key=lambda lead: lead.p_value)
    return Contest(scores[[*ahead, *leads]].mean().to_dict(), leads, len(scores), level)


def contests(plan: Plan, runs: pd.DataFrame, measure: str) -> Contests:
    """Hold a contest on each pattern, and list the clearest first."""
    level = LEVEL / len(plan.variants)  # Bonferroni's correction
    found = [(each, contest(of_variant(runs, each), measure, level)) for each in plan.variants]
    held = [(variant, result) for variant, result in found if result]
    return dict(sorted(held, key=lambda item: (not item[1].is_decided, len(item[1].unsure))))
