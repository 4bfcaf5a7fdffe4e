import io
import os
import re
import subprocess
import sys
import zipfile
from dataclasses import replace
from html import unescape

import openpyxl
import pandas as pd
import pytest

from reorder import Matrix
from reorder._support import paths
from reorder.cli import main
from reorder.prepare.steps import Step
from reorder.workspace import formats, sources
from reorder.workspace.data import Data
from reorder.workspace.work import Workspace
from scripts.local_app import ROOT
from tests.helpers import INPUTS

RISKY = ["=1+1", "+SUM(A1)", "@x", "<script>alert(1)</script>", "http://a.invalid"]


def computed(work, method, **settings):
    work.set_methods([method])
    work.recipe.settings = settings
    work.compute(method)
    return work


@pytest.fixture
def risky():
    values = [[k, k * k % 7] for k in range(5)]
    matrix = Matrix(values, RISKY, RISKY[:2], corner="=A", row_annotations={"=note": RISKY[::-1]})
    work = computed(Workspace(Data(RISKY[3], matrix)), "olo")
    work.recipe.cuts, work.figure.palette = {"rows": 2}, "grey"
    return work


def test_the_workbook_is_coloured_and_holds_no_formula(risky):
    book, order = (
        openpyxl.load_workbook(io.BytesIO(formats.export(risky, ".xlsx"))),
        risky.ordering("olo"),
    )
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {cell.data_type for cell in cells} == {"s", "n"} and not any(c.hyperlink for c in cells)
    _, *rows = book["Table"]
    assert [row[0].value for row in rows] == [RISKY[k] for k in order.rows]
    assert [[c.value for c in row[2:]] for row in rows] == order.apply(risky.matrix.values).tolist()
    fills = {c.value: c.fill.fgColor.rgb for row in rows for c in row[2:]}
    assert (fills[0], fills[4]) == ("FFFFFFFF", "FF111111")


def test_the_lists_give_places_and_groups(risky):
    rows = pd.read_csv(io.BytesIO(formats.export(risky, ".order.csv"))).query("axis == 'row'")
    assert (rows["place before"] - 1).tolist() == risky.ordering("olo").rows.tolist()
    assert rows["group"].is_monotonic_increasing and set(rows["group"]) == {1, 2}
    assert not rows["label"].str.match("[=+@]").any()


def test_the_report_stands_alone_and_cites_its_methods(risky):
    page = formats.export(risky, ".html").decode()
    assert "<script" not in page and not re.search(r'(href|src)="(?!data:)', page)
    assert page.count("<svg") == 2 and "lower is better" in page
    assert "(Bar-Joseph, Gifford and Jaakkola 2001), with Euclidean distances and average" in page
    assert "'method': 'olo'" in unescape(page)


def test_the_report_cites_in_full_only_what_made_the_kept_order(risky):
    risky.set_methods(["olo", "polar"])
    risky.compute("polar")
    cited = re.search("<ol>(.*)</ol>", unescape(formats.export(risky, ".html").decode()))[1]
    assert cited.startswith(
        "<li>Bar-Joseph Z, Gifford DK, Jaakkola TS (2001). Fast optimal leaf ordering for "
        "hierarchical clustering. Bioinformatics 17(Suppl 1): S22–S29. "
        "doi:10.1093/bioinformatics/17.suppl_1.S22</li><li>Phipson"
    )
    assert "Silva" not in cited


def cases():
    cars = sources.open_example("cars")
    cars.recipe.options = {"within_rows": "Origin", "distance": "manhattan", "seed": 3}
    yield computed(cars, "olo", linkage="complete")
    yield computed(sources.open_pattern("band", rows=30, cols=20, noise=0.3), "psf")
    labels = b"tree,it's\nAlder,a\nBirch,b\nCedar,a\nElm,b\n"
    data = sources.data_from_file(
        "'); x.xlsx", (INPUTS / "second_sheet.xlsx").read_bytes(), {}, [labels]
    )
    trees = Workspace.start(data, [Step("log")])
    trees.recipe.options = {"within_rows": "it's"}
    yield computed(trees, "mds")
    shared = sources.open_example("european_roads")
    shared = computed(Workspace(replace(shared.data, file=None)), "tsp")
    shared.put_in_order({"rows": [5, 1, 9]})
    yield shared


@pytest.mark.slow
def test_the_script_reproduces_the_order(tmp_path):
    for k, work in enumerate(cases()):
        zipfile.ZipFile(io.BytesIO(formats.export(work, ".zip"))).extractall(
            folder := tmp_path / str(k)
        )
        environment = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
        printed = subprocess.check_output(
            [sys.executable, "reproduce.py"], cwd=folder, env=environment
        )
        assert (
            printed.decode().strip()
            == work.ordering(work.kept).apply(work.matrix).to_frame().to_csv().strip()
        )


def test_the_command_picks_the_format_by_the_ending(tmp_path):
    starts = {
        "png": b"\x89PNG",
        "PDF": b"%PDF",
        "svg": b"<svg",
        "xlsx": b"PK",
        "html": b"<!doctype",
    }
    starts |= {"py": b"import sys", "order.csv": b"axis,place"}
    for ending, start in starts.items():
        given = [
            str(paths.DATASETS / "moods.csv"),
            "--method",
            "psf",
            "--title",
            "Twelve",
            "--limits",
            "0",
            "1",
        ]
        assert main(["sort", *given, "-o", str(out := tmp_path / f"out.{ending}")]) == 0
        assert out.read_bytes().startswith(start)
    assert all(part in (tmp_path / "out.svg").read_text() for part in (">Twelve<", ">≤ 0<"))
