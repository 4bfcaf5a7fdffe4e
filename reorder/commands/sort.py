"""`reorder sort`."""

import argparse
import sys
from pathlib import Path
from typing import Any

from reorder import checks
from reorder.commands.output import check_writable, write
from reorder.errors import InputError
from reorder.io import read
from reorder.io.writing import to_bytes
from reorder.methods.registry import DEFAULT_METHOD, METHODS
from reorder.methods.run import AXES_CHOICES, seriate
from reorder.prepare.distances import DISTANCES
from reorder.wording import choices, quote

_SEPARATORS = {".csv": ",", ".tsv": "\t", ".txt": "\t"}


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", help="the table; - for standard input")
    parser.add_argument(
        "--method", default=DEFAULT_METHOD, help=f"{choices(METHODS)} (default: %(default)s)"
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        help=f"a {choices(_SEPARATORS)} file (default: CSV to standard output)",
    )
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--distance", default="euclidean", help=choices(DISTANCES))
    parser.add_argument("--axes", default="both", help=choices(AXES_CHOICES))
    for flag, what in (("--set", "a setting of the method"), ("--read", "an option of reading")):
        parser.add_argument(
            flag, action="append", default=[], type=_keyword, metavar="NAME=VALUE", help=what
        )


def _keyword(text: str) -> tuple[str, Any]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write NAME=VALUE, not {text!r}")
    return name, checks.typed(value)


def run(given: argparse.Namespace) -> None:
    ending = (given.output.suffix.lower() if given.output else "") or ".csv"
    if ending not in _SEPARATORS:
        raise InputError(f"Cannot write {quote(ending)} files. Use {choices(_SEPARATORS)}.")
    check_writable(given.output)
    matrix = read(sys.stdin.buffer if given.file == "-" else given.file, **dict(given.read))
    common = {"seed": given.seed, "distance": given.distance, "axes": given.axes}
    keywords = common | dict(given.set)
    if keywords.keys() & {"data", "method"}:
        raise InputError("Give the file and the method as arguments, not through --set.")
    ordering = seriate(matrix, given.method, **keywords)
    for note in (*matrix.notes, *ordering.notes):
        print(f"note: {note}", file=sys.stderr)
    write(
        to_bytes(ordering.apply(matrix), _SEPARATORS[ending], for_excel=bool(given.output)),
        given.output,
    )
