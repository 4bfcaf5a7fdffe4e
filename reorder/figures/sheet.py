"""A figure's page: its title, its drawings side by side, and its legend."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from reorder._support import checks
from reorder.figures import svg
from reorder.figures.colours import Strip
from reorder.figures.style import FigureStyle

MARGIN, _GAP, _KEY, _LINE = 10, 18, 9, 15
_MOST_KEYS = 40
_LARGEST_PAGE = 14_000  # points; PDF readers refuse more


@dataclass(frozen=True)
class Drawing:
    content: str
    width: float
    height: float
    detail: float = 10  # the smallest thing that must show in pixels, in points


@dataclass(frozen=True)
class Figure:
    svg: str
    width: float  # in points
    height: float
    detail: float
    notes: Sequence[str] = ()  # what the user must be told, such as that labels were left out


class Picture(Protocol):
    """What a page shows, as plain values that a worker process can be sent."""

    def draw(self, style: FigureStyle) -> Figure: ...

    def texts(self) -> Sequence[str]:
        """All of the user's words in it."""


def _keyed(patch: str, patch_width: float, before: str, after: str) -> Drawing:
    start = svg.width_of(before, _KEY) + 3 if before else 0
    content = svg.text(before, start - 3, 5, _KEY, "end") if before else ""
    content += svg.moved(patch, start, 0)
    content += svg.text(after, start + patch_width + 3, 5, _KEY)
    return Drawing(content, start + patch_width + 3 + svg.width_of(after, _KEY), 10)


def swatch_key(colour: str, meaning: str) -> Drawing:
    return _keyed(
        svg.rect(0, 0, 10, 10, colour, stroke=svg.FAINT, stroke_width=0.4), 10, "", meaning
    )


def words_key(words: str, bold: bool = False) -> Drawing:
    return Drawing(
        svg.text(words, 0, 5, _KEY, bold=bold), svg.width_of(words, _KEY) * (1 + 0.08 * bold), 10
    )


def ramp_key(colours: Sequence[str], low: str, high: str) -> Drawing:
    name = "ramp" + "".join(colour[1:] for colour in colours)
    stops = "".join(
        svg.tag("stop", offset=k / max(1, len(colours) - 1), stop_color=c)
        for k, c in enumerate(colours)
    )
    ramp = svg.rect(0, 0, 90, 10, f"url(#{name})", stroke=svg.FAINT, stroke_width=0.4)
    return _keyed(svg.tag("linearGradient", stops, id=name) + ramp, 90, low, high)


def strip_keys(strip: Strip) -> list[Drawing]:
    named = [
        (colour, text) for colour, text in zip(strip.colours, strip.texts, strict=True) if colour
    ]
    if strip.ordered:
        keys = [ramp_key(list(dict.fromkeys(c for c, _ in named)), named[0][1], named[-1][1])]
    elif len(named) > _MOST_KEYS:
        keys = [words_key(f"{len(named):,} kinds")]
    else:
        keys = [swatch_key(*pair) for pair in named]
    return [words_key(strip.name, bold=True), *keys] if strip.name else keys


def _flowed(lines: Sequence[Sequence[Drawing]], room: float) -> Drawing:
    content, y, widest = "", 0, 0.0
    for line in lines:
        x = 0.0
        for key in line:
            if x and x + key.width > room:
                x, y = 0, y + _LINE
            content += svg.moved(key.content, x, y)
            widest, x = max(widest, x + key.width), x + key.width + 10
        y += _LINE
    return Drawing(content, widest, y)


def _wrapped(words: str, room: float) -> list[str]:
    """`room` is in letters' heights."""
    words = words[: svg.LONGEST_TEXT]
    return textwrap.wrap(words, max(1, int(room * len(words) / (svg.width_of(words, 1) or 1))))


def _assembled(
    drawings: Sequence[Drawing], legend: Sequence[Sequence[Drawing]], title: str
) -> Drawing:
    across = _across_for(len(drawings))
    wide, tall = (max(getattr(d, side) for d in drawings) + _GAP for side in ("width", "height"))
    width, height = across * wide - _GAP, -(-len(drawings) // across) * tall - _GAP + 8
    # On a huge drawing, the title and the legend grow with it, or nobody would find them.
    zoom = max(1, width / 700)
    lines = _wrapped(title, max(width, 260) / (14 * zoom))
    top = (17 * len(lines) + 7) * zoom if lines else 0
    content = "".join(
        svg.text(line, 0, (7 + 17 * k) * zoom, 13 * zoom, bold=True) for k, line in enumerate(lines)
    )
    for k, drawing in enumerate(drawings):
        content += svg.moved(drawing.content, k % across * wide, top + k // across * tall)
    keys = _flowed(legend, max(width / zoom, 200))
    content += svg.moved(
        svg.tag("g", keys.content, transform=f"scale({zoom:.7g})"), 0, top + height
    )
    width = max(width, keys.width * zoom, *(svg.width_of(line, 14 * zoom) for line in lines))
    height += top + keys.height * zoom
    return Drawing(svg.moved(content, MARGIN, MARGIN), width + 2 * MARGIN, height + 2 * MARGIN)


def _across_for(drawings: int) -> int:
    return -(-drawings // -(-drawings // 4))


def sheet(
    drawings: Sequence[Drawing], legend: Sequence[Sequence[Drawing]], style: FigureStyle
) -> Figure:
    """It takes exactly the width and the height that the style asks for, if any."""
    page = _assembled(drawings, legend, style.title or "")
    wanted = [
        None
        if cm is None
        else checks.number(cm, 2, 490, "A figure's size in cm") * svg.POINTS_PER_CM
        for cm in (style.width, style.height)
    ]
    natural = page.width, page.height
    scales = [size / own for size, own in zip(wanted, natural, strict=True) if size]
    scale = min(scales, default=1)
    scale = min(scale, _LARGEST_PAGE / max(natural))
    width, height = (size or own * scale for size, own in zip(wanted, natural, strict=True))
    whole = svg.document(
        page.content, width / scale, height / scale, style.title or "Figure", scale
    )
    return Figure(whole, width, height, scale * min(drawing.detail for drawing in drawings))
