"""Orders as figures: PermView's pixels and blocks, and the statistics."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from reorder._support.wording import number
from reorder.figures import colours, keys, sheet, svg
from reorder.figures.axes import PlotAxis
from reorder.figures.parallel_picture import ParallelPicture
from reorder.figures.style import FigureStyle
from reorder.matrix import Indices, Mask
from reorder.permutations.links import Links, Orders
from reorder.permutations.selection import in_sequence

_WIDTH, _PLACE, _ROW = 720, 9, 24  # points
_MOST_COLUMNS = 2880  # of pixels; more orders are averaged
_LISTED = 8  # of each selection, as blocks


@dataclass(frozen=True, eq=False)
class Drawn:
    """The orders that the page draws."""

    links: Links
    ranked_by: int
    view: Mapping[str, Any]  # see exploration.first_view
    selections: Sequence[Mask]  # those on show
    folded: Sequence[Mask]  # the same, as they are listed
    counts: Sequence[str]  # of each selection, among all orders, in words
    sent: Mapping[str, Any]  # the drawn orders and all about them, as the browser has it

    @property
    def spread(self) -> Mask:
        """An even spread of all orders, without the extra ones of the selections."""
        return self.sent["roles"] & 1 > 0

    @property
    def marked(self) -> list[int]:
        """The selections that hold less than everything."""
        return [k for k in range(len(self.selections)) if self.view["selections"][k]]

    def listed(self, k: int) -> Indices:
        members = np.flatnonzero(self.folded[k])
        ranks = np.argsort(self.sent["ranking"])[members]
        orders, view = self.sent["orders"][members], self.view
        return members[in_sequence(orders, ranks, view["sort"], view["aligned"])]

    def selection_key(self, k: int) -> sheet.Drawing:
        meaning = f"Selection {'AB'[k]}: {self.counts[k]}"
        return keys.swatch_key(colours.SELECTIONS[k], meaning)


@dataclass(frozen=True, eq=False)
class StatisticsPicture:
    drawn: Drawn
    axes: Sequence[Mapping[str, Any]]  # the fields of a PlotAxis, for each statistic

    def texts(self) -> list[str]:
        return [axis["name"] for axis in self.axes]

    def draw(self, style: FigureStyle) -> sheet.Figure:
        drawn = self.drawn
        axes = [
            PlotAxis(**{**axis, "values": values})
            for axis, values in zip(self.axes, drawn.sent["statistics"], strict=True)
        ]
        codes = np.zeros(len(drawn.spread), np.intp)
        for place, k in enumerate(drawn.marked, 1):
            codes[drawn.selections[k]] = place
        names = ["an order", *(f"in selection {'AB'[k]}" for k in drawn.marked)]
        palette = [colours.MISSING, *(colours.SELECTIONS[k] for k in drawn.marked)]
        strip = colours.Strip("", codes, names, list(palette), False)
        return ParallelPicture(axes, strip).draw(style)


@dataclass(frozen=True, eq=False)
class PermViewPicture:
    drawn: Drawn

    def texts(self) -> list[str]:
        links = self.drawn.links
        modes = {mode for row in links.modes or () for mode in row}
        return [*links.items, *modes, *(attribute.name for attribute in links.attributes)]

    def draw(self, style: FigureStyle) -> sheet.Figure:
        drawn, links = self.drawn, self.drawn.links
        orders, tall = drawn.sent["orders"], links.size * _PLACE
        content = svg.text("All orders: a column for each, read downwards", 0, 6, 10, bold=True)
        content += _pixels(links, orders[drawn.spread], None, 16)
        y = tall + 36.0
        for k in range(len(drawn.selections)):
            listed = drawn.listed(k)
            content += svg.rect(0, y - 10, _WIDTH, 2, colours.SELECTIONS[k])
            title = f"{'AB'[k]}: {drawn.counts[k]}"
            content += svg.text(title, 0, y + 2, 10, bold=True)
            content += _pixels(links, orders[listed], drawn.view["aligned"], y + 12)
            y += tall + 20
            for member in listed[:_LISTED]:
                value = float(drawn.sent["statistics"][drawn.ranked_by][member])
                content += svg.moved(_blocks(links, orders[member].tolist(), value), 0, y)
                y += _ROW
            y += 16
        names = ", ".join(attribute.name for attribute in links.attributes)
        sought = links.attributes[drawn.ranked_by].name
        legend = [
            list(map(keys.swatch_key, colours.for_items(links.size), links.items)),
            [keys.words_key(f"Bars, from the left: {names}. The figure at the end is {sought}.")],
        ]
        return sheet.sheet([sheet.Drawing(content, _WIDTH, y - 16)], legend, style)


def short_names(names: Sequence[str]) -> list[str]:
    """Drop the leading words that all names share, which would fill a narrow block."""
    words = [name.split() for name in names]
    while all(len(own) > 1 and own[0] == words[0][0] for own in words):
        words = [own[1:] for own in words]
    return [" ".join(own) for own in words]


def _pixels(links: Links, orders: Orders, aligned: int | None, y: float) -> str:
    if len(orders) == 0:
        return ""
    n, width = links.size, min(len(orders), _MOST_COLUMNS)
    palette = np.array([list(bytes.fromhex(colour[1:])) for colour in colours.for_items(n)])
    shift = np.zeros(len(orders), np.intp)
    if aligned is not None:
        shift = n - 1 - np.argmax(orders == aligned, axis=1)
    x = np.arange(len(orders)) * width // len(orders)
    inks = np.zeros((n if aligned is None else 2 * n - 1, width, 3))
    np.add.at(inks, (shift[:, None] + np.arange(n), x[:, None]), 255 - palette[orders])
    pixels = 255 - inks / np.bincount(x)[:, None]
    return svg.image(np.rint(pixels).astype(np.uint8), 0, y, _WIDTH, n * _PLACE)


def _blocks(links: Links, order: list[int], value: float) -> str:
    stops, palette = order + order[:1] * links.closed, colours.for_items(links.size)
    pitch = (_WIDTH - 45) / (len(stops) - 0.3)
    wide, content = 0.7 * pitch, svg.text(number(value, 4), _WIDTH, 7, 9, "end")
    for place, item in enumerate(stops):
        name, is_dark = links.items[item], colours.is_dark(palette[item])
        size = min(8, (wide - 3) / (svg.width_of(name, 1) or 1))
        label = svg.text(name, place * pitch + wide / 2, 7, size, "middle")
        content += svg.rect(place * pitch, 0, wide, 14, palette[item])
        content += svg.tag("g", label, fill="white" if is_dark else "black")
    for place, (start, end) in enumerate(pairwise(stops)):
        content += svg.moved(_bars(links, start, end, pitch - wide), place * pitch + wide, 0)
    return content


def _bars(links: Links, start: int, end: int, room: float) -> str:
    each = min(4, 0.8 * room / len(links.attributes))
    left = (room - each * len(links.attributes)) / 2
    content = svg.text(links.modes[start][end], room / 2, 18, 6, "middle") if links.modes else ""
    for k, attribute in enumerate(links.attributes):
        low, high = min(0, attribute.known.min()), max(0, attribute.known.max())
        value, unit = float(attribute.values[start, end]), 14 / float(high - low or 1)
        top = float(high - max(value, 0)) * unit
        content += svg.rect(left + k * each, top, 0.8 * each, abs(value) * unit, "#666666")
    return content
