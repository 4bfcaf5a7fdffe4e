"""Formats as their own libraries write them."""

import bz2
import gzip
import io
import json
import lzma
import pickle
import zipfile

import networkx as nx
import numpy as np
import pandas as pd
import pyreadstat
import pytest
import scipy.io

from reorder import InputError, read
from reorder.io.formats.delimited import split_text
from reorder.io.options import Log, Options
from reorder.io.reading import read_with_account
from tests.helpers import FILES

FRAME = pd.DataFrame(
    {
        "tree": ["Ash", "Érable", "Fir", "Oak"],
        "soil": pd.Categorical(["clay", "sand", "clay", "sand"]),
        "north": [1.5, np.nan, 3.25, 1e-7],
        "south": [4, 9, 2, 7],
    }
)


def written(write):
    def to_bytes(path):
        write(path)
        return path.read_bytes()

    return to_bytes


def zipped(**files):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


CODED = FRAME.assign(soil=FRAME.soil.cat.codes)
LABELS = {"soil": {0: "clay", 1: "sand"}}
TABLES = {
    "Parquet": written(FRAME.to_parquet),
    "Parquet with an index": written(FRAME.set_index("tree").to_parquet),
    "Stata 114": written(lambda path: FRAME.to_stata(path, write_index=False)),
    "Stata 118": written(lambda path: FRAME.to_stata(path, write_index=False, version=118)),
    "SPSS": written(lambda path: pyreadstat.write_sav(CODED, path, variable_value_labels=LABELS)),
    "JSON records": lambda path: FRAME.to_json(orient="records").encode(),
    "JSON lines": lambda path: FRAME.to_json(orient="records", lines=True).encode(),
    "JSON columns": lambda path: FRAME.set_index("tree").to_json().encode(),
    "JSON split": lambda path: FRAME.set_index("tree").to_json(orient="split").encode(),
    "JSON table": lambda path: FRAME.to_json(orient="table", index=False).encode(),
    "zip": lambda path: zipped(**{"t.csv": FRAME.to_csv(index=False), "__MACOSX/._t": "x" * 999}),
    "bzip2": lambda path: bz2.compress(FRAME.to_csv(index=False).encode()),
    "xz": lambda path: lzma.compress(FRAME.to_csv(index=False).encode()),
    "gzip in many members": lambda path: b"".join(
        gzip.compress(line.encode()) for line in FRAME.to_csv(index=False).splitlines(True)
    ),
}


@pytest.mark.parametrize("name", TABLES)
def test_the_same_table_in_each_format(name, tmp_path):
    matrix = read(TABLES[name](tmp_path / "file"))
    assert (matrix.row_labels, matrix.col_labels) == (tuple(FRAME.tree), ("north", "south"))
    assert matrix.row_annotations == {"soil": tuple(FRAME.soil)}
    np.testing.assert_array_equal(matrix.values, FRAME[["north", "south"]])


@pytest.mark.parametrize("name", TABLES)
def test_a_damaged_file_gives_a_table_or_a_message(name, tmp_path):
    data, rng, refused = TABLES[name](tmp_path / "file"), np.random.default_rng(0), 0
    for at in rng.integers(12, len(data), 6):
        for damaged in (data[:at], data[:at] + b"\xff\x7f" + data[at + 2 :]):
            try:
                read(damaged)
            except InputError:
                refused += 1
    assert refused


def test_an_archive_of_several_files_asks_which():
    data = zipped(
        **{"notes.txt": "about 2\n", "large.csv": FRAME.to_csv(), "small.csv": "n,a\np,1\n"}
    )
    assert [question.kind for question in read_with_account(data).questions] == ["member"]
    assert read(data, member="small.csv").values.tolist() == [[1]]


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
@pytest.mark.parametrize("form", ["graphml", "gml", "pajek", "json"])
def test_networks_as_networkx_writes_them(kind, form):
    graph, rng = kind(), np.random.default_rng(0)
    graph.add_nodes_from(names := ["a b", "c", "d", "e", "alone"])
    graph.add_weighted_edges_from(
        (*map(str, rng.choice(names[:4], 2, False)), k + 0.5) for k in range(7)
    )
    file = io.BytesIO()
    if form == "json":
        file.write(json.dumps(nx.node_link_data(graph)).encode())
    else:
        getattr(nx, f"write_{form}")(graph, file)
    matrix = read(file.getvalue())
    assert matrix.row_labels == matrix.col_labels == tuple(names)
    np.testing.assert_array_equal(matrix.values, nx.to_numpy_array(graph))
    assert matrix.kind == ("table" if graph.is_directed() else "similarity")


def test_a_network_in_which_all_are_linked_holds_no_distances():
    text = "*Vertices 3\n*Edges\n1 2 5\n1 3 4\n2 3 3\n"
    assert read(text).kind == "similarity"


def test_pajeks_other_sections():
    mixed = read("% about\n*Vertices 3\n*Arcslist\n1 2 3\n*Edges\n2 3 4 c Blue\n")
    assert mixed.values.tolist() == [[0, 1, 1], [0, 0, 4], [0, 4, 0]]
    two_mode = read('*Vertices 5 2\n1 "p"\n2 "q"\n3 x\n4 y\n5 z\n*Edges\n1 3\n5 2 2\n')
    assert (two_mode.col_labels, two_mode.values.tolist()) == (tuple("xyz"), [[1, 0, 0], [0, 0, 2]])
    assert read("*Vertices 2\n*Matrix\n0 1\n7 0\n").values.tolist() == [[0, 1], [7, 0]]
    with pytest.raises(InputError, match="no vertex 9"):
        read("*Vertices 2\n*Arcs\n1 9\n")


