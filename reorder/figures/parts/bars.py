"""A number for each row or column, as a bar chart after the cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from reorder._support.wording import number
from reorder.figures import svg
from reorder.figures.parts.track import LEADING, LINE, Band, Track, within
from reorder.figures.wrapping import wrapped
from reorder.matrix import Floats

COLOUR = "#7a8594"
_MOST_LABELLED = 30  # bars; more are read from an axis


@dataclass(frozen=True, eq=False)
class Bars:
    kind: ClassVar[str] = "bars"
    name: str
    values: Floats  # NaN where there is none
    low: float  # the ends of the chart's axis, which takes in zero
    high: float
    texts: Sequence[str] = ()  # written after each bar where they fit, in place of the axis
    colour: str = COLOUR

    @staticmethod
    def of(name: str, values: Floats) -> "Bars":
        values = np.where(np.isfinite(values), values, np.nan)
        low, high = float(np.nanmin(values, initial=0)), float(np.nanmax(values, initial=0))
        texts = (
            ["" if np.isnan(v) else number(v) for v in values.tolist()]
            if len(values) <= _MOST_LABELLED
            else []
        )
        return Bars(name, values, low, high if low < high else 1.0, texts)

    def draw(self, track: Track) -> Band:
        size = track.font
        pad, room = 0.6 * size, max(3 * size, min(5 * size, 0.12 * track.across))

        def out(value: float) -> float:
            return pad + room * ((value / 2 - self.low / 2) / (self.high / 2 - self.low / 2))

        steps = ""
        for place in np.flatnonzero(np.nan_to_num(self.values)).tolist():
            along, thickness = bar_span(track, place)
            tip = out(self.values[place])
            steps += f"M{out(0):.5g} {along:.7g}H{tip:.5g}v{thickness:.5g}H{out(0):.5g}z"
        shapes = svg.tag("path", d=steps, fill=self.colour, **{"class": "bars"}) if steps else ""
        shapes += svg.path(f"M{out(0):.5g} 0V{track.length:.7g}", LINE, track.stroke)
        tips = [out(max(0, value)) + size / 3 for value in np.nan_to_num(self.values).tolist()]
        if written := self._written(track, tips):
            room += size / 3 + written[1]
            name, overhang = heading(track, self.name, pad, room, 0)
            return Band(track.placed(shapes) + written[0] + name, pad + room, overhang)
        axis, taken, beyond = self._axis(track, pad, room)
        name, overhang = heading(track, self.name, pad, room, taken)
        return Band(track.placed(shapes) + axis + name, pad + room + beyond, overhang)

    def _written(self, track: Track, tips: Sequence[float]) -> tuple[str, float] | None:
        """Return each bar's number after its tip, and the depth that they add, if all fit."""
        if not self.texts:
            return None
        size = track.font
        widest = max(svg.width_of(text, size) for text in self.texts)
        placed = list(zip(self.texts, track.middles.tolist(), tips, strict=True))
        if track.axis == "rows" and track.cell >= LEADING * size:
            return "".join(track.text(*entry, size) for entry in placed), widest
        if track.axis == "cols" and track.cell >= widest + size / 3:
            return "".join(svg.text(t, x, y + size / 2, size, "middle") for t, x, y in placed), size
        return None

    def _axis(self, track: Track, pad: float, room: float) -> tuple[str, float, float]:
        """Return the axis in this side's corner, its overhang, and the depth that it adds."""
        size, low, high = track.font, number(self.low), number(self.high)
        at, tick = (track.length + size / 3, size / 3)
        if track.axis == "cols":
            at, tick = -size / 3, -size / 3
        steps = f"M{pad:.5g} {at + tick:.7g}V{at:.7g}h{room:.5g}v{tick:.4g}"
        content = track.placed(svg.path(steps, LINE, track.stroke))
        widths = [svg.width_of(text, size) for text in (low, high)]
        if track.axis == "cols":
            content += svg.text(low, -size, pad, size, "end")
            content += svg.text(high, -size, pad + room, size, "end")
            return content, size + max(widths), size / 2
        y = track.length + 1.35 * size
        start = max(pad + room - widths[1] / 2, pad + widths[0] + size / 2)
        content += svg.text(low, pad - size / 4, y, size) + svg.text(high, start, y, size)
        return content, 1.6 * size, max(0, start + widths[1] - pad - room)


def bar_span(track: Track, place: int) -> tuple[float, float]:
    """Return where a place's bar starts, and its thickness. Thin bars touch, or they would fade."""
    thickness = track.cell if track.cell < 3 else min(0.8 * track.cell, 2.5 * track.font)
    return float(track.middles[place]) - thickness / 2, thickness


def heading(track: Track, name: str, pad: float, room: float, taken: float) -> tuple[str, float]:
    """Return a chart's name, flat in its corner beyond what is `taken`, and the overhang."""
    size = track.font
    if track.axis == "cols":
        name = within(name, size, 10 * size)
        content = svg.text(name, -taken - size / 2, pad + room / 2, size, "end")
        return content, taken + size / 2 + svg.width_of(name, size)
    lines, top = wrapped(within(name, size, 2.5 * room), size, room + pad / 2), taken + 0.9 * size
    content = "".join(
        svg.text(line, pad + room / 2, track.length + top + LEADING * size * k, size, "middle")
        for k, line in enumerate(lines)
    )
    return content, top + LEADING * size * (len(lines) - 0.5)
