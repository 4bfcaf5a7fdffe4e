import csv
import io

import pytest

import reorder
from reorder._support import paths
from reorder.cli import main
from reorder.ui.shell.server import flags
from tests.helpers import INPUTS, TOWNSHIP_GROUPS, in_one_piece

TOWNSHIPS = str(paths.DATASETS / "townships.csv")


def test_sort_writes_csv_to_standard_output(capsys):
    assert main(["sort", TOWNSHIPS, "--method", "olo", "--set", "linkage=complete"]) == 0
    rows = list(csv.reader(io.StringIO(capsys.readouterr().out)))[1:]
    assert len(rows) == 16
    assert in_one_piece(TOWNSHIP_GROUPS[row[0]] for row in rows)


def test_sort_writes_a_file_and_keeps_notes_out_of_it(tmp_path, capsys):
    out = tmp_path / "out.tsv"
    assert (
        main(
            [
                "sort",
                str(INPUTS / "totals.csv"),
                "--method",
                "fvs",
                "--axes",
                "rows",
                "-o",
                str(out),
            ]
        )
        == 0
    )
    assert out.read_text().splitlines()[:2] == [
        "tree\tNorth\tMid\tSouth\tTotal",
        "Cedar\t7\t80\t9.5\t96.5",
    ]
    printed = capsys.readouterr()
    assert printed.out == ""
    assert "Total" in printed.err


def test_reading_can_be_corrected(capsys):
    main(["sort", str(INPUTS / "totals.csv"), "--method", "input", "--read", "totals=keep"])
    assert capsys.readouterr().out.splitlines()[-1] == "Total,22.5,116.25,72.5,211.25"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.csv"], "no file “absent.csv”"),
        ([str(INPUTS)], "cannot be opened"),
        ([str(INPUTS / "ragged.csv")], "line 3"),
        ([TOWNSHIPS, "--method", "magic"], "polar"),
        ([TOWNSHIPS, "--set", "speed=2"], "no setting “speed”"),
        ([TOWNSHIPS, "--set", "method=fvs"], "not through --set"),
        ([TOWNSHIPS, "--read", "source=x"], "no option “source”"),
        ([TOWNSHIPS, "-o", "out.docx"], "“.docx”"),
        ([TOWNSHIPS, "-o", "absent/out.csv"], "Cannot write"),
    ],
)
def test_mistakes_get_a_message(arguments, message, capsys):
    assert main(["sort", *arguments]) == 2
    assert message in capsys.readouterr().err


def test_opening_to_the_network_names_the_server_so_that_nothing_is_looked_up():
    assert flags(None, None) == []
    assert "--browser.serverAddress" in flags("0.0.0.0", 8600)
    assert main(["--port", "70000"]) == 2


def test_figures_and_the_default_method_are_on_the_automatic_scale(tmp_path, capsys):
    cars = str(paths.DATASETS / "cars.csv")
    table = reorder.read(cars)

    def labels(*arguments):
        main(["sort", cars, *arguments])
        printed = capsys.readouterr()
        return tuple(row[0] for row in csv.reader(io.StringIO(printed.out)))[1:], printed.err

    def in_library(method, scale):
        return reorder.seriate(table, method, scale=scale).apply(table).row_labels

    rows, notes = labels()
    assert rows == in_library("auto", "auto")
    assert "Each column is on its own scale" in notes and "“Origin” follows" in notes
    rows, notes = labels("--method", "olo")
    assert rows == in_library("olo", None) and "--scale" in notes
    assert labels("--method", "olo", "--scale", "auto")[0] == in_library("olo", "auto")
    main(["sort", cars, "--method", "olo", "-o", str(figure := tmp_path / "cars.svg")])
    assert "Standard deviations from the" in figure.read_text()
    main(["sort", cars, "--limits", "0", "500", "-o", str(figure)])
    assert "≥ 500<" in figure.read_text()


def test_months_stay_in_their_order_until_they_are_freed(tmp_path, capsys):
    (file := tmp_path / "t.csv").write_text("x,Jan,Feb,Mar\na,1,9,2\nb,2,7,1\nc,9,1,8\nd,8,1,8")
    main(["sort", str(file)])
    printed = capsys.readouterr()
    assert printed.out.startswith("x,Jan,Feb,Mar") and "they are months" in printed.err
    main(["sort", str(file), "--axes", "both"])
    assert "Feb" not in capsys.readouterr().out.splitlines()[0].split(",")[2]
