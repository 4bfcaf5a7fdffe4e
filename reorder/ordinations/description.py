"""What a map shows. The canvas and the exported figure both draw this one description."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from reorder._support.wording import percent
from reorder.figures import categories, palettes
from reorder.figures.levels import families_of
from reorder.figures.strips import Strip, first_strips, strip_of, strips_for
from reorder.figures.style import FigureStyle
from reorder.matrix import Axis, Floats, Indices, Matrix
from reorder.ordering import Ordering, positions
from reorder.ordinations.choice import Projection
from reorder.ordinations.path import is_averaged, path_through

GROUP, PLACE = "Group", "Place in the order"

# The middle of van der Walt and Smith's plasma, which shows on white and on black.
_ALONG = ("#fdb42f", "#ed7953", "#cc4778", "#9c179e", "#7201a8")
_SHADES = 64
_MOST_LABELLED = 60  # rows; among more, the few labels that fit would be an arbitrary choice
_MOST_MARKED = 500  # more labels fit no map, and each is tried against all the others
_LONGEST_LABEL = 24  # characters
_SPOTS = 250  # along the map's longer side. Of the points on one spot, only the top one shows.
# A point's radius as a share of the text's size: the largest, and the smallest that shows a colour.
LARGEST_DOT, _SMALLEST_DOT = 0.36, 0.12
_UNCROWDED = 100  # points, which get the largest radius


@dataclass(frozen=True, eq=False)
class Description:
    points: Floats  # x and y of each row
    drawn: Indices  # the rows that show, from the bottom up
    radius: float  # as a share of the text's size
    strip: Strip
    path: Floats
    is_averaged: bool
    path_means: str
    marked: list[int]  # drawn on top, at the largest radius and with a dark outline
    labelled: list[tuple[int, str]]  # by priority; a painter leaves out those that do not fit
    titles: list[str]
    extent: tuple[float, float, float, float]  # left, right, bottom and top

    @property
    def is_by_place(self) -> bool:
        return self.strip.ramp == _ALONG


def describe(
    matrix: Matrix,
    ordering: Ordering,
    projection: Projection,
    strips: Sequence[str] | None,
    style: FigureStyle,
) -> Description:
    """`strips` are the annotations beside the matrix, whose colours the map must agree with."""
    points, explained = projection.scores.rows[:, :2], projection.scores.explained
    low, high = points.min(axis=0), points.max(axis=0)
    size = float((high - low).max()) or 1.0
    slack = np.where(high > low, 0, size / 2)  # so that an axis without spread has a length
    (left, bottom), (right, top) = (low - slack).tolist(), (high + slack).tolist()
    averaged, marks = is_averaged(ordering), set(style.mark_rows)
    marked = [row for row, label in enumerate(matrix.row_labels) if label in marks][:_MOST_MARKED]
    return Description(
        points,
        _visible((points - low) / size),
        float(
            np.clip(LARGEST_DOT * (_UNCROWDED / len(points)) ** 0.25, _SMALLEST_DOT, LARGEST_DOT)
        ),
        _colouring(matrix, ordering, strips, style),
        path_through(points, ordering),
        averaged,
        "the order, averaged" if averaged else "the order",
        marked,
        _labelled(matrix.row_labels, ordering, marked, style),
        [
            f"{name}: {percent(share)} of the variation"
            for name, share in zip(projection.axis_names[:2], explained.tolist(), strict=False)
        ],
        (left, right, bottom, top),
    )


def own_colouring(ordering: Ordering) -> str:
    """Return what colours the points if no annotation does."""
    return GROUP if len(ordering.group_names("rows")) > 1 else PLACE


def group_of_each(ordering: Ordering, axis: Axis) -> list[str]:
    if (groups := ordering.groups(axis)) is None:
        return [""] * len(ordering.order(axis))
    names = ordering.group_names(axis)
    return [names[group] for group in groups.tolist()]


def _colouring(
    matrix: Matrix, ordering: Ordering, strips: Sequence[str] | None, style: FigureStyle
) -> Strip:
    annotations, name = matrix.row_annotations, style.map_colour
    shown = first_strips(matrix) if strips is None else strips
    if name in matrix.category_names and matrix.col_types:
        return _by_level(matrix, name, style)
    if name not in annotations:
        if own_colouring(ordering) == PLACE:
            return _by_place(ordering)
        # Groups that are an annotation's categories have that annotation's colours.
        groups = group_of_each(ordering, "rows")
        name = next((each for each, texts in annotations.items() if list(texts) == groups), None)
    if name is None:
        return _by_group(ordering, chain(*strips_for(matrix, shown, style).values()))
    return next(s for s in strips_for(matrix, [*shown, name], style)["rows"] if s.name == name)


def _by_level(matrix: Matrix, name: str, style: FigureStyle) -> Strip:
    """Return a column of categories, in the colours of its cells."""
    entries, column = matrix.descriptions("rows")[name], matrix.col_labels.index(name)
    family = next((f for f in families_of(matrix, style) if column in f.lines), None)
    used, colour_of = set(entries), family.colour_of if family else {}
    return strip_of(name, entries, {text: c for text, c in colour_of.items() if text in used})


def _by_group(ordering: Ordering, beside: Iterable[Strip]) -> Strip:
    """Return the groups in colours that the strips beside the matrix have left free."""
    names = list(dict.fromkeys(ordering.group_names("rows").values()))
    taken = {
        str(k): {text: colour for text, colour in zip(s.texts, s.colours, strict=True) if colour}
        for k, s in enumerate(beside)
        if not s.ordered
    }
    in_order = {**{k: list(each) for k, each in taken.items()}, GROUP: names}
    colour_of = categories.colouring(in_order, taken)[GROUP]
    place = {name: k for k, name in enumerate(names)}
    codes = np.array([place[name] for name in group_of_each(ordering, "rows")])
    note = categories.remark(GROUP, colour_of)
    return Strip(GROUP, codes, names, [*colour_of.values()], False, note=note)


def _by_place(ordering: Ordering) -> Strip:
    n = len(ordering.rows)
    steps = np.linspace(0, 1, min(n, _SHADES))
    texts = ["first", *[""] * (len(steps) - 2), "last"][: len(steps)]
    codes = positions(ordering.rows) * len(steps) // n
    return Strip(PLACE, codes, texts, [*palettes.along(_ALONG, steps)], True, ramp=_ALONG)


def _visible(points: Floats) -> Indices:
    """`points` lie from 0 to 1. They are shuffled, or the last group would cover the others."""
    shuffled = np.random.default_rng(0).permutation(len(points))
    spots = np.rint(points[shuffled] * _SPOTS).astype(np.intp) @ [_SPOTS + 1, 1]
    return shuffled[np.sort(np.unique(spots, return_index=True)[1])]


def _labelled(
    labels: Sequence[str], ordering: Ordering, marked: list[int], style: FigureStyle
) -> list[tuple[int, str]]:
    """Return the marked rows and, among few, the order's two ends and then the rest."""
    rows = marked
    if len(labels) <= _MOST_LABELLED and "row_labels" not in style.hidden:
        rows = [*marked, *ordering.rows[[0, -1]].tolist(), *ordering.rows.tolist()]
    return [(row, _shortened(labels[row])) for row in dict.fromkeys(rows)]


def _shortened(label: str) -> str:
    half = _LONGEST_LABEL // 2
    return label if len(label) <= _LONGEST_LABEL else f"{label[:half]}…{label[1 - half :]}"
