"""A figure's page: its title, its drawings, its legend and its source note."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

from reorder.figures import svg
from reorder.figures.keys import KEY, Drawing
from reorder.figures.page import LARGEST, Page
from reorder.figures.style import FigureStyle
from reorder.figures.wrapping import wrapped

Legend = Sequence[Sequence[Drawing]]  # each entry is a title and its keys, which stay together
GAP = 2  # between drawings, in font sizes
_LEGEND_SHARE = 0.27  # of the page's width; a wider legend goes under the drawing
_LEAST_SHARE = 0.4  # of the page's height, for the drawing
_LONGEST_TEXT = 2000  # letters of a title or a note
_GREY = "#555555"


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


def filled(
    draw: Callable[[Page], Drawing], legend: Legend, style: FigureStyle, beside: bool = True
) -> Figure:
    """Return the figure of a drawing that lays itself out, with text of a fixed size.

    `draw` is given the page less its margins, texts and legend. The legend goes `beside` the
    drawing if it can. If the page is too small for its text, everything is scaled down.
    """
    page = Page.of(style)
    legend = [] if "legend" in style.hidden else [keys for keys in legend if keys]
    for scale in (0.85**k for k in range(20)):
        larger = replace(page, width=page.width / scale, height=page.height / scale)
        whole = _assembled(draw, legend, style, larger, beside)
        if whole.width <= larger.width + 0.01 and whole.height <= larger.height + 0.01:
            break
    own = whole.width, whole.height
    scale = min(scale, page.width / own[0], page.height / own[1])
    notes = list(whole.notes)
    if scale < 0.999:
        notes.append(
            f"The page is too small for its text, which shrinks to {scale * page.font:.2g} pt. "
            "Choose a larger size, or hide some parts."
        )
    exact = page.width, page.height if page.fills_height else math.inf
    free = [scale * size for size, side in zip(own, exact, strict=True) if math.isinf(side)]
    if max(free, default=0) > LARGEST:
        scale *= LARGEST / max(free)
        notes.append(
            f"To hold every label on the largest page that a PDF allows, the text shrinks to "
            f"{scale * page.least_font:.2g} pt. Choose a size, and mark what matters."
        )
    width, height = (
        scale * size if math.isinf(side) else side for size, side in zip(own, exact, strict=True)
    )
    name = style.title or "Figure"
    document = svg.document(whole.content, width / scale, height / scale, name, scale)
    return Figure(document, width, height, scale * whole.detail, list(dict.fromkeys(notes)))


def sheet(drawings: Sequence[Drawing], legend: Legend, style: FigureStyle) -> Figure:
    """Return the figure of finished drawings, which are scaled to the room that the page has."""

    def draw(room: Page) -> Drawing:
        whole = side_by_side(drawings, GAP * KEY)
        scale = min(room.width / whole.width, room.height / whole.height)
        if math.isinf(scale) or style.font_size or style.is_for_journal:
            scale = min(scale, room.font / KEY)
        notes = []
        if scale * KEY < min(room.least_font, 5) - 0.01:
            notes.append(
                f"This picture is scaled to fit, so its text is only about {scale * KEY:.2g} pt. "
                "Choose a larger size."
            )
        return replace(_scaled(whole, scale), notes=[*whole.notes, *notes])

    return filled(draw, legend, style, beside=False)


def legend_font(page: Page, style: FigureStyle, width: float) -> float:
    """Return the legend's font size. It grows with a huge drawing, or nobody would find it."""
    return page.font * (max(1, width / 700) if page.grows and not style.font_size else 1)


