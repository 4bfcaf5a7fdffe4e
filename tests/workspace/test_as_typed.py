"""A download is the user's own headings and cells, in the new order."""

import contextlib
import csv
import datetime as dt
import io
import zipfile
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from reorder import Categories, InputError, Matrix, Ordering, read, write
from reorder.prepare.steps import Step, prepare
from reorder.workspace import sources, tables
from reorder.workspace.work import MethodRun, Workspace
from tests.io.test_roles import EXPECTED, ROLES
from tests.io.test_specifications import SPECS

TYPED = [
    ["Gene", "Chr", "Jan", "Feb", "Mar", "Note"],
    ["Site", "", "north", "south", "north", ""],
    ["007", "chr2", "12%", "-3.5%", "<0.5", "=1+1"],
    ["gB", "chr10", "$1,200.50", "NA", "4.0 b", "ok"],
    ["gC", "chrX", "1e-3", "0.10", "3.1 ± 0.2", ""],
]


def work_in_reverse(file, steps=(), second=(), reading=None):
    work = Workspace.start(sources.data_from_file("t", file, reading or {}, second), steps, ["fvs"])
    order = Ordering(*(np.arange(n)[::-1] for n in work.matrix.shape), "fvs")
    work.results["fvs"] = MethodRun(work.request("fvs"), order)
    return work


def as_file(lines):
    csv.writer(out := io.StringIO()).writerows(lines)
    return out.getvalue().encode()


def downloaded(work):
    return list(csv.reader(io.StringIO(tables.as_csv(work).decode("utf-8-sig"))))


def test_the_csv_has_every_cell_as_typed_and_no_formula():
    wanted = [[TYPED[i][j] for j in (0, 1, 4, 3, 2, 5)] for i in (0, 1, 4, 3, 2)]
    wanted[-1][-1] = "'=1+1"
    assert downloaded(work_in_reverse(as_file(TYPED))) == wanted


def test_the_workbook_has_numbers_that_look_as_typed_and_text_as_text():
    content = tables.as_workbook(work_in_reverse(as_file(TYPED)))
    lines = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()
    assert lines[0] == ["Gene", "Chr", "Mar", "Feb", "Jan", "Note"]
    assert lines[3:] == [
        ["gB", "chr10", "4.0 b", "NA", 1200.5, "ok"],
        ["007", "chr2", "<0.5", -0.035, 0.12, "=1+1"],
    ]
    with zipfile.ZipFile(io.BytesIO(content)) as book:
        assert 'formatCode="0.0%"' in book.read("xl/styles.xml").decode()
        assert b"<f>" not in book.read("xl/worksheets/sheet1.xml")


def test_steps_and_second_files_carry_the_cells_along():
    steps = [Step("keep", {"which": ["007", "gC"]}), Step("transpose"), Step("shuffle")]
    lines = downloaded(work_in_reverse(as_file(TYPED), steps))
    assert {line[0]: line[lines[0].index("007")] for line in lines[3:]} == dict(
        zip(TYPED[0][2:5], TYPED[2][2:5], strict=True)
    )
    lines = downloaded(work_in_reverse(as_file(TYPED), second=[b"g,Kind\ngB,rare\ngC,common\n"]))
    assert [line[2] for line in lines] == ["Kind", "", "common", "rare", ""]


def test_a_session_that_was_read_another_way_gives_its_own_numbers():
    work = work_in_reverse(as_file(TYPED))
    work.data = replace(work.data, file=b"Gene,Jan\na,1\n")
    assert downloaded(work)[-1] == ["007", "chr2", "'=1+1", "0.25", "-0.035", "0.12"]


@pytest.mark.parametrize("name", [name for name in EXPECTED if "error" not in EXPECTED[name]])
def test_a_download_reads_as_the_table_that_it_shows(name):
    work = work_in_reverse((ROLES / name).read_bytes())
    shown = work.prepared.reordered_original(tables.kept_order(work))
    again = read(tables.as_csv(work))
    assert again.row_labels == shown.row_labels
    np.testing.assert_array_equal(again.values, shown.values)


def sheet_of(content):
    return openpyxl.load_workbook(io.BytesIO(content)).worksheets[0]


def by_labels(sheet):
    """Each cell's value and format, by its row's label and its column's heading."""
    head, *rows = sheet.iter_rows()
    return {
        (row[0].value, top.value): (cell.value, cell.number_format.replace("\\", ""))
        for row in [head, *rows]
        for top, cell in zip(head, row, strict=True)
    }


@pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])
def test_a_workbooks_cells_keep_their_types_and_formats(ending):
    wanted = by_labels(openpyxl.load_workbook(SPECS / "formatted.xlsx", data_only=True).active)
    work = work_in_reverse((SPECS / f"formatted.{ending}").read_bytes())
    found = by_labels(sheet_of(tables.as_workbook(work)))
    assert found.keys() == wanted.keys()
    for place, (value, look) in found.items():
        assert value == wanted[place][0]
        assert look.replace('"', "").lower() == wanted[place][1].replace('"', "").lower()


MONTHS = [dt.datetime(2025, month, 1) for month in (1, 2, 3)]


def test_dates_as_headings_and_a_corrected_cell_keep_their_formats():
    sheet = (book := openpyxl.Workbook()).active
    for row in (
        ["Shop", *MONTHS],
        ["A", 0.1, None, 0.35],
        ["B", 0.4, 0.25, 0.6],
        ["C", 0.9, 0.5, 0.1],
    ):
        sheet.append(row)
        for cell in sheet[sheet.max_row][1:]:
            cell.number_format = "mmm yy" if sheet.max_row == 1 else "0.0%"
    book.save(file := io.BytesIO())
    steps = [Step("set_cell", {"row": "A", "col": "2025-02-01", "value": 0.087})]
    for more, place in (([], ("A", MONTHS[1])), ([Step("transpose")], (MONTHS[1], "A"))):
        found = by_labels(
            sheet_of(tables.as_workbook(work_in_reverse(file.getvalue(), steps + more)))
        )
        assert found[place] == (0.087, "0.0%")
        assert (MONTHS[0], "mmm yy") in found.values()


GERMAN = """Filiale;Region;Miete;Strom;Lohn;Total
Aarau;Nord;1.200,50 €;30,00 €;7,25 €;1.237,75 €
Basel;Nord;-800,00 €;10,50 €;9,00 €;-780,50 €
Bern;West;950,25 €;99,00 €;4,50 €;1.053,75 €
Chur;Ost;400,00 €;12,00 €;8,00 €;420,00 €
""".encode()


def german(*steps):
    return tables.as_csv(work_in_reverse(GERMAN, steps)).decode("utf-8-sig").splitlines()


def test_semicolons_decimal_commas_and_totals_come_back():
    lines = [line.split(";") for line in GERMAN.decode().splitlines()]
    assert german() == [";".join(lines[i][j] for j in (0, 1, 4, 3, 2, 5)) for i in (0, 4, 3, 2, 1)]
    found = by_labels(sheet_of(tables.as_workbook(work_in_reverse(GERMAN))))
    assert found["Aarau", "Total"] == (1237.75, '#,##0.00" €"')
    prepared = tables.prepared_as_csv(work_in_reverse(GERMAN, [Step("range")])).decode()
    assert ";0," in prepared and "." not in prepared


def test_edits_appear_and_other_cells_stay_as_typed():
    lines = german(
        Step("rename", {"names": {"Chur": "Coire"}}),
        Step("rename", {"names": {"Lohn": "Pay"}, "by": "cols"}),
        Step("set_cell", {"row": "Coire", "col": "Miete", "value": 410.5}),
        Step("as_missing", {"value": 99}),
        Step("drop", {"which": ["Aarau", "Basel"]}),
    )
    assert lines == [
        "Filiale;Region;Pay;Strom;Miete;Total (before edits)",
        "Coire;Ost;8,00 €;12,00 €;410,5 €;420,00 €",
        "Bern;West;4,50 €;;950,25 €;1.053,75 €",
    ]


def test_merged_rows_have_nothing_that_held_for_only_one_of_them():
    lines = german(Step("aggregate", {"on": "Region"}))
    assert lines[0] == "Region;Lohn;Strom;Miete;Total"
    assert lines[2:] == ["West;4,50 €;99,00 €;950,25 €;1.053,75 €", "Nord;16,25 €;40,5 €;400,5 €;"]


def test_labels_from_an_annotation():
    lines = german(Step("label", {"on": "Region"}))
    assert [line.split(";")[:2] for line in lines[:2]] == [["Region", "Filiale"], ["Ost", "Chur"]]


def test_a_margin_of_error_stays_beside_its_estimate():
    file = (ROLES / "merged_estimate_moe.xlsx").read_bytes()
    lines = downloaded(work_in_reverse(file, [Step("drop", {"which": ["Borduria"], "by": "cols"})]))
    assert lines[0] == ["Now in", "Carpania", "", "Aland", ""]
    assert lines[3] == ["Borduria", "210", "22", "95", "12"]


