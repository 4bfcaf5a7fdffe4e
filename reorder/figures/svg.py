"""Small pieces of SVG. Sizes are in points, and users' text is always escaped."""

import base64
import io
import re
from html import escape

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from reorder.figures import typesetting

INK, FAINT = "#1a1a1a", "#b4b4b4"
LONGEST_TEXT = 300  # letters
POINTS_PER_CM = 72 / 2.54
FONTS = "Arial, 'Liberation Sans', Arimo, Helvetica, sans-serif"  # all of the same widths
_NOT_XML = re.compile("[\0-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def _written(value: object) -> str:
    return f"{value:.7g}" if isinstance(value, float) else escape(str(value))


def tag(name: str, content: str = "", **attributes: object) -> str:
    pairs = "".join(
        f' {k.replace("_", "-")}="{_written(v)}"' for k, v in attributes.items() if v is not None
    )
    return f"<{name}{pairs}>{content}</{name}>" if content else f"<{name}{pairs}/>"


def rect(x: float, y: float, width: float, height: float, fill: str, **more: object) -> str:
    return tag("rect", "", x=x, y=y, width=width, height=height, fill=fill, **more)


def path(steps: str, colour: str, width: float, **more: object) -> str:
    return (
        tag("path", "", d=steps, fill="none", stroke=colour, stroke_width=width, **more)
        if steps
        else ""
    )


def moved(content: str, x: float, y: float) -> str:
    return tag("g", content, transform=f"translate({x:.7g} {y:.7g})")


def _fitted(words: str) -> str:
    """A longer text would make the page so large that the picture became a speck."""
    half, words = LONGEST_TEXT // 2, _NOT_XML.sub(" ", words)
    return words if len(words) <= LONGEST_TEXT else f"{words[:half]}…{words[1 - half :]}"


def text(
    words: str,
    x: float,
    y: float,
    size: float,
    anchor: str | None = None,
    turn: int = 0,
    bold: bool = False,
) -> str:
    """`y` is the middle of the letters, and `turn` goes anticlockwise about that point."""
    words = _fitted(words)
    if typesetting.reads_right_to_left(words) and _is_mixed(words):
        words = f"\u202b{words}\u202c"  # or SVG would put its last bracket or number at the right
    return tag(
        "text",
        escape(words, quote=False),
        x=x,
        y=y + 0.35 * size,
        font_size=size,
        font_family=None if words.isascii() else _fonts_for(words),
        text_anchor=anchor,
        font_weight="bold" if bold else None,
        transform=f"rotate({-turn} {x:.7g} {y:.7g})" if turn else None,
    )


def _is_mixed(words: str) -> bool:
    return not all(map(typesetting.has_right_to_left, words.replace(" ", "")))


def _fonts_for(words: str) -> str | None:
    """Left to itself, a reader takes any font that has the letter, even a bold one."""
    used = (run.font for run in typesetting.runs_of(words))
    others = dict.fromkeys(f"'{font.family}', " for font in used if font and not font.is_main)
    return "".join(others) + FONTS if others else None


def width_of(words: str, size: float, bold: bool = False) -> float:
    """Return the width of what `text` draws."""
    return size * typesetting.width(_fitted(words), bold)


def image(pixels: NDArray[np.uint8], x: float, y: float, width: float, height: float) -> str:
    """Embedded, with sharp edges between its pixels."""
    picture = Image.fromarray(pixels)
    if picture.getcolors(256):  # a third of the size, and exact
        picture = picture.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
    picture.save(out := io.BytesIO(), "PNG")
    source = {"xlink:href": f"data:image/png;base64,{base64.b64encode(out.getvalue()).decode()}"}
    sharp = {"image_rendering": "optimizeSpeed", "style": "image-rendering:pixelated"}
    return tag(
        "image",
        "",
        x=x,
        y=y,
        width=width,
        height=height,
        preserveAspectRatio="none",
        **sharp,
        **source,
    )


def document(content: str, width: float, height: float, title: str, scale: float = 1.0) -> str:
    """On white, whatever the app's theme."""
    named = tag("title", escape(_NOT_XML.sub(" ", title), quote=False))
    return tag(
        "svg",
        named + rect(0, 0, width, height, "white") + content,
        xmlns="http://www.w3.org/2000/svg",
        width=f"{width * scale:.6g}pt",
        height=f"{height * scale:.6g}pt",
        viewBox=f"0 0 {width:.7g} {height:.7g}",
        font_family=FONTS,
        fill=INK,
        role="img",
        **{"xmlns:xlink": "http://www.w3.org/1999/xlink"},
    )


def in_pixels(whole: str) -> str:
    """For the converter, which takes a point for 4/3 of a pixel, and then a pixel for a point."""
    return whole.replace('pt"', '"', 2)
