"""The Python side of the canvas that draws every matrix (assets/matrix)."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from reorder.figures import canvas, colours
from reorder.figures.matrix_picture import MatrixPicture, Pane
from reorder.figures.style import FigureStyle
from reorder.matrix import AXES, Axis, Indices, Matrix
from reorder.ordering import Ordering
from reorder.prepare.scales import Scaled
from reorder.ui.shell import components, state


@dataclass(frozen=True)
class Action:
    name: str
    label: str
    pressed: bool | None = None


@dataclass(frozen=True)
class Score:
    """A measure of a panel's order, shown under its title."""

    title: str
    text: str
    is_best: bool = False  # among the panels
    hint: str = ""  # shown under the pointer


@dataclass(frozen=True)
class Panel:
    key: str
    title: str
    ordering: Ordering | None
    about: str = ""
    message: str = ""  # shown in place of a picture
    notes: Sequence[str] = ()
    kept: bool = False
    actions: Sequence[Action] = ()
    intervals: Indices | None = None  # of the rows
    other: Matrix | None = None  # drawn in place of the table, with its shape and colours
    scores: Sequence[Score] = ()


@dataclass(frozen=True)
class Highlight:
    """Rows or columns to mark in the picture, by their places in the table as given."""

    key: str
    side: Axis
    items: Sequence[int]
    across: Sequence[int]  # the items are outlined where they cross these
    named: Mapping[Axis, Sequence[int]]  # their labels are drawn however dense the table
    is_plain: bool = False  # the others do not fade


def show(
    table: Scaled,
    panels: Sequence[Panel],
    key: str,
    height: int | None = 400,
    strips: Sequence[str] | None = None,
    on_action: Callable[[str, str], None] | None = None,
    only: Sequence[float] | None = None,
    marked: tuple[int, int] | None = None,
    on_mark: Callable[[tuple[int, int] | None], None] | None = None,
    is_styled: bool = True,
    highlight: Highlight | None = None,
    usual_palette: str = "auto",
    on_pick: Callable[[Axis, int], None] | None = None,
    title: str | None = None,
) -> MatrixPicture:
    """Returns the same picture, for export.

    Without a `height`, one panel at a time fills the screen.
    `on_action` gets a button's name and its panel's key. `only` is the range of values to colour.
    With `on_mark`, the cell that was clicked is kept by the caller, as `marked`. `on_pick` gets a
    row or column that was clicked or searched for, by its place in the table as given. `title`
    heads a picture that fills the screen, in place of the figure's own.
    """
    matrix, style = table.matrix, state.work().figure

    def act(sent: Any) -> None:
        action, target = sent["action"], sent["key"]
        if on_action and (action, target) in [(a.name, p.key) for p in panels for a in p.actions]:
            on_action(action, target)
        elif on_mark and action == "mark":
            cell = target and (int(target["row"]), int(target["col"]))
            is_inside = cell and all(0 <= k < n for k, n in zip(cell, matrix.shape, strict=True))
            on_mark(cell if is_inside else None)
        elif on_pick and action == "pick" and target["side"] in AXES:
            side, item = target["side"], int(target["item"])
            if 0 <= item < len(matrix.labels(side)):
                on_pick(side, item)

    marking = on_mark and {"cell": marked and {"row": marked[0], "col": marked[1]}}
    data = {
        **table_data(table, strips, key, is_styled, usual_palette),
        "panels": [_panel(table, panel, key) for panel in panels],
        "texts": {
            "title": title or style.title,
            "subtitle": style.subtitle,
            "caption": style.caption,
        }
        if height is None
        else {},
        "height": height,
        "fills": height is None,
        "only": only,
        "marking": marking,
        "isPicking": on_pick is not None,
        "highlight": highlight and {**vars(highlight), "isPlain": highlight.is_plain},
    }
    components.mount_exchange("matrix", data, key, act)
    panes = [Pane(p.title, p.ordering, p.intervals) for p in panels if p.ordering and not p.other]
    return MatrixPicture(table, panes, strips, only=only, usual_palette=usual_palette)


def planted_and_shuffled(matrix: Matrix) -> list[Panel]:
    """For a synthetic table."""
    assert matrix.row_truth and matrix.col_truth
    return [
        Panel(
            "planted",
            "The planted pattern",
            Ordering(matrix.row_truth.order, matrix.col_truth.order),
        ),
        Panel("shuffled", "Shuffled, as the methods get it", Ordering.identity(matrix.shape)),
    ]


def table_data(
    table: Scaled,
    strips: Sequence[str] | None,
    key: str,
    is_styled: bool = True,
    usual_palette: str = "auto",
) -> dict[str, Any]:
    """The values, labels and colours, as the browser code takes them."""
    # Previews of other tables keep their own colours.
    style = state.work().figure if is_styled else FigureStyle()
    if style.palette == "auto":
        style = replace(style, palette=usual_palette)
    scale = state.memo(
        f"{key}-scale",
        (table, style.palette, style.low, style.high),
        lambda: asdict(colours.styled(table, style)),
    )
    return {
        **state.memo(f"{key}-table", (table, strips), lambda: canvas.table_data(table, strips)),
        "scale": scale,
    }


def _panel(table: Scaled, panel: Panel, key: str) -> dict[str, Any]:
    drawn = {
        **vars(panel),
        "actions": [asdict(action) for action in panel.actions],
        "scores": [asdict(score) for score in panel.scores],
    }
    ordering, other = drawn.pop("ordering"), drawn.pop("other")
    if ordering is None:
        return drawn
    drawn |= {axis: canvas.line_data(ordering, axis) for axis in AXES}
    drawn["isOther"] = other is not None
    if other or table.matrix.values.size > canvas.MOST_SENT:
        depends_on = (other or table, ordering.rows.tobytes(), ordering.cols.tobytes())
        drawn["overview"] = state.memo(
            f"{key}-overview-{panel.key}",
            depends_on,
            lambda: canvas.overview_data(Scaled.as_given(other) if other else table, ordering),
        )
    return drawn
