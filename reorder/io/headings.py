"""Tell numbers that name rows and columns from numbers that are data."""

import re

import numpy as np

from reorder.io.grid import Grid
from reorder.io.numbers import Sort
from reorder.io.options import Log
from reorder.matrix import Floats, Indices, Mask
from reorder.wording import quote

_IDENTIFIER = re.compile(
    r"#|n[or°º]\.?|num(ber)?|row|index|idx|key|code|name|label|zip|unnamed: 0"
    r"|.*[ _.#](id|no|nr|code)|id",
    re.IGNORECASE,
)
_NAMES_ROWS = re.compile(
    r"sample|subject|participant|respondent|patient|student|item|case|site|plot|station|gene"
    r"|species|taxon|country|region|product|variable|year|month|week|day|date|time|age|depth|.*[/\\].*",
    re.IGNORECASE,
)


def is_identifier(heading: str) -> bool:
    return bool(_IDENTIFIER.fullmatch(heading.strip()[:100]))


def names_rows(heading: str) -> bool:
    return is_identifier(heading) or bool(_NAMES_ROWS.fullmatch(heading.strip()[:100]))


def are_whole(numbers: Floats) -> bool:
    return bool(np.all(numbers == np.round(numbers)))


def are_years(numbers: Floats) -> bool:
    return are_whole(numbers) and bool(np.all((numbers >= 1800) & (numbers <= 2100)))


def is_running(numbers: Floats) -> bool:
    """1, 2, 3, … or 0, 1, 2, …"""
    return numbers[0] in (0, 1) and np.array_equal(numbers, numbers[0] + np.arange(len(numbers)))


def _monotone(numbers: Floats) -> Mask:
    later, earlier = numbers[..., 1:], numbers[..., :-1]
    return np.all(later > earlier, axis=-1) | np.all(later < earlier, axis=-1)


def is_numeric_header(
    grid: Grid, row: int, below: Indices, columns: Mask, has_header: bool, log: Log
) -> bool:
    """Whether the first line with numbers names the columns. `below` are the later ones."""
    if len(below) == 0:
        return False
    own, rest = grid.numbers[row, columns], grid.numbers[below][:, columns]
    own_sorts = grid.sorts[row, columns]
    known = own[own_sorts == Sort.NUMBER]
    first = int(np.argmax(grid.filled[below].any(axis=0)))
    has_corner = grid.filled[row, first]
    labelled = np.mean(grid.sorts[below, first] >= Sort.TEXT) > 0.5
    complete = bool(np.all(own_sorts[:-1] != Sort.BLANK))
    years = len(known) > 1 and are_years(known) and not are_years(rest[~np.isnan(rest)])

    if has_header:
        return bool(years and _monotone(known)) or bool(years and not has_corner)
    if not has_corner and grid.filled[below, first].all() and complete and not columns[first]:
        return True
    if (
        labelled
        and grid.widths[row] == np.min(grid.widths[below]) - 1 == np.max(grid.widths[below]) - 1
    ):
        return bool(grid.sorts[row, first] == Sort.NUMBER)
    if (own_sorts >= Sort.TEXT).any() and np.mean(
        grid.sorts[below][:, columns] == Sort.TEXT
    ) < 0.01:
        return True
    if grid.sorts[row, first] >= Sort.TEXT and not (grid.sorts[below, first] >= Sort.TEXT).any():
        return True
    if years and _monotone(known):
        return True
    if not labelled:
        whole_line = grid.numbers[row, grid.filled[row]]
        counts = (
            len(whole_line) > 3 and is_running(whole_line) and not are_whole(np.nan_to_num(rest))
        )
        if counts:
            log.ask("header_rows", "Took the first line, which counts upwards, as the header.")
        return counts

    if grid.text(row, first) in grid.column(first, below):
        return False  # a name that recurs is no heading
    distinct = complete and len(np.unique(known)) == len(own)
    steady = distinct and len(known) > 1 and _monotone(known) and np.mean(_monotone(rest)) < 0.5
    regular = (
        steady and len(known) > 2 and (len(known) > 4 or len(set(np.diff(known).round(9))) == 1)
    )
    unlike = distinct and are_whole(known) and np.mean(np.nan_to_num(rest) % 1 != 0) > 0.7
    is_header = bool(
        regular or (steady and unlike) or (distinct and names_rows(grid.text(row, first)))
    )
    line = f"the first line, {quote(grid.whole_line(row), 40)},"
    log.ask(
        "header_rows",
        f"Took {line} as the header. If it is data, set the header rows to 0."
        if is_header
        else f"Took {line} as data. If it names the columns, set the header rows to 1.",
    )
    return is_header
