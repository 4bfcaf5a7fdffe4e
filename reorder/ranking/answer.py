"""A ranking as the user chose it, and what it says in the records' own names."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from reorder._support import decimals
from reorder._support.references import full_citation
from reorder._support.wording import count, listing, number, percent, quote, quoted
from reorder.io import columns
from reorder.matrix import Floats, Indices, Matrix
from reorder.ranking.choices import RankChoices
from reorder.ranking.levels import AT_OR_OVER, NO_LIMIT, levels
from reorder.ranking.ranks import Ranking, rank
from reorder.ranking.relations import COMBINE, passing

if TYPE_CHECKING:
    import pandas as pd

# RW values that agree to 10 digits share a rank, and PageRank stops at an error in its ninth digit.
_DIGITS = {"RW value": 10, "PageRank": 7}


def weight_name(choices: RankChoices) -> str:
    """What is added up; "" where the records are counted."""
    if choices.divides_by_limit:
        return f"{choices.weight} ÷ {choices.limit}"
    return choices.weight or ""


def filters_in_force(choices: RankChoices) -> dict[str, list[str]]:
    return {name: kept for name, kept in choices.keep.items() if name in (choices.filters or ())}


def _amounts_and_limits(records: pd.DataFrame, choices: RankChoices) -> tuple[Floats, Floats]:
    assert choices.weight and choices.limit
    return columns.numbers(records, choices.weight), columns.numbers(records, choices.limit)


def rank_as_chosen(records: pd.DataFrame, choices: RankChoices) -> Ranking:
    """`choices` has its columns decided."""
    weight = weight_name(choices)
    if choices.divides_by_limit:
        amounts, limits = _amounts_and_limits(records, choices)
        shares = amounts / np.where(limits > 0, limits, np.nan)
        records = records.assign(**{weight: np.where((amounts == 0) & (limits == 0), 0, shares)})
    return rank(
        records,
        choices.first,
        choices.second,
        weight or None,
        keep=filters_in_force(choices),
        combine=choices.combine or "sum",
        negatives=choices.negatives,
        theta=choices.theta,
        most_steps=choices.most_steps,
    )


@dataclass(frozen=True, eq=False)
class Answer:
    choices: RankChoices  # with its columns decided
    records: pd.DataFrame  # all, whatever the filters
    ranking: Ranking

    @cached_property
    def levels(self) -> Indices | None:
        """Of each ranked record, if there are limits."""
        if not (self.choices.weight and self.choices.limit):
            return None
        amounts, limits = _amounts_and_limits(self.records, self.choices)
        return levels(amounts, limits)[self.ranking.relations.lines]

    @cached_property
    def unranked_breaches(self) -> str:
        """A warning about amounts over a limit of 0, if dividing by the limit leaves them out."""
        if not self.choices.divides_by_limit:
            return ""
        amounts, limits = _amounts_and_limits(self.records, self.choices)
        is_over = passing(self.records, filters_in_force(self.choices)) & (amounts > 0)
        if not (over := int(np.sum(is_over & (limits == 0)))):
            return ""
        return (
            f"The ranks leave out {count(over, 'record')} over a limit of 0, since nothing can be "
            "divided by 0. To rank all records, untick “Divide each weight by its limit” under "
            "Columns."
        )

    def over_limit(self, side: int) -> Indices | None:
        """For each entity, how many of its records are at or over their limit."""
        if self.levels is None:
            return None
        codes, size = self.ranking.relations.codes[side], len(self.ranking.sides[side].names)
        return np.bincount(codes[self.levels == AT_OR_OVER], minlength=size)

    def leaders(self, side: int) -> list[str]:
        own = self.ranking.sides[side]
        return [own.names[k] for k in np.flatnonzero(own.ranks == 1).tolist()]

    def headline(self) -> str:
        parts = []
        for k, side in enumerate(self.ranking.sides):
            names = self.leaders(k)
            lead = "ranks first" if len(names) == 1 else "share the first rank"
            title = side.title.capitalize() if side.title.islower() else side.title
            parts.append(f"{title}: {quoted(names, 2)} {lead} of {len(side.names):,}.")
        return " ".join(parts)

    @property
    def _combined_by(self) -> str:
        """The rule for a pair's records, unless it comes to the same as adding them up."""
        rule, ranking = self.choices.combine or "sum", self.ranking
        return rule if rule != "sum" and ranking.cells.nnz < len(ranking.relations.lines) else ""

    def described(self, records: int) -> str:
        """Name some of the ranked records by their number and their filters."""
        among = " and ".join(
            f"{name} {listing((quote(value or '(blank)') for value in values), last='or')}"
            for name, values in filters_in_force(self.choices).items()
        )
        return count(records, "record") + (f" with {among}" if among else "")

    def basis(self) -> str:
        """Which records were ranked, by what, and how they stand against their limits."""
        weight = weight_name(self.choices)
        said = f"From {self.described(len(self.ranking.relations.lines))}"
        said += f", weighted by {quote(weight)}." if weight else ", each counted once."
        if self._combined_by:
            said += f" Several records of one pair weigh {COMBINE[self._combined_by]}."
        if self.levels is not None:
            over, free = (np.count_nonzero(self.levels == k) for k in (AT_OR_OVER, NO_LIMIT))
            said += f" At or over {quote(self.choices.limit)}: {over:,}"
            said += f"; no limit set: {free:,}." if free else "."
        return said

    def reason(self, side: int) -> str:
        """Why the first entity of a side leads."""
        own, other = self.ranking.sides[side], self.ranking.sides[1 - side]
        item = own.order[0]
        name, sources = quote(own.names[item], 30), self.ranking.sources(side, item)
        totals, partner = self.ranking.cells.sum(axis=1 - side), int(np.argmax(sources))
        total, top = number(totals[item]), int(np.argmax(totals))
        what = {"mean": "total of averages", "max": "total of maxima", "": "total"}[
            self._combined_by
        ]
        is_counted = not weight_name(self.choices) and not self._combined_by
        if np.isclose(totals[item], totals[top], rtol=1e-10, atol=0):
            most = "the most records" if is_counted else f"the highest {what}"
            said = f"{name} has {most}, {total}"
            said += "." if is_counted else f" in {count(int(own.counts[item]), 'record')}."
        else:
            less = "fewer records" if is_counted else f"a lower {what}"
            said = (
                f"{name} has {less} than {quote(own.names[top], 30)} ({total} against "
                f"{number(totals[top])}), but its links count for more."
            )
        return (
            f"{said} It owes {percent(sources[partner])} of its score to "
            f"{quote(other.names[partner], 30)}, ranked {other.ranks[partner]:,}."
        )

    def method(self) -> str:
        choices, ranking = self.choices, self.ranking
        steps = count(len(ranking.changes), "step")
        return (
            "The score is the RW value of RW-Rank: an entity scores high if it has heavy links to "
            "entities that score high, and the scores of one kind add up to 100%. Several records "
            f"of one pair weigh {COMBINE[choices.combine or 'sum']}. The scores "
            f"{'settled in' if ranking.converged else 'had not settled after'} {steps}, "
            f"with θ = {choices.theta:g}."
        )

    def citations(self) -> list[str]:
        """Of the score, and of the one that the lists of ranks give beside it."""
        return [
            f"RW-Rank: {full_citation('Chen et al. 2020')}",
            f"PageRank: {full_citation('Page et al. 1999')}",
        ]

    def frame(self, side: int) -> pd.DataFrame:
        """One side's ranks, in their order."""
        own, over = self.ranking.sides[side], self.over_limit(side)
        frame = own.to_frame()
        for name, digits in _DIGITS.items():
            frame[name] = decimals.rounded(frame[name].to_numpy(), digits)
        if over is not None:
            frame.insert(5, "At or over the limit", over[own.order])
        return frame

    def table(self, most: int) -> Matrix:
        """Give the weights between the leading entities, with the digits that a file can trust."""
        table = self.ranking.leading_table(most)
        corner = self.ranking.sides[0].title
        return replace(table, values=decimals.rounded(table.values), corner=corner)
