"""What a format's own rules say about a file is followed, and not guessed."""

import io
import re
import zipfile

import numpy as np
import pandas as pd
import pyarrow as pa
import pyreadstat
import pytest
import xlsxwriter
from pyarrow import parquet

from reorder import InputError, read
from reorder.io.formats import registry, stata_spss
from reorder.io.formats.value_labels import Variable, columns_of
from reorder.io.grid import Declared
from reorder.io.options import Log, Options
from reorder.io.reading import read_with_account
from tests.helpers import FILES
from tests.io.test_more_formats import zipped

SPECS = FILES / "specs"
NAN = np.nan


def grid_of(data, **options):
    return registry.parse(data, Log(Options(**options))).content


def question(source, kind):
    return next(q for q in read_with_account(source).questions if q.kind == kind)


def test_labels_for_no_answer_are_missing():
    matrix = read(SPECS / "dontknow.dta")
    assert (matrix.extent, matrix.missing) == ((1, 5), 2)
    assert any("Don't know" in note and "Refused" in note for note in matrix.notes)


FIVE = dict(zip(range(1, 6), "abcde", strict=True))


@pytest.mark.parametrize(
    ("labels", "answers", "missing"),
    [
        (FIVE | {8: "vet ikke", 9: "ubesvart"}, [1, 5], [8, 9]),
        (FIVE | {-1: "eos", -9: "puuttuu"}, [1, 5], [-1, -9]),
        (FIVE | {6: "Don't know"}, [1, 5], [6]),
        ({0: "links", 10: "rechts", 77: "x", 88: "y"}, [0, 3, 4, 9, 10], [77, 88]),
        ({999: "onbekend"}, [18, 40, 71], [999]),
        ({99: "99 or older"}, [18, 40, 71, 99], []),
        ({1: "least", 9: "most"}, [1, 2, 3, 4, 5, 9], []),
        ({-2: "a", -1: "b", 1: "c", 2: "d"}, [-2, -1, 1, 2], []),
        ({-1: "a", 0: "b", 1: "c", 2: "d"}, [-1, 0, 1, 2], []),
        (dict(zip(range(1, 10), "abcdefghi", strict=True)), [1, 7, 8, 9], []),
        (dict(zip(range(1, 10, 2), "abcde", strict=True)), [1, 7, 9], []),
    ],
)
def test_codes_for_no_answer_are_told_from_answers(labels, answers, missing):
    variables = [Variable(name, [*answers, *missing], labels) for name in "abc"]
    column = columns_of(variables, Log(Options()))[0]
    assert column.gaps.tolist() == [False] * len(answers) + [True] * len(missing)
    assert column.texts.to_pylist()[: len(answers)] == list(map(str, answers))


def test_spss_says_what_is_a_category(tmp_path):
    countries = Declared(("France", "Peru", "Japan", "Kenya", "Fiji"), ordered=False)
    nominal = (SPECS / "nominal.sav").read_bytes()
    assert grid_of(nominal).categories == dict.fromkeys((5, 6, 7), countries)
    frame = pd.DataFrame({name: [3, 1, 2] * 2 for name in ("rank", "code", "kg", "a", "b", "c")})
    agreement = {name: {1: "Disagree", 2: "Neutral", 3: "Agree"} for name in "abc"}
    pyreadstat.write_sav(
        frame,
        tmp_path / "t",
        variable_value_labels={"rank": {1: "cadet", 2: "major", 3: "general"}, **agreement},
        variable_measure=dict.fromkeys(frame, "nominal") | {"rank": "ordinal", "kg": "scale"},
    )
    assert grid_of((tmp_path / "t").read_bytes()).categories == {
        0: Declared(("cadet", "major", "general"), ordered=True),
        1: Declared(("1", "2", "3"), ordered=False),
    }


