"""A figure's description as the browser's canvas takes it (ui/assets/matrix).

Nothing is decided here. The description is only made smaller: the labels, and the cells where that
is possible, are sent once for all orders of a table.
"""

from collections.abc import Callable
from dataclasses import asdict, replace
from functools import partial
from typing import Any

import numpy as np

from reorder.figures import colours, svg
from reorder.figures.description import Description, describe
from reorder.figures.levels import levels_of
from reorder.figures.matrix_picture import MatrixPicture, Pane
from reorder.figures.overview import overview
from reorder.figures.parts.cells import CellLevels, Cells
from reorder.figures.parts.legends import ColourBar
from reorder.figures.style import PARTS, FigureStyle
from reorder.matrix import AXES, Floats, Mask, Matrix
from reorder.ordering import Ordering
from reorder.prepare.scales import Scaled

Plain = dict[str, Any]
# Takes a name, what a result depends on and a function that computes it, and returns the result.
Memo = Callable[[str, Any, Callable[[], Any]], Any]

_FULL_PRECISION_UP_TO = 250_000  # cells
_MOST_UNDRAWN = 3  # annotations that only the tooltip shows
_TOP_STEP = 255  # of the colours, as in colours.paint
_BLANK = "#ffffff"


def _afresh(name: str, depends_on: Any, compute: Callable[[], Any]) -> Any:
    return compute()


def canvas_data(picture: MatrixPicture, style: FigureStyle, memo: Memo = _afresh) -> Plain:
    """Return the table's labels, the figure's texts, and one of `panels` for each pane."""
    panels: list[Plain] = []
    shared = (picture.table, picture.strips, picture.view, picture.only, picture.usual_palette)
    for k, pane in enumerate(picture.panes):
        has_source = any(panel["isSource"] for panel in panels)
        depends_on = (shared, asdict(style), _identity(pane), has_source)
        compute = partial(_panel, picture, style, k, has_source)
        panels.append(memo(f"{k}", depends_on, compute))
    parts = [part for panel in panels for side in panel["sides"].values() for part in side]
    drawn = {part.get("name") for part in parts}
    data: Plain = {"panels": panels}
    data["texts"] = {"title": style.title, "subtitle": style.subtitle, "caption": style.caption}
    for axis in AXES:
        annotations = picture.matrix.annotations(axis).items()
        undrawn = [{"name": name, "entries": e} for name, e in annotations if name not in drawn]
        data[axis] = {"labels": picture.matrix.labels(axis), "undrawn": undrawn[:_MOST_UNDRAWN]}
    return data


def stand_in(table: Scaled, style: FigureStyle, other: Matrix, ordering: Ordering) -> Plain:
    """Return a panel of other values in the table's colours, with nothing that names a row."""
    scale = colours.styled(table, style)
    if table.matrix.typed_axis and other.shape == table.matrix.shape:
        named = replace(
            other, row_labels=table.matrix.row_labels, col_labels=table.matrix.col_labels
        )
        hidden = [part for part in PARTS if part != "legend" or part in style.hidden]
        bare = FigureStyle(
            style.palette, style.low, style.high, colours=style.colours, hidden=hidden
        )
        drawn = describe(replace(table, matrix=named, own_values=other.values), ordering, bare, [])
        return _plain(drawn, ordering) | {"cells": _cells(drawn.cells), "isOther": True}
    bare = FigureStyle(low=scale.low, high=scale.high, hidden=list(PARTS))
    drawn = describe(Scaled.as_given(other), ordering, bare, strips=[])
    legends = [ColourBar(scale.title, tuple(scale.colours), tuple(scale.ticks))]
    drawn = replace(
        drawn,
        cells=replace(drawn.cells, colours=scale.colours),
        legends=[] if "legend" in style.hidden else legends,
    )
    return _plain(drawn, ordering) | {"cells": _cells(drawn.cells), "isOther": True}


def arranged_levels(table: Scaled, style: FigureStyle) -> Plain | None:
    """Return the cells of categories for the Arrange page, which colours the numbers itself."""
    if (found := levels_of(table, style)) is None:
        return None
    listed = [colours.MISSING]
    kinds = _off_scale(found.cells, np.zeros(table.matrix.shape), listed)
    order = np.arange(len(table.matrix.labels(table.matrix.typed_axis or "cols")))
    return vars(found.cells) | {
        "offScale": kinds,
        "offScaleColours": listed[1:],
        "legends": list(map(asdict, found.legends(order))),
        "hasNumbers": found.has_numbers(table),
    }


def compact(values: Floats) -> np.ndarray:
    """Return the values of a large table in single precision, if that tells them apart."""
    if values.size <= _FULL_PRECISION_UP_TO:
        return values
    low, high = float(np.fmin.reduce(values, None)), float(np.fmax.reduce(values, None))
    largest = max(abs(low), abs(high))
    fits_single = 1e-30 < largest < 1e30 and high - low > 1e-3 * largest
    return values.astype(np.float32) if fits_single else values


def digits(values: np.ndarray) -> int:
    """Return how many digits of compact values a tooltip may show."""
    return 6 if values.dtype == np.float32 else 12


