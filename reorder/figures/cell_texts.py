"""Write a table's numbers for its cells, in the unit that they were typed in."""

import math
from collections.abc import Sequence

import numpy as np

from reorder._support.wording import number, percent
from reorder.figures.colour_bar import typed_unit
from reorder.figures.parts.cells import CellLevels
from reorder.matrix import Axis, Floats, Mask
from reorder.ordering import Ordering
from reorder.prepare.scales import Scaled

_LONGEST_NAME = 18  # letters of a category in a cell, since all cells are as wide as the widest


def in_percent(table: Scaled, ordering: Ordering, axis: Axis) -> Mask:
    """Return whether each row, or each column, holds percentages, in the drawn order."""
    order, units = ordering.order(axis), table.matrix.units(axis)
    return np.array(units)[order] == "%" if units else np.zeros(len(order), bool)


def in_unit(value: float, table: Scaled) -> str:
    """Return a value for a legend."""
    return f"{number(100 * value)}%" if typed_unit(table) == "%" else number(value)


def cell_texts(numbers: Floats, table: Scaled, ordering: Ordering) -> list[tuple[str, ...]]:
    """Return the texts row by row, with nothing for NaN. Each variable has its own decimals."""
    if table.matrix.row_units:
        return list(map(_line, numbers, in_percent(table, ordering, "rows")))
    return list(zip(*map(_line, numbers.T, in_percent(table, ordering, "cols")), strict=True))


def with_names(texts: Sequence[Sequence[str]], levels: CellLevels) -> list[list[str]]:
    """Return the texts with each category's name. A group's cell names its commonest."""
    lines = (" ".join(name.split()) for name in levels.names)
    names = [n if len(n) <= _LONGEST_NAME else f"{n[: _LONGEST_NAME - 1]}…" for n in lines]
    named = [list(row) for row in texts]
    for i, j in np.argwhere(levels.codes >= 0).tolist():
        code = int(levels.codes[i, j])
        stack = dict(levels.stacks[i * len(named[i]) + j]) if levels.stacks else {}
        named[i][j] = f"{percent(stack[code])} {names[code]}" if stack else names[code]
    return named


def _line(numbers: Floats, is_percent: bool) -> tuple[str, ...]:
    numbers, unit = (100 * numbers, "%") if is_percent else (numbers, "")
    sizes = np.abs(numbers[~np.isnan(numbers) & (numbers != 0)])
    usual = float(np.quantile(sizes, 0.75, method="higher")) if sizes.size else 1.0
    if usual < 1e-4 or sizes.max(initial=0) >= 1e15:
        return tuple("" if np.isnan(v) else number(v, 2) + unit for v in numbers.tolist())
    # Short numbers stay exact. Others get three digits of a usual one, or two if they are shares.
    three = max(0, 2 - math.floor(math.log10(usual)))
    exact = (d for d in range(three + 1) if np.allclose(sizes.round(d), sizes, rtol=1e-9, atol=0))
    decimals = next(exact, max(0, three - (is_percent or usual < 1)))
    comma = "," if sizes.max(initial=0) >= 10_000 else ""  # four digits may be a year
    return tuple(
        "" if np.isnan(v) else f"{v:z{comma}.{decimals}f}{unit}".replace("-", "−")
        for v in numbers.tolist()
    )
