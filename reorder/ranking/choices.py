"""What a user chose on the Rank page, as plain data."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from reorder.io import columns
from reorder.matrix import Matrix
from reorder.methods.ranking import MOST_STEPS
from reorder.ranking.units import names_units

if TYPE_CHECKING:
    import pandas as pd

_LIMIT = re.compile(r"limit|\bmrl\b|threshold|allowed|tolerance", re.IGNORECASE)
_FEW = 30  # values in a column that is offered as a filter
_MOST_FILTERS, _MOST_CATEGORIES = 6, 2  # offered unasked, so that the page stays short
_SAMPLE = 5000  # records that a guess looks at, so that it is quick on a large file

COLUMNS = ("first", "second", "weight", "limit", "categories", "filters")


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

    is_relative: bool = False  # each weight is divided by its limit
    combine: str | None = None
    negatives: str = "ignore"
    theta: float = 0.001
    most_steps: int = MOST_STEPS

    colour_range: list[float] | None = None
    marked: list[str] | None = None  # a cell, by its two names
    entity: list[Any] | None = None  # the side's number, and a name
    shows_pair: bool = False  # the records on show are the marked cell's, not the entity's
    selection: dict[str, Any] = field(default_factory=nothing_selected)

    @property
    def divides_by_limit(self) -> bool:
        return bool(self.is_relative and self.weight and self.limit)

    def other_records(self) -> None:
        self.colour_range, self.selection = None, nothing_selected()

    def correct(self, decided: RankChoices, name: str, value: Any) -> None:
        """Change one column. The others stay as they were `decided`, and are not guessed again."""
        for column in COLUMNS:
            setattr(self, column, value if column == name else getattr(decided, column))
        self.other_records()

    def with_columns(self, records: pd.DataFrame, table: Matrix) -> RankChoices:
        """A copy with the columns decided. `table` is the one that the records belong to."""
        named = [self.first, self.second, self.weight, self.limit]
        if any(
            n and n not in records
            for n in [*named, *(self.categories or ()), *(self.filters or ())]
        ):
            return RankChoices().with_columns(records, table)  # an annotation was removed
        usual = _entities(records, table)
        first = self.first or next(name for name in usual if name != self.second)
        second = self.second or next(name for name in usual if name != first)
        numbers = [name for name in columns.of_numbers(records) if name not in (first, second)]
        limit = next(filter(_LIMIT.search, numbers), "") if self.limit is None else self.limit
        measures = [name for name in columns.of_measures(records) if name in numbers]
        weight = self.weight
        if weight is None:
            weight = _weight(records, [name for name in measures if name != limit], first, second)
        few = [
            name
            for name in sorted(records, key=lambda name: not names_units(name))
            if name not in (first, second, weight, limit, *measures)
            and 1 < records[name].nunique() <= _FEW
        ]
        categories = [name for name in few if name in columns.of_text(records)][:_MOST_CATEGORIES]
        return replace(
            self,
            first=first,
            second=second,
            weight=weight,
            limit=limit if weight or self.limit else "",
            categories=categories if self.categories is None else self.categories,
            filters=few[:_MOST_FILTERS] if self.filters is None else self.filters,
        )


def _entities(records: pd.DataFrame, table: Matrix) -> list[str]:
    """The columns that gave the table its labels, so that every page speaks of the same things."""
    if table.records is None:
        return list(records)[:2]
    names = {name: set(columns.coded(records, name)[1]) for name in records}
    chosen: list[str] = []
    for labels in map(set, (table.row_labels, table.col_labels)):
        shared = {name: len(labels & own) / len(labels | own) for name, own in names.items()}
        chosen.append(max((name for name in names if name not in chosen), key=shared.__getitem__))
    return chosen


def _weight(records: pd.DataFrame, measures: list[str], first: str, second: str) -> str:
    """A number that goes with one entity, such as its area, weighs a pair only for want of any."""
    some = records[:_SAMPLE]

    def describes_one(name: str) -> bool:
        return any(
            some[entity].duplicated().any()
            and len(some[[entity, name]].drop_duplicates()) == some[entity].nunique()
            for entity in (first, second)
        )

    return min(measures, key=describes_one, default="")
