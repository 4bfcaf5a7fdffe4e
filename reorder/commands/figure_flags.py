"""The flags of `reorder sort` that say how its figure looks."""

import argparse
import math
from typing import Any

from reorder._support.wording import choices as listed
from reorder.analysis import stages
from reorder.analysis.recipe import Recipe
from reorder.errors import InputError
from reorder.figures import choices
from reorder.figures.palettes import PALETTES
from reorder.figures.style import CELLS, PARTS, SIZES
from reorder.matrix import AXES, Matrix

# Each sets the style's field of the same name.
_PLAIN = (
    *("size", "width", "height", "font_size", "title", "subtitle", "caption", "legend_title"),
    *("palette", "cells", "blank_zeros", "hidden", "totals", "intervals", "by_group"),
)
_BY_NAME = ("mark", "mark_row", "mark_col", "strip", "bars", "colour", "category_order")


def describe(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("for figures").add_argument

    def several(flag: str, metavar: str, about: str, **more: Any) -> None:
        add(flag, action="append", metavar=metavar, help=f"{about}; may be repeated", **more)

    def switch(flag: str, about: str) -> None:
        add(flag, action=argparse.BooleanOptionalAction, help=about)

    add("--size", choices=SIZES, help="89 mm, 183 mm or 16:9 (default: what the labels need)")
    for side in ("--width", "--height"):
        add(side, type=float, metavar="CM")
    add("--font-size", type=float, metavar="POINTS")
    for flag in ("--title", "--subtitle", "--legend-title"):
        add(flag, metavar="TEXT")
    add("--caption", metavar="TEXT", help="a source note")
    add("--palette", choices=PALETTES, metavar="NAME", help=listed(PALETTES))
    add("--limits", nargs=2, type=float, metavar=("LOW", "HIGH"), help="of the colours")
    add("--cells", choices=CELLS)
    switch("--blank-zeros", "leave cells that hold 0 empty")
    several("--hide", "PART", listed(PARTS), choices=PARTS, dest="hidden")
    several("--mark", "LABEL", "a row or a column to point out")
    several("--mark-row", "LABEL", "the same, for a row only")
    several("--mark-col", "LABEL", "the same, for a column only")
    several("--strip", "ANNOTATION", "one to draw as a strip (default: a few)")
    add("--colour", action="append", nargs=3, metavar=("ANNOTATION", "CATEGORY", "COLOUR"))
    add("--category-order", action="append", nargs="+", metavar=("ANNOTATION", "CATEGORY"))
    several("--bars", "ANNOTATION", "one of numbers, to draw as a bar chart")
    several("--totals", "AXIS", "rows or cols, for a bar chart of their totals", choices=AXES)
    switch("--intervals", "draw where each row could be")
    switch("--by-group", "draw one row for each group")


def override(recipe: Recipe, given: argparse.Namespace) -> None:
    """Put the flags that need no table into the recipe, so that a bad one is refused at once."""
    style = recipe.figure
    if given.limits:
        if not -math.inf < given.limits[0] < given.limits[1] < math.inf:
            raise InputError("--limits takes the low end of the colours, and then a higher one.")
        style.low, style.high = given.limits
    if given.size:  # the recipe's own sides would override it
        style.width = style.height = None
    for name in _PLAIN:
        if (value := getattr(given, name)) is not None:
            setattr(style, name, value)
    style.check()


def override_by_name(recipe: Recipe, given: argparse.Namespace, matrix: Matrix) -> None:
    """Put the flags that name labels, annotations or categories into the recipe."""
    if not any(getattr(given, flag) for flag in _BY_NAME):
        return
    style, matrix = recipe.figure, stages.prepared(matrix, recipe.steps).matrix
    if given.mark or given.mark_row or given.mark_col:
        choices.mark(style, matrix, given.mark or [])
        style.mark_rows += given.mark_row or []
        style.mark_cols += given.mark_col or []
    if given.strip:
        recipe.strips = choices.annotations(matrix, given.strip)
    if given.bars:
        style.bars = choices.annotations(matrix, given.bars)
    for name, category, colour in given.colour or ():
        choices.colour(style, matrix, name, category, colour)
    for name, *categories in given.category_order or ():
        choices.order(style, matrix, name, categories)
