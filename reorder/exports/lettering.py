"""A figure's text, set for each kind of file so that it is drawn as it was measured.

The converter draws boxes where Arabic meets another font, takes every line to run from left to
right, and gives a syllable the width of its widest letter. So it is handed runs that are already
in their places, or outlines.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from html import escape, unescape

from bidi.mirror import MIRRORED

from reorder.exports import fonts, outlines
from reorder.figures import svg, typesetting
from reorder.figures.fonts import Font
from reorder.figures.typesetting import Run

_TEXT = re.compile(r'<text ([^>]*font-size="[^>]*)>([^<]*)</text>')
_ATTRIBUTE = re.compile(r'([\w-]+)="([^"]*)"')
_ANCHORS = {"start": 0, "middle": 0.5, "end": 1}


@dataclass(frozen=True)
class _Line:
    """A text element, as svg.text or Vega writes it."""

    runs: list[Run]
    x: float
    y: float
    size: float
    anchor: float  # the share of its width that lies before x
    is_bold: bool
    others: dict[str, str]  # attributes, such as its colour and its turn

    @staticmethod
    def of(found: re.Match[str]) -> "_Line":
        given = {name: unescape(value) for name, value in _ATTRIBUTE.findall(found[1])}
        x, y, size = (float(given.pop(k, "0").removesuffix("px")) for k in ("x", "y", "font-size"))
        is_bold = given.pop("font-weight", "") in ("bold", "600", "700")
        anchor = _ANCHORS[given.pop("text-anchor", "start")]
        given.pop("font-family", None)
        runs = typesetting.runs_of(unescape(found[2]), is_bold)
        return _Line(runs, x, y, size, anchor, is_bold, given)

    def drawn(self, draw: Callable[["_Line", Run, float], str]) -> str:
        """Return its runs, each drawn by `draw` from where it starts."""
        widths = [self.size * run.width for run in self.runs]
        content, x = "", self.x - self.anchor * sum(widths)
        for run, width in zip(self.runs, widths, strict=True):
            content, x = content + draw(self, run, x), x + width
        return svg.tag("g", content, **self.others) if self.others else content


def _as_text(line: _Line, run: Run, x: float) -> str:
    family = f"'{run.font.family}'" if run.font and not run.font.is_main else svg.FONTS
    return svg.tag(
        "text",
        escape(run.words, quote=False),
        x=x,
        y=line.y,
        font_size=line.size,
        font_family=family,
        font_weight="bold" if line.is_bold else None,
        **{"xml:space": "preserve"},
    )


def _as_outline(line: _Line, run: Run, x: float) -> str:
    if run.font is None:
        return _as_text(line, run, x)
    scale, stroke = line.size / outlines.EM, line.others.get("stroke-width")
    return svg.tag(
        "path",
        d=outlines.steps_of(run, run.font),
        transform=f"matrix({scale:.6g} 0 0 {scale:.6g} {x:.7g} {line.y:.7g})",
        stroke_width=float(stroke) / scale if stroke else None,
    )


def _as_editable(line: _Line, run: Run, x: float) -> str:
    if run.font and _has_wide_syllable(run, run.font):
        return _as_outline(line, run, x)
    content = ""
    for piece in _pieces(run):
        content, x = content + _as_text(line, piece, x), x + line.size * piece.width
    return content


def _has_wide_syllable(run: Run, font: Font) -> bool:
    """Tell whether glyphs that belong together stand side by side, as a vowel sign may."""
    buffer = run.shaped(font)
    glyphs = zip(buffer.glyph_infos, buffer.glyph_positions, strict=True)
    clusters = [glyph.cluster for glyph, place in glyphs if place.x_advance]
    return len(set(clusters)) < len(clusters)


def _pieces(run: Run) -> Iterator[Run]:
    """Yield it in pieces that come out right in a line from left to right. Signs at the ends of a
    run from right to left would not be turned round there, so they are turned here."""
    if not run.is_right_to_left:
        yield run
        return
    letters = [k for k, letter in enumerate(run.words) if typesetting.has_right_to_left(letter)]
    start, stop = (letters[0], letters[-1] + 1) if letters else (0, 0)
    while 0 < stop < len(run.words) and unicodedata.category(run.words[stop]) in ("Mn", "Cf"):
        stop += 1

    def turned(signs: str) -> Run:
        return Run("".join(MIRRORED.get(sign, sign) for sign in reversed(signs)), run.font)

    middle = replace(run, words=run.words[start:stop])
    yield from (p for p in (turned(run.words[stop:]), middle, turned(run.words[:start])) if p.words)


def editable(whole: str) -> str:
    """Return an SVG from which the converter makes a PDF whose text is still text."""

    def set_anew(found: re.Match[str]) -> str:
        return found[0] if found[2].isascii() else _Line.of(found).drawn(_as_editable)

    return _TEXT.sub(set_anew, whole)


def outlined(whole: str) -> str:
    """Return an SVG with its text as outlines, which the converter draws several times faster."""
    return _TEXT.sub(lambda found: _Line.of(found).drawn(_as_outline), whole)


def with_fonts(whole: str) -> str:
    """Return an SVG that carries the letters that it uses, for a reader who lacks the fonts."""
    letters: dict[Font, set[str]] = defaultdict(set)
    for words in {found[2] for found in _TEXT.finditer(whole)}:
        for run in typesetting.runs_of(unescape(words)):
            if run.font:
                # HarfBuzz may draw a letter from its parts, or several as one.
                letters[run.font].update(run.words, unicodedata.normalize("NFKD", run.words))
                letters[run.font].update(unicodedata.normalize("NFC", run.words))
    faces = "".join(fonts.font_face(font, letters[font]) for font in sorted(letters, key=str))
    return whole.replace("</title>", f"</title>{svg.tag('style', faces)}", 1)
