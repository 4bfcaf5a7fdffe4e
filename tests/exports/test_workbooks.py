import io

import openpyxl
import pytest

import reorder
from reorder.exports import sheet, tables

MARKUP = ["<r>a & b</r>", "<r><t>bold</t></r>", "<t>x</t>", "a &amp; b", "]]>", "{=1+1}", "=1+1"]


@pytest.mark.parametrize("label", MARKUP)
def test_a_label_that_looks_like_a_workbooks_own_markup_stays_text(label):
    matrix = reorder.Matrix([[1, 2], [3, 4]], [label, "row"], [label, "column"])
    lists = {"rows": tables.order_list(matrix, reorder.seriate(matrix, "input"), "rows")}
    file = tables.workbook({"Table": (sheet.of_matrix(matrix), None)}, lists)
    table, order = openpyxl.load_workbook(io.BytesIO(file)).worksheets
    cells = table["A2"], table["B1"], order["B2"]
    assert [(cell.value, cell.data_type) for cell in cells] == [(label, "s")] * 3
