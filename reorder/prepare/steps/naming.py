"""Find the lines, the annotations and the values that a step names."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from reorder._support.wording import distinct, listing, quote, quoted
from reorder.errors import InputError
from reorder.matrix import NOUNS, Axis, Matrix

Name = str | int  # a label, the form that `distinct` gives it, or a position from 0
MOST_NAMED, _FEW_NAMED = 10, 3  # in the methods paragraph, and in the app. The recipe has all.


def lines_by_name(labels: Sequence[str]) -> dict[Name, list[int]]:
    """A label that repeats stands for all its lines, and its form with a number for one."""
    lines: dict[Name, list[int]] = {}
    for k, label in enumerate(labels):
        lines.setdefault(label, []).append(k)
    for k, form in enumerate(distinct(labels)):
        lines.setdefault(form, [k])
        lines[k] = [k]
    return lines


def names_in(which: Any, by: Axis) -> list[Name]:
    if isinstance(which, str) or not isinstance(which, Iterable):
        raise InputError(f"The {NOUNS[by]}s must be a list of labels or positions.")
    return [item if isinstance(item, Hashable) else str(item) for item in which]  # type: ignore[misc]


def find_each(matrix: Matrix, which: Any, by: Axis) -> dict[Name, list[int]]:
    names, lines = names_in(which, by), lines_by_name(matrix.labels(by))
    if unknown := {str(name) for name in names if name not in lines}:
        raise InputError(
            f"The table has no {NOUNS[by]} {quoted(sorted(unknown))}. Check the spelling."
        )
    return {name: lines[name] for name in names}


def find(matrix: Matrix, which: Any, by: Axis) -> list[int]:
    """Return the positions of the named lines, in the table's order."""
    return sorted({k for lines in find_each(matrix, which, by).values() for k in lines})


def find_one(matrix: Matrix, name: Any, by: Axis) -> int:
    first, *others = find(matrix, [name], by)
    if others:
        raise InputError(
            f"Several {NOUNS[by]}s are called {quote(name)}. "
            f"Say which one, as in {quote(distinct(matrix.labels(by))[first])}."
        )
    return first


def named(matrix: Matrix, lines: Sequence[int], by: Axis) -> list[str]:
    """Return these lines as a sentence quotes them."""
    forms = distinct(matrix.labels(by))
    return [quote(forms[k]) for k in lines]


def details(names: Sequence[str], form: str = " ({})") -> dict[str, str]:
    """Return a step's facts that list these names, which are quoted already."""
    lengths = {"detail": MOST_NAMED, "brief": _FEW_NAMED}
    return {fact: form.format(listing(names, most)) for fact, most in lengths.items() if names}


def annotation(matrix: Matrix, name: Any, by: Axis) -> Sequence[str]:
    known = matrix.annotations(by)
    if not isinstance(name, str) or name not in known:
        cure = f"They have {quoted(known)}." if known else "Add the second file that holds it."
        raise InputError(f"The {NOUNS[by]}s have no annotation {quote(name)}. {cure}")
    return known[name]
