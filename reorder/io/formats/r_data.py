"""R's .rds and .rda files: data frames, matrices, tables and distances."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from reorder import limits
from reorder._support import containers
from reorder._support.kinds import Kind
from reorder._support.wording import listing, quote, quoted
from reorder.errors import InputError
from reorder.io.formats import frames
from reorder.io.formats.base import Parsed, damage_reported
from reorder.io.formats.frames import Column
from reorder.io.formats.isolation import run_parser
from reorder.io.formats.r_objects import ATOMIC, NUMERIC, RValue
from reorder.io.formats.value_labels import Variable, columns_of
from reorder.io.options import Log
from reorder.io.picking import pick
from reorder.matrix import Floats, Matrix, numbered

_START = re.compile(rb"RD[ABX][23]\r?\n|X\n\0\0\0[\2\3]|B\n[\2\3]\0\0\0|A\r?\n[23]\r?\n\d{6}\r?\n")
# The Matrix package's general and symmetric matrices, stored by columns, as triplets or in full.
_MATRIX_CLASS = re.compile(r"[dln][gs][CTe]Matrix")
_SAVE_ALONE = "In R, save the table alone with saveRDS or write.csv."


def read(data: bytes, log: Log) -> Parsed | None:
    if not _START.match(data):
        return None
    head, body = run_parser("r_worker.py", data, None)
    if head.get("problem") == "size":
        raise limits.CELLS.refusal("The R file holds too much", "Save the table alone with saveRDS")
    if "objects" not in head:
        raise InputError(
            f"This R file is damaged, or holds an object that only R opens. {_SAVE_ALONE}"
        )
    with damage_reported("R"):
        numbers = np.frombuffer(body)
        objects = {name: RValue.of(node, numbers) for name, node in head["objects"].items()}
        tables = dict(table for entry in objects.items() for table in _tables(*entry))
        if not tables:
            raise _no_table(objects)
        name = max(tables, key=lambda name: math.prod(_shape(tables[name])))
        if name:
            name = pick(log, "object", tables, name, "table", "R file")
        return _parsed(tables[name], f"{quote(name)} in an R file" if name else "an R file", log)


def _tables(name: str, item: RValue) -> Iterator[tuple[str, RValue]]:
    """Those in plain lists too. A list with a class, such as a fitted model, holds its workings."""
    if _shape(item):
        yield name, item
    elif item.type == "list" and (item.is_a("list") or not item["class"].values):
        for own, inner in item.named():
            yield from _tables(f"{name}${own}" if name else own, inner)


def _shape(item: RValue) -> list[int]:
    """Empty for what is no table."""
    if item.type == "list" and item.is_a("data.frame"):
        names = item["row.names"]
        return [
            abs(int(names.values[1])) if _is_counted(names) else len(names.values),
            len(item.values),
        ]
    if item.type in NUMERIC and item.is_a("dist"):
        return [int(item["Size"].values[0])] * 2
    if item.type in NUMERIC and item.is_a("ts", "zoo"):
        return item.dim or [len(item.values)]
    is_matrix = item.type == "S4" and _MATRIX_CLASS.fullmatch("".join(item["class"].texts))
    return item.dim if item.type in ATOMIC or is_matrix else []


def _is_counted(row_names: RValue) -> bool:
    """R stores the row names 1 to n as NA and n."""
    return (
        row_names.type in NUMERIC and len(row_names.values) == 2 and np.isnan(row_names.values[0])
    )


def _no_table(objects: dict[str, RValue]) -> InputError:
    def described(name: str, item: RValue) -> str:
        kind = next(iter(item["class"].texts), item.type)
        kind = f"{kind} vector" if kind in (*ATOMIC, "complex") else kind
        return f"{quote(name)} ({kind})" if name else f"an object of the class {quote(kind)}"

    holds = listing(described(*entry) for entry in objects.items()) or "nothing"
    return InputError(
        f"This R file holds {holds}, but no data frame, matrix, table or distances. In R, make "
        "one with as.data.frame or as.matrix, and save it with saveRDS."
    )


def _parsed(item: RValue, description: str, log: Log) -> Parsed:
    shape = _shape(item)
    if item.is_a("data.frame"):
        limits.check_file_shape(*shape)
        return frames.of_columns(_frame(item, log), description, log)
    limits.check_shape(*((math.prod(shape[:-1]), shape[-1]) if shape[1:] else (shape[0], 1)))
    if item.is_a("dist"):
        return Parsed(_pairs(item, log), description)
    if (item.type == "character" or item.is_a("factor")) and len(shape) == 2:
        names = _dimensions(item, shape)[0][1]
        labels_column = [Column.of("", names).as_names()] if names else []
        columns = [part.column(name) for name, part in _parts("", item)]
        return frames.of_columns(labels_column + columns, description, log)
    if item.type == "character":
        raise InputError(f"This is an R array of words, not a table. {_SAVE_ALONE}")
    return Parsed(_array(item, shape, log), description)


def _pairs(item: RValue, log: Log) -> Matrix:
    """The class says what the numbers mean, so that is not guessed."""
    kind: Kind = "similarity" if item.is_a("simil") else "distance"
    log.options = replace(log.options, kind=log.options.kind or kind)
    values, labels = containers.square_form(item.values), item["Labels"].texts
    np.fill_diagonal(values, 0 if kind == "distance" else np.nan)
    return Matrix(values, labels, labels)


def _frame(frame: RValue, log: Log) -> list[Column]:
    parts = [part for entry in frame.named() for part in _parts(*entry)]
    frames.note_left_out([name for name, part in parts if part.type not in ATOMIC], log)
    parts = [(name, part) for name, part in parts if part.type in ATOMIC]
    variables: dict[int, Variable] = {
        k: part.variable(name)
        for k, (name, part) in enumerate(parts)
        if part.is_a("haven_labelled", "labelled") and "labels" in part.attributes
    }
    labelled = dict(zip(variables, columns_of(list(variables.values()), log), strict=True))
    columns = [labelled.get(k) or part.column(name) for k, (name, part) in enumerate(parts)]
    names = frame["row.names"]
    if _is_counted(names) or tuple(names.texts) == numbered(len(names.values)):
        return columns
    # Numbers may be left over from taking some of the rows, and so give way to any words.
    if names.type != "character" and frames.have_words(columns):
        return columns
    return [names.column("").as_names(), *columns]


def _parts(name: str, item: RValue) -> Iterator[tuple[str, RValue]]:
    """A data frame's column may itself be a matrix or a data frame."""
    if item.is_a("data.frame"):
        for own, inner in item.named():
            yield from _parts(f"{name}.{own}", inner)
    elif len(item.dim) == 2 and item.type in ATOMIC:
        n, p = item.dim
        for j, own in enumerate(_dimensions(item, item.dim)[1][1] or numbered(p)):
            heading = name if name and p == 1 else f"{name}.{own}" if name else own
            yield heading, replace(item, values=item.values[j * n : (j + 1) * n])
    else:
        yield name, item if len(item.dim) <= 2 else RValue()


