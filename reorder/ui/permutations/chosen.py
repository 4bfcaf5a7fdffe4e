"""The chosen order of each selection: drawn for real, applied to the table, and downloaded."""

from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
import streamlit as st

from reorder._support.wording import distinct, listing, number
from reorder.figures import axes, colours
from reorder.figures.sheet import Picture
from reorder.matrix import AXES, Axis, Floats, Matrix
from reorder.ordering import Ordering, positions
from reorder.permutations import percentiles, selection
from reorder.permutations.links import Links
from reorder.permutations.trade_offs import route
from reorder.prepare.scales import Scaled
from reorder.prepare.scaling import unit_range
from reorder.ui.permutations.exploring import Explored
from reorder.ui.shell import state, tasks, text
from reorder.ui.widgets import matrix_view, parallel_view
from reorder.workspace.work import Workspace

if TYPE_CHECKING:
    import pandas as pd

_HEIGHT = 200
_BETWEEN_AXES = {
    "Strength of r": "how closely two neighbours are correlated, from 0 to 1",
    "Pearson r": "the correlation of two neighbours, from −1 to 1",
    "Slope": "how far the lines rise from one axis to the next",
    "Slope variance": "how much the lines between two neighbours cross",
}


def show(work: Workspace, explored: Explored) -> tuple[list[str], dict[str, Picture]]:
    """Returns the answer in sentences, and the pictures to offer for download."""
    said, pictures = [], {}
    for k in explored.shown_selections:
        with st.container(key=f"chosen-{k}", gap="xsmall"):
            order = explored.choices.view["chosen"][k] or explored.selected(k).best
            if not order:
                _say_empty(explored, k)
                continue
            said += _answer(work, explored, k, order)
            if picture := _drawn(work, explored, k, order):
                pictures[f"The order chosen in {'AB'[k]}"] = picture
    return said, pictures


def _say_empty(explored: Explored, k: int) -> None:
    if explored.selected(k).total is None and explored.scene.allowed.any():
        st.info(f"Selection {'AB'[k]} holds no sampled order. Press **Clear**, or select more.")
    elif explored.scene.allowed.any():
        st.info(f"Selection {'AB'[k]} holds no order. Press **Clear**, or select another part.")
    else:
        st.info("No order obeys all the filters. Remove one under **Filters**.")


def raw_data(work: Workspace, explored: Explored) -> None:
    raw = st.expander("The raw data", key="raw-open", on_change="rerun", icon=":material/table:")
    if raw.open:
        raw.dataframe(selection.link_table(explored.links), hide_index=True, height=280)
        if explored.choices.source == "links":
            raw.dataframe(work.matrix.records, hide_index=True, height=280)
        else:
            raw.dataframe(_table_part(work, explored), height=280)


def _table_part(work: Workspace, explored: Explored) -> "pd.DataFrame":
    items = _in_table(work, explored, list(range(explored.links.size)))
    part = work.matrix.take(**{axis: np.array(places) for axis, places in items.items()})
    frame = part.to_frame().iloc[:10_000, :200]
    return frame.set_axis(distinct(frame.columns), axis=1)


def _sentences(explored: Explored, k: int, order: list[int]) -> list[str]:
    """What the order achieves, the order itself, and how it stands."""
    links, sought, view = explored.links, explored.sought, explored.choices.view
    totals = links.statistics(np.array([order], np.uint8))[:, 0]
    figures = {a.name: number(total, 4) for a, total in zip(links.attributes, totals, strict=True)}
    name = f"{'total' if sought.summed else 'mean'} {sought.name}"
    aim = f"{str(sought.better)[:-1]}st {name}{'' if explored.selected(k).is_proved else ' found'}"
    if view["chosen"][k]:
        aim = f"chosen in {'AB'[k]}, with {name}"
    elif view["selections"][k] or len(explored.shown_selections) > 1:
        aim += f" in {'AB'[k]}"
    headline = f"{aim[0].upper()}{aim[1:]}: {figures.pop(sought.name)}"
    stops = order + order[:1] * links.closed
    modes = [links.modes[a][b] if links.modes else "" for a, b in pairwise(stops)]
    standing = _standing(explored, k, order)
    others = listing(f"{other} {figure}" for other, figure in figures.items())
    detail = standing + (f" It has {others}." if others else "")
    if explored.choices.source == "axes":
        detail = (
            f"{standing} This orders the columns as the axes of a plot. {sought.name} is "
            f"{_BETWEEN_AXES[sought.name]}."
        )
    return [headline, route([links.items[item] for item in stops], modes), detail]


def _standing(explored: Explored, k: int, order: list[int]) -> str:
    """Say whether the answer is proved, and how it compares with the other orders."""
    choices = explored.choices
    words = percentiles.in_words(explored.scene.space, order, explored.ranked_by)
    compared = f"{words[0].upper()}{words[1:]}."
    is_best = words.startswith("the best")
    if choices.view["chosen"][k]:
        return compared
    is_selected = bool(choices.view["selections"][k])
    if not explored.selected(k).is_proved:
        among = "the sampled orders in the selection" if is_selected else "the orders tried"
        return f"Not proved: it is the best of {among}, and there may be a better one."
    if is_best and explored.space.is_proved:
        return f"Proved to be {words}."
    among = f"in selection {'AB'[k]}" if is_selected else "order that passes the filters"
    return f"Proved to be the best {among}." + ("" if is_best else f" {compared}")


