"""The labels of marked rows or columns, moved apart and tied to their places by leader lines."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from reorder.figures import svg
from reorder.figures.parts.track import LINE, Band, Track, within
from reorder.matrix import NOUNS, Floats

_SPACING = 1.2  # in font sizes
_MOST_DEPTH = 0.3  # of the page


@dataclass(frozen=True, eq=False)
class CallOuts:
    kind: ClassVar[str] = "call_outs"
    places: Sequence[int]  # in the order of marking; if there is no room for all, the first stay
    texts: Sequence[str]

    def draw(self, track: Track) -> Band:
        size, marked = track.font, len(self.places)
        if marked * _SPACING * size > track.length:
            size = track.least_font
        fitting = max(1, int(track.length / (_SPACING * size)))
        shown = sorted(zip(self.places[:fitting], self.texts, strict=False))
        wanted = track.middles[[place for place, _ in shown]]
        moved = spread(wanted, _SPACING * size, track.length)
        # Lines that fan out far need more room, or they would run together.
        reach = float(np.clip(np.abs(moved - wanted).max() / 4, 2 * size, 5 * size))
        leaders = "".join(
            f"M0 {start:.7g}h{size / 2:.4g}L{reach - size / 2:.5g} {end:.7g}H{reach:.5g}"
            for start, end in zip(wanted, moved, strict=True)
        )
        content = track.placed(svg.path(leaders, LINE, track.stroke, **{"class": "leaders"}))
        texts = [within(text, size, _MOST_DEPTH * track.across) for _, text in shown]
        for text, along in zip(texts, moved.tolist(), strict=True):
            content += track.text(text, along, reach + size / 4, size)
        notes = []
        if fitting < marked:
            notes.append(
                f"Only the first {fitting:,} of the {marked:,} marked {NOUNS[track.axis]}s have "
                "room for a call-out. Mark fewer, or choose a larger size."
            )
        depth = reach + size / 4 + max(svg.width_of(text, size) for text in texts)
        return Band(content, depth, notes=notes)


def spread(wanted: Floats, spacing: float, length: float) -> Floats:
    """Return the nearest positions that keep their order, lie `spacing` apart and fit `length`.

    Without the spacing, they need only ascend, so least squares gives an isotonic regression.
    """
    from scipy.optimize import isotonic_regression

    steps = spacing * np.arange(len(wanted))
    ascending = isotonic_regression(wanted - steps).x
    return np.clip(ascending, spacing / 2, length - spacing / 2 - steps[-1]) + steps
