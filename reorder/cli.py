"""The `reorder` command."""

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from reorder.errors import InputError
from reorder.io import read
from reorder.io.writing import to_bytes
from reorder.methods.registry import DEFAULT_METHOD, METHODS
from reorder.methods.run import AXES_CHOICES, seriate
from reorder.prepare.distances import DISTANCES
from reorder.wording import choices, quote

_SEPARATORS = {".csv": ",", ".tsv": "\t", ".txt": "\t"}


def main(arguments: Sequence[str] | None = None) -> int:
    given = _parser().parse_args(arguments)
    try:
        if given.command == "sort":
            _sort(given)
        else:
            from reorder.ui.server import serve

            serve(given.host, given.port)
    except InputError as error:
        print(f"reorder: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="reorder",
        description="Find the pattern in a table by reordering its rows and columns. "
        "Without a command, start the app.",
    )
    parser.add_argument(
        "--host",
        help="0.0.0.0 opens the app to your network (default: this computer only)",
    )
    parser.add_argument("--port", type=int, help="default: 8501, or the next that is free")
    sort = parser.add_subparsers(dest="command").add_parser("sort", help="write a table reordered")
    sort.add_argument("file", help="the table; - for standard input")
    sort.add_argument(
        "--method", default=DEFAULT_METHOD, help=f"{choices(METHODS)} (default: %(default)s)"
    )
    sort.add_argument(
        "-o",
        "--output",
        type=Path,
        help=f"a {choices(_SEPARATORS)} file (default: CSV to standard output)",
    )
    sort.add_argument("--seed", type=int, default=0)
    sort.add_argument("--distance", default="euclidean", help=choices(DISTANCES))
    sort.add_argument("--axes", default="both", help=choices(AXES_CHOICES))
    for flag, what in (("--set", "a setting of the method"), ("--read", "an option of reading")):
        sort.add_argument(
            flag, action="append", default=[], type=_keyword, metavar="NAME=VALUE", help=what
        )
    return parser


def _keyword(text: str) -> tuple[str, Any]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write NAME=VALUE, not {text!r}")
    for convert in (int, float):
        try:
            return name, convert(value)
        except ValueError:
            continue
    return name, {"true": True, "false": False, "\\t": "\t"}.get(value.lower(), value)


def _sort(given: argparse.Namespace) -> None:
    ending = (given.output.suffix.lower() if given.output else "") or ".csv"
    if ending not in _SEPARATORS:
        raise InputError(f"Cannot write {quote(ending)} files. Use {choices(_SEPARATORS)}.")
    matrix = read(sys.stdin.buffer if given.file == "-" else given.file, **dict(given.read))
    common = {"seed": given.seed, "distance": given.distance, "axes": given.axes}
    keywords = common | dict(given.set)
    if keywords.keys() & {"data", "method"}:
        raise InputError("Give the file and the method as arguments, not through --set.")
    ordering = seriate(matrix, given.method, **keywords)
    for note in (*matrix.notes, *ordering.notes):
        print(f"note: {note}", file=sys.stderr)
    content = to_bytes(ordering.apply(matrix), _SEPARATORS[ending], for_excel=bool(given.output))
    if given.output is None:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
        return
    try:
        given.output.write_bytes(content)
    except OSError as error:
        raise InputError(
            f"Cannot write {quote(given.output, 200)} ({error.strerror}). Choose another place."
        ) from None
