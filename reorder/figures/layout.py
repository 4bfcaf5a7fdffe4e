"""Fit a description into the room that a page has: the parts take theirs, the cells the rest."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reorder.figures import svg
from reorder.figures.description import Description, Line
from reorder.figures.keys import Drawing
from reorder.figures.page import LARGEST, Page
from reorder.figures.parts.labels import Labels
from reorder.figures.parts.track import LEADING, SIDES, Band, Side, Track

_MOST_LABELS = 20_000  # for which a figure grows
_HANDY = 700  # points; cells shrink to stay within it for as long as their labels fit
_GAPS_SHARE = 0.15  # of an axis, for all of its gaps together
_LEAST_SHARE = 0.25  # of the room, for the cells
_FREE_PASSES, _MOST_PASSES = 2, 8


@dataclass(frozen=True, eq=False)
class Layout:
    description: Description
    tracks: Mapping[Side, Track]
    bands: Mapping[Side, Sequence[Band]]

    @staticmethod
    def of(drawn: Description, tracks: Mapping[Side, Track]) -> "Layout":
        bands = {side: [part.draw(tracks[side]) for part in drawn.sides[side]] for side in SIDES}
        return Layout(drawn, tracks, bands)

    @property
    def margins(self) -> dict[Side, float]:
        """The room on each side, for its own parts and for what overhangs from the side before."""
        return {
            side: max(
                sum(band.depth for band in self.bands[side]),
                *(band.overhang for band in self.bands[SIDES[k - 1]]),
                self.tracks[side].font / 2,
            )
            for k, side in enumerate(SIDES)
        }

    def drawing(self, has_cells: bool = True) -> Drawing:
        rows, cols, margins = self.tracks["right"], self.tracks["bottom"], self.margins
        cells = self.description.cells
        content = svg.tag("g", cells.draw(rows, cols) if has_cells else "", **{"class": "cells"})
        for side in SIDES:
            out = 0.0
            for part, band in zip(self.description.sides[side], self.bands[side], strict=True):
                x, y = {
                    "left": (-out, 0),
                    "top": (0, -out),
                    "right": (cols.length + out, 0),
                    "bottom": (0, rows.length + out),
                }[side]
                named = svg.tag("g", band.content, data_part=part.kind, data_side=side)
                content += svg.moved(named, x, y)
                out += band.depth
        notes = [note for bands in self.bands.values() for band in bands for note in band.notes]
        return Drawing(
            svg.moved(content, margins["left"], margins["top"]),
            margins["left"] + cols.length + margins["right"],
            margins["top"] + rows.length + margins["bottom"],
            max(rows.least_font, min(rows.cell, cols.cell)),
            [*self.description.notes, *notes, *cells.notes(rows, cols)],
            margins["top"],
        )


def laid_out(descriptions: Sequence[Description], room: Page) -> list[Layout]:
    """Return layouts with equally large cells, in which the parts fit beside those cells.

    The parts' room and the cells' size depend on each other, so this goes back and forth. After
    the first passes no margin shrinks, or labels that just fit could come and go for ever.
    """

    def tried(margins: Mapping[Side, float]) -> tuple[list[Layout], dict[Side, float], bool]:
        layouts = [Layout.of(drawn, _tracks(drawn, room, margins)) for drawn in descriptions]
        needed = {side: max(layout.margins[side] for layout in layouts) for side in SIDES}
        return layouts, needed, all(needed[side] <= margins[side] + 1e-3 for side in SIDES)

    margins: dict[Side, float] = dict.fromkeys(SIDES, 0.0)
    for passes in range(1, _MOST_PASSES + 1):
        layouts, needed, fits = tried(margins)
        if room.grows or needed == margins:
            break
        if passes <= _FREE_PASSES:
            margins = needed
        elif fits:
            tighter, _, still_fits = tried(needed)
            return tighter if still_fits else layouts
        else:  # with a little to spare, since a call-out's depth changes by ever smaller steps
            margins = {side: max(margins[side], needed[side] + 0.5) for side in SIDES}
    return layouts


def _tracks(drawn: Description, room: Page, margins: Mapping[Side, float]) -> dict[Side, Track]:
    width = max(room.width - margins["left"] - margins["right"], _LEAST_SHARE * room.width)
    height = max(room.height - margins["top"] - margins["bottom"], _LEAST_SHARE * room.height)
    n, p, font = len(drawn.rows.labels), len(drawn.cols.labels), room.font
    is_square = drawn.rows.labels == drawn.cols.labels
    has_shapes = drawn.cells.sizes is not None
    usual = (2 if has_shapes or drawn.cells.kind == "numbers" else 1.45) * font
    tall = max(_needed(drawn, "left", room), min(usual, _HANDY / n))
    if math.isinf(width):
        wide = max(_needed(drawn, "top", room), min(usual, _HANDY / p))
        if not is_square:
            wide = max(wide, min(n * tall / 3 / p, 6.5 * font), _flat_width(drawn, font))
        col_gap = _gap(drawn.cols, p * wide, font)
    else:
        col_gap = _gap(drawn.cols, width, font)
        wide = (width - col_gap * len(drawn.cols.breaks)) / p
    # A few rows grow, so that the table is no thin band. The same items on both axes are square.
    tall = max(tall, min(wide if is_square else p * wide / 3 / n, 3.3 * font))
    tall = min(tall, max(wide * (1 if is_square else 1.5), _needed(drawn, "left", room)))
    row_gap = _gap(drawn.rows, n * tall, font)
    if room.fills_height or n * tall + row_gap * len(drawn.rows.breaks) > height:
        row_gap = _gap(drawn.rows, height, font)
        tall = (height - row_gap * len(drawn.rows.breaks)) / n
    rows = (n, tall, drawn.rows.breaks, row_gap, font, room.least_font, room.width)
    cols = (p, wide, drawn.cols.breaks, col_gap, font, room.least_font, room.height)
    return {side: Track(side, *(rows if side in ("left", "right") else cols)) for side in SIDES}


def _gap(line: Line, length: float, font: float) -> float:
    return min(0.45 * font, _GAPS_SHARE * length / max(1, len(line.breaks)))


def _labels(drawn: Description, side: Side) -> Labels | None:
    return next((part for part in drawn.sides[side] if isinstance(part, Labels)), None)


def _needed(drawn: Description, side: Side, room: Page) -> float:
    """Return the least size of a cell at which its label and its number fit."""
    needed, labels = 0.0, _labels(drawn, side)
    if labels:
        needed, count = labels.pitch * room.least_font, len(labels.texts)
        # To hold them all, the page would be scaled down, which suits neither marks nor a size.
        is_too_long = count * needed > 0.9 * LARGEST and (labels.marked or not room.grows)
        if count > _MOST_LABELS or is_too_long:
            needed = 0
    if drawn.cells.kind == "numbers":
        needed = max(needed, room.font * (LEADING if side == "left" else drawn.cells.widest))
    return needed


def _flat_width(drawn: Description, font: float) -> float:
    """Return the width of a column under a flat label, if the table then stays handy."""
    labels = _labels(drawn, "top")
    if labels is None or labels.slanted:
        return 0
    width = (labels.widest + 0.6) * font
    return width if width <= 7 * font and width * len(labels.texts) <= _HANDY / 2 else 0
