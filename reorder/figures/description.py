"""The one description of a figure, from which both the exports and the canvas are drawn.

It holds what is shown, with every colour decided, and nothing that depends on the page's size.
All of it is in the drawn order: a *place* counts rows from the top, or columns from the left.

>>> import reorder
>>> table = reorder.Matrix(
...     [[1, 0], [0, 4], [2, 0]], ["a", "b", "c"], ["x", "y"],
...     row_annotations={"soil": ["clay", "sand", "clay"]},
... )
>>> order = reorder.Ordering([1, 0, 2], [0, 1], row_groups=np.array([1, 0, 1]))
>>> style = FigureStyle(mark_rows=["c"], totals=["cols"])
>>> drawn = describe(Scaled.as_given(table), order, style)
>>> drawn.rows.labels, drawn.rows.items.tolist(), drawn.rows.breaks
(['b', 'a', 'c'], [1, 0, 2], [1])
>>> drawn.cells.shares.tolist()
[[0.0, 1.0], [0.25, 0.0], [0.5, 0.0]]
>>> {side: [part.kind for part in parts] for side, parts in drawn.sides.items()}
{'left': ['strip', 'labels'], 'top': ['labels'], 'right': ['group_names'], 'bottom': ['bars']}
>>> [legend.kind for legend in drawn.legends]
['colour_bar', 'swatches']
>>> drawn.to_plain()["sides"]["left"][1]
{'kind': 'labels', 'texts': ['b', 'a', 'c'], 'marked': [2], 'slanted': False}
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any

import numpy as np

from reorder._support.wording import count, quote, quoted
from reorder.figures import colours
from reorder.figures.by_group import Grouped, grouped
from reorder.figures.encoding import Range, encoded
from reorder.figures.keys import MOST_KEYS
from reorder.figures.levels import levels_of
from reorder.figures.parts import intervals as interval_part
from reorder.figures.parts.bars import Bars
from reorder.figures.parts.call_outs import CallOuts
from reorder.figures.parts.cells import Cells
from reorder.figures.parts.composition import Composition
from reorder.figures.parts.group_names import GroupNames
from reorder.figures.parts.labels import Labels
from reorder.figures.parts.legends import ColourBar, Legend, Swatches
from reorder.figures.parts.strip import Strip
from reorder.figures.parts.track import Part, Side
from reorder.figures.parts.tree import Tree
from reorder.figures.style import FigureStyle
from reorder.matrix import AXES, NOUNS, Axis, Floats, Indices, Matrix
from reorder.ordering import Ordering
from reorder.prepare.annotation_numbers import numbers_in
from reorder.prepare.scales import AS_GIVEN, Scaled

_MOST_BREAKS = 150  # with more, the gaps would be all that one sees
_SIDES: dict[Axis, tuple[Side, Side]] = {"rows": ("left", "right"), "cols": ("top", "bottom")}


@dataclass(frozen=True, eq=False)
class Line:
    """The rows, or the columns."""

    labels: Sequence[str]
    items: Indices | None  # each one's position in the table as given; None if they are groups
    breaks: Sequence[int]  # the places that have a gap before them, since a group starts there


@dataclass(frozen=True, eq=False)
class Description:
    cells: Cells
    rows: Line
    cols: Line
    sides: Mapping[Side, Sequence[Part]]  # each from the cells outwards
    legends: Sequence[Legend]
    title: str
    subtitle: str
    caption: str
    notes: Sequence[str]  # choices that could not be followed, at any size

    def to_plain(self) -> dict[str, Any]:
        """Return it as dicts, lists and arrays for `pack`. Each part and legend has its `kind`."""
        return _plain(self)


def _plain(item: Any) -> Any:
    if is_dataclass(item):
        kind = {"kind": item.kind} if hasattr(item, "kind") else {}
        return kind | {field.name: _plain(getattr(item, field.name)) for field in fields(item)}
    if isinstance(item, Mapping):
        return {key: _plain(value) for key, value in item.items()}
    if isinstance(item, list | tuple) and item and is_dataclass(item[0]):
        return [_plain(value) for value in item]
    return item


def describe(
    table: Scaled,
    ordering: Ordering,
    style: FigureStyle,
    strips: Sequence[str] | None = None,
    intervals: Indices | None = None,
    only: Sequence[float] | None = None,
    within: Range | None = None,
    slanted: bool = False,
) -> Description:
    """Return the figure of a table in one order. `encoded` explains `only` and `within`."""
    style.check()
    levels = levels_of(table, style)
    can_be_grouped = style.by_group and not table.matrix.row_types
    groups = grouped(table, ordering, levels) if can_be_grouped else None
    builder = _Builder(table, style, strips, groups)
    if groups:
        table, ordering, intervals = groups.table, groups.ordering, None
        levels = groups.levels
    elif style.by_group and not can_be_grouped:
        builder.notes.append(
            "Rows of categories have no average, so every row is drawn. Swap the rows and the "
            "columns first."
        )
    elif style.by_group:
        builder.notes.append("The rows have no groups, so every row is drawn. Make groups first.")
    encoding = encoded(table, ordering, style, builder.scale(), within, only, levels)
    lines, sides = {}, {}
    for axis, (before, after) in _SIDES.items():
        order, labels = ordering.order(axis), table.matrix.labels(axis)
        lines[axis] = Line(
            [labels[item] for item in order.tolist()],
            None if groups and axis == "rows" else order,
            builder.breaks(ordering, axis),
        )
        sides[before] = builder.before(axis, order, lines[axis].labels, slanted and axis == "cols")
        sides[after] = builder.after(axis, ordering, intervals if axis == "rows" else None)
    return Description(
        encoding.cells,
        lines["rows"],
        lines["cols"],
        {side: sides[side] for side in ("left", "top", "right", "bottom")},
        [] if "legend" in style.hidden else encoding.legends + _merged(builder.legends),
        style.title or "",
        style.subtitle,
        style.caption,
        list(dict.fromkeys([*encoding.notes, *builder.notes])),
    )


class _Builder:
    """Makes each side's parts, and collects the legends and the notes that they need."""

    def __init__(
        self, table: Scaled, style: FigureStyle, names: Sequence[str] | None, groups: Grouped | None
    ) -> None:
        self.table, self.style, self.groups = table, style, groups
        self.legends: list[Legend] = []
        self.charted = {axis: _numeric(table.matrix, axis, style.bars) for axis in AXES}
        self.notes = [
            f"The table has no annotation {quote(name)} that holds numbers, so it has no bar chart."
            for name in style.bars
            if not any(name in charted for charted in self.charted.values())
        ]
        self.notes += [
            f"{quote(name)} has no number for {count(lacking, NOUNS[axis])}, so bars are absent."
            for axis in AXES
            for name, values in self.charted[axis].items()
            if (lacking := int(np.isnan(values).sum()))
        ]
        drawn = colours.strips_for(table.matrix, [] if "strips" in style.hidden else names, style)
        self.strips = {
            axis: [strip for strip in drawn[axis] if strip.name not in self.charted[axis]]
            for axis in AXES
        }

    def scale(self) -> colours.ColourScale:
        groups, table = self.groups, self.table
        # Averages have a narrower range, but the colours of distances run the other way.
        # Those of ordered categories are settled by the whole table.
        if groups is None or table.matrix.kind == "distance" or table.matrix.typed_axis:
            return colours.styled(table, self.style)
        scale = colours.styled(groups.table, self.style)
        if table.scale.name == AS_GIVEN and self.style.legend_title is None:
            return replace(scale, title=groups.meaning)
        return scale

    def breaks(self, ordering: Ordering, axis: Axis) -> list[int]:
        starts = _group_starts(ordering, axis)[1:]
        if len(starts) <= _MOST_BREAKS:
            return starts
        self.notes.append(
            f"The {len(starts) + 1:,} groups of {NOUNS[axis]}s are too many for gaps."
        )
        return []

    def before(
        self, axis: Axis, order: Indices, labels: Sequence[str], slanted: bool
    ) -> list[Part]:
        parts: list[Part] = []
        if not (self.groups and axis == "rows"):
            for strip in reversed(self.strips[axis]):
                codes = strip.codes[order]
                parts.append(
                    Strip(strip.name, codes, strip.texts, strip.colours, strip.has_missing)
                )
            for strip in self.strips[axis]:
                self._explain(strip)
        marked = self._marked(axis, labels)
        if f"{axis[:3]}_labels" not in self.style.hidden:
            parts.append(Labels(labels, marked, slanted))
        elif marked:
            parts.append(CallOuts(marked, [labels[place] for place in marked]))
        return parts

    def after(self, axis: Axis, ordering: Ordering, intervals: Indices | None) -> list[Part]:
        order, style, parts = ordering.order(axis), self.style, list[Part]()
        charts = dict(self.charted[axis])
        if axis in style.totals:
            charts |= self._totals(axis, "Total of the cells" if "Total" in charts else "Total")
        if self.groups and axis == "rows":
            parts += self._summaries(self.groups, charts)
        else:
            parts += [Bars.of(name, values[order]) for name, values in charts.items()]
        if style.intervals and intervals is not None:
            parts.append(interval_part.Intervals(*intervals[order].T))
            self.legends.append(Swatches("", ((interval_part.COLOUR, "where a row could be"),)))
        if (tree := ordering.tree(axis)) and f"{axis[:3]}_tree" not in style.hidden:
            parts.append(Tree.of(tree, order))
        codes = ordering.groups(axis)
        if codes is not None and f"{axis[:3]}_groups" not in style.hidden:
            names, starts = ordering.group_names(axis), _group_starts(ordering, axis)
            texts = [names[code] for code in codes[order[starts]].tolist()]
            parts.append(GroupNames(texts, starts, [*starts[1:], len(order)]))
        return parts

    def _totals(self, axis: Axis, name: str) -> dict[str, Floats]:
        own = self.table.numbers.own_values
        with np.errstate(over="ignore"):
            totals = np.nansum(own, axis=int(axis == "rows"))
        if self.table.numbers is self.table:
            if self.table.matrix.typed_axis:
                self.notes.append("The totals add up the numbers that stand for the answers.")
            return {name: totals}
        self.notes.append("Categories cannot be added up, so the totals leave them out.")
        totals[np.isnan(own).all(axis=int(axis == "rows"))] = np.nan
        return {} if np.isnan(totals).all() else {name: totals}

    def _summaries(self, groups: Grouped, charts: dict[str, Floats]) -> list[Part]:
        """Return each group's size, its averages of numbers and its shares of categories."""
        parts: list[Part] = [Bars.of("Size", groups.sizes)]
        ordered = [strip.name for strip in self.strips["rows"] if strip.ordered]
        for name, values in (charts | _numeric(self.table.matrix, "rows", ordered)).items():
            averages = groups.averages(values[:, None])[:, 0]
            parts.append(Bars.of(f"{name}, average", averages))
        for strip in self.strips["rows"]:
            if not strip.ordered:
                counts = np.zeros((len(groups.sizes), len(strip.texts)))
                np.add.at(counts, (groups.places, strip.codes), 1)
                shares = counts / groups.sizes[:, None]
                parts.append(Composition(strip.name, shares, strip.texts, strip.colours))
                self._explain(strip)
        return parts

    def _explain(self, strip: colours.Strip) -> None:
        entries = tuple(zip(strip.colours, strip.texts, strict=True))
        self.notes += [strip.note] if strip.note else []
        if strip.ordered:
            ticks = tuple(zip((0.0, 1.0), strip.ends, strict=True))
            self.legends.append(ColourBar(strip.name, tuple(strip.ramp), ticks))
            self.legends += [Swatches("", entries[-1:])] if strip.has_missing else []
        elif len(entries) - strip.has_missing > MOST_KEYS:
            self.legends.append(Swatches(strip.name, ((None, f"{len(entries):,} kinds"),)))
        else:
            self.legends.append(Swatches(strip.name, entries))

    def _marked(self, axis: Axis, labels: Sequence[str]) -> list[int]:
        places: dict[str, list[int]] = {label: [] for label in self.style.marks(axis)}
        for place, label in enumerate(labels if places else ()):
            if label in places:
                places[label].append(place)
        if lacking := [label for label, found in places.items() if not found]:
            reason = f"The table has no {NOUNS[axis]} {quoted(lacking)} to mark."
            if self.groups and axis == "rows":
                reason = f"With one row for each group, {quoted(lacking)} cannot be marked."
            self.notes.append(reason)
        return [place for found in places.values() for place in found]


def _merged(legends: Sequence[Legend]) -> list[Legend]:
    """Return one legend for all that differ only in their titles."""
    titles: dict[Legend, dict[str, None]] = {}
    for legend in legends:
        titles.setdefault(replace(legend, title=""), {})[legend.title] = None
    return [replace(legend, title=", ".join(names)) for legend, names in titles.items()]


def _group_starts(ordering: Ordering, axis: Axis) -> list[int]:
    if (codes := ordering.groups(axis)) is None:
        return []
    return [0, *(np.flatnonzero(np.diff(codes[ordering.order(axis)])) + 1).tolist()]


def _numeric(matrix: Matrix, axis: Axis, names: Sequence[str]) -> dict[str, Floats]:
    """Return those of the named annotations that mostly hold numbers, with NaN for the rest."""
    found = {}
    for name in names:
        entries = matrix.annotations(axis).get(name, ())
        numbers = numbers_in(entries)
        if 2 * np.isfinite(numbers).sum() > sum(bool(text.strip()) for text in entries):
            found[name] = numbers
    return found