def grid_for(drawings: int) -> tuple[int, int]:
    """Return how many drawings stand across the page, and how many down it."""
    down = -(-drawings // 4)
    return -(-drawings // down), down


def side_by_side(drawings: Sequence[Drawing], gap: float) -> Drawing:
    if len(drawings) == 1:
        return drawings[0]
    across, down = grid_for(len(drawings))
    wide, tall = (max(getattr(d, side) for d in drawings) + gap for side in ("width", "height"))
    return Drawing(
        "".join(
            svg.moved(drawing.content, k % across * wide, k // across * tall)
            for k, drawing in enumerate(drawings)
        ),
        across * wide - gap,
        down * tall - gap,
        min(drawing.detail for drawing in drawings),
        [note for drawing in drawings for note in drawing.notes],
        drawings[0].top,
    )


def _assembled(
    draw: Callable[[Page], Drawing], legend: Legend, style: FigureStyle, page: Page, beside: bool
) -> Drawing:
    width, height = page.width - 2 * page.margin, page.height - 2 * page.margin
    body = None
    if math.isinf(width):  # the texts wrap to the drawing, so it needs a first try
        body = draw(replace(page, height=height))
        width = max(body.width, 29 * page.font)
    font = legend_font(page, style, width)
    head = _stacked(
        [
            _paragraph(style.title or "", page.title_font * font / page.font, width, bold=True),
            _paragraph(style.subtitle, font, width, fill=_GREY),
        ],
        font / 4,
    )
    foot = _paragraph(style.caption, max(page.least_font, round(0.85 * font)), width, fill=_GREY)
    left = height - sum(text.height + font for text in (head, foot) if text.height)
    blocks = [_flowed(block, width * KEY / font, 8, 3) for block in legend]
    keys = _scaled(_flowed(blocks, width * KEY / font, 18, 6), font / KEY)
    room = page.width - 2 * page.margin, left - (keys.height + font if legend else 0)
    tallest = min(left, body.height if body else math.inf)
    column = _column(legend, font / KEY, tallest) if beside and legend else None
    is_beside = column is not None and (
        body is not None or max(column.width, 12 * font) <= _LEGEND_SHARE * width
    )
    if column and is_beside:
        keys, room = column, (room[0] - column.width - 1.5 * font, left)
    if body is None or not page.grows:
        body = draw(replace(page, width=room[0], height=max(room[1], _LEAST_SHARE * height)))
    # What the drawing leaves of a fixed side is shared out on both sides of it.
    x = 0 if math.isinf(room[0]) else max(0, room[0] - body.width) / 2
    y = head.height + font if head.height else 0
    tall = max(body.height, room[1] if page.fills_height else 0, keys.height * is_beside)
    spare = (tall - body.height) / 2 if page.fills_height else 0
    placed = [(head, 0.0, 0.0), (body, x, y + spare)]
    if is_beside:
        placed.append((keys, x + body.width + 1.5 * font, y + min(body.top, tall - keys.height)))
    y += tall
    for below in (foot,) if is_beside else (keys, foot):
        if below.height:
            placed.append((below, 0, y + font))
            y += font + below.height
    # One group for each: a PDF allows only 28 levels, and a chart brings many of its own.
    return Drawing(
        "".join(svg.moved(d.content, page.margin + x, page.margin + y) for d, x, y in placed),
        max(x + drawing.width for drawing, x, _ in placed) + 2 * page.margin,
        y + 2 * page.margin,
        body.detail,
        body.notes,
    )


def _paragraph(words: str, size: float, room: float, bold: bool = False, fill: str = "") -> Drawing:
    typed = words[:_LONGEST_TEXT].splitlines()
    lines = [line for part in typed for line in wrapped(part, size, room, bold)]
    content = "".join(
        svg.text(line, 0, (0.6 + 1.25 * k) * size, size, bold=bold) for k, line in enumerate(lines)
    )
    width = max((svg.width_of(line, size, bold) for line in lines), default=0)
    return Drawing(svg.tag("g", content, fill=fill or None), width, 1.25 * size * len(lines))


def _column(legend: Legend, scale: float, tallest: float) -> Drawing | None:
    """Return the legend as a column, with a key on each line or else several, if it fits."""
    widest = max(key.width for block in legend for key in block)
    for room in (0, widest):
        blocks = [_stacked([first, _flowed(rest, room, 8, 3)], 3) for first, *rest in legend]
        if (column := _scaled(_stacked(blocks, 10), scale)).height <= tallest:
            return column
    return None


def _flowed(drawings: Sequence[Drawing], room: float, across: float, down: float) -> Drawing:
    """Return the drawings in lines no wider than `room`, with these gaps between them."""
    content, x, y, widest, bottom = "", 0.0, 0.0, 0.0, 0.0
    for drawing in drawings:
        if x and x + drawing.width > room:
            x, y = 0, bottom + down
        content += svg.moved(drawing.content, x, y)
        widest, bottom = max(widest, x + drawing.width), max(bottom, y + drawing.height)
        x += drawing.width + across
    return Drawing(content, widest, bottom)


def _stacked(drawings: Sequence[Drawing], gap: float) -> Drawing:
    return _flowed([drawing for drawing in drawings if drawing.height], 0, 1, gap)


def _scaled(drawing: Drawing, scale: float) -> Drawing:
    content = svg.tag("g", drawing.content, transform=f"scale({scale:.7g})")
    return Drawing(content, scale * drawing.width, scale * drawing.height, scale * drawing.detail)