@pytest.mark.parametrize("half", ["square", "lower", "upper"])
@pytest.mark.parametrize("on_a_line", [2, 9])
@pytest.mark.parametrize(
    "names", [["Homo sap.", "Strain 12", "Ten__chars", "7", "Pan"], list("54321")]
)
def test_phylip_by_its_specification(half, on_a_line, names):
    points = np.random.default_rng(0).random(5)
    distances, lines = np.abs(points[:, None] - points).round(4), ["    5"]
    for i, name in enumerate(names):
        row = {"square": distances[i], "lower": distances[i, :i], "upper": distances[i, i + 1 :]}[
            half
        ]
        parts = [
            " ".join(f"{x:.4f}" for x in row[k : k + on_a_line])
            for k in range(0, len(row), on_a_line)
        ]
        lines.append(name.ljust(10) + "\n ".join(parts))
    matrix = read("\n".join(lines) + "\n")
    assert (list(matrix.row_labels), matrix.values.tolist()) == (names, distances.tolist())


def test_matrix_market_of_other_fields():
    for values in (np.array([[1, 2], [3, 9]], np.uint32), np.array([[2, 1], [1, 5]], complex)):
        scipy.io.mmwrite(
            file := io.BytesIO(), values, symmetry="hermitian" if values.dtype == complex else None
        )
        np.testing.assert_array_equal(read(file.getvalue()).values, values.real)


def test_a_stray_quotation_mark_in_a_gct_file_is_text():
    text = '#1.2\n2\t2\nName\tDescription\ts1\ts2\ng1\t"5 prime\t1\t2\ng2\tend"\t3\t4\n'
    assert read(text).row_annotations == {"Description": ('"5 prime', 'end"')}


def test_geo_samples_keep_their_traits():
    text = (FILES / "roles/series_matrix.txt").read_text()
    traits = '!Sample_characteristics_ch1\t"sex: f"\t"sex: m"\t"sex: f"\n!Sample_channel'
    matrix = read(text.replace("!Sample_channel", traits))
    assert matrix.col_annotations == {"title": ("ctl", "low", "high"), "sex": ("f", "m", "f")}
    with pytest.raises(InputError, match="supplementary"):
        read(text.partition('"gA"')[0] + "!series_matrix_table_end\n")


def test_biom_in_dense_form_with_metadata():
    rows = [{"id": "r", "metadata": {"taxonomy": ["k", "p"]}}, {"id": "s", "metadata": None}]
    content = {"rows": rows, "columns": [{"id": "c"}], "matrix_type": "dense", "data": [[4], [5]]}
    matrix = read(json.dumps(content).encode())
    assert (matrix.values.tolist(), matrix.row_annotations) == (
        [[4], [5]],
        {"taxonomy": ("k; p", "")},
    )


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (b"\x89HDF\r\n\x1a\n\0", "HDF5.*biom convert"),
        (b"%PDF-1.7\n", "PDF.*paste"),
        (b"MATLAB 5.0 MAT-file", "MATLAB"),
        (pickle.dumps({"a": 1}), "pickle"),
        (b"7z\xbc\xaf\x27\x1c", "7-Zip"),
        (b"@relation t\n@attribute a numeric\n@data\n1\n", "ARFF"),
        (b"((a:1,b:2):1,c:3);\n", "Newick"),
        (b">one\n" + b"ACGT" * 9 + b"\n", "FASTA"),
        (zipped(**{"[Content_Types].xml": "x", "word/document.xml": "x"}), "document"),
        (b'<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "entities"),
        (b'{"a": 1}', "holds no table"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_formats_are_refused_by_name(data, name):
    with pytest.raises(InputError, match=name):
        read(data)


@pytest.mark.parametrize("name", ["Parquet", "Stata 118", "SPSS", "JSON records", "zip"])
def test_the_limit_on_cells_holds(name, tmp_path, monkeypatch):
    data = TABLES[name](tmp_path / "file")
    monkeypatch.setenv("REORDER_MAX_CELLS", "6")
    with pytest.raises(InputError, match="REORDER_MAX_CELLS"):
        read(data)


@pytest.mark.parametrize(
    "text",
    [
        '```json\n[{"n": "a", "x": 1, "y": 5}, {"n": "b", "x": 7, "y": 2}]\n```\n',
        '// exported\n{"n": "a", "x": 1, "y": 5}\n{"n": "b", "x": 7, "y": 2}\n',
        "```\n#1.2 \n2\t2 \nn\tabout\tx\ty \na\tp\t1\t5 \nb\tq\t7\t2 \n```",
        "n,x,y\n\x1b[32ma\x1b[0m,1,5\nb,7,2\n",
        "name of each of the things that were counted,x,y\na\0,1,5\nb,7,2\n",
        "| n | x | y |\n|---|--:|--:|\n| a | 1 | 5 |\n| b | 7 | 2 |\n",
    ],
    ids=["fenced JSON", "commented JSON", "fenced GCT", "coloured", "NUL", "Markdown"],
)
def test_what_comes_along_when_text_is_copied(text):
    matrix = read(text)
    assert (matrix.row_labels, matrix.col_labels) == (("a", "b"), ("x", "y"))
    assert matrix.values.tolist() == [[1, 5], [7, 2]]
    assert not matrix.col_annotations


def test_spaces_after_the_commas_of_a_table_of_words_separate_nothing():
    votes = ["yes, abstain, no", "abstain, no, abstain", "no, abstain, yes"] * 3
    lines = ["Member, Tax, Rail, Farms", *(f"Seat {k}, {own}" for k, own in enumerate(votes, 1))]
    assert split_text("\n".join(lines), Log(Options())).row(1, [0, 2]) == ["Seat 1", "abstain"]