def _answer(work: Workspace, explored: Explored, k: int, order: list[int]) -> list[str]:
    space, mask = explored.scene.space, explored.selected(k).mask
    headline, stops, detail = _sentences(explored, k, order)
    with st.container(key=f"answer-{k}", gap="xxsmall"):
        st.markdown(f"**{text.escape(headline)}**  \n{text.escape(stops)}")
        st.caption(text.escape(detail))
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.button(
            "Apply to the table",
            key=f"apply-{k}",
            type="primary",
            on_click=_apply,
            args=(work, explored, order),
        )
        listed, part = int(mask.sum()), "the selection"
        if listed > selection.MOST_WRITTEN:
            part = f"the best {selection.MOST_WRITTEN:,} of the selection"
        elif listed != explored.selected(k).total:
            part = "the sampled orders of the selection"
        st.download_button(
            "Download orders",
            partial(tasks.waiter(), selection.to_csv, space, mask, explored.ranked_by, order),
            f"{text.file_stem(work.data.title)}-orders.csv",
            "text/csv",
            key=f"orders-{k}",
            help=f"This order, and then {part}, best first.",
            icon=":material/download:",
            on_click="ignore",
        )
    return [f"{headline}. {stops}. {detail}"]


def _drawn(work: Workspace, explored: Explored, k: int, order: list[int]) -> Picture | None:
    """A trip with several measures has its trade-off in this place."""
    height = _HEIGHT // len(explored.shown_selections) ** 2 + 120
    if explored.choices.source == "axes":
        return _as_axes(work, _in_table(work, explored, order)["cols"], f"chosen-plot-{k}", height)
    if explored.trade_off:
        return None
    return _as_matrix(work, explored, order, f"chosen-matrix-{k}", height - 110)


def _in_table(work: Workspace, explored: Explored, order: list[int]) -> dict[Axis, list[int]]:
    """The order's items as rows or columns of the table."""
    choices = explored.choices
    if choices.source != "links":
        return {choices.axis: order if choices.items is None else [choices.items[k] for k in order]}
    names = [explored.links.items[k] for k in order]
    return {
        axis: [labels.index(name) for name in names if name in labels]
        for axis in AXES
        if (labels := work.matrix.labels(axis))
    }


def _apply(work: Workspace, explored: Explored, order: list[int]) -> None:
    wanted = _in_table(work, explored, order)
    work.put_in_order(wanted)
    assert work.history
    lines = [(work.history.state.line(axis), items) for axis, items in wanted.items()]
    if any(
        any(line.names) and (np.diff(positions(line.order)[items]) != 1).any()
        for line, items in lines[: None if work.matrix.kind == "table" else 1]
    ):
        st.toast(
            "Applied within the groups that you named, so that they stay whole. For exactly "
            "this order, press **Ungroup all rows** or **Ungroup all columns** on the Arrange "
            "page, and apply it again.",
            icon=":material/info:",
            duration="long",
        )
    else:
        st.toast("Applied. The other pages show it as “By hand”.", icon=":material/check:")


def _as_axes(work: Workspace, columns: list[int], key: str, height: int) -> Picture:
    matrix = work.matrix
    values = state.memo("axis-values", matrix, lambda: _in_own_units(work))
    plotted = [axes.of_numbers(matrix.col_labels[j], values[:, j]) for j in columns]
    grey = colours.Strip("", np.zeros(len(values), np.intp), ["a row"], [colours.MISSING], False)
    return parallel_view.show(plotted, key, grey, height=height, has_legend=False)


def _in_own_units(work: Workspace) -> Floats:
    """The values as they were read, if preparing them has not changed the plot's shape."""
    shown, given = work.matrix.values, work.data.matrix.values
    is_same = shown.shape == given.shape and np.allclose(
        unit_range(shown, 0), unit_range(given, 0), equal_nan=True
    )
    return given if is_same else shown


def _as_matrix(
    work: Workspace, explored: Explored, order: list[int], key: str, height: int
) -> Picture:
    def cut_out() -> Scaled:
        if explored.choices.source == "links":
            return Scaled.as_given(_link_matrix(explored.links, explored.ranked_by, order))
        matrix, wanted = work.matrix, _in_table(work, explored, order)
        places = {axis: np.array(items) for axis, items in wanted.items()}
        if matrix.kind != "table":
            places["cols"] = matrix.partners[places["rows"]]
        return work.scaled.take(**places)

    part = state.memo(key, (explored.links, explored.ranked_by, order), cut_out)
    title = explored.ranked_by if explored.choices.source == "links" else "The table in this order"
    panel = matrix_view.Panel(key, title, Ordering.identity(part.matrix.shape))
    return matrix_view.show(part, [panel], key, height, strips=[], usual_palette="grey")


def _link_matrix(links: Links, attribute: str, order: list[int]) -> Matrix:
    values = links.attributes[links.attribute(attribute)].values
    return Matrix(values, links.items, links.items).take(np.array(order), np.array(order))
