"""A figure as a PNG file, at a resolution that suits its use."""

import base64
import io
import math
import re

import numpy as np
from PIL import Image

from reorder.exports import lettering
from reorder.exports.fonts import converter
from reorder.figures import svg
from reorder.figures.sheet import Figure
from reorder.figures.style import FigureStyle

# Dots an inch. Journals ask for 300 in photographs, and for 500 to 600 where there is text too.
_USUAL, _FOR_PRINT = 300, 600
_LARGEST_PRINT = 30 * svg.POINTS_PER_CM  # a sheet of A4; more is a slide or a poster
_PLENTY = 5000  # dots a side, for a figure that has no size
_DOTS_A_LINE = 8  # for a label to be read
_MOST_DOTS, _LONGEST_SIDE = 80e6, 30_000
_MOST_BYTES = 5_000_000  # a larger file is hard to send, and is worth the time to reduce it
# The converter takes 50 ns for each dot of an embedded image. A rectangle costs as much as this
# many dots.
_DOTS_A_RECTANGLE = 60
_IMAGE = re.compile(
    r'<image x="([^"]+)" y="([^"]+)" width="([^"]+)" height="([^"]+)"[^>]*base64,([^"]+)"/>'
)
_RULES = re.compile(r'<path d="[Mh\d. ]+" [^>]*stroke-width="([^"]+)" stroke-opacity=[^>]*>')
# Dots. Thinner, the faint lines between cells hardly show, yet they take half of the time.
_THINNEST_RULE = 0.5


def resolution(figure: Figure, style: FigureStyle) -> float:
    """Return dots an inch: what print needs if a size was chosen, or else what the labels need."""
    longest = max(figure.width, figure.height)
    if style.size or style.width or style.height:
        wanted: float = _FOR_PRINT if longest <= _LARGEST_PRINT else _USUAL
    else:
        wanted = max(72 * _DOTS_A_LINE / figure.detail, min(_USUAL, 72 * _PLENTY / longest))
    most = 72 * min(math.sqrt(_MOST_DOTS / figure.width / figure.height), _LONGEST_SIDE / longest)
    return math.floor(min(wanted, most))


def png_file(figure: Figure, style: FigureStyle) -> bytes:
    dpi = resolution(figure, style)
    whole = _IMAGE.sub(lambda found: _as_rectangles(found, dpi), svg.in_pixels(figure.svg))
    whole = _RULES.sub(lambda r: r[0] if float(r[1]) * dpi / 72 >= _THINNEST_RULE else "", whole)
    content = converter().svg_to_png(lettering.outlined(whole), ppi=dpi)
    return content if len(content) <= _MOST_BYTES else _in_fewer_colours(content, dpi)


def _as_rectangles(image: re.Match[str], dpi: float) -> str:
    """Return an embedded image as a path for each colour, if that is quicker to draw."""
    x, y, width, height = map(float, image.groups()[:4])
    picture = Image.open(io.BytesIO(base64.b64decode(image[5])))
    p, n = picture.size
    if picture.mode != "P" or n * p * _DOTS_A_RECTANGLE > width * height * (dpi / 72) ** 2:
        return image[0]
    codes, palette = np.asarray(picture), bytes(picture.getpalette() or ())
    paths = "".join(
        svg.tag(
            "path",
            d="".join([f"M{j} {i}h1v1h-1z" for i, j in np.argwhere(codes == code).tolist()]),
            fill=f"#{palette[3 * code : 3 * code + 3].hex()}",
        )
        for code in np.unique(codes).tolist()
    )
    place = f"matrix({width / p:.9g} 0 0 {height / n:.9g} {x} {y})"
    return svg.tag("g", paths, transform=place, shape_rendering="crispEdges")


def _in_fewer_colours(content: bytes, dpi: float) -> bytes:
    picture = Image.open(io.BytesIO(content)).convert("RGB")
    sample = picture.resize((1000, 1000), Image.Resampling.NEAREST).quantize(
        256, Image.Quantize.MAXCOVERAGE
    )
    reduced = picture.quantize(palette=sample, dither=Image.Dither.NONE)
    palette, paper = reduced.getpalette() or [], 3 * reduced.tobytes()[0]
    reduced.putpalette([*palette[:paper], 255, 255, 255, *palette[paper + 3 :]])  # not just nearly
    reduced.save(out := io.BytesIO(), "PNG", dpi=(dpi, dpi))
    return out.getvalue()
