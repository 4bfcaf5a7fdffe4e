"""Every format takes a table that is just within a limit, and refuses one that is just over."""

import gzip
import io
import json

import numpy as np
import pandas as pd
import pyarrow as pa
import pyreadstat
import pytest

from reorder import InputError, limits, read
from reorder.io import reading
from reorder.io.formats import bulk, registry


def saved(write):
    def make(frame, path):
        write(frame, path)
        return path.read_bytes()

    return make


def as_text(frame, _):
    return frame.to_csv(index=False).encode()


def as_workbook(frame, _):
    frame.to_excel(file := io.BytesIO(), index=False, engine="xlsxwriter")
    return file.getvalue()


FORMATS = {
    "CSV": as_text,
    "with a title": lambda frame, _: b"Survey\n\n" + as_text(frame, _),
    "decimal commas, packed": lambda frame, _: gzip.compress(
        frame.to_csv(index=False, sep=";", decimal=",").encode()
    ),
    "workbook": as_workbook,
    "Parquet": lambda frame, _: frame.to_parquet(index=False),
    "JSON records": lambda frame, _: frame.to_json(orient="records").encode(),
    "JSON columns": lambda frame, _: frame.to_json(orient="columns").encode(),
    "SPSS": saved(lambda frame, path: pyreadstat.write_sav(frame, str(path))),
}


def wide(rows, cols):
    values = np.random.default_rng(0).random((rows, cols)).round(3)
    frame = pd.DataFrame(values, columns=[f"s{j}" for j in range(cols)])
    frame.insert(0, "soil", np.resize(["clay", "sand"], rows))
    frame.insert(0, "site", [f"site {i}" for i in range(rows)])
    return frame


def records(count):
    k = np.arange(count)
    shops, fruits = [f"shop {i}" for i in k % 7], [f"fruit {i}" for i in k % 5]
    return pd.DataFrame({"shop": shops, "fruit": fruits, "kg": k % 9 + 0.5})


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize(("limit", "needed"), [(limits.CELLS, 12 * 14), (limits.LINES, 14)])
def test_only_values_count(name, limit, needed, tmp_path, monkeypatch):
    file = FORMATS[name](wide(12, 14), tmp_path / "file")
    monkeypatch.setenv(limit.variable, str(needed))
    assert read(file).shape == (12, 14)
    monkeypatch.setenv(limit.variable, str(needed - 1))
    with pytest.raises(InputError, match=limit.variable):
        read(file)


@pytest.mark.parametrize("name", FORMATS)
def test_only_records_count(name, tmp_path, monkeypatch):
    file = FORMATS[name](records(60), tmp_path / "file")
    monkeypatch.setenv("REORDER_MAX_ROWS", "7")
    monkeypatch.setenv("REORDER_MAX_RECORDS", "60")
    assert len(read(file, layout="long", row_key="shop", col_key="fruit").records) == 60
    monkeypatch.setenv("REORDER_MAX_RECORDS", "59")
    with pytest.raises(InputError, match=r"60 records.*REORDER_MAX_RECORDS"):
        read(file, layout="long", row_key="shop", col_key="fruit")


def test_a_demo_takes_what_its_limits_promise(monkeypatch):
    for limit in limits.ALL:
        monkeypatch.setenv(limit.variable, str(limit.default if limit.demo is None else limit.demo))
    assert read(as_text(wide(500, 500), None)).shape == (500, 500)
    assert len(read(as_text(records(100_000), None)).records) == 100_000
    for frame, variable in ((wide(501, 500), "CELLS"), (records(100_001), "RECORDS")):
        with pytest.raises(InputError, match=f"REORDER_MAX_{variable}"):
            read(as_text(frame, None))


def test_the_fast_reader_refuses_too_many_lines_before_it_parses_them(monkeypatch):
    file = as_text(records(80_000), None)
    monkeypatch.setenv("REORDER_MAX_RECORDS", "80000")
    assert len(read(file.replace(b"\n", b"\n\n")).records) == 80_000
    monkeypatch.setenv("REORDER_MAX_RECORDS", "70000")
    monkeypatch.delattr(bulk, "_joined")
    monkeypatch.delattr(registry, "split_text")
    with pytest.raises(InputError, match="REORDER_MAX_RECORDS"):
        read(file)


@pytest.mark.parametrize("is_labelled", [False, True])
@pytest.mark.parametrize("cols", [30_001, 40_000])
def test_too_wide_a_table_is_refused_before_its_columns_are_judged(cols, is_labelled, monkeypatch):
    values = pd.DataFrame(np.random.default_rng(0).integers(9, size=(3, cols)), list("abc"))
    file = values.add_prefix("s").to_csv(index=is_labelled, header=is_labelled, index_label="id")
    monkeypatch.setenv("REORDER_MAX_ROWS", "30000")
    monkeypatch.delattr(reading, "line_up")
    with pytest.raises(InputError, match=r"columns.*REORDER_MAX_ROWS"):
        read(file)


def test_a_wide_json_file_costs_no_array_for_each_column(monkeypatch):
    arrays, make = [], pa.array
    monkeypatch.setattr(pa, "array", lambda *a, **k: arrays.append(1) or make(*a, **k))
    monkeypatch.setenv("REORDER_MAX_ROWS", "3000")
    with pytest.raises(InputError, match=r"columns.*REORDER_MAX_ROWS"):
        read(json.dumps({f"s{k}": [1, 2, k] for k in range(3001)}).encode())
    assert len(arrays) < 100
