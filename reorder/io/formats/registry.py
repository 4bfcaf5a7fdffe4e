"""Every format, in the order in which they are tried. Each returns None for a file of another."""

from collections.abc import Callable

from reorder._support.wording import quote
from reorder.io.decoding import decode
from reorder.io.formats import (
    gct,
    geo,
    graphml,
    json_tables,
    matrix_market,
    networks,
    npy,
    pajek,
    parquet,
    phylip,
    r_data,
    refused,
    stata_spss,
    workbook,
)
from reorder.io.formats.base import SIGNATURE, Parsed
from reorder.io.formats.bulk import split_large
from reorder.io.formats.delimited import split_text
from reorder.io.grid import Grid
from reorder.io.options import SEPARATORS, Log

_BINARY: tuple[Callable[[bytes, Log], Parsed | None], ...] = (
    workbook.read,
    npy.read,
    parquet.read,
    stata_spss.read_stata,
    stata_spss.read_spss,
    r_data.read,
    graphml.read,
)
_TEXT: tuple[Callable[[str, Log], Parsed | None], ...] = (
    matrix_market.read,
    gct.read,
    geo.read,
    json_tables.read,
    networks.read_gml,
    pajek.read,
    phylip.read,
)
# A file that starts with one of these may be of a format above, and so takes no short cut.
_DECLARING = (b"#1.", b"%", b"!", b"[", b"{", b"*", b"graph", b"Creator", b"//", b"```")


def parse_binary(data: bytes, log: Log) -> Parsed | None:
    return next(filter(None, (read(data, log) for read in _BINARY)), None)


def parse(data: bytes, log: Log) -> Parsed:
    if parsed := parse_binary(data, log):
        return parsed
    refused.check_bytes(data)
    start = data[:SIGNATURE].lstrip(b"\xef\xbb\xbf \r\n")
    is_declared = start.startswith(_DECLARING) or start.partition(b"\n")[0].strip().isdigit()
    if not is_declared and (grid := split_large(data, log)):
        return _delimited(grid)
    text = decode(data, log)
    refused.check_text(text)
    for read_text in _TEXT:
        if parsed := read_text(text, log):
            return parsed
    return _delimited(split_text(text, log))


def _delimited(grid: Grid) -> Parsed:
    marks = SEPARATORS.get(grid.separator, quote(grid.separator))
    return Parsed(grid, f"text with {marks} between the cells")
