"""The first few cells of a table, for a terminal and for a notebook."""

import math
from collections.abc import Callable, Sequence
from html import escape

import numpy as np

from reorder._support.wording import number

_ROWS, _COLUMNS, _LETTERS = 5, 5, 13  # so that a line of everyday numbers fits 92 letters
_AT_EACH_END = 4


def _short(label: str) -> str:
    line = " ".join(label.split())
    return line if len(line) <= _LETTERS else f"{line[: _LETTERS - 1]}…"


def corner(
    values: np.ndarray,
    rows: Sequence[str],
    cols: Sequence[str],
    level: Callable[[int, int], str | None],
) -> list[list[str]]:
    """Lines of cells, with the headings first. `level` names a cell's category, if it has one."""

    def cell(i: int, j: int) -> str:
        value = float(values[i, j])
        return "NaN" if math.isnan(value) else _short(level(i, j) or "") or number(value, 4)

    more = ["…"] if len(cols) > _COLUMNS else []
    lines = [["", *map(_short, cols[:_COLUMNS]), *more]]
    for i, label in enumerate(rows[:_ROWS]):
        lines.append([_short(label), *(cell(i, j) for j in range(len(cols[:_COLUMNS]))), *more])
    return [*lines, ["…"] * len(lines[0])] if len(rows) > _ROWS else lines


def as_text(lines: Sequence[Sequence[str]]) -> str:
    first, *others = (max(map(len, column)) for column in zip(*lines, strict=True))
    return "\n".join(
        "  ".join([label.ljust(first), *map(str.rjust, cells, others)]) for label, *cells in lines
    )


def as_html(caption: str, lines: Sequence[Sequence[str]]) -> str:
    def cell(text: str, is_heading: bool) -> str:
        return f"<th>{escape(text)}</th>" if is_heading else f"<td>{escape(text)}</td>"

    rows = (
        "".join(cell(text, i == 0 or j == 0) for j, text in enumerate(line))
        for i, line in enumerate(lines)
    )
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f"<table><caption>{escape(caption)}</caption>{body}</table>"


def ends(order: np.ndarray) -> str:
    is_short = len(order) <= 2 * _AT_EACH_END + 1
    parts = order if is_short else [*order[:_AT_EACH_END], "…", *order[-_AT_EACH_END:]]
    return " ".join(map(str, parts))
