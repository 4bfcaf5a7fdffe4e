"""Do the same work again: on next month's file, or by a recipe that was saved."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from reorder._support.wording import count, quote, quoted
from reorder.analysis.analysis import Analysis
from reorder.analysis.arrangement import EARLIER, HAND
from reorder.analysis.correspondence import occurrences
from reorder.analysis.recipe import Recipe
from reorder.analysis.stages import without_records
from reorder.arrange.history import MANUAL, History
from reorder.errors import InputError
from reorder.figures.levels import levels_of
from reorder.figures.strips import strips_for
from reorder.matrix import AXES, NOUNS, Matrix
from reorder.prepare.steps import fit
from reorder.workspace import sources
from reorder.workspace.data import Data, Earlier
from reorder.workspace.tables import analysis_of
from reorder.workspace.work import AUTO, ORIGINAL, Caller, Comparison, Workspace, call_here

_IN_ONE_FILE = ("sheet", "member", "object")  # names that often change from month to month


def with_another_file(
    work: Workspace, title: str, file: bytes, keeps_order: bool, call: Caller = call_here
) -> Workspace:
    """Return new work on this file, whose notices say what did not match. `work` stays as it is."""
    analysis_of(work)
    data, notices = call(_read_alike, title, file, replace(work.data, file=None, earlier=None))
    fitted = call(fit, work.steps, without_records(data.matrix), without_records(work.data.matrix))
    old = work.copy()
    old.prepared = work.prepared
    old.histories = {}
    if keeps_order:
        old.keep_history(History([work.state_of(work.kept)]))
        old.comparison.origin = EARLIER
    else:
        old.set_methods([name for name in old.methods if name != MANUAL] or [AUTO], old.kept)
        old.comparison.origin = HAND
    _pin_colours(old)
    old.data = replace(old.data, earlier=None)
    new = old.revised(data, fitted.steps, call)
    new.data = replace(data, earlier=Earlier(work.data.title, without_records(work.matrix)))
    said = _unmatched(work.matrix, new.matrix)
    new.notices[:0] = [
        f"Used the choices of {quote(work.data.title)}.",
        *notices,
        *fitted.notes,
        *said,
    ]
    if account := work.data.account:
        new.notices.append(
            f"What was done before it was shared is not repeated: {'; '.join(account.steps)}."
        )
    return new


def with_recipe(work: Workspace, recipe: Recipe, call: Caller = call_here) -> Workspace:
    """Return the same table with a saved recipe's choices in place of the current ones."""
    data, notices = replace(work.data, earlier=None), []
    if data.file is not None and recipe.reading and recipe.reading != data.reading:
        given = replace(data, file=None, reading=recipe.reading)
        data, notices = call(_read_alike, data.title, data.file, given)
    analysis = call(Analysis.of, recipe, without_records(data.matrix), data.excerpt)
    recipe = replace(analysis.recipe, reading={}, arrangement=None)
    others = [name for name in work.methods if name not in (MANUAL, ORIGINAL)]
    new = Workspace(data, recipe, Comparison(others))
    new.prepared = analysis.prepared
    if pinned := analysis.recipe.arrangement:
        new.keep_history(History([new.state_for(analysis.ordering)]))
        new.comparison.origin = EARLIER if pinned.found_by else pinned.origin
    elif recipe.method not in (*others, ORIGINAL):
        new.methods.append(recipe.method)
    new.notices = ["Applied the recipe.", *notices, *analysis.mismatches]
    return new


def _read_alike(title: str, file: bytes, earlier: Data) -> tuple[Data, list[str]]:
    """Return the file as the earlier one was read, with the same second files where they fit."""
    reading, notices = dict(earlier.reading), []
    try:
        data = sources.data_from_file(title, file, reading)
    except InputError as error:
        if not (named := [str(reading.pop(name)) for name in _IN_ONE_FILE if name in reading]):
            raise InputError(
                f"{quote(title)} cannot be read as the earlier file was. {error}"
            ) from None
        data = sources.data_from_file(title, file, reading)
        notices.append(f"This file has no {quoted(named)}, so Reorder chose the table in it.")
    if roles := _earlier_roles(earlier.matrix, data.matrix, reading):
        data = sources.data_from_file(title, file, reading | roles)
    for second in earlier.second_files:
        try:
            data = sources.with_second_file(data, second)
        except InputError:
            notices.append(
                "A second file matches nothing here. Add its successor on the Table tab."
            )
    return data, notices


def _earlier_roles(
    earlier: Matrix, new: Matrix, reading: Mapping[str, Any]
) -> dict[str, list[Any]]:
    """Return the keywords that give a column its earlier role, where the guess has changed."""
    changed = {
        "value_columns": [x for x in new.row_annotations if x in earlier.col_labels],
        "annotation_columns": [x for x in new.col_labels if x in earlier.row_annotations],
    }
    return {name: [*reading.get(name, ()), *more] for name, more in changed.items() if more}


def _pin_colours(work: Workspace) -> None:
    """Make the categories' colours choices, since a new category could otherwise shift them."""
    for strips in strips_for(work.matrix, work.recipe.strips, work.figure).values():
        for strip in (strip for strip in strips if not strip.ordered):
            pairs = list(zip(strip.texts, strip.colours, strict=True))[
                : -1 if strip.has_missing else None
            ]
            shown = {text: colour for text, colour in pairs if colour}
            work.figure.colours[strip.name] = work.figure.colours.get(strip.name, {}) | shown
    if levels := levels_of(work.scaled, work.figure):
        labels = work.matrix.labels(work.matrix.typed_axis or "cols")
        for family in (family for family in levels.families if not family.ordered):
            work.figure.colours |= {labels[j]: dict(family.colour_of) for j in family.lines}


def _unmatched(earlier: Matrix, new: Matrix) -> list[str]:
    said = []
    for axis in AXES[: 2 if new.kind == "table" else 1]:
        before, after = (dict.fromkeys(occurrences(m.labels(axis))) for m in (earlier, new))
        for these, others, how in ((after, before, "New"), (before, after, "Gone")):
            if only := [line[0] for line in these if line not in others]:
                said.append(f"{how}: {count(len(only), NOUNS[axis])}, {quoted(only, 3)}.")
    return said or ["All rows and columns match."]
