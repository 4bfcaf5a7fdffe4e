import base64
import re
import zlib

import numpy as np

import reorder
from reorder.exports.interactive import web_page
from reorder.figures.matrix_picture import MatrixPicture, Pane
from reorder.figures.style import FigureStyle
from reorder.prepare.scales import Scaled


def test_a_page_holds_no_undrawn_annotation_and_no_row_of_a_figure_by_group():
    annotations = {"ward": ["east", "west"] * 2, "phone": ["555-1", "555-2", "555-3", "555-4"]}
    table = reorder.Matrix(np.eye(4), [f"case {k}" for k in range(4)], row_annotations=annotations)
    ordering = reorder.Ordering(range(4), range(4), row_groups=np.array([0, 0, 1, 1]))
    picture = MatrixPicture(Scaled.as_given(table), [Pane("", ordering)], ["ward"])

    def held(**choices):
        packed = re.search(rb'id="figure">([^<]*)', web_page(picture, FigureStyle(**choices)))[1]
        data = zlib.decompress(base64.b64decode(packed))
        return [word for word in ("case 2", "west", "555-") if word.encode() in data]

    assert held() == ["case 2", "west"]
    assert held(hidden=["strips"]) == ["case 2"]
    assert held(by_group=True) == ["west"]
