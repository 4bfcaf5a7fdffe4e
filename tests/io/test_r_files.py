"""Files that R 4.2 wrote, by tests/files/r/write.R."""

import gzip
from functools import cache

import numpy as np
import pytest

from reorder import InputError, read
from reorder.io.formats import r_data, registry
from reorder.io.grid import Declared
from reorder.io.options import Log, Options
from reorder.io.reading import read_with_account
from reorder.io.source import load
from tests.helpers import FILES

R, NAN = FILES / "r", np.nan
SEVERAL = R / "several.rda"
_run_once = cache(r_data.run_parser)


@pytest.fixture(autouse=True)
def parse_each_file_once(monkeypatch):
    monkeypatch.setattr(r_data, "run_parser", _run_once)


@pytest.mark.parametrize("name", ["gzip.rds", "xz.rds", "ascii.rds"])
def test_a_data_frame(name):
    grid = registry.parse(load(R / name), log := Log(Options())).content
    assert [grid.row(row, range(7)) for row in range(5)] == [
        ["", "soil", "size", "planted", "seen", "north", "south"],
        ["Ash", "sand", "small", "2020-02-29", "2024-07-01 09:30:00", "1.5", "4"],
        ["Érable", "clay", "large", "", "2024-07-02 09:30:00", "", "9"],
        ["Föhre", "", "small", "1969-12-31", "2024-07-03 09:30:00", "3.25", ""],
        ["Oak", "sand", "large", "2021-01-01", "2024-07-04 09:30:00", "1e-7", "7"],
    ]
    assert grid.categories == {
        1: Declared(("sand", "clay"), ordered=False),
        2: Declared(("small", "mid", "large"), ordered=True),
    }
    assert "“notes”" in log.notes[0]
    assert read(R / name).row_labels == ("Ash", "Érable", "Föhre", "Oak")


@pytest.mark.parametrize(
    ("name", "rows", "cols", "values"),
    [
        ("counts", "a b", "2001 2002 2003", [[5, 2, 1], [0, NAN, 7]]),
        ("crossed", "f m", "cat dog", [[1, 1], [0, 1]]),
        ("sparse", "a b c", "A B C D", [[2, 0, 0, 0], [0, 0, 0, 0], [0, 0, 0, 5]]),
        ("monthly", "2020-11 2020-12 2021-01", "a b", [[3, 1], [1, 5], [4, 9]]),
        ("survey", "Al Bo Cy", "a b c", [[1, 2, 3], [NAN, 2, 1], [3, 1, 2]]),
    ],
)
def test_other_tables(name, rows, cols, values):
    matrix = read(SEVERAL, object=name)
    assert (list(matrix.row_labels), list(matrix.col_labels)) == (rows.split(), cols.split())
    np.testing.assert_array_equal(matrix.values, values)


def test_distances_stay_distances_though_most_are_zero():
    matrix = read(SEVERAL, object="apart")
    assert (matrix.kind, matrix.row_labels) == ("distance", tuple("pqrst"))
    assert matrix.values[-1].tolist() == [4, 4, 4, 4, 0]


def test_a_table_of_three_dimensions():
    matrix = read(SEVERAL, object="cube")
    assert matrix.row_labels == ("f young", "f old", "m young", "m old")
    assert matrix.values[1].tolist() == [3, 7, 11]
    assert matrix.row_annotations["age"] == ("young", "old") * 2


def test_several_tables_raise_a_question():
    asked = next(q for q in read_with_account(SEVERAL).questions if q.kind == "object")
    assert next(iter(asked.readings.values())) == {"object": "study$trees"}
    assert len(asked.readings) == 8
    with pytest.raises(InputError, match=r"no table “model”.*counts"):
        read(SEVERAL, object="model")


def test_what_is_no_table_is_named():
    with pytest.raises(InputError, match=r"“model” \(function\) and “numbers” \(integer vector\)"):
        read(R / "no_table.rda")


def test_a_small_file_cannot_ask_for_gigabytes():
    with pytest.raises(InputError, match="REORDER_MAX_CELLS"):
        read(R / "long_sequence.rds")


def test_a_file_that_is_cut_short():
    with pytest.raises(InputError, match=r"damaged.*saveRDS"):
        read(gzip.decompress((R / "gzip.rds").read_bytes())[:300])