def _dimensions(item: RValue, shape: list[int]) -> list[tuple[str, list[str]]]:
    """Each one's name and labels, either of which may be empty."""
    names = item["Dimnames" if item.type == "S4" else "dimnames"]
    titles = names["names"].texts or [""] * len(shape)
    labels = [own.texts for own in names.values] or [[] for _ in shape]
    if item.is_a("ts"):
        labels[0] = _times(shape[0], *item["tsp"].values[::2])
    elif item.is_a("zoo"):
        labels[0] = _index(item["index"]).texts
    elif item.is_a("ftable"):
        sides = ([own.texts for own in item[side].values] for side in ("row.vars", "col.vars"))
        labels = [list(map(" ".join, product(*side))) for side in sides]
    return list(zip(titles, labels, strict=True))


def _index(times: RValue) -> RValue:
    """The package xts keeps any kind of time as seconds."""
    if "tclass" not in times.attributes:
        return times
    return replace(times, attributes=times.attributes | {"class": RValue("character", ["POSIXct"])})


def _times(n: int, start: float, frequency: float) -> list[str]:
    if not (form := {12.0: "{}-{:02}", 4.0: "{}Q{}"}.get(frequency)):
        return [f"{start + k / frequency:.8g}" for k in range(n)]
    periods = (divmod(round(start * frequency) + k, int(frequency)) for k in range(n))
    return [form.format(year, period + 1) for year, period in periods]


def _array(item: RValue, shape: list[int], log: Log) -> Matrix:
    """With more than two dimensions, the last gives the columns, as in R's ftable."""
    values = (
        _of_matrix_package(item) if item.type == "S4" else item.values.reshape(shape, order="F")
    )
    *down, (title, labels) = _dimensions(item, shape)
    if not down:
        return Matrix(values[:, None], labels, corner=title)
    if len(down) == 1:
        return Matrix(values, down[0][1], labels, corner=down[0][0])
    titles = [own or f"Dimension {k}" for k, (own, _) in enumerate(down, 1)]
    rows = list(product(*(own or numbered(n) for (_, own), n in zip(down, shape, strict=False))))
    log.notes.append(f"The table has {len(shape)} dimensions. Its rows combine {quoted(titles)}.")
    return Matrix(
        values.reshape(-1, shape[-1]),
        list(map(" ".join, rows)),
        labels,
        row_annotations=dict(zip(titles, zip(*rows, strict=True), strict=True)),
    )


def _of_matrix_package(item: RValue) -> Floats:
    n, p = item.dim
    if "i" not in item.attributes:
        return item["x"].values.reshape((n, p), order="F")
    rows, values = item["i"].values.astype(np.intp), np.zeros((n, p))
    if "j" in item.attributes:
        cols = item["j"].values.astype(np.intp)
    else:
        cols = np.searchsorted(item["p"].values, np.arange(len(rows)), "right") - 1
    np.add.at(values, (rows, cols), item["x"].values if "x" in item.attributes else 1)
    if "uplo" in item.attributes:  # symmetric, with one half stored
        values[cols, rows] = values[rows, cols]
    return values
