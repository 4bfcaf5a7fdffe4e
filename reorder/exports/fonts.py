"""Fonts for PDF and PNG, so that labels in any script show on a server that has none."""

import io
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
from PIL import Image

from reorder.figures import fonts, svg

_MOST_CHECKED = 1500


@cache
def converter() -> Any:
    """vl-convert, with these fonts and the system's."""
    import vl_convert

    for folder in fonts.noto_folders():
        vl_convert.register_font_directory(str(folder))
    return vl_convert


def without_font(texts: Iterable[str]) -> str:
    """The letters that no font can draw, for which PDF and PNG would show boxes."""
    letters = sorted({c for text in texts if not text.isascii() for c in text if ord(c) > 0x17F})
    letters = [c for c in letters if unicodedata.category(c)[0] in "LNS"]
    letters = letters[:: len(letters) // _MOST_CHECKED + 1]
    if not letters:
        return ""
    # Each is drawn, and compared with a code that no font has.
    tried = ["\U0010fffd", *letters]
    drawn = "".join(
        svg.tag("text", letter, x=4, y=30 * k + 20, font_size=12) for k, letter in enumerate(tried)
    )
    page = svg.in_pixels(svg.document(drawn, 30, 30 * len(tried), "Letters"))
    pixels = np.array(Image.open(io.BytesIO(converter().svg_to_png(page)))).reshape(len(tried), -1)
    return "".join(
        c for c, own in zip(letters, pixels[1:], strict=True) if (own == pixels[0]).all()
    )


def advice(letters: str) -> str:
    return (
        f"No font here can draw {' '.join(letters[:5])}, so PDF and PNG would show boxes. "
        "Use SVG, or have a font for this script installed where Reorder runs."
    )
