"""A GEO series matrix: lines that start with "!" describe the samples, and the table stands between
two marks."""

import re
from dataclasses import replace

import numpy as np

from reorder.errors import InputError
from reorder.io.formats.base import SIGNATURE, Parsed
from reorder.io.formats.delimited import split_text
from reorder.io.layout.roles import Roles
from reorder.io.layout.table import Layout
from reorder.io.options import Log

_BEGIN, _END = "!series_matrix_table_begin", "!series_matrix_table_end"
# The other lines hold protocols, addresses and links.
_TELLING = re.compile(r"!Sample_(title|source_name|characteristics|organism|description)")
_TAGGED = re.compile(r"(.+?) ?:(?: (.*))?")


def read(text: str, log: Log) -> Parsed | None:
    if not text[:SIGNATURE].lstrip().startswith("!S") or _BEGIN not in text:
        return None
    about, _, table = "\n".join(line.rstrip(" ") for line in text.split("\n")).partition(_BEGIN)
    table = table.partition("\n")[2].partition(_END)[0]
    if table.strip().count("\n") == 0:
        raise InputError(
            "This GEO series matrix describes its samples but holds no values, as is usual for "
            "sequencing. Download the table of counts from the series' supplementary files."
        )
    described = _described([line for line in about.split("\n") if _TELLING.match(line)])
    lines = ["\t".join([name, *cells]) for name, cells in described if len(set(cells)) > 1]
    grid = split_text("\n".join([*lines, table]), log, "\t", single_lines=True)
    rows, top = np.flatnonzero(grid.filled.any(axis=1)), len(lines)
    layout = Layout(
        rows[top : top + 1], rows[top + 1 :], rows[:top], np.arange(grid.width) > 0, False
    )
    grid = replace(grid, lines=grid.lines + about.count("\n") + 1 - top)
    return Parsed(grid, "a GEO series matrix", layout, Roles.declared(0, grid.width - 1))


def _described(lines: list[str]) -> list[tuple[str, list[str]]]:
    """A characteristic is written "tissue: liver", and goes by the name "tissue". A sample lists
    only those that it has, so one line may hold different ones for different samples."""
    rows = [[cell.strip('"') for cell in line.split("\t")] for line in lines]
    samples = max(map(len, rows), default=1) - 1
    found: dict[tuple[str, int], list[str]] = {}
    for number, (key, *cells) in enumerate(rows, 1):
        name = re.sub(r"^!Sample_|_ch\d$", "", key)
        channel = " (channel 2)" if key.endswith("_ch2") else ""
        pairs = [_TAGGED.fullmatch(cell) for cell in cells]
        tags = {pair and pair[1] for pair, cell in zip(pairs, cells, strict=True) if cell}
        goes_by_tag = name == "characteristics" or len(tags) == 1
        for k, (pair, cell) in enumerate(zip(pairs, cells, strict=True)):
            if pair and goes_by_tag:
                own, cell = (pair[1] + channel, 0), pair[2] or ""
            else:
                own = name + channel, number
            if cell:
                entries = found.setdefault(own, [""] * samples)
                entries[k] = f"{entries[k]}; {cell}" if entries[k] else cell
    return [(name, entries) for (name, _), entries in found.items()]
