"""Where each row or column lies on the page, and how a part is placed beside it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import ClassVar, Literal, Protocol

import numpy as np

from reorder.figures import svg
from reorder.matrix import Axis, Floats

Side = Literal["left", "top", "right", "bottom"]
SIDES: tuple[Side, ...] = ("left", "top", "right", "bottom")
LINE = "#555555"
HAIRLINE = 0.25  # points; printers lose a thinner line
LEADING = 1.1  # the least distance between two lines of text, in font sizes
_TURNS = {"left": "-1 0 0 1", "top": "0 -1 1 0", "right": "1 0 0 1", "bottom": "0 1 1 0"}


@dataclass(frozen=True)
class Band:
    """A part as drawn, with the room that it takes.

    Its `overhang` reaches past the cells into the next corner clockwise, so that each corner
    holds the names of only one side's parts.
    """

    content: str = ""
    depth: float = 0
    overhang: float = 0
    notes: Sequence[str] = ()


@dataclass(frozen=True, eq=False)
class Track:
    """One side of the cells, in points. `along` runs with it, and `out` away from the cells."""

    side: Side
    count: int
    cell: float
    breaks: Sequence[int]  # the places that have a gap before them
    gap: float
    font: float
    least_font: float  # taken only where that lets every text fit
    across: float  # the page's extent in the other direction; infinite if the page can grow

    @property
    def axis(self) -> Axis:
        return "rows" if self.side in ("left", "right") else "cols"

    @property
    def length(self) -> float:
        return self.count * self.cell + len(self.breaks) * self.gap

    @property
    def stroke(self) -> float:
        return max(HAIRLINE, self.font / 15)

    @cached_property
    def starts(self) -> Floats:
        places = np.arange(self.count)
        return places * self.cell + np.searchsorted(self.breaks, places, "right") * self.gap

    @cached_property
    def middles(self) -> Floats:
        return self.starts + self.cell / 2

    @property
    def runs(self) -> list[tuple[int, int]]:
        """Where each stretch between two gaps starts and stops."""
        return list(pairwise([0, *self.breaks, self.count]))

    def span(self, start: int, stop: int) -> tuple[float, float]:
        """Return where some places begin, and how long they are together."""
        first = float(self.starts[start])
        return first, float(self.starts[stop - 1]) + self.cell - first

    def placed(self, shapes: str) -> str:
        """Turn shapes whose x is `out` and whose y is `along` to this side."""
        return svg.tag("g", shapes, transform=f"matrix({_TURNS[self.side]} 0 0)") if shapes else ""

    def text(self, words: str, along: float, out: float, size: float, bold: bool = False) -> str:
        """Return a text that runs away from the cells."""
        if self.side == "left":
            return svg.text(words, -out, along, size, "end", bold=bold)
        if self.side == "right":
            return svg.text(words, out, along, size, bold=bold)
        if self.side == "top":
            return svg.text(words, along, -out, size, turn=90, bold=bold)
        return svg.text(words, along, out, size, "end", turn=90, bold=bold)

    def name(self, words: str, out: float) -> tuple[str, float]:
        """Return a part's name in this side's corner, and its overhang."""
        size, pad = self.font, self.font / 2
        words = within(words, size, 12 * size)
        content = {
            "left": svg.text(words, -out, -pad, size, turn=90),
            "top": svg.text(words, self.length + pad, -out, size),
            "right": svg.text(words, out, self.length + pad, size, "end", turn=90),
            "bottom": svg.text(words, -pad, out, size, "end"),
        }[self.side]
        return content, pad + svg.width_of(words, size)


class Part(Protocol):
    kind: ClassVar[str]

    def draw(self, track: Track) -> Band: ...


def within(words: str, size: float, room: float, bold: bool = False) -> str:
    """Return the text, without its middle if it is wider than `room`."""
    kept, text = min(len(words), svg.LONGEST_TEXT), words
    while kept > 1 and (width := svg.width_of(text, size, bold)) > room:
        kept = max(1, min(kept - 1, int(kept * room / width) + 1))
        text = f"{words[: kept - kept // 2].rstrip()}…{words[len(words) - kept // 2 :].lstrip()}"
    return text
