"""The step that merges lines which have one label, or one entry in an annotation."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from reorder._support import checks
from reorder._support.wording import count, quote, quoted
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis, Floats, Indices, Matrix
from reorder.prepare.steps import cells, naming
from reorder.prepare.steps.prepared import Outcome, Prepared, other

How = Literal["sum", "mean", "median"]
HOWS: tuple[How, ...] = ("sum", "mean", "median")


def aggregate(
    table: Prepared, how: How = "sum", on: str | None = None, by: Axis = "rows"
) -> Outcome:
    checks.one_of(how, HOWS, "how")
    if table.correlated or table.matrix.kind == "distance":
        raise InputError(
            "Distances and correlations cannot be merged. Merge the table that they come from."
        )
    labels = table.matrix.labels(by)
    if on is None:  # lines without a label have nothing in common
        keys: list[str | int] = [label.strip() or k for k, label in enumerate(labels)]
    else:
        keys = [entry.strip() or f"No {on}" for entry in naming.annotation(table.matrix, on, by)]
    number = {key: k for k, key in enumerate(dict.fromkeys(keys))}
    groups = [number[key] for key in keys]
    sizes, types = np.bincount(groups), table.matrix.types(by)
    if held := [
        labels[k] for k, t in enumerate(types) if sizes[groups[k]] > 1 and not cells.is_numeric(t)
    ]:
        raise InputError(f"Categories cannot be added up or averaged. Drop {quoted(held)} first.")
    done = in_groups(table, groups, how, by)
    if on is not None:
        done = _named(done, by, on, list(map(str, number)))
    repeated = [key for key, size in zip(number, sizes, strict=True) if size > 1]
    facts = {
        "same": "label" if on is None else quote(on),
        **naming.details([quote(key) for key in repeated if on is None]),
        "became": f"{count(len(labels), NOUNS[by])} became {len(number):,}",
        "gaps": ", leaving out missing cells" if table.matrix.missing else "",
        "aside": "; categories took their commonest level" * (done.matrix.typed_axis == other(by)),
    }
    return Outcome(done, facts, ("in_groups", {"groups": groups, "how": how, "by": by}))


def in_groups(table: Prepared, groups: Sequence[int], how: How, by: Axis) -> Prepared:
    """Return a line for each group. Groups are numbered from 0 as they first appear."""
    numbers = np.array(groups, np.intp)
    if table.matrix.kind == "table":
        return _on_axis(table, numbers, how, by)
    done = _on_axis(_on_axis(table.aligned(by), numbers, how, "rows"), numbers, how, "cols")
    matrix, original = (
        # A median of medians depends on which axis comes first.
        replace(each, values=each.values / 2 + each.values.T / 2, kind=table.matrix.kind)
        for each in (done.matrix, done.original)
    )
    return replace(done, matrix=matrix, original=original)


def _on_axis(table: Prepared, groups: Indices, how: How, by: Axis) -> Prepared:
    firsts, k = np.unique(groups, return_index=True)[1], AXES.index(by)
    places, sizes = list(table.places), list(table.sizes)
    places[k], sizes[k] = places[k][firsts], np.bincount(groups, sizes[k]).astype(np.intp)
    matrix = _merged(table.matrix, groups, firsts, how, by)
    return replace(
        table,
        matrix=matrix,
        original=_merged(table.original, groups, firsts, how, by) if table.rescaled else matrix,
        places=(places[0], places[1]),
        sizes=(sizes[0], sizes[1]),
    )


def _merged(matrix: Matrix, groups: Indices, firsts: Indices, how: How, by: Axis) -> Matrix:
    import pandas as pd

    def shared(texts: Sequence[str]) -> list[str]:
        """An entry holds for a merged line only if it holds for all its parts."""
        entries = np.array(texts, object)
        kept = entries[firsts]
        kept[groups[entries != kept[groups]]] = ""
        return kept.tolist()

    lines = matrix.values if by == "rows" else matrix.values.T
    parts = pd.DataFrame(lines).groupby(groups)
    values = (parts.sum(min_count=1) if how == "sum" else parts.agg(how)).to_numpy(copy=True)
    across = [None if cells.is_numeric(held) else held for held in matrix.types(other(by))]
    for k in np.flatnonzero([held is not None for held in across]):
        values[:, k] = _commonest(lines[:, k], groups)
    own, is_single = matrix.types(by), np.bincount(groups) == 1
    annotations = {name: shared(texts) for name, texts in matrix.annotations(by).items()}
    changes = {
        "annotations": {name: texts for name, texts in annotations.items() if any(texts)},
        "units": matrix.units(by) and shared(matrix.units(by)),
        "truth": None,
        "types": own and [own[k] if is_single[g] else None for g, k in enumerate(firsts.tolist())],
    }
    return replace(
        matrix.take(**{by: firsts}),
        values=values if by == "rows" else values.T,
        kind="table",
        **{f"{other(by)[:3]}_types": across},  # type: ignore[arg-type]
        **{f"{by[:3]}_{name}": value for name, value in changes.items()},  # type: ignore[arg-type]
    )


def _commonest(codes: Floats, groups: Indices) -> Floats:
    """Of levels that tie, the one that comes first in the table, whatever their codes."""
    times = Counter(
        zip(groups[~np.isnan(codes)].tolist(), codes[~np.isnan(codes)].tolist(), strict=True)
    )
    found = np.full(groups.max() + 1, np.nan)
    for (group, code), _ in reversed(times.most_common()):
        found[group] = code
    return found


def _named(table: Prepared, by: Axis, on: str, labels: list[str]) -> Prepared:
    def named(matrix: Matrix) -> Matrix:
        for axis in AXES if table.is_paired else (by,):
            rest = {name: texts for name, texts in matrix.annotations(axis).items() if name != on}
            changes = {f"{axis[:3]}_labels": labels, f"{axis[:3]}_annotations": rest}
            matrix = replace(matrix, corner=on if axis == "rows" else matrix.corner, **changes)  # type: ignore[arg-type]
        return matrix

    return replace(table, matrix=named(table.matrix), original=named(table.original))
