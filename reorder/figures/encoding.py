"""Decide how values become colours and sizes, and the legend that says so."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from reorder._support.wording import number
from reorder.figures import colours, svg
from reorder.figures.cell_texts import cell_texts, in_percent, in_unit, with_names
from reorder.figures.levels import Levels
from reorder.figures.overview import overview
from reorder.figures.parts.cells import MOST_SHAPES, Cells
from reorder.figures.parts.legends import ColourBar, Legend, Sizes, Swatches
from reorder.figures.style import CELLS, FigureStyle
from reorder.matrix import NOUNS, Floats
from reorder.ordering import Ordering
from reorder.prepare.scales import AS_GIVEN, Scaled, row_shares
from reorder.prepare.scaling import unit_range

Range = Literal["whole", "rows", "cols"]
_MOST_CELLS = 4_000_000  # more are averaged in blocks


@dataclass(frozen=True)
class Encoding:
    cells: Cells
    legends: list[Legend]
    notes: list[str]


def encoded(
    table: Scaled,
    ordering: Ordering,
    style: FigureStyle,
    scale: colours.ColourScale,
    within: Range | None = None,
    only: Sequence[float] | None = None,
    levels: Levels | None = None,
) -> Encoding:
    """Return the cells in their order, with their legends.

    With `within`, cells run from the low to the high end of the whole table, of their row or of
    their column, as on the Arrange page. `only` is the range of values that get a colour.
    """
    found = _of_numbers(table.numbers, ordering, style, scale, within, only)
    cells, legends, notes = found.cells, found.legends, found.notes
    if levels:
        cells = _with_levels(cells, levels, ordering)
        order = ordering.order(table.matrix.typed_axis or "cols")
        legends = [*(legends if levels.has_numbers(table) else ()), *levels.legends(order)]
        notes = [*notes, *levels.notes]
    is_blocked = cells.block != (1, 1)
    remarks = {
        (colours.MISSING, "missing"): np.isnan(cells.shares).any(),
        (colours.OUTSIDE, "outside the range"): only is not None,
        (None, "Cells are averaged in blocks."): is_blocked,
        (None, "A block of categories shows its first."): is_blocked and levels,
    }
    swatches = tuple(key for key, applies in remarks.items() if applies)
    return Encoding(cells, [*legends, Swatches("", swatches)] if swatches else legends, notes)


def _with_levels(cells: Cells, levels: Levels, ordering: Ordering) -> Cells:
    """Return the cells with their categories, which no choice about numbers touches."""
    drawn = levels.cells.take(ordering.rows[:: cells.block[0]], ordering.cols[:: cells.block[1]])
    is_level = drawn.codes >= 0
    sizes = cells.sizes
    if sizes is not None:
        sizes = np.where(is_level, 0 if drawn.stacks else np.r_[drawn.sizes, 0][drawn.codes], sizes)
    return replace(
        cells,
        levels=drawn,
        shares=np.where(is_level, 0, cells.shares),
        numbers=np.where(is_level, 0, cells.numbers),
        sizes=sizes,
        blank=None if cells.blank is None else cells.blank & ~is_level,
        texts=cells.texts and with_names(cells.texts, drawn),
    )


def _of_numbers(
    table: Scaled,
    ordering: Ordering,
    style: FigureStyle,
    scale: colours.ColourScale,
    within: Range | None,
    only: Sequence[float] | None,
) -> Encoding:
    kind, notes, block = style.cells, [], (1, 1)
    if kind != "colours" and table.matrix.values.size > MOST_SHAPES:
        notes.append(
            f"“{CELLS[kind]}” takes up to {MOST_SHAPES:,} cells, so these are drawn as colours. "
            "Keep fewer rows or columns, or draw one row for each group."
        )
        kind = "colours"
    if table.matrix.values.size > _MOST_CELLS:
        blocks = overview(table.matrix.values, ordering, 2000)
        values, block = blocks["values"], (blocks["block"]["rows"], blocks["block"]["cols"])
        own = overview(table.own_values, ordering, 2000)["values"]
    else:
        values, own = ordering.apply(table.matrix.values), ordering.apply(table.own_values)
    shares = colours.shares(values, scale)
    if within == "rows" or within == "cols":
        ticks = (0.0, "lowest"), (1.0, "highest")
        title = f"In each {NOUNS[within]}" if style.legend_title is None else style.legend_title
        shares = unit_range(values, int(within == "rows"))
        scale = replace(scale, low=0, high=1, colours=colours.SEQUENTIAL, ticks=ticks, title=title)
    is_percent = in_percent(table, ordering, "cols") & (block == (1, 1))
    cells = Cells(
        kind,
        shares,
        scale.colours,
        own * np.where(is_percent, 100, 1) if is_percent.any() else own,
        ["%" if percent else "" for percent in is_percent],
        blank=own == 0 if style.blank_zeros else None,
        outside=None if only is None else (values < only[0]) | (values > only[1]),
        block=block,
    )
    legend: Legend = ColourBar(scale.title, tuple(scale.colours), scale.ticks)
    if table.scale.name == AS_GIVEN and (pair := _two_values(own, shares)):
        legend = Swatches(scale.title, tuple(_swatch(table, cells, *entry) for entry in pair))
    if kind == "numbers":
        written = own if cells.blank is None else np.where(cells.blank, np.nan, own)
        cells = replace(cells, texts=cell_texts(written, table, ordering))
    elif kind != "colours":
        if within:
            sizes, title, entries = shares, scale.title, [*reversed(scale.ticks)]
        else:
            sizes, title, entries = _sized(table, values, own, style, scale)
        fills = _fills(scale, style, is_signed=bool((sizes < 0).any()))
        sizes = sizes if cells.blank is None else np.where(cells.blank, 0, sizes)
        cells, legend = (
            replace(cells, sizes=sizes, fills=fills),
            Sizes(title, kind, tuple(entries), fills),
        )
    return Encoding(cells, [legend], notes)


def _two_values(own: Floats, shares: Floats) -> list[tuple[float, float]]:
    """Return each value with its share of the colours, if there are only two, as in yes and no."""
    known = ~np.isnan(own)
    if not known.any():
        return []
    ends = np.nanmin(own), np.nanmax(own)
    masks = [own == end for end in ends]
    if ends[0] == ends[1] or not np.array_equal(masks[0] | masks[1], known):
        return []
    if any(np.ptp(shares[mask]) for mask in masks):  # each line has a scale of its own
        return []
    return [(float(end), float(shares[mask][0])) for end, mask in zip(ends, masks, strict=True)]


def _swatch(table: Scaled, cells: Cells, value: float, share: float) -> tuple[str, str]:
    colour = colours.paint(np.array([share]), colours.ColourScale(0, 1, cells.colours))
    is_blank = value == 0 and cells.blank is not None
    return "#ffffff" if is_blank else f"#{colour.tobytes().hex()}", in_unit(value, table)


def _sized(
    table: Scaled, values: Floats, own: Floats, style: FigureStyle, scale: colours.ColourScale
) -> tuple[Floats, str, list[tuple[float, str]]]:
    """Return each shape's size, with the legend's title and samples.

    Sizes run from zero, unless the user set another low end. A Ford diagram of amounts shows each
    row's percentages, as archaeologists draw it.
    """
    is_ford = style.cells == "ford" and not (own < 0).any() and not table.scale.standardises
    if is_ford or table.scale.name == "shares":
        percentages = 100 * row_shares(own)
        largest = float(np.nanmax(percentages, initial=0)) or 100
        if not is_ford and style.high and style.high > 0:
            largest = style.high
        title = "Share of the row's total" if style.legend_title is None else style.legend_title
        samples = [(v / largest, f"{number(v)}%") for v in _samples(largest)]
        return (percentages / largest).clip(0, 1), title, samples
    start = scale.low if style.low is not None and scale.low > 0 else 0.0
    # A shape has no end colour to hide in, so the largest value sets the size.
    lowest, highest = np.nan_to_num(table.matrix.extent).tolist()
    lowest, highest = (
        lowest if style.low is None else scale.low,
        highest if style.high is None else scale.high,
    )
    reach = max(highest - start, start - lowest)
    reach = reach if reach > 0 else 1.0
    sizes = ((values - start) / reach).clip(-1 if lowest < 0 else 0, 1)
    if table.scale.name == "relative_shares":  # its numbers mean little to anyone
        return sizes, scale.title, [(0.6, "larger"), (-0.6, "smaller")]
    base = table.to_legend(start)
    shown = [base + v for v in _samples(table.to_legend(start + reach) - base)]
    if is_plain := np.isin(values[~np.isnan(values)], (0, highest)).all():
        shown = [table.to_legend(highest)]
    if lowest < 0 and not is_plain:
        shown = [*shown[:2] * (highest > 0), *(-v for v in shown[1::-1])]
    samples = [((table.from_legend(v) - start) / reach, in_unit(v, table)) for v in shown]
    return sizes, scale.title, samples + [(0.0, f"{in_unit(base, table)} or less")] * (start > 0)


def _samples(largest: float) -> list[float]:
    """Return three round numbers, from about `largest` down to about a tenth of it."""
    power = 10.0 ** math.floor(math.log10(largest))
    rounds = [k * (power / d) for d in (1, 10, 100) for k in (5, 2, 1)]
    rounds = [value for value in rounds if value <= largest]
    return [rounds[0], rounds[1], rounds[3]]


def _fills(scale: colours.ColourScale, style: FigureStyle, is_signed: bool) -> tuple[str, str]:
    """Return the colours of shapes above and below zero. A pale one would not show."""
    ends = scale.colours[-1], scale.colours[0]
    if is_signed:
        is_diverging = all(map(colours.is_dark, ends))
        return ends if is_diverging else (colours.DIVERGING[-1], colours.DIVERGING[0])
    dark = [colour for colour in ends if colours.is_dark(colour) and style.palette != "auto"]
    return (dark[0], dark[0]) if dark else (svg.INK, svg.INK)