def test_groups_are_named_whichever_method_found_them():
    work = work_in_reverse(GERMAN)
    order = Ordering(
        np.array([3, 2, 1, 0]),
        np.array([2, 1, 0]),
        "fvs",
        row_groups=np.array([0, 0, 1, 1]),
        col_groups=np.array([0, 1, 1]),
    )
    work.results["fvs"] = MethodRun(work.request("fvs"), order)
    assert b"Group" not in tables.as_csv(work)
    file = tables.as_csv(work, all_groups=True)
    lines = [line.split(";") for line in file.decode("utf-8-sig").splitlines()]
    assert [line[2] for line in lines] == ["Group", *["Group 1"] * 2, *["Group 2"] * 2]
    assert read(file).shape == (4, 3)


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_categories_are_written_as_their_words(ending, tmp_path):
    types = [Categories(["5", "3"]), Categories(["=a", "b"]), None]
    matrix = Matrix([[0, 0, 1.5], [1, np.nan, 2]], ["p", "q"], list("xyz"), col_types=types)
    for table, turn in ((matrix, np.array), (matrix.transposed(), np.transpose)):
        write(table, file := tmp_path / f"t{ending}")
        if ending == ".csv":
            lines = list(csv.reader(file.read_text().replace("'=", "=").splitlines()))
        else:
            lines = [
                ["" if x is None else str(x) for x in row]
                for row in sheet_of(file.read_bytes()).values
            ]
        assert turn(lines)[1:, 1:].tolist() == [["5", "=a", "1.5"], ["3", "", "2"]]


def test_names_and_codes_that_look_like_numbers_stay_text():
    file = b",Code,Dose,1.10,b\n1.10,007,2.50,1,5\n1e5,2310009E13,1e-05,7,3\n"
    work = work_in_reverse(file, reading={"annotation_columns": ["Code", "Dose"]})
    assert list(sheet_of(tables.as_workbook(work)).values) == [
        (None, "Code", "Dose", "b", "1.10"),
        ("1e5", "2310009E13", 1e-05, 3, 7),
        ("1.10", "007", 2.5, 5, 1),
    ]


def test_bare_numbers_get_the_numbers_of_their_rows_and_columns():
    assert downloaded(work_in_reverse(b"0.50 7\n3 1.0\n9 2\n")) == [
        ["", "2", "1"],
        ["3", "2", "9"],
        ["2", "1.0", "3"],
        ["1", "7", "0.50"],
    ]


STEPS = [
    Step("transpose"),
    Step("shuffle"),
    Step("range"),
    Step("correlate"),
    Step("as_missing", {"value": 12}),
    Step("most_variable", {"count": 3}),
    Step("set_cell", {"row": "Bern", "col": "Lohn", "value": -1.5}),
    *(Step("rename", {"names": {"Bern": "Aarau"}, "by": by}) for by in ("rows", "cols")),
    *(Step("rename", {"names": {"Lohn": "Strom"}, "by": by}) for by in ("rows", "cols")),
    *(Step("aggregate", {"by": by}) for by in ("rows", "cols")),
    *(
        Step(name, {"on": "Region", "by": by})
        for name in ("aggregate", "label")
        for by in ("rows", "cols")
    ),
]


@pytest.mark.parametrize("seed", range(25))
def test_after_any_steps_the_workbook_holds_the_prepared_table(seed):
    steps, matrix = [], read(GERMAN)
    for k in np.random.default_rng(seed).integers(len(STEPS), size=7):
        with contextlib.suppress(InputError):
            prepare(matrix, [*steps, STEPS[k]])
            steps.append(STEPS[k])
    work = work_in_reverse(GERMAN, steps)
    wanted = work.prepared.reordered_original(tables.kept_order(work))
    book = openpyxl.load_workbook(io.BytesIO(tables.as_workbook(work)))
    cells = np.array(list(book.worksheets[bool(work.prepared.correlated)].values), object)
    (n, p), top, left = (
        wanted.shape,
        1 + len(wanted.col_annotations),
        1 + len(wanted.row_annotations),
    )
    assert tuple(cells[0, left : left + p]) == wanted.col_labels
    assert tuple(cells[top : top + n, 0]) == wanted.row_labels
    np.testing.assert_allclose(cells[top : top + n, left : left + p].astype(float), wanted.values)
