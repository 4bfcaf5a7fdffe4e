import io

import numpy as np
import pytest
from PIL import Image

import reorder
from reorder.exports.figures import figure_file
from reorder.exports.png import png_file
from reorder.figures import svg
from reorder.figures.sheet import Figure
from reorder.figures.style import FigureStyle


@pytest.mark.parametrize(("cm", "dpi"), [(8.9, 600), (60, 300)])
def test_a_png_of_a_given_size_has_a_resolution_for_print_and_says_so(cm, dpi):
    picture = reorder.plot(np.eye(4)).picture
    image = Image.open(io.BytesIO(figure_file(picture, FigureStyle(width=cm, height=5), "png")))
    assert image.info["dpi"] == pytest.approx((dpi, dpi), abs=0.01)
    assert np.array(image.size) / dpi * 2.54 == pytest.approx([cm, 5], abs=0.01)


@pytest.mark.parametrize("side", [7, 150], ids=["as rectangles", "as an image"])
def test_every_dot_of_an_embedded_image_has_exactly_its_cells_colour(side):
    rng = np.random.default_rng(0)
    cells = rng.integers(0, 256, (200, 3), np.uint8)[rng.integers(0, 200, (side, side))]
    points = 1050 * 72 / 600
    whole = svg.document(svg.image(cells, 0, 0, points, points), points, points, "Cells")
    file = png_file(Figure(whole, points, points, 1), FigureStyle(size="column"))
    drawn = np.array(Image.open(io.BytesIO(file)).convert("RGB"))[:1049, :1049]
    wanted = cells.repeat(1050 // side, 0).repeat(1050 // side, 1)[:1049, :1049]
    assert np.array_equal(drawn, wanted)
