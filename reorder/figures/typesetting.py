"""A line of text as runs of glyphs, each in one font and one direction, shaped by HarfBuzz."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import Any

import bidi
import uharfbuzz as hb

from reorder.figures import fonts
from reorder.figures.fonts import Font

_LEVELS = re.compile(r"levels: \[([^]]*)\]")
_DIRECTION_MARK = re.compile("[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")
_REMEMBERED = 2**16  # widths; a layout measures the same labels again at each change of style


@dataclass(frozen=True)
class Run:
    words: str  # in the order of reading
    font: Font | None  # None leaves the letters to whatever fonts the system has
    level: int = 0  # of the Unicode bidirectional algorithm: odd is right to left

    @property
    def is_right_to_left(self) -> bool:
        return self.level % 2 == 1

    def shaped(self, font: Font) -> Any:
        """Return HarfBuzz's buffer of glyphs, from left to right."""
        buffer = hb.Buffer()
        buffer.add_str(self.words)
        buffer.direction = "rtl" if self.is_right_to_left else "ltr"
        buffer.guess_segment_properties()
        hb.shape(font.shaper, buffer)
        return buffer

    @property
    def width(self) -> float:
        """Its width as a multiple of the font's size."""
        if self.font is None:
            return len(self.words)
        places = self.shaped(self.font).glyph_positions
        return float(sum([place.x_advance for place in places]) / self.font.shaper.face.upem)


def has_right_to_left(words: str) -> bool:
    return not words.isascii() and any(unicodedata.bidirectional(c) in ("R", "AL") for c in words)


def reads_right_to_left(words: str) -> bool:
    """Tell whether its first letter is of such a script, which sets the line's direction."""
    return has_right_to_left(words) and bidi.get_base_level(words) == 1


def _levels(words: str) -> list[int]:
    if not has_right_to_left(words):
        return [0] * len(words)
    # The library gives the levels only as a report, with one for each byte of UTF-8.
    report = _LEVELS.findall(str(bidi.get_display(words, debug=True)))[-1]
    of_bytes = zip(re.findall(r"\d+", report), words.encode(), strict=True)
    return [int(level) for level, byte in of_bytes if byte & 0xC0 != 0x80]


def _from_left_to_right(runs: list[Run]) -> list[Run]:
    """Apply rule L2 of the bidirectional algorithm: reverse each level, from the highest down."""
    for level in range(max((run.level for run in runs), default=0), 0, -1):
        stretches = groupby(runs, key=lambda run: run.level >= level)
        runs = [run for turns, some in stretches for run in list(some)[:: -1 if turns else 1]]
    return runs


def runs_of(words: str, is_bold: bool = False) -> list[Run]:
    """Return the runs of a line, from left to right."""
    if words.isascii():
        return [Run(words, fonts.main(is_bold))] if words else []
    font, letters = None, []
    for letter, level in zip(words, _levels(words), strict=True):
        if not _DIRECTION_MARK.match(letter):
            font = fonts.font_for(letter, font, is_bold)
            letters.append((letter, font, level))
    alike = groupby(letters, key=lambda letter: letter[1:])
    return _from_left_to_right([Run("".join(c[0] for c in run), *how) for how, run in alike])


@lru_cache(_REMEMBERED)
def width(words: str, is_bold: bool = False) -> float:
    """Return a line's width as a multiple of the font's size."""
    return sum(run.width for run in runs_of(words, is_bold))
