"""Families of like columns: one for each sample, year or question, under like headings."""

import re
from collections import defaultdict

import numpy as np

from reorder._support.wording import choices, quote, quoted
from reorder.errors import InputError
from reorder.io.layout.column import spread_out
from reorder.io.layout.evidence import PROOF, Evidence
from reorder.io.layout.table import Table
from reorder.io.options import Log
from reorder.io.vocabulary import says

FEWEST = 3  # columns in a family; two headings are often alike by chance
_MOST_WORDS = 4  # in the name of a measure, which may be as long as "Razor + unique peptides"
_LONGEST = 200  # characters of a heading that are searched; a longer one is a question or a remark
_MEASURES = ("normalised", "estimate", "signal", "share", "tally", "error")  # the most wanted first
_BREAKS = re.compile(r"[\s_.:]+")


def numbered(table: Table, cols: list[int]) -> dict[str, list[int]]:
    """Those whose headings differ only in their digits, such as s1, s2 and s3, or years."""
    found = defaultdict(list)
    for col in cols:
        stem, digits = re.subn(r"\d+", "#", table.heading(col).strip())
        if digits:
            found[stem].append(col)
    # A heading that only repeats is no further evidence.
    return {stem: own for stem, own in found.items() if len(set(map(table.name, own))) > 1}


def members(table: Table, cols: list[int]) -> set[int]:
    """Of numbered families, and those that share such a family's last words: "KO 1 count" beside
    "WT 1 count" and "WT 2 count"."""
    found = numbered(table, cols)
    endings = {stem.rpartition("#")[2] for stem in found}
    endings = {ending for ending in endings if any(map(str.isalpha, ending))}
    alike = {col for col in cols if table.heading(col).strip().endswith(tuple(endings))}
    return alike.union(*found.values())


def choose_measure(
    table: Table, cols: list[int], families: list[list[int]], log: Log
) -> tuple[list[int], list[Evidence]]:
    """Where several things were measured of each sample, return the columns of one of them, and
    the evidence against the rest. Each measure is added to `families`."""
    measures, wanted = _of_measures(table, cols), log.options.family
    if wanted not in (None, "", *measures):
        known = choices(map(quote, ["", *measures]))
        raise InputError(f"No family of columns is called {quote(wanted)}. Use {known}.")
    name = next(iter(measures), "") if wanted is None else wanted
    log.used |= {"family": name, "families": list(measures)} if measures else {}
    families += measures.values()
    if not name:
        return cols, []
    if rest := [other for other in measures if other != name]:
        text = f"Used the {quote(name)} columns, and left out {quoted(rest, 3)}."
        log.ask("family", text, {each: each for each in (name, *rest)} | {"All of them": ""})
    beside, reason = set(cols) - set(measures[name]), f"standing beside the {quote(name)} columns"
    sizes = np.abs(np.nan_to_num(table.sample(spread_out(measures[name])))).max(axis=0)
    own = {c: np.abs(table[c].known).max(initial=0) for c in beside if not table[c].says("tally")}
    alike = {col for col, size in own.items() if sizes.min() <= size <= sizes.max() and not rest}
    by_name = Evidence("annotation", reason, PROOF, beside, is_heading=True)
    return measures[name], [by_name, Evidence("annotation", reason, PROOF, beside - alike)]


def _of_measures(table: Table, cols: list[int]) -> dict[str, list[int]]:
    """By the name of what was measured of the same samples, such as "Intensity" or "MOE"; the one
    that is usually wanted first. "sepal length" and "petal length" are no such thing."""
    samples: dict[str, dict[str, int]] = defaultdict(dict)
    for col in cols:
        for measure, sample in _splits(table, col):
            if says(measure, *_MEASURES):
                samples[measure].setdefault(sample, col)
    best = min(samples, key=lambda name: _preference(name, samples[name]), default=None)
    if best is None or says(best, "error") or len(samples[best]) < 2:
        return {}
    same = [name for name in samples if samples[name].keys() == samples[best].keys()]
    # A lone family must plainly be one of samples: "Call count" and "Visit count" are not.
    is_assay = says(best, "assay")
    are_numbered = all(re.search(r"\d", sample) for sample in samples[best])
    is_unit = not is_assay and 2 * len(samples[best]) <= len(cols)
    if len(same) == 1 and (
        len(samples[best]) < FEWEST or not (is_assay or are_numbered) or is_unit
    ):
        return {}
    same.sort(key=lambda name: _preference(name, samples[name]))
    return {name: list(samples[name].values()) for name in same}


def _preference(name: str, members: dict[str, int]) -> tuple[bool, int, int, int]:
    """Among names of the same columns the longest, so that the samples' names are bare."""
    rank = [says(name, kind) for kind in _MEASURES].index(True) + len(_MEASURES) * says(
        name, "error"
    )
    return len(members) < 2, rank, -len(members), -len(name)


def _splits(table: Table, col: int) -> list[tuple[str, str]]:
    """The ways to part a heading into a measure and a sample."""
    heading = table.heading(col).strip()
    if table.merged_lines:
        return [(heading, "\n".join(line[col] for line in table.merged_lines))]
    breaks = [found.span() for found in _BREAKS.finditer(heading[:_LONGEST])]
    before = [(heading[:a], heading[b:]) for a, b in breaks[:_MOST_WORDS]]
    after = [(heading[b:], heading[:a]) for a, b in breaks[-_MOST_WORDS:]]
    return [pair for pair in before + after if all(pair)]
