"""Fonts for exported files, so that labels in any script show on a machine that has none."""

import base64
import io
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
import uharfbuzz as hb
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


def font_face(font: fonts.Font, letters: Iterable[str]) -> str:
    """Return a CSS rule that holds as much of a font as these letters need."""
    wanted = hb.SubsetInput()
    wanted.unicode_set.update({ord(letter) for letter in letters})
    wanted.flags = hb.SubsetFlags.NO_HINTING
    if not font.is_main:  # whose bold would be wider than what was measured
        wanted.pin_all_axes_to_default(font.shaper.face)
    content = base64.b64encode(hb.subset(font.shaper.face, wanted).blob.data).decode()
    source = f"url(data:font/sfnt;base64,{content})"
    return f"@font-face{{font-family:'{font.family}';font-weight:400 700;src:{source}}}"


def without_font(texts: Iterable[str]) -> str:
    """The letters that no font can draw, for which PDF and PNG would show boxes."""
    letters = sorted({c for text in texts if not text.isascii() for c in text if ord(c) > 0x17F})
    letters = [c for c in letters if unicodedata.category(c)[0] in "LNS"]
    letters = [c for c in letters if fonts.font_for(c, None, is_bold=False) is None]
    letters = letters[:: len(letters) // _MOST_CHECKED + 1]
    if not letters:
        return ""
    # The system may have fonts for these. Each is drawn, and compared with a code that no font has.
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
