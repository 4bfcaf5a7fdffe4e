"""Text in the scripts of South and Southeast Asia, as outlines.

The converter gives a syllable the width of its widest letter, so vowel signs run into each other.
HarfBuzz sets these labels instead.
"""

import re
from functools import cache
from itertools import groupby
from typing import Any
from xml.etree import ElementTree

import uharfbuzz as hb

from reorder.figures import svg
from reorder.figures.fonts import noto_folders as folders

_SCRIPTS = "Bengali Devanagari Gujarati Gurmukhi Kannada Khmer Lao Malayalam Myanmar Oriya Sinhala"
_SCRIPTS += " Tamil Telugu Thai"
_TEXT = re.compile(rf"<text [^>]*Noto Sans ({_SCRIPTS.replace(' ', '|')})&#x27;[^>]*>[^<]*</text>")


@cache
def _font(script: str) -> Any:
    file = next(f for folder in folders() for f in folder.glob(f"NotoSans{script}[[]*.ttf"))
    return hb.Font(hb.Face(hb.Blob.from_file_path(str(file))))


class _Pen:
    """Collects glyphs as a path's steps, in units of the font's size."""

    def __init__(self) -> None:
        self.steps: list[str] = []
        self.width = 0.0

    def write(self, words: str, font: Any) -> None:
        buffer = hb.Buffer()
        buffer.add_str(words)
        buffer.guess_segment_properties()
        hb.shape(font, buffer)
        unit = 1 / font.face.upem
        for glyph, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
            origin = self.width + place.x_offset * unit, -place.y_offset * unit
            font.draw_glyph(glyph.codepoint, self._tracer(*origin, unit), None)
            self.width += place.x_advance * unit

    def _tracer(self, x: float, y: float, unit: float) -> Any:
        def step(letter: str) -> Any:
            def add(*given: float) -> None:
                points = zip(given[:-1:2], given[1::2], strict=True)  # the last is no coordinate
                places = (f"{x + a * unit:.3f} {y - b * unit:.3f}" for a, b in points)
                self.steps.append(letter + " ".join(places))

            return add

        tracer = hb.DrawFuncs()
        tracer.set_move_to_func(step("M"))
        tracer.set_line_to_func(step("L"))
        tracer.set_quadratic_to_func(step("Q"))
        tracer.set_cubic_to_func(step("C"))
        tracer.set_close_path_func(step("Z"))
        return tracer


def _outlined(found: re.Match[str]) -> str:
    node, own, pen = ElementTree.fromstring(found[0]), _font(found[1]), _Pen()
    fonts = [own if own.get_nominal_glyph(ord(c)) else _font("") for c in node.text or ""]
    letters = list(zip(node.text or "", fonts, strict=True))
    if not all(font.get_nominal_glyph(ord(c)) for c, font in letters):
        return found[0]  # mixed with yet another script, for which the converter finds a font
    for font, run in groupby(letters, key=lambda letter: letter[1]):
        pen.write("".join(c for c, _ in run), font)
    size, shift = (
        node.get("font-size"),
        {"middle": 0.5, "end": 1}.get(node.get("text-anchor", ""), 0),
    )
    place = (
        f"translate({node.get('x')} {node.get('y')}) scale({size}) translate({-shift * pen.width})"
    )
    return svg.tag(
        "path", d="".join(pen.steps), transform=f"{node.get('transform', '')} {place}".strip()
    )


def with_outlines(whole: str) -> str:
    return _TEXT.sub(_outlined, whole)
