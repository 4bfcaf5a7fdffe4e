"""Find a table's labels in a list that someone typed or pasted."""

import re
from collections.abc import Sequence
from itertools import chain

from reorder.matrix import Axis, Matrix
from reorder.prepare.annotation_numbers import as_numbers, is_blank

_SEPARATORS = re.compile(r"[,;\t]")
# Of an annotation's entries. Gene symbols are names although a few of them repeat.
_MOSTLY_DISTINCT = 0.8
_FEWEST_NAMES = 3  # two different entries may as well be two categories
_LEAST_SERIAL = 1000  # whole numbers that stay under this are likelier to be ages or depths


def identifiers(matrix: Matrix, axis: Axis) -> list[str]:
    """Return the annotations that give nearly each line a name or a serial number of its own."""

    def identifies(texts: Sequence[str]) -> bool:
        blanks = {text for text in set(texts) if is_blank(text)}
        entries = [text for text in texts if text not in blanks]
        if len(entries) < _FEWEST_NAMES or len(set(entries)) < _MOSTLY_DISTINCT * len(entries):
            return False
        if all(entry.isdecimal() and entry.isascii() for entry in entries):
            return max(map(float, entries)) >= _LEAST_SERIAL
        return as_numbers(entries) is None

    return [name for name, texts in matrix.annotations(axis).items() if identifies(texts)]


def find_lines(listed: str, matrix: Matrix, axis: Axis) -> tuple[list[int], list[str]]:
    """Return the lines that the list names, by label or by identifier, and the unknown names."""
    others = [matrix.annotations(axis)[name] for name in identifiers(matrix, axis)]
    return _find(listed, [matrix.labels(axis), *others])


def find_listed(listed: str, labels: Sequence[str]) -> tuple[list[str], list[str]]:
    """Return the labels that the list names, and the names that are unknown."""
    lines, unknown = _find(listed, [labels])
    return list(dict.fromkeys(labels[k] for k in lines)), unknown


def _find(listed: str, namings: Sequence[Sequence[str]]) -> tuple[list[int], list[str]]:
    """Names stand on lines of their own or between commas, in any letter case. A line that is a
    name is taken whole. The first of the namings that knows a name decides."""
    known: dict[str, list[tuple[int, str]]] = {}
    for names in reversed(namings):
        own: dict[str, list[tuple[int, str]]] = {}
        for k, name in enumerate(names):
            if names is namings[0] or not is_blank(name):
                own.setdefault(_folded(name), []).append((k, name))
        known |= own

    def lines(name: str) -> list[int]:
        alike = known.get(_folded(name)) or known.get(_folded(name.strip("\"'")), [])
        return [k for k, each in alike if each == name] or [k for k, _ in alike]

    found: list[int] = []
    unknown: list[str] = []
    for line in listed.splitlines():
        for name in [line] if _folded(line) in known else _SEPARATORS.split(line):
            if not (name := name.strip()):
                continue
            # Spaces part names only if each word is one: "South Sudan" must not find "Sudan".
            words = [] if (whole := lines(name)) else [lines(word) for word in name.split()]
            found += [*whole, *(chain(*words) if all(words) else ())]
            unknown += [] if all(words) else [name]
    return list(dict.fromkeys(found)), list(dict.fromkeys(unknown))


def _folded(text: str) -> str:
    return " ".join(text.split()).casefold()
