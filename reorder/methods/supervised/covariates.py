"""A known variable by which an axis is sorted or split: an annotation, or a line of the table."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from reorder._support.wording import count, number, quote, quoted
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis, Floats, Indices, Mask, Matrix
from reorder.methods import grouping
from reorder.prepare.annotation_numbers import as_numbers
from reorder.prepare.annotation_order import order_of
from reorder.prepare.steps.prepared import other

# "None" and "Unknown" are not among these, since a category may well be called so.
_MISSING = re.compile(r"|na|n/a|nan|nat|null|#n/a|<na>|[-–—.?]", re.IGNORECASE)
_KINDS = re.compile(
    r"(.*[\W_])?(clusters?|(cell|sub)?type|kind|category|batch|species|site|region|subject|patient|"
    r"donor|id|code)|group|class",
    re.IGNORECASE,
)
_MOST_NAMED = 12  # levels of an ordered variable that are drawn as groups, as months are
# An ordered variable is described in stretches: fifths, or up to tenths of this many items each.
_FEWEST_STRETCHES, _MOST_STRETCHES, _STRETCH = 5, 10, 10


@dataclass(frozen=True, eq=False)
class Covariate:
    name: str
    axis: Axis  # that it describes
    levels: Sequence[str]  # its distinct entries, first to last
    codes: Indices  # each item's place among them, or −1 if it has no entry
    is_ordered: bool = False
    are_numbers: bool = False
    line: int | None = None  # its place on the other axis, if it is part of the table
    strata: Indices | None = None  # the groups inside which the axis is sorted, and tested
    note: str = ""

    @property
    def across(self) -> Axis:
        return other(self.axis)

    @property
    def known(self) -> Mask:
        return self.codes >= 0

    @cached_property
    def sizes(self) -> Indices:
        return np.bincount(self.codes[self.known], minlength=len(self.levels))

    @property
    def is_trend(self) -> bool:
        """Two levels can only differ."""
        return self.is_ordered and len(self.levels) > 2

    @property
    def has_groups(self) -> bool:
        are_repeated = 2 * len(self.levels) <= self.sizes.sum()
        return not self.is_trend or (are_repeated and len(self.levels) <= _MOST_NAMED)

    @property
    def places(self) -> Floats:
        """Each level's mean rank, from 0 to 1."""
        return (np.cumsum(self.sizes) - self.sizes / 2) / self.sizes.sum()

    @cached_property
    def parts(self) -> list[Indices]:
        """The items of each group, or of stretches of about one size that never part a tie."""
        part_of = np.arange(len(self.levels))
        if not self.has_groups:
            parts = np.clip(self.sizes.sum() // _STRETCH, _FEWEST_STRETCHES, _MOST_STRETCHES)
            part_of = np.unique((self.places * parts).astype(np.intp), return_inverse=True)[1]
        items = np.argsort(self.codes, kind="stable")[np.count_nonzero(~self.known) :]
        return [items[part] for part in grouping.members_of(part_of[self.codes[items]])]

    def level_name(self, code: int) -> str:
        """A bare number would not say what it is."""
        return f"{self.name} {self.levels[code]}" if self.are_numbers else self.levels[code]

    @property
    def notes(self) -> list[str]:
        blank = int(np.count_nonzero(~self.known))
        lines, (has, comes) = count(blank, NOUNS[self.axis]), ("has", "comes")
        if blank > 1:
            has, comes = "have", "come"
        last = f"{lines} {has} no {quote(self.name)}, and {comes} last." if blank else ""
        return list(filter(None, [self.note, last]))


def covariates_of(matrix: Matrix, options: Mapping[str, Any]) -> list[Covariate]:
    """Return those that the keywords of `seriate` name. `matrix` is not scaled."""
    found = []
    for axis in AXES:
        if (name := options.get(f"{axis}_by")) is None:
            continue
        within, first = options.get(f"within_{axis}"), options.get(f"{axis[:-1]}_group_order")
        if within is None or (isinstance(within, str) and within == name):
            found.append(covariate(matrix, axis, name, first))
        else:
            strata = grouping.group_numbers(matrix, axis, within, first)
            found.append(replace(covariate(matrix, axis, name), strata=strata))
    return found


def covariate(
    matrix: Matrix, axis: Axis, name: str, first: Sequence[object] | None = None
) -> Covariate:
    """`first` are the entries that the user wants first. With them, it is taken as categories."""
    noun, labels = NOUNS[axis], matrix.labels(other(axis)) if matrix.kind == "table" else ()
    if not isinstance(name, str):
        raise InputError(f"Give {axis}_by the name of an annotation of the {noun}s.")
    line = labels.index(name) if name in labels else None
    if name in matrix.annotations(axis):
        found = replace(_of_texts(name, axis, matrix.annotations(axis)[name]), line=line)
    elif line is not None:
        found = _of_line(matrix, axis, line)
    else:
        known = matrix.annotations(axis)
        cure = f"It has {quoted(known)}." if known else "Add one from a second file."
        if name in matrix.annotations(other(axis)):
            cure = f"That one describes the {NOUNS[other(axis)]}s: use {other(axis)}_by."
        raise InputError(f"The table has no {noun} annotation {quote(name)}. {cure}")
    if not found.levels:
        raise InputError(f"No {noun} has an entry in {quote(name)}. Sort by something else.")
    return _with_first(found, [str(level) for level in first]) if first else found


def _of_line(matrix: Matrix, axis: Axis, line: int) -> Covariate:
    name, types = matrix.labels(other(axis))[line], matrix.types(other(axis))
    values = matrix.values[:, line] if axis == "rows" else matrix.values[line]
    if types and (held := types[line]):
        places = held.places(values)
        keys = np.where(places < 0, np.nan, places)
        return replace(_of_keys(name, axis, keys, held.decode(values), held.ordered), line=line)
    texts = [f"{x:.0f}" if x.is_integer() else number(x, 4) for x in np.nan_to_num(values).tolist()]
    return replace(_of_numbers(name, axis, values, texts), line=line)


def _of_numbers(name: str, axis: Axis, numbers: Floats, texts: Sequence[str]) -> Covariate:
    """Whole numbers that repeat under a name such as "Cluster" are only the codes of groups."""
    found = _of_keys(name, axis, numbers, texts, True)
    known = numbers[found.known]
    are_repeated = 2 * len(found.levels) <= len(known) and not np.any(known % 1)
    are_codes = are_repeated and bool(_KINDS.fullmatch(name.strip()))
    return replace(found, is_ordered=not are_codes, are_numbers=True)


def _of_texts(name: str, axis: Axis, entries: Sequence[str]) -> Covariate:
    texts = [entry.strip() for entry in entries]
    if (numbers := as_numbers(texts)) is not None:
        return _of_numbers(name, axis, numbers, texts)
    levels = [text for text in dict.fromkeys(texts) if not _MISSING.fullmatch(text)]
    if "NA" in texts and levels and all(len(x) == 2 and x.isupper() for x in levels):
        levels = [text for text in dict.fromkeys(texts) if text in levels or text == "NA"]
    own = order_of(levels) if levels else None
    keys = own.keys if own else [(k,) for k in range(len(levels))]
    ranks = {key: k for k, key in enumerate(sorted(set(keys)))}
    rank_of = {level: ranks[key] for level, key in zip(levels, keys, strict=True)}
    numbers = np.array([rank_of.get(text, np.nan) for text in texts], float)
    return replace(_of_keys(name, axis, numbers, texts, bool(own)), note=own.note if own else "")


def _of_keys(
    name: str, axis: Axis, keys: Floats, texts: Sequence[str], is_ordered: bool
) -> Covariate:
    known, codes = np.flatnonzero(~np.isnan(keys)), np.full(len(keys), -1, np.intp)
    _, firsts, codes[known] = np.unique(keys[known], return_index=True, return_inverse=True)
    return Covariate(name, axis, [texts[i] for i in known[firsts].tolist()], codes, is_ordered)


def _with_first(found: Covariate, first: list[str]) -> Covariate:
    """Words that have an order keep it as a trend if the user's sequence is the same."""
    code_of = {level: k for k, level in enumerate(found.levels)}
    first = [x for x in map(str.strip, first) if x in code_of or not _MISSING.fullmatch(x)]
    if unknown := [level for level in first if level not in code_of]:
        raise InputError(
            f"No {NOUNS[found.axis]} is in the group {quoted(unknown)}. "
            f"The groups are {quoted(found.levels)}."
        )
    old = list(dict.fromkeys([*(code_of[level] for level in first), *range(len(found.levels))]))
    return replace(
        found,
        levels=[found.levels[k] for k in old],
        codes=np.r_[np.argsort(old), -1][found.codes],
        is_ordered=found.is_ordered and old == sorted(old) and not found.are_numbers,
    )