@pytest.mark.parametrize(
    ("form", "number", "text"),
    [
        ("%tm", -1, "1959-12"),
        ("%tq", 241, "2020Q2"),
        ("%th", 121, "2020H2"),
        ("%tw", 3121, "2020-W02"),
        ("%tdDD/NN/CCYY", 21915, "2020-01-01"),
        ("%tc", 86_400_000 + 1000, "1960-01-02 00:00:01"),
        ("ADATE10", 13_797_216_000, "2020-01-01"),
        ("MOYR8", 13_797_216_000, "2020-01"),
        ("QYR6", 13_797_216_000, "2020Q1"),
        ("TIME8", 3660, "01:01:00"),
        ("%9.0g", 720, 720),
    ],
)
def test_times_go_by_their_display_format(form, number, text):
    about = {"name": "t", "cells": [number, None], "labels": [], "measure": "", "format": form}
    assert stata_spss._variable(about).cells == [text, None]


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("monthly.dta", ("2020-01", "2020-02")),
        ("period.parquet", ("2020-01", "2020-02")),
        ("range3.parquet", ("2001", "2002")),
        ("dot.zip", ("x", "y")),
    ],
)
def test_rows_get_their_labels(name, labels):
    assert read(SPECS / name).row_labels[:2] == labels


def test_parquet_keeps_its_categories_and_its_index():
    sizes = pd.Categorical(["S", "L", "S"], ["XS", "S", "M", "L"], ordered=True)
    frame = pd.DataFrame({"size": sizes, "gears": pd.Categorical([5, 3, 3]), "a": [1.5, 2, 7]})
    assert grid_of(frame.to_parquet(row_group_size=2)).categories == {
        0: Declared(("S", "M", "L"), ordered=True),
        1: Declared(("3", "5"), ordered=False),
    }
    frame = pd.DataFrame({"a": [4, 9, 2], "b": [8, 1, 5]}, pd.Index([7, 3, 6], name="plant"))
    assert read(frame.to_parquet()).row_labels == ("7", "3", "6")


def test_a_parquet_column_of_an_unknown_type_is_left_out():
    parquet.write_table(pa.table({"a": [1.5], "id": [b"\xff"], "b": [2]}), file := io.BytesIO())
    for source in (SPECS / "uuid.parquet", file.getvalue()):
        matrix = read(source)
        assert matrix.col_labels[:2] == ("a", "b")
        assert any("Left out" in note and "“id”" in note for note in matrix.notes)


def test_a_number_in_json_has_a_decimal_point_whatever_the_texts_have():
    text = '[{"n": "a", "x": 1.234, "y": "1,5"}, {"n": "b", "x": 2.125, "y": "2,25"}]'
    assert read(text.encode()).values.tolist() == [[1.234, 1.5], [2.125, 2.25]]


def test_gml_numbers_as_igraph_writes_them():
    text = (SPECS / "igraph.gml").read_text().replace('"a"', '"2e-05 NaN"').replace("0.5", "NaN")
    matrix = read(text)
    assert matrix.row_labels[0] == "2e-05 NaN"
    np.testing.assert_array_equal(matrix.values[1], [2e-05, 0, NAN])


def test_graphml_by_its_specification():
    assert read(SPECS / "mixed.graphml").values.tolist() == [[0, 1, 0], [1, 0, 1], [0, 0, 0]]
    assert read(SPECS / "nodedefault.graphml").row_annotations == {
        "party": ("Tory", "Labour", "Labour")
    }
    nested = read(SPECS / "nested.graphml")
    links = {tuple(nested.row_labels[k] for k in at) for at in np.argwhere(np.triu(nested.values))}
    assert links == {("a", "g::b"), ("g::b", "g::c"), ("g::c", "g::d")}


def test_phylips_mark_for_no_distance():
    text = "3\nant 0 0.2 -1\nbee 0.2 0 0.5\ncat -1 0.5 0\n"
    matrix = read(text)
    assert (matrix.kind, matrix.missing, matrix.extent) == ("distance", 2, (0, 0.5))
    assert read(text.replace(" 0 ", " 1 ").replace(" 0\n", " 1\n")).extent == (-1, 1)


def test_pajeks_relations_are_kept_apart():
    file = SPECS / "multirel.net"
    tables = {name: read(file, **how) for name, how in question(file, "relation").readings.items()}
    assert {name: table.values.sum() for name, table in tables.items()} == {
        "likes": 4,
        "dislikes": 5,
    }
    assert read("*Vertices 2\n*Arcs\n1: 1 2 3\n2: 2 1 4\n", relation="2").values.sum() == 4
    with pytest.raises(InputError, match=r"no relation “hates”.*likes"):
        read(file, relation="hates")


