"""The Python side of the canvas that draws every matrix (assets/matrix)."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Any

from reorder.figures import canvas, colours
from reorder.figures.matrix_picture import MatrixPicture, Pane
from reorder.figures.style import FigureStyle
from reorder.matrix import AXES, Axis, Indices, Matrix
from reorder.ordering import Ordering
from reorder.prepare.scales import Scaled
from reorder.ui.shell import components, state

_AROUND_A_PICTURE = ("key", "title", "about", "message", "notes", "kept")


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


@dataclass(frozen=True)
class Editing:
    """What a picture needs in which rows and columns can be selected and changed."""

    told: Mapping[str, Any]  # to the browser; see assets/matrix/selecting.js
    on_edit: Callable[[str, Any], None]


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
    editing: Editing | None = None,
    style: FigureStyle | None = None,
) -> MatrixPicture:
    """Returns the same picture, for export.

    Without a `height`, one panel at a time fills the screen.
    `on_action` gets a button's name and its panel's key. `only` is the range of values to colour.
    With `on_mark`, the cell that was clicked is kept by the caller, as `marked`. `on_pick` gets a
    row or column that was clicked or searched for, by its place in the table as given. `title`
    heads a page that has only this picture, in place of the figure's own.
    """
    matrix = table.matrix
    # Previews of other tables keep their own look.
    style = style or (state.work().figure if is_styled else FigureStyle())
    panes = [Pane(p.title, p.ordering, p.intervals) for p in panels if p.ordering and not p.other]
    picture = MatrixPicture(table, panes, strips, only=only, usual_palette=usual_palette)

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
        elif editing:
            editing.on_edit(action, target)

    marking = on_mark and {"cell": marked and {"row": marked[0], "col": marked[1]}}
    drawn = canvas.canvas_data(
        picture,
        replace(style, intervals=True, title=style.title if title is None else title),
        lambda name, *rest: state.memo(f"{key}-pane-{name}", *rest),
    )
    pictures = iter(drawn["panels"])
    data: dict[str, Any] = {
        **drawn,
        # An edit of a name or a cell keeps the zoom.
        "table": f"{state.tab().opened} {matrix.shape}" if editing else _identity(matrix),
        "editing": editing and editing.told,
        "panels": [_panel(table, style, panel, key, pictures) for panel in panels],
        "texts": drawn["texts"] | {"headsPage": bool(title)} if height is None else {},
        "height": height,
        "fills": height is None,
        "marking": marking,
        "isPicking": on_pick is not None,
        "highlight": highlight and {**vars(highlight), "isPlain": highlight.is_plain},
    }
    for panel, sent in zip(panels, data["panels"], strict=True):
        if editing and panel.ordering and not panel.other:
            sent["groups"] = {axis: _groups(panel.ordering, axis) for axis in AXES}
    components.mount_exchange("matrix", data, key, act)
    return picture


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


def table_data(table: Scaled, strips: Sequence[str] | None, key: str) -> dict[str, Any]:
    """Return the values, labels and colours for a view that changes their order in the browser."""
    matrix, style = table.matrix, state.work().figure

    def compute() -> dict[str, Any]:
        drawn, values = colours.strips_for(matrix, strips, style), canvas.compact(matrix.values)
        own = None if table.own_values is matrix.values else canvas.compact(table.own_values)
        return {
            "table": _identity(matrix),
            "values": values,
            "own": own,
            "digits": canvas.digits(values if own is None else own),
            "hasMissing": matrix.missing > 0,
            "missingColour": colours.MISSING,
            "scale": asdict(colours.styled(table, style)),
            **{
                axis: {"labels": matrix.labels(axis), "strips": list(map(vars, drawn[axis]))}
                for axis in AXES
            },
        }

    return state.memo(f"{key}-table", (table, strips, asdict(style)), compute)


def _groups(ordering: Ordering, axis: Axis) -> dict[str, Any] | None:
    names = {str(number): name for number, name in ordering.group_names(axis).items()}
    return {"names": names, "numbers": ordering.groups(axis)} if names else None


def _identity(matrix: Matrix) -> str:
    """Return a text that is the same for as long as the zoom should last."""
    return f"{id(matrix)} {matrix.shape}"


def _panel(
    table: Scaled, style: FigureStyle, panel: Panel, key: str, pictures: Iterator[dict[str, Any]]
) -> dict[str, Any]:
    """Return a panel's words and buttons, with the next of the `pictures` if it shows the table."""
    shown = {name: getattr(panel, name) for name in _AROUND_A_PICTURE}
    shown |= {
        "actions": list(map(asdict, panel.actions)),
        "scores": list(map(asdict, panel.scores)),
    }
    ordering, other = panel.ordering, panel.other
    if ordering and other:
        compute = partial(canvas.stand_in, table, style, other, ordering)
        return shown | state.memo(f"{key}-{panel.key}", (table, asdict(style), other), compute)
    return shown | next(pictures) if ordering else shown
