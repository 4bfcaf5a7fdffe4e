"""`reorder sort`."""

import argparse
import codecs
import math
import sys
from pathlib import Path
from typing import Any

from reorder import checks
from reorder.commands.output import check_writable, write
from reorder.errors import InputError
from reorder.figures.colours import PALETTES
from reorder.methods.registry import DEFAULT_METHOD, METHODS
from reorder.methods.run import AXES_CHOICES, seriate
from reorder.prepare.distances import DISTANCES
from reorder.wording import choices, quote


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", help="the table; - for standard input")
    parser.add_argument(
        "--method", default=DEFAULT_METHOD, help=f"{choices(METHODS)} (default: %(default)s)"
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        help="a table (.csv .tsv .xlsx), its order (.order.csv), a figure (.svg .pdf .png), "
        "a report (.html) or a script (.py); default: CSV to standard output",
    )
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--distance", default="euclidean", help=choices(DISTANCES))
    parser.add_argument("--axes", default="both", help=choices(AXES_CHOICES))
    for flag, what in (("--set", "a setting of the method"), ("--read", "an option of reading")):
        parser.add_argument(
            flag, action="append", default=[], type=_keyword, metavar="NAME=VALUE", help=what
        )
    look = parser.add_argument_group("for figures")
    look.add_argument("--palette", default="auto", choices=PALETTES)
    look.add_argument(
        "--limits", nargs=2, type=float, metavar=("LOW", "HIGH"), help="of the colours"
    )
    look.add_argument("--title")
    for side in ("--width", "--height"):
        look.add_argument(side, type=float, metavar="CM")


def _keyword(text: str) -> tuple[str, Any]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write NAME=VALUE, not {text!r}")
    return name, checks.typed(value)


def run(given: argparse.Namespace) -> None:
    from reorder import sources
    from reorder.exports import fonts, formats
    from reorder.io.source import load
    from reorder.workspace import FigureStyle, Result, Workspace

    name = given.output.name.lower() if given.output and given.output.suffix else ".csv"
    ending = next((ending for ending in formats.ENDINGS if name.endswith(ending)), None)
    if ending is None:
        raise InputError(
            f"Cannot write {quote(given.output.suffix)} files. Use {choices(formats.ENDINGS)}."
        )
    check_writable(given.output)
    low, high = given.limits or (None, None)
    if given.limits and not -math.inf < given.limits[0] < given.limits[1] < math.inf:
        raise InputError("--limits takes the low end of the colours, and then a higher one.")
    file = load(sys.stdin.buffer if given.file == "-" else given.file)
    work = Workspace(sources.data_from_file(Path(given.file).name, file, dict(given.read)))
    keywords = {"seed": given.seed, "distance": given.distance, "axes": given.axes} | dict(
        given.set
    )
    if keywords.keys() & {"data", "method"}:
        raise InputError("Give the file and the method as arguments, not through --set.")
    ordering = seriate(work.matrix, given.method, **keywords)
    work.settings.methods, work.settings.shared = [ordering.method], keywords
    work.results[ordering.method] = Result(keywords, ordering)
    work.figure = FigureStyle(given.palette, low, high, given.title, given.width, given.height)
    notes = [*work.matrix.notes, *ordering.notes]
    if ending in (".pdf", ".png") and (
        letters := fonts.without_font(formats.picture_of(work).texts())
    ):
        notes.append(fonts.advice(letters))
    for note in notes:
        print(f"note: {note}", file=sys.stderr)
    content = formats.export(work, ending, given.file)
    # Excel needs a byte-order mark, and other programs in a pipe do not want one.
    write(content if given.output else content.removeprefix(codecs.BOM_UTF8), given.output)
