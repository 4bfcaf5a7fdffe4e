"""For each row, the range of places in which it could be."""

from dataclasses import dataclass
from typing import ClassVar

from reorder.figures import svg
from reorder.figures.parts.track import Band, Track
from reorder.matrix import Indices

COLOUR = "#e69f00"


@dataclass(frozen=True, eq=False)
class Intervals:
    kind: ClassVar[str] = "intervals"
    first: Indices
    last: Indices
    colour: str = COLOUR

    def draw(self, track: Track) -> Band:
        pad, room = 0.4 * track.font, 3 * track.font
        each = room / track.count
        shapes = "".join(
            svg.rect(pad + a * each, along, max(0.6, (b - a + 1) * each), track.cell, self.colour)
            for along, a, b in zip(track.starts, self.first, self.last, strict=True)
        )
        return Band(track.placed(shapes), pad + room)
