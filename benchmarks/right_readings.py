"""The right readings of a file, and where a Matrix differs from one of them.

docs/benchmarks.md describes the format. Only the Matrix is looked at, never the reader's own roles.
"""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from reorder import Matrix
from reorder._support.wording import quote

Entry = Mapping[str, Any]
_TOLERANCE = 1e-6  # relative; sums may be added up in another order


@dataclass(frozen=True)
class Fault:
    text: str
    kind: str = ""  # of the questions that are about such a fault
    name: str = ""  # of the row or column at fault


def faults(matrix: Matrix, reading: Entry) -> list[Fault]:
    layout = layout_of(matrix)
    if layout != reading["layout"]:
        return [Fault(f"is read as {layout}, not as {reading['layout']}", "layout")]
    if layout == "wide":
        return list(_of_wide(matrix, reading))
    either_way = (list(_of_records(each, reading)) for each in (matrix, matrix.transposed()))
    return min(either_way, key=len)


def layout_of(matrix: Matrix) -> str:
    return "wide" if matrix.records is None else "records"


def _of_records(matrix: Matrix, reading: Entry) -> Iterator[Fault]:
    for axis, key, n in zip(("rows", "cols"), reading["keys"], matrix.shape, strict=True):
        if not _is_within(n, reading[axis]):
            yield Fault(f"has {n} lines for {quote(key)}, not {reading[axis]}")
    for cell in reading["cells"]:
        if cols := _find([cell["col"]], matrix.col_labels):
            yield from _of_cell(matrix, cell, cols)
        else:
            yield Fault(f"has no column {quote(cell['col'])}")


def _of_wide(matrix: Matrix, reading: Entry) -> Iterator[Fault]:
    if matrix.kind != reading.get("kind", "table"):
        yield Fault(f"is taken for a {matrix.kind} matrix", "kind")
    if not _is_within(matrix.shape[0], reading["rows"]):
        yield Fault(f"has {matrix.shape[0]} rows, not {reading['rows']}", "totals")
    for name in reading.get("not_rows", ()):
        if _words(name) in map(_words, matrix.row_labels):
            yield Fault(f"keeps the row {quote(name)}", "totals", name)

    numbers, categories = reading.get("numbers", []), reading.get("categories", [])
    headings = [*numbers, *categories, *reading.get("optional", ())]
    places = _match(matrix, headings, reading.get("stacked", False))
    for k, name in enumerate([*numbers, *categories]):
        if k not in places:
            yield Fault(f"lacks the column {quote(name)}", name=name)
        else:
            yield from _of_type(matrix, places[k], is_numbers=k < len(numbers))
    for col in sorted(set(range(matrix.shape[1])) - set(places.values())):
        name = matrix.col_labels[col]
        yield Fault(f"takes {quote(name)} for values", name=name)

    for cell in reading["cells"]:
        if cols := [col for k, col in places.items() if headings[k] == cell["col"]]:
            yield from _of_cell(matrix, cell, cols)


def _of_type(matrix: Matrix, col: int, is_numbers: bool) -> Iterator[Fault]:
    name, column = matrix.col_labels[col], matrix.values[:, col]
    if len(np.unique(column[~np.isnan(column)])) <= 2:
        return  # two levels are the same thing as 0 and 1
    held = matrix.col_types[col] if matrix.col_types else None
    if is_numbers and held and not held.ordered:
        yield Fault(f"takes the numbers in {quote(name)} for categories", name=name)
    elif not is_numbers and not held:
        yield Fault(f"takes the categories in {quote(name)} for numbers", "codes", name)


def _of_cell(matrix: Matrix, cell: Entry, cols: Sequence[int]) -> Iterator[Fault]:
    rows = _find(cell["row"], matrix.row_labels)
    if not rows:
        text = f"has no row {quote(cell['row'][0])}; its first is {quote(matrix.row_labels[0])}"
        yield Fault(text, "label_column")
    elif not any(_holds(matrix, row, col, cell) for row in rows for col in cols):
        found = matrix.level(rows[0], cols[0]) or matrix.values[rows[0], cols[0]]
        right = cell.get("level") or cell["value"]
        text = f"has {found} at {quote(cell['row'][0])}, {quote(cell['col'])}, not {right}"
        yield Fault(text, "blanks" if right in ([0], [None], [0, None]) else "")


def _holds(matrix: Matrix, row: int, col: int, cell: Entry) -> bool:
    value = matrix.values[row, col]
    if "level" in cell:
        level = matrix.level(row, col)
        return not math.isnan(value) if level is None else _words(cell["level"]) <= _words(level)
    return any(
        math.isnan(value) if right is None else math.isclose(value, right, rel_tol=_TOLERANCE)
        for right in cell["value"]
    )


def _match(matrix: Matrix, headings: Sequence[str], is_stacked: bool) -> dict[int, int]:
    """For the position of each heading that was found, a column of its own.

    Stacked headings may be joined in any way, or become annotations, so their words are sought.
    """
    notes = matrix.col_annotations.values()
    free = {
        col: _words(" ".join([label, *(texts[col] for texts in notes if is_stacked)]))
        for col, label in enumerate(matrix.col_labels)
    }
    wanted, places = [*map(_words, headings)], {}
    for k in sorted(range(len(wanted)), key=lambda k: -len(wanted[k])):
        for col, words in free.items():
            if wanted[k] <= words if is_stacked else wanted[k] == words:
                places[k] = col
                del free[col]
                break
    return places


def _find(names: Sequence[str], labels: Sequence[str]) -> list[int]:
    """The labels that are one of the names, or else those that have all the words of one."""
    have, found = [*map(_words, labels)], []
    for name in names:
        same = [k for k, label in enumerate(labels) if label.strip() == name]
        words = _words(name)
        found += same or [k for k, each in enumerate(have) if words <= each]
    return found


def _words(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"[^\W_]+", text.casefold()))


def _is_within(n: int, allowed: int | Sequence[int]) -> bool:
    return n == allowed if isinstance(allowed, int) else allowed[0] <= n <= allowed[1]
