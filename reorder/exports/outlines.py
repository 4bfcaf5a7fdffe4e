"""Shaped text as the steps of an SVG path."""

from functools import lru_cache
from typing import NamedTuple

import uharfbuzz as hb

from reorder.figures.fonts import Font
from reorder.figures.typesetting import Run

EM = 2048  # units of a path to the font's size
_REMEMBERED = 20_000  # glyphs


class _Outline(NamedTuple):
    x: int  # where it starts
    y: int
    steps: str  # relative, so that they hold wherever the glyph is put


class _Pen:
    def __init__(self, scale: float) -> None:
        self.scale = scale
        self.steps: list[tuple[str, list[int]]] = []
        self.x = self.y = 0
        self.start = 0, 0

    def step(self, letter: str, *given: float) -> None:
        pairs = zip(given[:-1:2], given[1::2], strict=True)  # the last is no coordinate
        points = [(round(x * self.scale), round(-y * self.scale)) for x, y in pairs]
        self.steps.append((letter, [d for x, y in points for d in (x - self.x, y - self.y)]))
        self.x, self.y = points[-1] if points else self.start
        if letter == "m":
            self.start = points[0]


_TRACER = hb.DrawFuncs()
_TRACER.set_move_to_func(lambda *given: given[-1].step("m", *given))
_TRACER.set_line_to_func(lambda *given: given[-1].step("l", *given))
_TRACER.set_quadratic_to_func(lambda *given: given[-1].step("q", *given))
_TRACER.set_cubic_to_func(lambda *given: given[-1].step("c", *given))
_TRACER.set_close_path_func(lambda *given: given[-1].step("z", *given))


@lru_cache(_REMEMBERED)
def _outline(font: Font, glyph: int) -> _Outline | None:
    pen = _Pen(EM / font.shaper.face.upem)
    font.shaper.draw_glyph(glyph, _TRACER, pen)
    if not pen.steps:
        return None
    (_, (x, y)), *rest = pen.steps
    return _Outline(x, y, "".join(letter + " ".join(map(str, numbers)) for letter, numbers in rest))


def steps_of(run: Run, font: Font) -> str:
    """Return the path of a run whose baseline starts at the origin."""
    buffer, scale = run.shaped(font), EM / font.shaper.face.upem
    steps, advance = [], 0
    for glyph, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
        if outline := _outline(font, glyph.codepoint):
            x, y = (advance + place.x_offset) * scale, -place.y_offset * scale
            steps.append(f"M{x + outline.x:.0f} {y + outline.y:.0f}{outline.steps}")
        advance += place.x_advance
    return "".join(steps)
