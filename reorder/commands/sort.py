"""`reorder sort`."""

import argparse
import codecs
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reorder._support import checks
from reorder._support.wording import choices, quote
from reorder.analysis.recipe import Recipe
from reorder.commands import figure_flags
from reorder.commands.output import check_writable, write
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Matrix
from reorder.methods.registry import DEFAULT_METHOD, METHODS, get_method
from reorder.methods.run import AXES_CHOICES, OPTIONS
from reorder.prepare.distances import DISTANCES
from reorder.prepare.own_order import explain_held, free_axes
from reorder.prepare.same_order import has_same_items
from reorder.prepare.scale_choice import choose_scale
from reorder.prepare.scales import AS_GIVEN, AUTOMATIC, SCALES

if TYPE_CHECKING:
    from reorder.workspace.work import Workspace

_PICTURES = (".svg", ".pdf", ".png", ".figure.html", ".html")
_UNLESS = "except where a named method writes a table"


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", help="the table; - for standard input")
    parser.add_argument("--method", help=f"{choices(METHODS)} (default: {DEFAULT_METHOD})")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        help="a table (.csv .tsv .xlsx), its order (.order.csv), a figure (.svg .pdf .png), "
        "the figure as a web page (.figure.html), a report (.html) or a script (.py); "
        "default: CSV to standard output",
    )
    parser.add_argument(
        "--recipe", type=Path, metavar="FILE", help="choices to start from; other flags override"
    )
    parser.add_argument("--save-recipe", type=Path, metavar="FILE", help="write the choices too")
    parser.add_argument(
        "--annotate", action="append", default=[], metavar="FILE", help="a file of annotations"
    )
    parser.add_argument("--seed", type=int, help="default: 0")
    parser.add_argument("--distance", help=f"{choices(DISTANCES)} (default: euclidean)")
    parser.add_argument(
        "--scale", help=f"{choices([AUTOMATIC, *SCALES])} (default: auto, {_UNLESS})"
    )
    parser.add_argument(
        "--axes",
        help=f"those that may move: {choices(AXES_CHOICES)} (default: all but those in an order "
        f"of their own, such as months, {_UNLESS})",
    )
    for axis in AXES:
        parser.add_argument(
            f"--{axis}-by",
            metavar="NAME",
            help=f"sort or split the {NOUNS[axis]}s by this annotation, and test what follows it",
        )
    for flag, what in (("--set", "a setting of the method"), ("--read", "an option of reading")):
        parser.add_argument(
            flag, action="append", default=[], type=_keyword, metavar="NAME=VALUE", help=what
        )
    figure_flags.describe(parser)


def _keyword(text: str) -> tuple[str, Any]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write NAME=VALUE, not {text!r}")
    return name, checks.typed(value)


def run(given: argparse.Namespace) -> None:
    from reorder.analysis.analysis import Analysis
    from reorder.io.source import load
    from reorder.workspace import formats, sources, tables
    from reorder.workspace.work import Workspace

    name = given.output.name.lower() if given.output and given.output.suffix else ".csv"
    ending = next((ending for ending in formats.ENDINGS if name.endswith(ending)), None)
    if ending is None:
        raise InputError(
            f"Cannot write {quote(given.output.suffix)} files. Use {choices(formats.ENDINGS)}."
        )
    check_writable(given.output)
    check_writable(given.save_recipe)
    recipe = Recipe.load(given.recipe) if given.recipe else Recipe()
    _override(recipe, given)
    file = load(sys.stdin.buffer if given.file == "-" else given.file)
    seconds = [load(path) for path in given.annotate]
    data = sources.data_from_file(Path(given.file).name, file, recipe.reading, seconds)
    figure_flags.override_by_name(recipe, given, data.matrix)
    if not given.recipe:
        _choose_the_rest(recipe, data.matrix, given, is_picture=ending in _PICTURES)
    recipe.check()
    work = Workspace.of(data, Analysis.of(recipe.copy(), data.matrix))
    analysis = tables.analysis_of(work)
    found, notes = (
        analysis.findings,
        [*work.matrix.notes, *analysis.mismatches, *_decisions(work, given)],
    )
    notes += analysis.doubts
    notes += filter(None, [*analysis.ordering.notes, *map(str, found.leading), found.remark])
    if ending in (".svg", ".pdf", ".png"):
        notes += analysis.picture.notes(recipe.figure)
    elif ending == ".figure.html":
        notes += analysis.picture.describe(recipe.figure).notes
    if ending in (".pdf", ".png"):
        from reorder.exports import fonts

        if letters := fonts.without_font([*recipe.figure.texts(), *analysis.picture.texts()]):
            notes.append(fonts.advice(letters))
    for note in dict.fromkeys(notes):
        print(f"note: {note}", file=sys.stderr)
    content = formats.export(work, ending, [given.file, *given.annotate])
    if given.save_recipe:
        recipe.save(given.save_recipe)
    # Excel needs a byte-order mark, and other programs in a pipe do not want one.
    write(content if given.output else content.removeprefix(codecs.BOM_UTF8), given.output)


def _override(recipe: Recipe, given: argparse.Namespace) -> None:
    """Put the flags that were given into the recipe."""
    flags = ("scale", "seed", "distance", "axes", "rows_by", "cols_by")
    keywords = {name: getattr(given, name) for name in flags}
    keywords = {k: v for k, v in keywords.items() if v is not None} | dict(given.set)
    if keywords.keys() & {"data", "method"}:
        raise InputError("Give the file and the method as arguments, not through --set.")
    if given.method and (method := get_method(given.method).name) != recipe.method:
        recipe.method, recipe.settings, recipe.cuts, recipe.arrangement = method, {}, {}, None
    recipe.reading |= dict(given.read)
    recipe.scale = keywords.pop("scale", recipe.scale)
    for name, value in keywords.items():
        (recipe.options if name in OPTIONS else recipe.settings)[name] = value
    figure_flags.override(recipe, given)


def _choose_the_rest(
    recipe: Recipe, matrix: Matrix, given: argparse.Namespace, is_picture: bool
) -> None:
    """Choose the scale and the axes as the app does, unless they were given.

    Programs rely on the order that a named method gives a table, so there Reorder chooses nothing.
    """
    options, chooses = recipe.options, is_picture or recipe.method == DEFAULT_METHOD
    if not given.scale and "scale" not in dict(given.set):
        # Limits are in the table's own unit, and a distance is asked of the table's own numbers.
        has_limits = given.limits and choose_scale(matrix).name not in (AS_GIVEN, "log")
        if has_limits or not chooses or options.get("distance", "euclidean") != "euclidean":
            recipe.scale = AS_GIVEN
    if chooses and not any(name.startswith("within") for name in options):
        free = [a for a in AXES if free_axes(matrix) in ("both", a) or f"{a}_by" in options]
        options.setdefault("axes", "both" if len(free) > 1 else next(iter(free), "none"))
    if chooses and has_same_items(matrix):
        options.setdefault("same_order", True)


def _decisions(work: "Workspace", given: argparse.Namespace) -> list[str]:
    notes = [f"{step}." for step in work.prepared.steps]
    if {work.scaled.scale.name, work.scale_choice.name} != {AS_GIVEN}:
        notes.append(f"{work.scale_sentence} --scale changes that.")
    if given.axes is None and (held := explain_held(work.matrix, work.axes)):
        notes.append(f"{held} --axes both frees them.")
    return notes
