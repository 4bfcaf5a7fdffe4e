"""JSON: a list of records, an object of columns, BIOM 1, or a network of nodes and links."""

import json
import re
from typing import Any

import numpy as np

from reorder import limits
from reorder._support.wording import quote
from reorder.errors import InputError
from reorder.io.formats import frames, networks
from reorder.io.formats.base import Parsed, damage_reported
from reorder.io.options import Log
from reorder.matrix import Matrix

_NO_TABLE = (
    "This JSON file holds no table. Give a list of records, such as "
    '[{"name": "a", "size": 1}, …], or save the table as CSV.'
)

_HEAD = 1000  # characters, in which the first key of a JSON file ends
_LONGEST_RECORD = 1_000_000  # characters searched for the end of a first line that is one record
_COMMAS_PER_CELL = 4  # BIOM spends three on a cell, so no table within the limit is refused


def read(text: str, log: Log) -> Parsed | None:
    text = re.sub(r"\A(\s*//.*)*\s*", "", text, count=1)  # comments, as some editors allow
    if not re.match(r'\s*(\[\s*[\[{\]]|\{\s*("[^\n]*?"\s*:|\}))', text[:_HEAD]):
        return None
    limits.check_file_cells(text.count(",") // _COMMAS_PER_CELL)
    with damage_reported("JSON"):
        is_line_by_line = re.search(r"\}[ \t]*\n\{", text[:_LONGEST_RECORD]) and text.startswith(
            "{"
        )
        lines = filter(str.strip, text.split("\n"))
        content = list(map(json.loads, lines)) if is_line_by_line else json.loads(text)
    if isinstance(content, dict) and {"rows", "columns", "matrix_type"} <= content.keys():
        with damage_reported("BIOM"):
            return Parsed(_biom(content), "a BIOM file")
    if isinstance(content, dict) and "nodes" in content and content.keys() & {"links", "edges"}:
        with damage_reported("JSON network"):
            return Parsed(networks.of_nodes_and_links(content, log), "a JSON network")
    columns = _columns(content, log)
    if len(set(map(len, columns.values()))) > 1:
        raise InputError(_NO_TABLE)
    texts = {name: list(map(_text, cells)) for name, cells in columns.items()}
    is_number = np.array([[type(cell) is float for cell in cells] for cells in columns.values()])
    return frames.of_texts(texts, is_number.astype(bool), "a JSON file", log)


def _columns(content: Any, log: Log) -> dict[str, list[Any]]:
    if isinstance(content, list):
        return _of_list(content)
    values = list(content.values())
    if {"columns", "data"} <= content.keys() and isinstance(content["data"], list):  # pandas' split
        with damage_reported("JSON"):
            named = zip(
                map(str, content["columns"]), zip(*content["data"], strict=True), strict=True
            )
            labels = {"": list(content["index"])} if "index" in content else {}
            return labels | {name: list(cells) for name, cells in named}
    if values and all(isinstance(value, dict) for value in values):  # by column, and then by row
        rows = list(dict.fromkeys(row for value in values for row in value))
        limits.check_file_shape(len(rows), len(values))
        return {"": rows} | {
            name: [cells.get(row) for row in rows] for name, cells in content.items()
        }
    lists = {name: value for name, value in content.items() if isinstance(value, list) and value}
    if tables := [name for name, value in lists.items() if isinstance(value[0], dict | list)]:
        name = max(tables, key=lambda name: len(lists[name]))
        log.notes.append(f"Read the list under {quote(name)}.")
        return _of_list(lists[name])
    if len(lists) == len(values) and len(set(map(len, values))) == 1:
        return lists
    raise InputError(_NO_TABLE)


def _of_list(entries: list[Any]) -> dict[str, list[Any]]:
    if entries and all(isinstance(entry, list) for entry in entries):
        has_names = all(isinstance(cell, str) for cell in entries[0])
        names = entries.pop(0) if has_names else [f"V{k + 1}" for k in range(len(entries[0]))]
        if any(len(entry) != len(names) for entry in entries) or len(set(names)) < len(names):
            raise InputError(_NO_TABLE)
        entries = [dict(zip(names, entry, strict=True)) for entry in entries]
    if not entries or not all(isinstance(entry, dict) for entry in entries):
        raise InputError(_NO_TABLE)
    records = list(map(_flat, entries))
    names = list(dict.fromkeys(name for record in records for name in record))
    limits.check_file_shape(len(records), len(names))
    return {name: [record.get(name) for record in records] for name in names}


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    """An object inside a record gives columns such as "size.width"."""
    flat = {}
    for name, value in record.items():
        inner = {f"{name}.{k}": v for k, v in value.items()} if isinstance(value, dict) else None
        flat.update(inner or {name: value})
    return flat


def _text(cell: Any) -> str:
    if isinstance(cell, list):
        return "; ".join(map(str, cell))
    return "" if cell is None else str(cell).encode(errors="replace").decode().replace("\0", "")


def _biom(content: dict[str, Any]) -> Matrix:
    rows, cols = content["rows"], content["columns"]
    limits.check_shape(len(rows), len(cols))
    entries = np.array(content["data"], float)
    if (form := content["matrix_type"].strip().lower()) not in ("sparse", "dense"):
        raise ValueError("its matrix_type is neither sparse nor dense")
    if form == "sparse":
        values, entries = np.zeros((len(rows), len(cols))), entries.reshape(-1, 3)
        if entries[:, :2].min(initial=0) < 0:
            raise ValueError("an entry lies outside the table")
        np.add.at(values, tuple(entries[:, :2].T.astype(np.intp)), entries[:, 2])
    else:
        values = entries.reshape(len(rows), len(cols))
    return Matrix(
        values,
        [_text(row["id"]) for row in rows],
        [_text(col["id"]) for col in cols],
        row_annotations=_metadata(rows),
        col_annotations=_metadata(cols),
    )


def _metadata(items: list[dict[str, Any]]) -> dict[str, list[str]]:
    about = [item.get("metadata") or {} for item in items]
    names = dict.fromkeys(name for each in about for name in each)
    return {name: [_text(each.get(name)) for each in about] for name in names}
