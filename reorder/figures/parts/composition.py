"""An annotation's categories within each group, as stacked bars."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from reorder.figures import svg
from reorder.figures.parts.bars import bar_span, heading
from reorder.figures.parts.track import Band, Track
from reorder.matrix import Floats


@dataclass(frozen=True, eq=False)
class Composition:
    kind: ClassVar[str] = "composition"
    name: str
    shares: Floats  # for each place, the share of each entry of `texts` and `colours`
    texts: Sequence[str]
    colours: Sequence[str | None]

    def draw(self, track: Track) -> Band:
        pad, room = 0.6 * track.font, min(5 * track.font, 0.1 * track.across)
        starts, shapes = np.cumsum(self.shares, axis=1) - self.shares, []
        for place, k in np.argwhere(self.shares > 0).tolist():
            along, thickness = bar_span(track, place)
            out, length = pad + room * starts[place, k], room * self.shares[place, k]
            shapes.append(svg.rect(out, along, length, thickness, self.colours[k] or "none"))
        name, overhang = heading(track, self.name, pad, room, 0)
        return Band(track.placed("".join(shapes)) + name, pad + room, overhang)
