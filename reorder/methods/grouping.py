"""Order inside given groups, which keep their own order."""

from collections.abc import Callable, Sequence
from itertools import product

import numpy as np

from reorder._support.wording import quote, quoted
from reorder.errors import InputError
from reorder.matrix import NOUNS, Axis, Indices, Matrix
from reorder.methods.base import AxisOrder
from reorder.ordering import Tree
from reorder.prepare.items import Items

Within = str | Sequence[object] | None


def group_numbers(
    matrix: Matrix, axis: Axis, within: Within, order: Sequence[object] | None
) -> Indices | None:
    """Each item's group, numbered by `order` and then by first appearance.

    `within` is the name of an annotation or of a column of categories, or a group for each item.
    """
    if within is None:
        if order is not None:
            raise InputError(
                f"An order of {NOUNS[axis]} groups needs the groups: give within_{axis} or "
                f"{axis}_by too."
            )
        return None
    entries, names = _groups(matrix, axis, within, order)
    number = {name: k for k, name in enumerate(names)}
    return np.array([number[entry] for entry in entries], dtype=np.intp)


def group_names(
    matrix: Matrix, axis: Axis, annotation: str, order: Sequence[object] | None
) -> list[str]:
    """By group number."""
    return _groups(matrix, axis, annotation, order)[1]


def _groups(
    matrix: Matrix, axis: Axis, within: str | Sequence[object], order: Sequence[object] | None
) -> tuple[list[str], list[str]]:
    """Return each item's entry, and the distinct ones from first to last."""
    noun, known = NOUNS[axis], matrix.descriptions(axis)
    if isinstance(within, str) and within not in known:
        cure = f"It has {quoted(known)}." if known else f"Give a group for each {noun} instead."
        raise InputError(f"The table has no {noun} annotation {quote(within)}. {cure}")
    entries = [str(name) for name in (known[within] if isinstance(within, str) else within)]
    if len(entries) != len(matrix.labels(axis)):
        raise InputError(
            f"Give a group for each of the {len(matrix.labels(axis)):,} {noun}s, "
            f"not {len(entries):,}."
        )
    first, used = [] if order is None else [str(name) for name in order], set(entries)
    if unknown := sorted(set(first) - used):
        raise InputError(
            f"No {noun} is in the group {quoted(unknown)}. "
            f"The groups are {quoted(dict.fromkeys(entries))}."
        )
    if isinstance(within, str) and within not in matrix.annotations(axis):
        across: Axis = "cols" if axis == "rows" else "rows"
        held = matrix.types(across)[matrix.labels(across).index(within)]
        first += [level for level in (held.levels if held else ()) if level in used]
    return entries, list(dict.fromkeys(first + entries))


def members_of(groups: Indices) -> list[Indices]:
    return np.split(np.argsort(groups, kind="stable"), np.cumsum(np.bincount(groups))[:-1])


def split(line: AxisOrder, groups: Indices) -> AxisOrder:
    """Gather an order of all items into the groups."""
    return AxisOrder(line.order[np.argsort(groups[line.order], kind="stable")], groups=groups)


def order_each(items: Items, groups: Indices, solve: Callable[[Items], AxisOrder]) -> AxisOrder:
    """Order every group on its own."""
    members = members_of(groups)
    lines = [solve(items.subset(group)) for group in members]
    paths = [group[line.order] for group, line in zip(members, lines, strict=True)]
    trees = [(group, line.tree) for group, line in zip(members, lines, strict=True) if line.tree]
    tree = Tree.side_by_side(len(items), trees) if trees else None
    return AxisOrder(np.concatenate(joined(items, paths)), tree, groups)


def joined(items: Items, paths: list[Indices]) -> list[Indices]:
    """The paths, each turned so that the steps from one to the next are shortest in sum."""
    ways = [(path, path[::-1]) for path in paths]
    joins = np.empty((len(paths) - 1, 2, 2))
    for a, b in product(range(2), repeat=2):
        ends = [end for k in range(len(joins)) for end in (ways[k][a][-1], ways[k + 1][b][0])]
        joins[:, a, b] = items.steps(np.array(ends, dtype=np.intp))[::2]
    length, came_from = np.zeros(2), []
    for join in joins:
        options = length[:, None] + join
        came_from.append(options.argmin(axis=0))
        length = options.min(axis=0)
    chosen = [int(length.argmin())]
    for best_before in reversed(came_from):
        chosen.append(int(best_before[chosen[-1]]))
    return [way[k] for way, k in zip(ways, reversed(chosen), strict=True)]
