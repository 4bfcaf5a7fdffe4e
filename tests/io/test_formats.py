import datetime
import gzip
import io
import tracemalloc
import zipfile

import numpy as np
import pytest
import scipy.io
import xlsxwriter
import xlwt
from scipy import sparse

from reorder import InputError, read
from reorder.io.reading import read_with_account

ROWS = [["tree", 2021, 2022], ["Alder", 1.046, 20], ["007", 0.1 + 0.7, "5,25"], ["Elm", -7, None]]
VALUES = [[1.046, 20], [0.1 + 0.7, 5.25], [-7, np.nan]]


def xlsx(sheets, hidden=()):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"default_date_format": "yyyy-mm-dd"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for i, row in rows.items() if isinstance(rows, dict) else enumerate(rows):
                sheet.write_row(i, 0, row)
            sheet.hide() if name in hidden else sheet.activate()
    return file.getvalue()


def xls(sheets):
    file, book = io.BytesIO(), xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                sheet.write(i, j, cell)
    book.save(file)
    return file.getvalue()


def ods(sheets):
    def cell(x):
        if isinstance(x, str):
            words = f"<text:p>{x}</text:p>"
            return f'<table:table-cell office:value-type="string">{words}</table:table-cell>'
        value = "" if x is None else f'office:value-type="float" office:value="{x}"'
        return f"<table:table-cell {value}/>"

    tables = "".join(
        f'<table:table table:name="{name}">'
        + "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        + "</table:table>"
        for name, rows in sheets.items()
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f"<office:spreadsheet>{tables}</office:spreadsheet>")
    return file.getvalue()


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_workbooks_and_their_sheets(write):
    data = write({"About": [["Made in", 2021]], "Counts": ROWS, "Other": [["a", "b"], [1, 2]]})
    account = read_with_account(data)
    assert (account.matrix.row_labels, account.matrix.col_labels) == (
        ("Alder", "007", "Elm"),
        ("2021", "2022"),
    )
    np.testing.assert_allclose(account.matrix.values, VALUES, rtol=1e-15)
    assert "“About” and “Other”" in account.questions[0]
    assert (
        read(data, sheet="Other").values.tolist() == read(data, sheet=2).values.tolist() == [[1, 2]]
    )
    with pytest.raises(InputError, match=r"no sheet “x”.*“Counts”"):
        read(data, sheet="x")
    with pytest.raises(InputError, match="damaged"):
        read(data[: len(data) // 3])


def test_dates_are_labels_and_hidden_sheets_are_passed_over():
    days = [
        ["day", "a", "b"],
        [datetime.date(2024, 3, 1), 1, True],
        [datetime.date(2024, 3, 2), 0, False],
    ]
    matrix = read(xlsx({"Old": ROWS * 9, "Days": days}, hidden=["Old"]))
    assert (matrix.row_labels, matrix.values.tolist()) == (
        ("2024-03-01", "2024-03-02"),
        [[1, 1], [0, 0]],
    )


@pytest.mark.parametrize("dense", [True, False])
@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric"])
def test_matrix_market_as_scipy_writes_it(dense, symmetry):
    values = np.random.default_rng(0).integers(0, 4, (5, 5)) / 2
    values = {
        "general": values[:4],
        "symmetric": values + values.T,
        "skew-symmetric": values - values.T,
    }[symmetry]
    file = io.BytesIO()
    scipy.io.mmwrite(file, values if dense else sparse.coo_array(values), symmetry=symmetry)
    np.testing.assert_array_equal(read(file.getvalue()).values, values)


def npy(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


@pytest.mark.parametrize("dtype", ["f8", ">f4", "i2", "u1"])
@pytest.mark.parametrize("order", "CF")
def test_npy(dtype, order):
    values = np.arange(6).reshape(2, 3).astype(dtype, order=order)
    assert read(npy(values)).values.tolist() == values.tolist()


def test_gct():
    old = read("#1.2\n2\t2\nName\tDescription\ts1\ts2\ng1\tna\t1\t2\ng2\tkinase\t3\t\n")
    assert old.row_annotations == {"Description": ("na", "kinase")}
    np.testing.assert_array_equal(old.values, [[1, 2], [3, np.nan]])
    new = read("#1.3\n2\t2\t1\t1\nid\tsize\ts1\ts2\ndose\tna\t5\t10\n17\t8\t1\t2\n18\t9\t3\t4\n")
    assert (new.row_labels, new.values.tolist()) == (("17", "18"), [[1, 2], [3, 4]])
    assert (new.row_annotations, new.col_annotations) == (
        {"size": ("8", "9")},
        {"dose": ("5", "10")},
    )


MARKET = "%%MatrixMarket matrix coordinate real general\n"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (npy(np.array([[{}]], dtype=object)), "real numbers"),
        (npy(np.ones((2, 2, 2))), "two-dimensional"),
        (npy(np.ones((9, 9)))[:-8], "cut short"),
        (MARKET + "2 2 2\n1 1 5\n", "promises 2 entries"),
        (MARKET + "2 2 1\n3 1 5\n", "outside"),
        (MARKET.replace("real", "complex") + "1 1 1\n1 1 1 1\n", "cannot be read"),
        ("#1.2\n3\t2\nName\tDescription\ts1\ts2\ng1\tna\t1\t2\n", "promises 3 rows"),
        (xlsx({"Blank": []}), "is empty"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 25 else "",
)
def test_broken_files(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


def zipped_zeros():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(60_000_000))
    return file.getvalue()


TOO_LARGE = {
    "gzip": lambda: gzip.compress(bytes(60_000_000)),
    "zip": zipped_zeros,
    "far corners": lambda: xlsx({"S": {0: [1], 1_048_575: [None] * 16_383 + [1]}}),
    "far, but within the parser's limit": lambda: xlsx({"S": {0: [1], 999_999: [None] * 90 + [1]}}),
    "Matrix Market": lambda: MARKET + "900000 900000 1\n1 1 5\n",
    "GCT": lambda: "#1.2\n900000\t900000\nName\n",
    "npy": lambda: npy(np.ones((1, 1))).replace(b"(1, 1), }          ", b"(900000, 900000), }"),
    "pivot": lambda: "from,to\n" + "".join(f"a{k},b{k}\n" for k in range(20_000)),
    "one long line": lambda: "1\n" * 20_000 + "1," * 20_000 + "\n" + "1,1\n" * 20_000,
}


@pytest.mark.parametrize("case", TOO_LARGE)
def test_what_is_too_large_is_refused_before_the_memory_is_taken(case, monkeypatch):
    monkeypatch.setenv("REORDER_MAX_MEGABYTES", "50")
    data = TOO_LARGE[case]()
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=r"over the limit.*REORDER_MAX"):
            read(data, **({"separator": ","} if case == "one long line" else {}))
        assert tracemalloc.get_traced_memory()[1] < 30_000_000
    finally:
        tracemalloc.stop()


def test_limits_can_be_changed(monkeypatch):
    monkeypatch.setenv("REORDER_MAX_ROWS", "2")
    with pytest.raises(InputError, match="limit of 2 rows"):
        read("1,5\n2,3\n7,1\n")
    monkeypatch.setenv("REORDER_MAX_ROWS", "many")
    with pytest.raises(InputError, match="whole number"):
        read("1,5\n2,3\n7,1\n")
