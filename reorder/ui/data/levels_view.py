"""Say whether a column's categories have an order, and which (assets/levels)."""

from collections import Counter
from typing import Any

import streamlit as st

from reorder._support.wording import count, quoted
from reorder.figures.levels import sharing_words
from reorder.matrix import Matrix
from reorder.ui.shell import components, state, text
from reorder.ui.widgets import reading_view
from reorder.workspace.work import Workspace

_MOST_LEVELS = 100  # nobody would put more in order by hand


def applies(work: Workspace) -> bool:
    """The choice is part of how the file is read, so it needs the file."""
    return work.data.file is not None and bool(work.data.matrix.col_types)


def controls(work: Workspace) -> None:
    data, matrix = work.data, work.data.matrix
    places = {matrix.col_labels[j]: j for j, held in enumerate(matrix.col_types) if held}
    opened = state.tab().opened  # so that the choice outlasts reading the file again
    column = places[st.selectbox("Categories of", list(places), key=f"levels-of-{opened}")]
    columns = [column]
    family, words = next(each for each in sharing_words(matrix) if column in each[0])
    if others := [j for j in family if j != column]:
        label = f"And of the {count(len(others), 'other column')} with these words"
        names = text.escape(quoted((matrix.col_labels[j] for j in others), 12))
        if st.checkbox(label, value=True, help=names, key=f"levels-of-all-{opened}"):
            columns = family
    held = matrix.col_types[column]
    assert held
    levels = words if len(columns) > 1 else list(held.levels)
    if len(levels) > _MOST_LEVELS:
        st.caption(f"These {len(levels):,} categories are too many to put in order by hand.")
        return

    def choose(sent: Any) -> None:
        if sorted(sent["order"]) != list(range(len(levels))):  # the list has changed meanwhile
            return
        chosen = [levels[k] for k in sent["order"]] if sent["ordered"] else None
        given = {**(data.reading.get("levels") or {})}
        given |= {matrix.col_labels[j]: chosen for j in columns}
        reading_view.reread(data, {**data.reading, "levels": given})

    sizes = _sizes(matrix, columns)
    shown = {
        "columns": columns,
        "levels": [{"name": level, "cells": sizes[level]} for level in levels],
        "ordered": held.ordered,
    }
    components.mount("levels", shown, "levels", choose)


def _sizes(matrix: Matrix, columns: list[int]) -> Counter[str]:
    sizes: Counter[str] = Counter()
    for j in columns:
        if held := matrix.col_types[j]:
            sizes.update(held.decode(matrix.values[:, j]))
    return sizes
