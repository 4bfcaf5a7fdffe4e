"""A picture as an SVG, PDF or PNG file."""

from reorder._support import checks
from reorder.exports import lettering
from reorder.exports.fonts import converter
from reorder.exports.png import png_file
from reorder.figures import svg
from reorder.figures.sheet import Picture
from reorder.figures.style import FigureStyle

KINDS = ("png", "svg", "pdf")


def figure_file(picture: Picture, style: FigureStyle, kind: str) -> bytes:
    figure = picture.draw(style)
    if checks.one_of(kind, KINDS, "A figure's kind") == "svg":
        return lettering.with_fonts(figure.svg).encode()
    if kind == "png":
        return png_file(figure, style)
    return converter().svg_to_pdf(lettering.editable(svg.in_pixels(figure.svg)))