def test_only_a_two_mode_networks_own_cells_count():
    matrix = read("*Vertices 8000 20\n*Edges\n1 21\n8000 20 3\n1 2\n")
    assert (matrix.shape, matrix.values[0, 0], matrix.values[-1, -1]) == ((20, 7980), 1, 3)
    assert any("same mode" in note for note in matrix.notes)


def test_geos_characteristics_go_by_their_tags():
    found = read(SPECS / "shifted_series_matrix.txt").col_annotations
    assert (found["sex"], found["substage"]) == (tuple("FFMM"), ("B", "", "C", ""))


def test_an_archives_notes_are_told_from_its_tables():
    assert list(question(SPECS / "lic.zip", "member").readings) == [
        "licensed_premises.csv",
        "codes.csv",
    ]
    notes = dict.fromkeys(("LICENSE", "a/README_first.txt", "./.DS_Store"), "words " * 50)
    assert not read_with_account(zipped(**notes, **{"./t.csv": "n,a\np,1\n"})).questions
    with pytest.raises(InputError, match="damaged"):
        read(SPECS / "lzbad.zip")


@pytest.mark.parametrize("ending", ["xlsx", "ods", "xls"])
def test_a_sheets_errors_percentages_and_hidden_lines(ending):
    data = (SPECS / f"formatted.{ending}").read_bytes()
    asked = question(data, "hidden")
    assert "row (3)" in asked and "column (H)" in asked
    grid = grid_of(data, **list(asked.readings.values())[1])
    assert grid.column(0, range(1, 5)) == ["Alder", "Cedar", "Elm", "Fir"]
    assert grid.column(7, range(5)) == ["Stock", "4", "2", "#DIV/0!", "6"]
    assert np.argwhere(grid.shown_as_percent).tolist() == [[row, 4] for row in range(1, 5)]


def test_an_error_among_ticks_is_missing():
    assert np.isnan(read(SPECS / "err_ticks.xlsx").values[0, 0])


def test_formulas_that_were_never_calculated():
    reading = read_with_account(SPECS / "xw0.xlsx")
    assert any("D2" in asked and "save it once" in asked for asked in reading.questions)
    assert grid_of((SPECS / "xw0.xlsx").read_bytes()).column(3, [1, 8]) == ["#N/A"] * 2
    with pytest.raises(InputError, match="save it once"):
        read(SPECS / "nocache_all.xlsx")


def test_percentages_far_down_a_sheet_and_formulas_with_results():
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet, percent = book.add_worksheet(), book.add_format({"num_format": 10})
        sheet.write_row(2, 1, ["name", "a", "b"])
        for row in range(3, 400):
            sheet.write_row(row, 1, [f"r{row}", 0.5, 0.25], percent if row == 399 else None)
        sheet.write_formula(3, 2, "=1-1", None, 0)
        sheet.write_formula(3, 3, "=1+1", None, 2)
    grid = grid_of(file.getvalue())
    assert grid.row(1, [1, 2]) == ["0", "2"]
    assert np.argwhere(grid.shown_as_percent).tolist() == [[397, 1], [397, 2]]


def test_a_sheet_whose_cells_do_not_give_their_places():
    with zipfile.ZipFile(SPECS / "formatted.xlsx") as book:
        parts = {name: book.read(name) for name in book.namelist()}
    name = "xl/worksheets/sheet1.xml"
    parts[name] = re.sub(rb' r="\w+"', b"", parts[name])
    assert grid_of(zipped(**parts)).text(4, 8) == "#DIV/0!"


def test_a_sheet_of_categories_is_a_table_too():
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        answers, counts = book.add_worksheet("Answers"), book.add_worksheet("Counts")
        for row in range(12):
            answers.write_row(row, 0, np.roll(["bus", "car", "train"], row).tolist())
            counts.write_row(row, 0, [row, 2 * row + 1])
    assert grid_of(file.getvalue()).text(0, 0) == "bus"
