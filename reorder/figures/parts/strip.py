"""An annotation as a named strip of colours."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

import numpy as np

from reorder.figures import svg
from reorder.figures.parts.track import Band, Track
from reorder.matrix import Indices


@dataclass(frozen=True, eq=False)
class Strip:
    kind: ClassVar[str] = "strip"
    name: str
    codes: Indices  # for each place, its entry of `texts` and `colours`
    texts: Sequence[str]
    colours: Sequence[str | None]
    has_missing: bool = False  # the last entry is for missing ones, which are struck through

    def draw(self, track: Track) -> Band:
        pad, thickness = 0.2 * track.font, track.font
        changes = (np.flatnonzero(np.diff(self.codes)) + 1).tolist()
        ends = {*track.breaks, track.count}
        shapes = []
        for start, stop in pairwise(sorted({0, *changes, *ends})):
            first, length = track.span(start, stop)
            # It reaches under the next, so that no hairline shows between them.
            length += 0 if stop in ends else min(track.cell, 0.5)
            shapes.append(
                svg.rect(pad, first, thickness, length, self.colours[self.codes[start]] or "none")
            )
        if self.has_missing and track.cell >= 2:
            missing = track.starts[self.codes == len(self.texts) - 1]
            steps = "".join(
                f"M{pad:.4g} {y + track.cell:.7g}L{pad + thickness:.4g} {y:.7g}" for y in missing
            )
            shapes.append(svg.path(steps, "white", min(track.cell, thickness) / 12))
        name, overhang = track.name(self.name, pad + thickness / 2)
        return Band(track.placed("".join(shapes)) + name, pad + thickness, overhang)
