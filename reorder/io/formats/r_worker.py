"""Turns an R file into plain data, as a program of its own. See `isolation` for why.

Only rdata's parser is used, which takes the file apart and evaluates nothing. Functions,
environments and formulas are passed over.

Argument: the limit on cells. Standard input: the unpacked file. Standard output: one line of JSON
with the tree of objects, or else a problem, and then the bytes of all their numbers.
"""

import contextlib
import json
import sys
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np
import psutil
from rdata.parser import CharFlags, RObject, RObjectType, parse_data

# The parser makes several objects of each text, which takes 9 bytes in the file or more.
_BASE_BYTES, _BYTES_PER_CELL, _BYTES_PER_FILE_BYTE = 200_000_000, 16, 80
_MOST_OBJECTS = 10_000  # in one file; the parser goes one call deeper for each
_NUMBERS = {RObjectType.LGL: "logical", RObjectType.INT: "integer", RObjectType.REAL: "double"}
_NOT_DATA = {
    RObjectType.CLO: "function",
    RObjectType.ENV: "environment",
    RObjectType.LANG: "formula",
    RObjectType.CPLX: "complex",
    RObjectType.NILVALUE: "NULL",
}


def _resolved(item: RObject) -> RObject:
    return item.referenced_object or item


class _Tree:
    def __init__(self, encoding: str, most_cells: int) -> None:
        self.numbers: list[np.ndarray] = []
        self._size, self._encoding, self._unspent = 0, encoding, most_cells

    def of(self, item: RObject) -> dict[str, Any]:
        kind, value = item.info.type, item.value
        if kind == RObjectType.ALTREP:
            return self._expanded(*value)
        if kind in _NUMBERS:
            node = self._stored(_NUMBERS[kind], np.ma.filled(value.astype(float), np.nan))
        elif kind == RObjectType.STR:
            node = {"type": "character", "values": list(map(self._text, value))}
        elif kind == RObjectType.VEC:
            node = {"type": "list", "values": list(map(self.of, value))}
        elif kind == RObjectType.S4:
            node = {"type": "S4"}
        else:
            return {"type": _NOT_DATA.get(_resolved(item).info.type, "object")}
        return node | {"attributes": dict(self.pairs(item.attributes))}

    def pairs(self, item: RObject | None) -> Iterator[tuple[str, dict[str, Any]]]:
        while item and item.info.type == RObjectType.LIST:
            yield self._symbol(item.tag) if item.tag else "", self.of(item.value[0])
            item = item.value[1]

    def _stored(self, kind: str, numbers: np.ndarray) -> dict[str, Any]:
        self.numbers.append(numbers)
        self._size += len(numbers)
        return {"type": kind, "span": [self._size - len(numbers), self._size]}

    def _symbol(self, item: RObject) -> str:
        return self._text(_resolved(item).value) or ""

    def _text(self, item: RObject) -> str | None:
        if item.value is None:
            return None
        flags = item.info.gp
        own = "utf-8" if flags & CharFlags.UTF8 else self._encoding
        with contextlib.suppress(ValueError, LookupError):
            return item.value.decode("cp1252" if flags & CharFlags.LATIN1 else own)
        return item.value.decode("latin-1")

    def _expanded(self, about: RObject, state: RObject, attributes: RObject) -> dict[str, Any]:
        """R's compact forms. One of a few bytes can stand for billions of numbers."""
        form = self._symbol(about.value[0])
        if form in ("compact_intseq", "compact_realseq"):
            length, start, step = state.value
            self._unspent -= abs(int(length))
            if self._unspent < 0:
                raise MemoryError
            kind = "integer" if "int" in form else "double"
            node = self._stored(kind, start + step * np.arange(int(length), dtype=float))
        elif form.startswith("wrap_"):
            node = self.of(state.value[0])
        elif form == "deferred_string":  # numbers that R had yet to write out
            self.of(state.value[0])
            texts = [f"{x:.15g}" if x == x else None for x in self.numbers[-1].tolist()]
            node = {"type": "character", "values": texts}
        else:
            return {"type": "object"}
        return node | {"attributes": dict(self.pairs(attributes))}


def answer(data: bytes, most_cells: int) -> tuple[dict[str, Any], list[np.ndarray]]:
    try:
        with warnings.catch_warnings(action="ignore"):
            parsed = parse_data(data, expand_altrep=False)
            tree = _Tree(parsed.extra.encoding or "utf-8", most_cells)
            is_named = data.startswith(b"RD")  # save() names its objects, and saveRDS() has one
            objects = tree.pairs(parsed.object) if is_named else [("", tree.of(parsed.object))]
            return {"objects": dict(objects)}, tree.numbers
    except MemoryError:
        return {"problem": "size"}, []


def main() -> None:
    most_cells, data = int(sys.argv[1]), sys.stdin.buffer.read()
    if sys.platform != "win32":
        import resource

        cap = _BASE_BYTES + _BYTES_PER_CELL * most_cells + _BYTES_PER_FILE_BYTE * len(data)
        cap += psutil.Process().memory_info().vms
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    sys.setrecursionlimit(_MOST_OBJECTS)
    head, numbers = answer(data, most_cells)
    sys.stdout.buffer.write(json.dumps(head).encode() + b"\n")
    sys.stdout.buffer.writelines(part.tobytes() for part in numbers)


if __name__ == "__main__":
    main()
