"""Find a table's labels in a list that someone typed or pasted."""

import re
from collections.abc import Sequence

_SEPARATORS = re.compile(r"[,;\t]")


def find_listed(listed: str, labels: Sequence[str]) -> tuple[list[str], list[str]]:
    """Return the labels that the list names, in any letter case, and the names that are unknown.

    Names stand on lines of their own or between commas. A line that is a label is taken whole.
    """
    known: dict[str, list[str]] = {}
    for label in dict.fromkeys(labels):
        known.setdefault(_folded(label), []).append(label)
    found: list[str] = []
    unknown: list[str] = []
    for line in listed.splitlines():
        for name in [line] if _folded(line) in known else _SEPARATORS.split(line):
            if not (name := name.strip()):
                continue
            alike = known.get(_folded(name), known.get(_folded(name.strip("\"'")), []))
            found += [name] if name in alike else alike
            unknown += [] if alike else [name]
    return list(dict.fromkeys(found)), list(dict.fromkeys(unknown))


def _folded(text: str) -> str:
    return " ".join(text.split()).casefold()
