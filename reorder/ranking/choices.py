"""What a user chose on the Rank page, as plain data."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from reorder.io import columns
from reorder.methods.ranking import MOST_STEPS

if TYPE_CHECKING:
    import pandas as pd

_LIMIT = re.compile(r"limit|\bmrl\b|threshold|allowed|tolerance", re.IGNORECASE)
_FEW = 30  # values in a column that is offered as a filter


def nothing_selected() -> dict[str, Any]:
    return {"brushes": {}, "lasso": []}


@dataclass
class RankChoices:
    """None always means: whatever suits the records. "" means no column."""

    first: str | None = None
    second: str | None = None
    weight: str | None = None
    limit: str | None = None
    categories: list[str] | None = None
    filters: list[str] | None = None
    keep: dict[str, list[str]] = field(default_factory=dict)

    combine: str | None = None
    negatives: str = "ignore"
    theta: float = 0.001
    most_steps: int = MOST_STEPS

    colour_range: list[float] | None = None
    marked: list[str] | None = None  # a cell, by its two names
    entity: list[Any] | None = None  # the side's number, and a name
    selection: dict[str, Any] = field(default_factory=nothing_selected)

    def other_records(self) -> None:
        self.colour_range, self.selection = None, nothing_selected()

    def with_columns(self, records: pd.DataFrame, are_cells: bool) -> RankChoices:
        """A copy with the columns decided. `are_cells` if `records_of` made them from a matrix."""
        named = [self.first, self.second, self.weight, self.limit]
        if any(
            n and n not in records
            for n in [*named, *(self.categories or ()), *(self.filters or ())]
        ):
            return RankChoices().with_columns(records, are_cells)  # an annotation was removed
        sizes = {name: records[name].nunique() for name in records}
        texts = columns.of_text(records)
        usual = list(records)[:2] if are_cells else _likely_entities(records, sizes)
        first = self.first or next(name for name in usual if name != self.second)
        second = self.second or next(name for name in usual if name != first)
        numbers = [name for name in columns.of_numbers(records) if name not in (first, second)]
        limit = next(filter(_LIMIT.search, numbers), "") if self.limit is None else self.limit
        measures = [name for name in columns.of_measures(records) if name in numbers]
        usual_weight = next((name for name in measures if name != limit), "")
        weight = usual_weight if self.weight is None else self.weight
        few = [
            name
            for name in records
            if name not in (first, second, weight, limit, *measures) and 1 < sizes[name] <= _FEW
        ]
        return replace(
            self,
            first=first,
            second=second,
            weight=weight,
            limit=limit if weight else "",
            categories=[n for n in few if n in texts][:2]
            if self.categories is None
            else self.categories,
            filters=few[:4] if self.filters is None else self.filters,
        )


def _likely_entities(records: pd.DataFrame, sizes: dict[str, int]) -> list[str]:
    """The two columns with most names. Names that never recur only number the records."""
    numeric, measured = columns.of_numbers(records), columns.of_measures(records)

    def merit(name: str) -> tuple[bool, bool, bool, int]:
        is_name = name not in measured and not (name in numeric and _LIMIT.search(name))
        return is_name, sizes[name] < len(records), name not in numeric, sizes[name]

    best = sorted(records, key=merit, reverse=True)[:2]
    return [name for name in records if name in best]
