"""Ranked lists as bars. The page and the exported figure draw the same `RankedList`."""

from collections.abc import Sequence
from dataclasses import dataclass

from reorder._support.wording import count, number, percent
from reorder.figures import keys, sheet, svg
from reorder.figures.style import FigureStyle
from reorder.ranking.answer import Answer, weight_name

_BAR, _LINE, _SIZE = 130, 14, 9  # points
_COLOUR = "#7fa8d9"
_MOST_DRAWN = 25  # in a figure; a page scrolls


@dataclass(frozen=True)
class Bar:
    name: str
    rank: int
    length: float  # from 0 to 1
    score: str
    remark: str
    detail: str


@dataclass(frozen=True)
class RankedList:
    title: str
    total: int  # of its entities, of which `bars` has the leading ones
    reason: str
    remark_heading: str
    bars: Sequence[Bar]


def ranked_list(answer: Answer, side: int, most: int) -> RankedList:
    own, over = answer.ranking.sides[side], answer.over_limit(side)
    weight = weight_name(answer.choices)
    bars = [
        Bar(
            own.names[k],
            int(own.ranks[k]),
            float(own.values[k] / own.values[own.order[0]]),
            percent(own.values[k]).replace("under ", "<").replace("over ", ">"),
            f"{own.counts[k]:,}" if over is None else f"{over[k]:,} of {own.counts[k]:,}",
            count(int(own.counts[k]), "record")
            + (f", with a total {weight} of {number(own.totals[k])}" if weight else ""),
        )
        for k in own.order[:most].tolist()
    ]
    heading = "records" if over is None else "over limit"
    return RankedList(own.title, len(own.names), answer.reason(side), heading, bars)


@dataclass(frozen=True, eq=False)
class BarsPicture:
    lists: Sequence[RankedList]

    def texts(self) -> list[str]:
        return [t for own in self.lists for t in (own.title, *(bar.name for bar in own.bars))]

    def draw(self, style: FigureStyle) -> sheet.Figure:
        key = keys.swatch_key(_COLOUR, "Score (RW value): higher matters more")
        return sheet.sheet([_drawn(own) for own in self.lists], [[key]], style)


def _drawn(own: RankedList) -> sheet.Drawing:
    bars = own.bars[:_MOST_DRAWN]
    left = 24 + max(svg.width_of(bar.name, _SIZE) for bar in bars)
    right = left + _BAR + 100
    title = own.title + (
        f": the first {len(bars)} of {own.total:,}" if len(bars) < own.total else ""
    )
    content = svg.text(title, 0, 6, 10, bold=True)
    content += svg.text(own.remark_heading, right, 20, 8, "end")
    for k, bar in enumerate(bars):
        y, length = 34 + k * _LINE, _BAR * bar.length
        content += svg.text(str(bar.rank), 14, y, _SIZE, "end") + svg.text(bar.name, 20, y, _SIZE)
        content += svg.rect(left, y - 5, length, 10, _COLOUR)
        content += svg.text(bar.score, left + length + 3, y, _SIZE)
        content += svg.text(bar.remark, right, y, _SIZE, "end")
    return sheet.Drawing(
        content, max(right, svg.width_of(title, 10, bold=True)), 28 + len(bars) * _LINE
    )
