"""A map as a figure, with its text in points."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from reorder._support.wording import count
from reorder.figures import axes, keys, sheet, svg
from reorder.figures.keys import Drawing
from reorder.figures.page import Page
from reorder.figures.sheet import Figure
from reorder.figures.style import FigureStyle
from reorder.matrix import Floats, Indices, Matrix
from reorder.ordering import Ordering
from reorder.ordinations.choice import Projection
from reorder.ordinations.description import LARGEST_DOT, Description, describe

# Lengths are in font sizes.
_OWN_WIDTH = 48  # on a page that grows
_LEAST_SIDE = 8
_PADDING = 1.5  # between the outermost points and the frame
_BELOW, _TICK, _ARROW = 3.1, 0.3, 1.1
_SHAPES = (0.5, 1.0)  # the frame's height over its width, at least and at most

Box = tuple[float, float, float, float]  # left, top, right and bottom


@dataclass(frozen=True, eq=False)
class MapPicture:
    matrix: Matrix
    ordering: Ordering
    projection: Projection
    strips: Sequence[str] | None = None

    def describe(self, style: FigureStyle) -> Description:
        return describe(self.matrix, self.ordering, self.projection, self.strips, style)

    def texts(self) -> Sequence[str]:
        annotations = self.matrix.row_annotations
        entries = {text for texts in annotations.values() for text in texts}
        groups = self.ordering.group_names("rows").values()
        return [*self.matrix.row_labels, *annotations, *entries, *groups]

    def draw(self, style: FigureStyle) -> Figure:
        shown = self.describe(style)
        arrow = _arrow(np.array([[0.0, 5], [18, 5]]), keys.KEY / 2, 1)
        legend = [keys.strip_keys(shown.strip), [keys.keyed(arrow, 18, "", shown.path_means)]]
        notes = [*self.projection.scores.notes, *filter(None, [shown.strip.note])]
        return sheet.filled(partial(_drawing, shown, notes), legend, style)


@dataclass(frozen=True)
class _Frame:
    """The box around the points. Both axes have one scale, so that distances are true."""

    width: float
    height: float
    scale: float
    middle: tuple[float, float]  # in scores

    @staticmethod
    def of(shown: Description, room: Page, beside: float) -> "_Frame":
        left, right, bottom, top = shown.extent
        font, spans = room.font, (right - left, top - bottom)
        width = _OWN_WIDTH * font if math.isinf(room.width) else room.width - beside
        height = room.height - _BELOW * font
        if not room.fills_height:
            height = min(height, width * float(np.clip(spans[1] / spans[0], *_SHAPES)))
        width, height = (max(side, _LEAST_SIDE * font) for side in (width, height))
        inner = (side - 2 * _PADDING * font for side in (width, height))
        scale = min(side / span for side, span in zip(inner, spans, strict=True))
        return _Frame(width, height, scale, ((left + right) / 2, (bottom + top) / 2))

    def at(self, scores: Floats) -> Floats:
        return (scores - self.middle) * [self.scale, -self.scale] + [
            self.width / 2,
            self.height / 2,
        ]

    def ticks(self, axis: int) -> list[tuple[float, str]]:
        """Return round scores, each with its place along that side."""
        half, middle = (self.width, self.height)[axis] / self.scale / 2, self.middle[axis]
        ticks = axes.of_numbers("", np.zeros(1), extent=(middle - half, middle + half)).ticks
        return [(float(self.at(np.full(2, score))[axis]), text) for score, text in ticks]


def _drawing(shown: Description, notes: list[str], room: Page) -> Drawing:
    font = room.font
    beside = 4 * font
    for _ in range(3):  # the ticks' texts take room from the frame, which decides the ticks
        frame = _Frame.of(shown, room, beside)
        widest = max(svg.width_of(text, font) for _, text in frame.ticks(1))
        if (needed := widest + 2.2 * font) <= beside:
            break
        beside = needed
    corners = frame.at(shown.path)
    radius, largest = shown.radius * font, LARGEST_DOT * font
    outline = {"stroke_opacity": 0.45, "stroke_width": radius / 6}
    points = _dots(shown, frame, shown.drawn, radius, **outline)
    path = _arrow(corners, _ARROW * font, font / 16)
    if shown.is_averaged:
        path = _arrow(corners, _ARROW * font, font / 3.5, "white")
        path += _arrow(corners, _ARROW * font, font / 7)
    labels, left_out = _labels(shown, frame, room.least_font, largest)
    layers = points + path if shown.is_averaged else path + points
    layers += _dots(shown, frame, shown.marked, largest, stroke_width=font / 6)
    content = _axes(shown.titles, frame, font, beside) + layers + labels
    if left_out:
        notes = [*notes, f"The map has no room for {count(left_out, 'label')}."]
    size = beside + frame.width, frame.height + _BELOW * font
    return Drawing(svg.moved(content, beside, 0), *size, room.least_font, notes)


def _axes(titles: Sequence[str], frame: _Frame, font: float, beside: float) -> str:
    width, height, tick = frame.width, frame.height, _TICK * font
    x, y = frame.at(np.zeros(2)).tolist()
    content = svg.path(f"M0 {y:.2f}H{width:.2f}M{x:.2f} 0V{height:.2f}", "#dddddd", font / 14)
    lines, end = f"M0 0H{width:.2f}V{height:.2f}H0Z", -math.inf
    for x, text in frame.ticks(0):
        half = svg.width_of(text, font) / 2
        lines += f"M{x:.2f} {height:.2f}v{tick:.2f}"
        if x - half > end + font / 2 and x + half < width:
            content += svg.text(text, x, height + font, font, "middle")
            end = x + half
    for y, text in frame.ticks(1):
        lines += f"M0 {y:.2f}h{-tick:.2f}"
        content += svg.text(text, -1.6 * tick, y, font, "end") if y > font / 2 else ""
    content += svg.path(lines, "#555555", font / 14)
    for title, side, place, turn in zip(
        titles,
        (width, height),
        ((width / 2, height + (_BELOW - 0.6) * font), (0.6 * font - beside, height / 2)),
        (0, 90),
        strict=True,
    ):
        fitted = title if svg.width_of(title, font) <= side else title.partition(" of ")[0]
        content += svg.text(fitted, *place, font, "middle", turn)
    return content


def _dots(
    shown: Description, frame: _Frame, rows: Indices | list[int], radius: float, **outline: float
) -> str:
    places, codes = frame.at(shown.points[rows]), shown.strip.codes[rows]
    circles = "".join(
        f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}" fill="{shown.strip.colours[code]}"/>'
        for (x, y), code in zip(places.tolist(), codes.tolist(), strict=True)
    )
    return svg.tag("g", circles, stroke=svg.INK, **outline)


def _arrow(corners: Floats, head: float, width: float, colour: str = svg.INK) -> str:
    """Return a line through the corners with an arrowhead, unless it has no length."""
    spots = [complex(x, y) for x, y in corners.tolist()]
    tip = spots[-1]
    back = next((spot - tip for spot in reversed(spots) if abs(spot - tip) > head / 10), 0)
    if not back:
        return ""
    one, other = (tip + cmath.rect(head, cmath.phase(back) + turn) for turn in (-0.45, 0.45))
    steps = "".join(
        "M" + "L".join(f"{spot.real:.2f} {spot.imag:.2f}" for spot in line)
        for line in (spots, (one, tip, other))
    )
    return svg.path(steps, colour, width, stroke_linejoin="round", stroke_linecap="round")


def _labels(shown: Description, frame: _Frame, font: float, radius: float) -> tuple[str, int]:
    """Return each label beside its point, and how many would cover a label or a labelled point."""
    spots = frame.at(shown.points[[row for row, _ in shown.labelled]]).tolist()
    taken: list[Box] = [(x - radius, y - radius, x + radius, y + radius) for x, y in spots]

    def is_free(a: Box) -> bool:
        is_inside = min(a) >= 0 and a[2] <= frame.width and a[3] <= frame.height
        return is_inside and not any(
            a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3] for b in taken
        )

    content, gap = "", radius + font / 5
    for (x, y), (_, text) in zip(spots, shown.labelled, strict=True):
        width = svg.width_of(text, font)
        corners = [
            (x + gap, y - font / 2),
            (x - gap - width, y - font / 2),
            (x - width / 2, y - gap - font),
            (x - width / 2, y + gap),
        ]
        boxes = ((left, top, left + width, top + font) for left, top in corners)
        if box := next(filter(is_free, boxes), None):
            taken.append(box)
            content += svg.rect(*box[:2], width, font, "white", fill_opacity=0.75)
            content += svg.text(text, box[0] + width / 2, box[1] + font / 2, font, "middle")
    return content, 2 * len(spots) - len(taken)
