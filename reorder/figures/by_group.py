"""A table with one row for each group of its rows."""

from dataclasses import dataclass, replace

import numpy as np

from reorder.figures.colour_bar import typed_unit
from reorder.figures.levels import Levels
from reorder.figures.parts.cells import CellLevels
from reorder.matrix import Floats, Indices, Matrix
from reorder.ordering import Ordering
from reorder.prepare.scales import AS_GIVEN, Scaled, row_shares


@dataclass(frozen=True, eq=False)
class Grouped:
    table: Scaled  # its own values are the averages or the shares
    ordering: Ordering
    places: Indices  # for each row of the whole table, its group's row
    meaning: str  # of its values as given
    levels: Levels | None = None  # each group's shares of the categories

    @property
    def sizes(self) -> Floats:
        return np.bincount(self.places).astype(float)

    def averages(self, values: Floats) -> Floats:
        return _averages(values, self.places)


def grouped(table: Scaled, ordering: Ordering, levels: Levels | None) -> Grouped | None:
    """Return each group's averages, or None if the rows have no groups.

    A column of zeros and ones gives the share of the group that has a one. On a scale of shares,
    other columns give the average share of the row's total. Categories give each level's share.
    """
    if ordering.row_groups is None:
        return None
    table = table.numbers
    names, own = ordering.group_names("rows"), table.own_values
    place_of = {group: place for place, group in enumerate(names)}
    places = np.array([place_of[group] for group in ordering.row_groups.tolist()])
    is_share = (np.isnan(own) | (own == 0) | (own == 1)).all(axis=0)
    numbers = _averages(own, places)
    # The colour of an average is that of its number, also where the scale is curved.
    if table.scale.name == "log":
        values = np.vectorize(table.from_legend)(numbers)
    elif table.scale.name == "shares":
        values = np.sqrt(_averages(row_shares(own), places))
    else:
        values = _averages(table.matrix.values, places)
    if table.scale.uses_shares and not is_share.all():
        numbers, is_share = _averages(row_shares(own), places), np.ones_like(is_share)
    elif table.scale.name in (AS_GIVEN, "log") and not is_share.all():
        is_share[:] = False  # all columns have one legend, and so one unit
    typed = table.matrix.col_units or [typed_unit(table)] * len(is_share)
    units = ["%" if share else unit for share, unit in zip(is_share, typed, strict=True)]
    matrix = Matrix(values, list(names.values()), table.matrix.col_labels, col_units=units)
    return Grouped(
        replace(table, matrix=matrix, own_values=numbers, weights=None),
        replace(ordering, rows=np.arange(len(names)), row_groups=None, row_tree=None),
        places,
        "Share of the group" if is_share.all() else "Average",
        levels and replace(levels, cells=_shares(levels.cells, places)),
    )


def _shares(levels: CellLevels, places: Indices) -> CellLevels:
    """Return a row for each group, in which a cell's code is that of its commonest level."""
    stacks: list[list[tuple[int, float]]] = []
    for group in range(places.max() + 1):
        for column in levels.codes[places == group].T:
            codes, sizes = np.unique(column[column >= 0], return_counts=True)
            stacks.append(list(zip(codes.tolist(), (sizes / sizes.sum()).tolist(), strict=True)))
    commonest = [max(stack, key=lambda part: part[1])[0] if stack else -1 for stack in stacks]
    codes = np.array(commonest, dtype=np.int32).reshape(-1, levels.codes.shape[1])
    return replace(levels, codes=codes, stacks=stacks)


def _averages(values: Floats, places: Indices) -> Floats:
    """Return the average of the known values in each group, or NaN if it has none."""
    order, sizes = np.argsort(places, kind="stable"), np.bincount(places)
    ordered, starts = values[order], np.cumsum(sizes) - sizes
    known = np.add.reduceat(~np.isnan(ordered), starts, dtype=int)
    # Dividing first keeps a sum of huge values finite.
    parts = np.nan_to_num(ordered) / np.maximum(known, 1)[places[order]]
    return np.where(known > 0, np.add.reduceat(parts, starts), np.nan)
