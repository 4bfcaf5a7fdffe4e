"""GCT: version 1.2 has one annotation column, and 1.3 says how many rows and columns are such."""

import re

import numpy as np

from reorder import limits
from reorder.errors import InputError
from reorder.io.formats.base import PREAMBLE, Parsed
from reorder.io.formats.delimited import split_text
from reorder.io.layout.roles import Roles
from reorder.io.layout.table import Layout
from reorder.io.options import Log


def read(text: str, log: Log) -> Parsed | None:
    start = re.match(r"\s*#1\.[23][ \t]*\n([0-9]+[ \t]+[0-9].*)", text[:PREAMBLE])
    if not start:
        return None
    sizes = [int(word) for word in re.findall(r"[0-9]{1,18}", start[1])]
    n, p, text_cols, text_rows, *_ = [*sizes, 0] if len(sizes) > 2 else [*sizes, 1, 0]
    limits.check_shape(n, p)
    # The format has no quoting, so a quotation mark cannot join two lines.
    grid = split_text(re.sub(r"(?<! ) +(?=\n|\Z)", "", text), log, "\t", single_lines=True)
    rows = np.flatnonzero(grid.filled.any(axis=1))[2:]
    width = 1 + text_cols + p
    if (
        min(n, p) < 1
        or len(rows) != 1 + text_rows + n
        or grid.filled[rows[0]][width:].any()
        or grid.width < width
    ):
        raise InputError(
            f"This GCT file promises {n:,} rows and {p:,} columns of values, but holds "
            f"{max(0, len(rows) - 1 - text_rows):,} and {max(0, grid.width - 1 - text_cols):,}. "
            "Correct its second line, or export it again."
        )
    described, body = rows[1 : 1 + text_rows], rows[1 + text_rows :]
    layout = Layout(rows[:1], body, described, np.arange(grid.width) > text_cols, False)
    return Parsed(grid, "a GCT file", layout, Roles.declared(text_cols, p))
