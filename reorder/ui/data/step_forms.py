"""The few questions that each kind of step asks."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from reorder._support.wording import count, distinct, number, quote, quoted
from reorder.errors import InputError
from reorder.matrix import AXES, NOUNS, Axis, Floats
from reorder.prepare.annotation_numbers import as_numbers, numbers_in
from reorder.prepare.label_lists import find_lines, identifiers
from reorder.prepare.mixed import has_unordered
from reorder.prepare.scale_choice import scale_for_step
from reorder.prepare.scales import SCALES
from reorder.prepare.steps import STEPS, Step, cells, correction, typed_cell
from reorder.prepare.steps.correcting import holding
from reorder.prepare.steps.filtering import EMPTY, measured
from reorder.prepare.steps.prepared import other
from reorder.ui.shell import state, text
from reorder.workspace.work import Workspace

# What was typed is read only when the step is wanted, so that a half-filled form is no error.
Maker = Callable[[], Step]
Form = Callable[[Workspace], Maker]

_MOST_LISTED = 3_000  # names in a menu; more would slow every change, and are typed instead
_FEW_NUMBERS = 6  # an annotation with so few, such as doses or years, is filtered by picking them
_HOWS = {"sum": "Sum", "mean": "Average", "median": "Median"}


def offered(work: Workspace) -> dict[str, Form]:
    """Return the forms by their titles. The scale does the work of z-scores and ranges."""
    forms: dict[str, Form] = {
        "keep": partial(_chosen, "keep"),
        "drop": partial(_chosen, "drop"),
        "most_variable": _most_variable,
        "as_missing": _as_missing,
        "rename": _rename,
        "set_cell": _set_cell,
        "aggregate": _aggregate,
        "percent": partial(_for_each, "percent", "Of the total of each"),
        "per_million": partial(_for_each, "per_million", "The samples are the"),
        "log2": _log2,
        "log": lambda _: partial(Step, "log"),
        "ranks": partial(_for_each, "ranks", "Within each"),
        "threshold": _threshold,
        "transpose": lambda _: partial(Step, "transpose"),
        "correlate": _correlate,
        "shuffle": lambda _: partial(Step, "shuffle", {"seed": 0}),
    }
    unfit = ["as_missing", "set_cell", "aggregate"] if work.prepared.correlated else []
    if has_unordered(work.matrix):
        unfit += ["most_variable", "correlate"]
    if not cells.numeric(work.matrix).any():
        unfit += [
            name for name, kind in STEPS.items() if kind.changes_values and name != "correlate"
        ]
    titled = {STEPS[name].title: form for name, form in forms.items() if name not in unfit}
    return {"Filter by a condition": _filter, **titled}


def _axis(name: str, label: str = "For the") -> Axis:
    usual: Axis = STEPS[name].defaults["by"]
    ending = "" if label.endswith("each") else "s"
    return st.radio(
        label,
        AXES,
        AXES.index(usual),
        lambda axis: f"{NOUNS[axis]}{ending}",
        horizontal=True,
        key=f"by-{name}",
    )


def _read_number(typed: str) -> float | None:
    if not typed.strip():
        return None
    if np.isnan(value := float(numbers_in([typed])[0])):
        raise InputError(f"{quote(typed)} is not a number. Type one, such as 2.5.")
    return value


def _line(work: Workspace, by: Axis, label: str, key: str) -> int | None:
    """Ask for one row or column, and return its position."""
    names, key = distinct(work.matrix.labels(by)), state.key(f"{key}-{by}")
    if len(names) <= _MOST_LISTED:
        lines = range(len(names))
        return st.selectbox(
            label, lines, None, names.__getitem__, key, placeholder="Type to search"
        )
    if not (typed := st.text_input(label, placeholder="Type its name", key=key).strip()):
        return None
    found = [names.index(typed)] if typed in names else find_lines(typed, work.matrix, by)[0]
    if len(found) != 1:
        hint = f"Type one of them, as in {quote(names[found[0]])}." if found else ""
        st.caption(text.escape(f"{'Several have' if found else 'None has'} that name. {hint}"))
    return found[0] if len(found) == 1 else None


def _needed(line: int | None, by: Axis) -> int:
    if line is None:
        raise InputError(f"Choose a {NOUNS[by]} first.")
    return line


def _filter(work: Workspace) -> Maker:
    matrix, by = work.matrix, _axis("filter_total", "Keep some of the")
    across = other(by)
    titles = {("filter_annotation", name): name for name in matrix.annotations(by)}
    titles["filter_value", ""] = f"Their value in one {NOUNS[across]}"
    titles["filter_total", ""] = "Their total"
    titles["filter_empty", ""] = "Their share of missing cells or zeros"
    name, on = st.selectbox("According to", list(titles), 0, titles.__getitem__, f"filter-{by}")
    key = f"{name}-{by}-{on}"
    if name == "filter_empty":
        with st.container(horizontal=True, wrap=False, gap="xsmall"):
            most = st.number_input("At most (%)", 0, 100, 50, 5)
            empty = st.selectbox("May be", EMPTY, filter_mode=None)
        return partial(Step, name, {"share": most / 100, "cells": empty, "by": by})
    if name == "filter_annotation":
        entries = matrix.annotations(by)[on]
        numbers = state.memo("filtered-by", entries, lambda: as_numbers(entries))
        if numbers is None or len(set(entries)) <= _FEW_NUMBERS:
            return _among(name, {"on": on, "by": by}, entries, key)
        return _range(name, {"on": on, "by": by}, numbers, key)
    if name == "filter_total":
        has_numbers = cells.numeric(matrix).any()
        totals = measured(matrix, "total", by) if has_numbers else np.array([np.nan])
        return _range(name, {"by": by}, totals, key)
    line = _line(work, across, NOUNS[across].capitalize(), "filter-line")
    if line is None:
        return lambda: Step(name, {"on": _needed(None, across)})
    params = {"on": distinct(matrix.labels(across))[line], "by": by}
    values, types = measured(matrix, line, by), matrix.types(across)
    if types and (held := types[line]):
        return _among(name, params, held.decode(values), f"{key}-{line}")
    is_percent = bool(matrix.units(across)) and matrix.units(across)[line] == "%"
    return _range(name, params, values, f"{key}-{line}", 100 if is_percent else 1)


def _among(name: str, params: dict[str, Any], entries: Sequence[str], key: str) -> Maker:
    kinds = sorted({entry.strip() for entry in entries}, key=str.casefold)
    among = st.multiselect(
        "Keep",
        kinds[:_MOST_LISTED],
        format_func=lambda entry: entry or "(blank)",
        placeholder="Choose one or more",
        accept_new_options=len(kinds) > _MOST_LISTED,
        key=state.key(key),
    )
    return partial(Step, name, {**params, "among": among})


def _range(name: str, params: dict[str, Any], figures: Floats, key: str, per: int = 1) -> Maker:
    """The boxes show how far the figures go. `per` is 100 where they are typed as percentages."""
    ends = {"low": np.fmin.reduce(figures), "high": np.fmax.reduce(figures)}
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        typed = {
            end: st.text_input(
                label if per == 1 else f"{label} (%)",
                placeholder=number(per * ends[end], 4) if np.isfinite(ends[end]) else "",
                key=state.key(f"{key}-{end}"),
            )
            for end, label in (("low", "At least"), ("high", "At most"))
        }

    def make() -> Step:
        bounds = {end: _read_number(entry) for end, entry in typed.items()}
        return Step(name, params | {end: x / per for end, x in bounds.items() if x is not None})

    return make


def _chosen(name: str, work: Workspace) -> Maker:
    by = _axis(name)
    names, picked = distinct(work.matrix.labels(by)), []
    if is_listed := len(names) <= _MOST_LISTED:
        picked = st.multiselect(
            "Which", names, placeholder="Type to search", key=state.key(f"which-{by}")
        )
    label = "Or paste a list of names" if is_listed else "Type or paste their names"
    listed = st.text_area(label, height=68, key=state.key(f"listed-{by}"))
    lines, unknown = find_lines(listed, work.matrix, by) if listed.strip() else ([], [])
    if listed.strip():
        absent = f" Not among the {NOUNS[by]}s: {quoted(unknown, 20)}." if unknown else ""
        st.caption(text.escape(f"Found {count(len(lines), NOUNS[by])}.{absent}"))
    which = list(dict.fromkeys([*picked, *(names[k] for k in lines)]))
    is_told = st.session_state.get(state.key("unknown-names")) == unknown
    st.session_state[state.key("unknown-names")] = unknown

    def make() -> Step:
        # If Apply comes straight after the pasting, the caption would go before it was read.
        if unknown and not is_told:
            raise InputError("Some names were not found. Correct them, or press Apply again.")
        return Step(name, {"which": which, "by": by})

    return make


def _most_variable(work: Workspace) -> Maker:
    by = _axis("most_variable")
    lines = len(work.matrix.labels(by))
    kept = st.number_input("How many", 1, lines, min(100, (lines + 1) // 2))
    params = {"count": kept, "by": by, "scale": _scale(work, "most_variable", by)}
    return partial(Step, "most_variable", params)


def _correlate(work: Workspace) -> Maker:
    by = _axis("correlate", "Between the")
    return partial(Step, "correlate", {"by": by, "scale": _scale(work, "correlate", by)})


def _scale(work: Workspace, name: str, by: Axis) -> str:
    """It starts at the scale that the user named, or else at one that suits the step."""
    fitting = [
        scale.name
        for scale in SCALES.values()
        if scale.suits(work.matrix) and not (name == "most_variable" and scale.standardises == by)
    ]
    usual = work.recipe.scale
    if usual not in fitting:
        given = work.matrix, name, by
        usual = state.memo("step-scale", given, lambda: scale_for_step(*given))
    fitting = fitting if usual in fitting else [usual, *fitting]
    return st.selectbox(
        "On the scale",
        fitting,
        fitting.index(usual),
        lambda each: SCALES[each].title,
        key=state.key(f"scale-{name}-{by}-{usual}"),
    )


def _as_missing(work: Workspace) -> Maker:
    own = work.prepared.original
    typed = st.text_input("The value", placeholder="Such as 0 or −999", key=state.key("code"))
    which = st.multiselect(
        "In the columns",
        distinct(own.col_labels)[:_MOST_LISTED],
        placeholder="All of them",
        key=state.key("coded"),
    )

    def make() -> Step:
        levels = {
            level for axis in AXES for held in own.types(axis) if held for level in held.levels
        }
        value = typed.strip() if typed.strip() in levels else _read_number(typed)
        if value is None:
            raise InputError("Type the value that stands for a missing cell.")
        if not holding(own, value).any():
            raise InputError(f"No cell holds {cells.in_words(value)}, so nothing would change.")
        return Step("as_missing", {"value": value, **({"which": which} if which else {})})

    return make


def _rename(work: Workspace) -> Maker:
    by = _axis("rename", "One of the")
    line = _line(work, by, "Its name now", "renamed")
    new = st.text_input("Its new name", key=state.key("new-name")).strip()
    names = distinct(work.matrix.labels(by))
    return lambda: Step("rename", {"names": {names[_needed(line, by)]: new}, "by": by})


def _set_cell(work: Workspace) -> Maker:
    own = work.prepared.original
    i, j = (_line(work, axis, NOUNS[axis].capitalize(), "corrected") for axis in AXES)
    now = ""
    if i is not None and j is not None:
        now = f"It is now {cells.in_words(cells.cell_at(own, i, j), cells.unit_at(own, i, j))}"
    typed = st.text_input(
        "Its right value, or nothing if it is missing", placeholder=now, key=state.key("value")
    )

    def make() -> Step:
        at = _needed(i, "rows"), _needed(j, "cols")
        return correction(work.prepared, *at, typed_cell(own, *at, typed))

    return make


def _aggregate(work: Workspace) -> Maker:
    by = _axis("aggregate", "Merge the")
    labels, names = work.matrix.labels(by), identifiers(work.matrix, by)
    annotations = sorted(work.matrix.annotations(by), key=names.__contains__)
    has_repeats = len({label.strip() for label in labels}) < len(labels)
    on = st.selectbox(
        "That have the same",
        ["", *annotations],
        0 if has_repeats or not annotations else 1,
        lambda name: name or "Label",
        key=state.key(f"merged-on-{by}"),
    )
    how = st.radio("Into their", list(_HOWS), format_func=_HOWS.__getitem__, horizontal=True)

    def make() -> Step:
        if not on and not has_repeats:
            raise InputError(f"No two {NOUNS[by]}s have the same label, so nothing would change.")
        return Step("aggregate", {"how": how, "on": on or None, "by": by})

    return make


def _for_each(name: str, question: str, work: Workspace) -> Maker:
    return partial(Step, name, {"by": _axis(name, question)})


def _log2(work: Workspace) -> Maker:
    usual = 0.0 if work.matrix.extent[0] > 0 else 1.0
    plus = st.number_input(
        "First add", 0.0, value=usual, step=1.0, format="%g", help="0 has no logarithm."
    )
    return partial(Step, "log2", {"plus": plus})


def _threshold(work: Workspace) -> Maker:
    low, high = work.matrix.extent
    middle = float(f"{low / 2 + high / 2:.3g}") if low <= high else 0.0
    return partial(
        Step, "threshold", {"level": st.number_input("Yes above", value=middle, format="%g")}
    )
