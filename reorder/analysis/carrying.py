"""Carry a recipe's choices over to a changed table, and say which could not be."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

from reorder._support.wording import distinct, quote, quoted
from reorder.analysis.correspondence import Link
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis, Matrix
from reorder.methods.supervised.covariates import covariate
from reorder.prepare.steps.prepared import other

if TYPE_CHECKING:
    from reorder.analysis.recipe import Recipe

T = TypeVar("T")
Links = Mapping[Axis, Link]

# The names of choices that belong to one axis, for the rows and for the columns.
_SIDED = [
    ("rows", "cols"),
    ("within_rows", "within_cols"),
    ("rows_by", "cols_by"),
    *((f"row_{end}", f"col_{end}") for end in ("group_order", "groups", "labels", "tree")),
]


def by_axis(chosen: Mapping[str, T], links: Links, is_shared: bool = False) -> dict[str, T]:
    """Return the choices with each one that belongs to an axis moved to where that axis is now."""
    moved = {k: v for k, v in chosen.items() if not any(k in pair for pair in _SIDED)}
    for axis in AXES[: 1 if is_shared else 2]:
        for pair in _SIDED if axis in links else ():
            if (old := pair[AXES.index(links[axis].source)]) in chosen:
                moved[pair[AXES.index(axis)]] = chosen[old]
    return moved


def carry(recipe: Recipe, links: Links, matrix: Matrix, is_shared: bool) -> list[str]:
    """Change the recipe to suit `matrix`. `is_shared` says that two axes have just become one."""
    notices = list(_lost_with_their_axis(recipe, links))
    style, axes = recipe.figure, [axis for axis in AXES if axis in links]

    def moved(chosen: Mapping[str, Any]) -> dict[Any, Any]:
        return by_axis(chosen, links, is_shared)

    recipe.options, recipe.settings = moved(recipe.options), moved(recipe.settings)
    recipe.cuts = moved(recipe.cuts)
    recipe.flipped, style.totals, style.hidden = (
        list(moved(dict.fromkeys(names))) for names in (recipe.flipped, style.totals, style.hidden)
    )
    recipe.direction = {a: links[a].translated(v) for a, v in moved(recipe.direction).items()}
    recipe.groups = {
        axis: tuple(replace(group, labels=links[axis].translated(group.labels)) for group in named)
        for axis, named in moved(recipe.groups).items()
    }
    marks = {axis: links[axis].relabelled(style.marks(links[axis].source)) for axis in axes}
    style.mark_rows, style.mark_cols = (list(dict.fromkeys(marks.get(axis, ()))) for axis in AXES)
    _follow_renamed_variables(recipe, links, matrix)
    return [*notices, *_lost_annotations(recipe, matrix)]


def _follow_renamed_variables(recipe: Recipe, links: Links, matrix: Matrix) -> None:
    """A column can sort the rows, and a column of categories has colours of its own."""
    options, style = recipe.options, recipe.figure
    for axis, link in links.items():
        annotations = matrix.annotations(other(axis))
        for option in (f"{other(axis)}_by", f"within_{other(axis)}"):
            if isinstance(name := options.get(option), str) and name not in annotations:
                options[option] = link.relabelled([name])[0]
        if axis == matrix.typed_axis:
            style.colours, style.category_order = (
                _with_new_keys(style.colours, link),
                _with_new_keys(style.category_order, link),
            )


def _with_new_keys(chosen: dict[str, T], link: Link) -> dict[str, T]:
    return dict(zip(link.relabelled(chosen), chosen.values(), strict=True))


def is_on_groups(option: str) -> bool:
    """Return whether this option sorts or splits an axis by an annotation."""
    return option.startswith("within_") or option.endswith(("_group_order", "_by"))


def absent_names(recipe: Recipe, matrix: Matrix) -> list[str]:
    """Return a sentence for each group of which the table has no member.

    Raises InputError if the recipe knows rows and columns, and the table has none of either.
    """
    present = {axis: set(distinct(matrix.labels(axis))) for axis in AXES}
    if all(present[a].isdisjoint(recipe.direction.get(a) or present[a]) for a in AXES):
        raise InputError(
            "This recipe seems to be for quite another table: that one had the columns "
            f"{quoted(recipe.direction['cols'], 3)}, and this one has "
            f"{quoted(matrix.col_labels, 3)}. Choose a file of the same kind."
        )
    is_zoomed = any(step.params.get("group") for step in recipe.steps)
    return [
        f"The table has no {NOUNS[axis]} of the group {quote(group.name)}."
        for axis in AXES
        for group in recipe.groups.get(axis, ())
        if not is_zoomed and present[axis].isdisjoint(group.labels)
    ]


def without_absent(recipe: Recipe, matrix: Matrix) -> Recipe:
    """Return a copy that names no row or column beyond this table's, such as a dropped one."""
    recipe = recipe.copy()
    for axis in AXES:
        present = {*distinct(matrix.labels(axis)), *matrix.labels(axis)}.__contains__
        marks = recipe.figure.marks(axis)
        marks[:] = filter(present, marks)
        if axis in recipe.direction:
            recipe.direction[axis] = tuple(filter(present, recipe.direction[axis]))
        if axis in recipe.groups:
            left = (
                replace(g, labels=tuple(filter(present, g.labels))) for g in recipe.groups[axis]
            )
            recipe.groups[axis] = tuple(group for group in left if group.labels)
    return recipe


def _lost_with_their_axis(recipe: Recipe, links: Links) -> Iterator[str]:
    for axis in set(AXES) - {link.source for link in links.values()}:
        lost = [group.name for group in recipe.groups.get(axis, ())] + recipe.figure.marks(axis)
        if lost:
            yield (
                f"The {NOUNS[axis]}s are no longer in the picture, so the groups and marks among "
                f"them have gone: {quoted(lost, 3)}."
            )
        for option in (f"within_{axis}", f"{axis}_by"):
            if isinstance(name := recipe.options.get(option), str):
                yield f"{quote(name)} no longer sorts the table: its {NOUNS[axis]}s have gone."


def _lost_annotations(recipe: Recipe, matrix: Matrix) -> Iterator[str]:
    options = recipe.options
    for axis in AXES:
        categories: set[str] = set()
        lines = matrix.labels(other(axis)) if matrix.kind == "table" else ()
        for option in (f"within_{axis}", f"{axis}_by"):
            name = options.get(option)
            if isinstance(name, str) and name in (described := matrix.descriptions(axis)):
                categories.update(described[name])
            elif option == f"{axis}_by" and isinstance(name, str) and name in lines:
                categories.update(covariate(matrix, axis, name).levels)
            elif options.pop(option, None):
                by = quote(name) if isinstance(name, str) else "your list of groups"
                yield f"The {NOUNS[axis]}s are no longer sorted by {by}, which this table lacks."
        first = [c for c in options.pop(f"{axis[:-1]}_group_order", ()) if c in categories]
        if first:
            options[f"{axis[:-1]}_group_order"] = first
    names = {*matrix.row_annotations, *matrix.col_annotations}
    if absent := [
        name for name in (*(recipe.strips or ()), *recipe.figure.bars) if name not in names
    ]:
        yield f"The figure no longer draws {quoted(absent)}, which this table lacks."
        recipe.strips = recipe.strips and [name for name in recipe.strips if name in names]
        recipe.figure.bars = [name for name in recipe.figure.bars if name in names]