def _identity(pane: Pane) -> list[Any]:
    """Return what is equal for two panes that look the same."""
    ordering, arrays = pane.ordering, [pane.intervals]
    for axis in AXES:
        tree = ordering.tree(axis)
        arrays += [ordering.order(axis), ordering.groups(axis), tree.merges if tree else None]
    names = [ordering.group_names(axis) for axis in AXES]
    return [names, *(None if array is None else array.tobytes() for array in arrays)]


def _panel(picture: MatrixPicture, style: FigureStyle, pane: int, has_source: bool) -> Plain:
    """Return a pane. It has no cells if it can take those of the source, in its own order."""
    drawn = picture.describe(style, pane)
    is_cell_for_cell = drawn.rows.items is not None and drawn.cells.block == (1, 1)
    return _plain(drawn, picture.panes[pane].ordering) | {
        "cells": None if is_cell_for_cell and has_source else _cells(drawn.cells),
        "isSource": is_cell_for_cell and not has_source,
    }


def _plain(drawn: Description, ordering: Ordering) -> Plain:
    whole = drawn.to_plain()
    plain = {"sides": whole["sides"], "legends": whole["legends"]}
    for part in (*whole["sides"]["left"], *whole["sides"]["top"]):
        if part["kind"] == "labels":
            del part["texts"]
    for axis, line in zip(AXES, (drawn.rows, drawn.cols), strict=True):
        plain[axis] = {"order": line.items, "breaks": line.breaks}
        if line.items is None and (groups := ordering.groups(axis)) is not None:
            place_of = {group: place for place, group in enumerate(ordering.group_names(axis))}
            places = np.array([place_of[group] for group in groups.tolist()])
            plain[axis] |= {"labels": line.labels, "places": places}
    return plain


def _cells(cells: Cells) -> Plain:
    if cells.block != (1, 1):
        cells = _for_a_screen(cells)
    off_scale = np.isnan(cells.shares).astype(np.uint8)
    off_scale_colours = [colours.MISSING, colours.OUTSIDE, _BLANK]
    if cells.levels:
        off_scale = _off_scale(cells.levels, off_scale, off_scale_colours)
    for kind, chosen in enumerate((cells.outside, cells.blank), 2):
        if chosen is not None:
            off_scale[chosen] = kind
    values = compact(cells.numbers)
    plain = {
        "kind": cells.kind,
        "shape": cells.shares.shape,
        "block": dict(zip(AXES, cells.block, strict=True)),
        "steps": (np.fmax(cells.shares, 0) * _TOP_STEP + 0.5).astype(np.uint8),
        "colours": cells.colours,
        "offScale": off_scale if off_scale.any() else None,
        "offScaleColours": off_scale_colours,
        "levels": cells.levels and vars(cells.levels),
        "values": values,
        "digits": digits(values),
        "units": cells.units,
        "sizes": cells.sizes,
        "fills": cells.fills,
    }
    if cells.kind == "numbers":
        plain["texts"] = [text for row in cells.texts for text in row]
        steps = colours.paint(
            np.linspace(0, 1, _TOP_STEP + 1), colours.ColourScale(0, 1, cells.colours)
        )
        is_dark = [colours.is_dark(f"#{colour.tobytes().hex()}") for colour in steps]
        dark = [k for k, each in enumerate(is_dark) if each]
        dark += [-k for k, colour in enumerate(off_scale_colours, 1) if colours.is_dark(colour)]
        plain["inks"] = {**dict.fromkeys(dark, _BLANK), "usual": svg.INK}
    return plain


def _off_scale(levels: CellLevels, kinds: np.ndarray, listed: list[str]) -> np.ndarray:
    """Add the levels' colours to the list, and return each cell's place in it, counted from 1."""
    listed += dict.fromkeys(levels.colours)
    kind_of = {colour: k for k, colour in enumerate(listed, 1)}
    by_code = np.array([*(kind_of[colour] for colour in levels.colours), 0])
    return np.where(levels.codes >= 0, by_code[levels.codes], kinds).astype(
        np.min_scalar_type(len(listed))
    )


def _for_a_screen(cells: Cells) -> Cells:
    """Average a huge table's blocks once more, since a screen has fewer dots than a page."""

    def averaged(values: Floats) -> Plain:
        return overview(values, Ordering.identity(cells.shares.shape))

    def throughout(chosen: Mask | None) -> Mask | None:
        return None if chosen is None else averaged((~chosen).astype(float))["values"] == 0

    shares = averaged(cells.shares)
    firsts = (
        np.arange(0, n, shares["block"][a]) for a, n in zip(AXES, cells.shares.shape, strict=True)
    )
    return replace(
        cells,
        levels=cells.levels and cells.levels.take(*firsts),
        shares=shares["values"],
        numbers=averaged(cells.numbers)["values"],
        blank=throughout(cells.blank),
        outside=throughout(cells.outside),
        block=(cells.block[0] * shares["block"]["rows"], cells.block[1] * shares["block"]["cols"]),
    )
