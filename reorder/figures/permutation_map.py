"""The map of orders as a figure, with the glyphs that assets/permutations/glyphs.js draws."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from reorder.figures import colours, keys, sheet, svg
from reorder.figures.permview import Drawn
from reorder.figures.style import FigureStyle
from reorder.matrix import Floats

_WIDTH, _HEIGHT, _MARGIN, _RING = 520, 340, 20, 12  # points
_GUTTER = 46  # at each side, for the glyphs, which would hide the densest parts of the map
_EACH_SIDE = 5


@dataclass(frozen=True, eq=False)
class Glyphs:
    centres: Sequence[Sequence[float]]
    sizes: Sequence[int]
    sectors: Sequence[Sequence[int]]  # for each cluster, its orders at each level
    level_means: str


@dataclass(frozen=True, eq=False)
class MapPicture:
    drawn: Drawn
    glyphs: Glyphs
    percentiles: Sequence[Mapping[str, Any]]  # each with a "title", a "text" and perhaps a "point"

    def texts(self) -> list[str]:
        return [self.glyphs.level_means]

    def draw(self, style: FigureStyle) -> sheet.Figure:
        drawn = self.drawn
        points = np.column_stack([drawn.sent["x"], drawn.sent["y"]]).astype(float)
        known = [each["point"] for each in self.percentiles if each["point"]]
        every = np.array([*points, *known, *self.glyphs.centres, [0, 0]])
        middle = (every.min(axis=0) + every.max(axis=0)) / 2
        room = np.array([_WIDTH - 2 * _GUTTER, _HEIGHT]) - 2 * _MARGIN
        scale = np.min(room / np.maximum(np.ptp(every, axis=0), 1e-4))

        def placed(at: Any) -> Floats:
            return (np.asarray(at) - middle) * [scale, -scale] + [_WIDTH / 2, _HEIGHT / 2]

        size = float(np.clip(60 / max(len(points), 1) ** 0.5, 0.8, 3))
        content = svg.rect(0, 0, _WIDTH, _HEIGHT, "none", stroke=svg.FAINT, stroke_width=0.5)
        content += _dots(placed(points[drawn.spread]), svg.FAINT, size)
        legend = [[keys.swatch_key(svg.FAINT, "An order; alike ones lie close")]]
        for k in drawn.marked:
            content += _dots(placed(points[drawn.selections[k]]), colours.SELECTIONS[k], size)
            legend[0].append(drawn.selection_key(k))
        sizes = self.glyphs.sizes
        clusters = [k for k, size in enumerate(sizes) if size][: 2 * _EACH_SIDE]
        if drawn.view["glyphs"] and clusters:
            centres = placed([self.glyphs.centres[k] for k in clusters])
            for k, centre, at in zip(clusters, centres, _in_gutters(centres), strict=True):
                content += _leader(centre, at)
                content += svg.moved(_glyph(self.glyphs.sectors[k], sizes[k] / max(sizes)), *at)
            most = f"{drawn.links.steps} {self.glyphs.level_means}"
            legend.append(
                [keys.ramp_key(colours.LEVELS, "A cluster's sectors, clockwise: 0", most)]
            )
        for number, percentile in enumerate(self.percentiles, 1):
            legend.append(
                [keys.words_key(f"{number}  {percentile['title']}: {percentile['text']}")]
            )
            if percentile["point"]:
                content += svg.moved(_badge(number), *placed(percentile["point"]))
        return sheet.sheet([sheet.Drawing(content, _WIDTH, _HEIGHT)], legend, style)


def _dots(points: Floats, colour: str, size: float) -> str:
    steps = "".join(f"M{x:.1f} {y:.1f}h0" for x, y in np.unique(points.round(1), axis=0).tolist())
    return svg.path(steps, colour, size, stroke_linecap="round")


def _in_gutters(centres: Floats) -> Floats:
    """Place each cluster's glyph at the nearer side, by the rule of `placeGlyphs` in glyphs.js."""
    places = np.empty_like(centres)
    halves = np.array_split(np.argsort(centres[:, 0], kind="stable"), 2)
    for half, x in zip(halves, (_GUTTER / 2, _WIDTH - _GUTTER / 2), strict=True):
        angles = np.arctan2(centres[half, 1] - _HEIGHT / 2, np.abs(centres[half, 0] - x))
        for slot, k in enumerate(half[np.argsort(angles, kind="stable")]):
            places[k] = x, (slot + 0.5) * _HEIGHT / len(half)
    return places


def _leader(centre: Floats, glyph: Floats) -> str:
    line = svg.path("M{:.1f} {:.1f}L{:.1f} {:.1f}".format(*centre, *glyph), colours.MISSING, 0.4)
    return line + svg.moved(svg.tag("circle", r=2, fill=svg.INK), *centre)


def _glyph(counts: Sequence[int], share_of_largest: float) -> str:
    inner = 3 + 6 * math.sqrt(share_of_largest)
    outline: dict[str, Any] = {"stroke": colours.MISSING, "stroke_width": 0.5}
    content = svg.tag("circle", r=inner + _RING, fill="white", **outline)
    greys = colours.paint(
        np.linspace(0, 1, len(counts))[None], colours.ColourScale(0, 1, colours.LEVELS)
    )
    for level, orders in enumerate(counts):
        if orders:
            r = inner + 2 + (_RING - 2) * math.sqrt(orders / max(counts))
            angles = (2 * math.pi * (level + side) / len(counts) for side in (0, 1))
            start, end = (f"{r * math.sin(a):.2f} {-r * math.cos(a):.2f}" for a in angles)
            steps, grey = f"M0 0L{start}A{r:.2f} {r:.2f} 0 0 1 {end}z", greys[0, level, :3]
            content += svg.tag("path", d=steps, fill=f"#{grey.tobytes().hex()}", **outline)
    return content + svg.tag("circle", r=inner, fill=svg.INK, stroke="white", stroke_width=0.5)


def _badge(number: int) -> str:
    """Beside its point, and further out for each number, since methods often agree."""
    left = 10 * number - 6
    label = svg.tag("g", svg.text(str(number), left + 4.5, -6, 8, "middle"), fill="white")
    return svg.path(f"M0 0L{left} -2", svg.INK, 0.6) + svg.rect(left, -11, 9, 10, svg.INK) + label
