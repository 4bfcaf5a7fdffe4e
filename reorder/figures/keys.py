"""The keys of a legend. They are drawn for text of KEY points, and the sheet scales them."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reorder.figures import svg
from reorder.figures.colours import MISSING, Strip
from reorder.figures.wrapping import wrapped

KEY = 9
MOST_KEYS = 40
_LINE, _BAR, _WIDEST = 11, 120, 200


@dataclass(frozen=True)
class Drawing:
    content: str
    width: float
    height: float
    detail: float = 10  # the smallest thing that must show in pixels, in points
    notes: Sequence[str] = ()  # what the user must be told
    top: float = 0  # where its main part begins, for a legend beside it to line up with


def _lines(words: str, room: float, bold: bool = False) -> Drawing:
    lines = wrapped(words[: svg.LONGEST_TEXT], KEY, room, bold)
    content = "".join(svg.text(t, 0, 5 + _LINE * k, KEY, bold=bold) for k, t in enumerate(lines))
    width = max((svg.width_of(line, KEY, bold) for line in lines), default=0)
    return Drawing(content, width, _LINE * len(lines) - 1 if lines else 0)


def keyed(patch: str, patch_width: float, before: str, after: str, height: float = 10) -> Drawing:
    start = svg.width_of(before, KEY) + 3 if before else 0
    words = _lines(after, _WIDEST)
    content = svg.text(before, start - 3, height / 2, KEY, "end") if before else ""
    content += svg.moved(patch, start, 0)
    content += svg.moved(words.content, start + patch_width + 3, height / 2 - 5)
    tallest = max(height, height / 2 - 5 + words.height)
    return Drawing(content, start + patch_width + 3 + words.width, tallest)


def swatch_key(colour: str, meaning: str) -> Drawing:
    patch = svg.rect(0, 0, 10, 10, colour, stroke=svg.FAINT, stroke_width=0.4)
    if colour == MISSING:
        patch += svg.path("M0 10L10 0", "white", 0.7)
    return keyed(patch, 10, "", meaning)


def words_key(words: str, bold: bool = False) -> Drawing:
    return _lines(words, _BAR * 1.25 if bold else 3 * _WIDEST, bold)


def titled(title: str, keys: Sequence[Drawing]) -> list[Drawing]:
    return [words_key(title, bold=True), *keys] if title else list(keys)


def _ramp(colours: Sequence[str], width: float) -> str:
    name = f"ramp{zlib.crc32(' '.join(colours).encode()):x}"
    stops = "".join(
        svg.tag("stop", offset=k / max(1, len(colours) - 1), stop_color=c)
        for k, c in enumerate(colours)
    )
    ramp = svg.rect(0, 0, width, 10, f"url(#{name})", stroke=svg.FAINT, stroke_width=0.4)
    return svg.tag("linearGradient", stops, id=name) + ramp


def ramp_key(colours: Sequence[str], low: str, high: str) -> Drawing:
    return keyed(_ramp(colours, 90), 90, low, high)


def colour_bar(title: str, colours: Sequence[str], ticks: Sequence[tuple[float, str]]) -> Drawing:
    """Return a bar under its title, long enough to keep the texts of its ticks apart."""
    heading = words_key(title, bold=True)
    shares = np.array([share for share, _ in ticks])
    halves = np.array([svg.width_of(text, KEY) / 2 for _, text in ticks])
    apart = (halves[:-1] + halves[1:] + KEY / 2) / np.maximum(np.diff(shares), 0.01)
    length = float(apart.max(initial=_BAR))
    marks = "".join(f"M{share * length:.5g} 10v3" for share in shares)
    content = _ramp(colours, length) + svg.path(marks, "#555555", 0.6)
    content += "".join(svg.text(text, share * length, 19, KEY, "middle") for share, text in ticks)
    left = float((halves - shares * length).max(initial=0))
    right = left + float((halves + shares * length).max(initial=length))
    top = heading.height + 3 if title else 0
    return Drawing(
        heading.content + svg.moved(content, left, top), max(right, heading.width), top + 24
    )


def strip_keys(strip: Strip) -> list[Drawing]:
    named = [(c, text) for c, text in zip(strip.colours, strip.texts, strict=True) if c]
    if strip.ordered:
        keys = [ramp_key(strip.ramp, *strip.ends)]
        keys += [swatch_key(*named[-1])] if strip.has_missing else []
    elif len(named) > MOST_KEYS:
        keys = [words_key(f"{len(named):,} kinds")]
    else:
        keys = [swatch_key(*pair) for pair in named]
    return titled(strip.name, keys)
