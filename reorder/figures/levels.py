"""The colours and the legends of cells that hold categories.

Columns with the same words share a legend. In each, the commonest unordered level is pale, so that
the picture stays calm and the rarer levels, which count most in the order, stand out.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reorder._support.wording import count, quote, quoted
from reorder.assessment.findings.shortening import shortened
from reorder.figures import categories, colours, palettes
from reorder.figures.parts.cells import CellLevels
from reorder.figures.parts.legends import Swatches
from reorder.figures.style import FigureStyle
from reorder.matrix import NOUNS, Categories, Indices, Matrix
from reorder.prepare.scales import MIXED, Scaled

_MOST_KEYS = len(palettes.UNORDERED)  # of one legend; as many as can be told apart
_MOST_SHADES = 4  # of one palette that can be matched to a key without an order to go by
_MOST_LEGENDS = 30  # more would leave the cells no room
_LONGEST_TITLE = 200  # letters


@dataclass(frozen=True)
class Family:
    """Columns that share a legend."""

    lines: Sequence[int]
    title: str
    colour_of: Mapping[str, str]  # by level, in the legend's order
    ordered: bool
    rare: frozenset[str] = frozenset()  # the levels that share the last colour

    @property
    def legend(self) -> Swatches:
        entries = [(c, level) for level, c in self.colour_of.items() if level not in self.rare]
        if self.rare:
            entries.append((palettes.UNORDERED[-1], f"{len(self.rare):,} rarer ones"))
        elif len(entries) > _MOST_KEYS:  # steps along a ramp, of which a few tell the rest
            entries = [entries[k] for k in np.linspace(0, len(entries) - 1, _MOST_KEYS).astype(int)]
        return Swatches(self.title, tuple(entries))


@dataclass(frozen=True, eq=False)
class Levels:
    cells: CellLevels  # in the table's own order
    families: Sequence[Family]
    notes: Sequence[str]

    def has_numbers(self, table: Scaled) -> bool:
        return bool(np.any((self.cells.codes < 0) & ~np.isnan(table.matrix.values)))

    def legends(self, order: Indices) -> list[Swatches]:
        """Return them as their columns stand in this order."""
        places = np.argsort(order)
        shown = sorted(self.families[:_MOST_LEGENDS], key=lambda f: places[f.lines].min())
        return [family.legend for family in shown]


def levels_of(table: Scaled, style: FigureStyle) -> Levels | None:
    """Return None for a table of numbers."""
    matrix = table.matrix
    if (axis := matrix.typed_axis) is None:
        return None
    lines = matrix if axis == "cols" else matrix.transposed()
    # As given, ordered levels are numbers on the same colour bar as the others.
    scale = None if table.scale.name == MIXED else colours.styled(table, style)
    families = families_of(lines, style, scale, NOUNS[axis])
    codes = np.full(lines.shape, -1, dtype=np.int32)
    names: list[str] = []
    fills: list[str] = []
    sizes: list[float] = []
    notes = []
    for family in families:
        code_of = {level: len(names) + k for k, level in enumerate(family.colour_of)}
        for j, held in ((j, held) for j in family.lines if (held := lines.col_types[j])):
            by_place = np.array([*(code_of.get(level, -1) for level in held.levels), -1])
            codes[:, j] = by_place[held.places(lines.values[:, j])]
        n = len(code_of)
        names, fills = [*names, *code_of], [*fills, *family.colour_of.values()]
        sizes += [(k + 1) / n if family.ordered else 1.0 for k in range(n)]
        notes += _notes(family, style.colours.get(lines.col_labels[family.lines[0]]))
    too_many = [f.title for f in families if not f.ordered and len(f.colour_of) > _MOST_SHADES]
    if too_many and _ramp(lines, style):
        notes.append(f"The palette has too few shades for the categories of {quoted(too_many, 3)}.")
    if unlisted := sum(len(family.lines) for family in families[_MOST_LEGENDS:]):
        notes.append(
            f"The legend has no room for {count(unlisted, NOUNS[axis])} of categories. Keep fewer, "
            "or write the names into the cells."
        )
    drawn = CellLevels(codes if axis == "cols" else codes.T, names, fills, sizes)
    return Levels(drawn, families, notes)


def _notes(family: Family, chosen: Mapping[str, str] | None) -> list[str]:
    if family.rare:
        rare = f"{len(family.rare):,} rarest categories"
        return [f"In {quote(family.title)}, the {rare} share one colour."]
    remark = categories.remark(family.title, family.colour_of) if chosen else ""
    return [remark] if remark else []


def families_of(
    matrix: Matrix,
    style: FigureStyle,
    scale: colours.ColourScale | None = None,
    noun: str = "column",
) -> list[Family]:
    """Return the columns of categories by their legends, the largest family first."""
    families = []
    ramp = _ramp(matrix, style)
    for members, levels in sharing_words(matrix):
        first = matrix.col_types[members[0]]
        assert first
        usual = _along(first, ramp, scale) if first.ordered else _by_size(matrix, members, ramp)
        # A column whose colours or order the user chose has a legend of its own.
        by_choice: dict[tuple[tuple[str, str], ...], list[int]] = {}
        for j in members:
            name = matrix.col_labels[j]
            own = {**usual, **style.colours.get(name, {})}
            wanted = () if first.ordered else style.category_order.get(name, ())
            listed = [level for level in dict.fromkeys([*wanted, *levels]) if level in usual]
            by_choice.setdefault(tuple((level, own[level]) for level in listed), []).append(j)
        for entries, lines in by_choice.items():
            last = frozenset(level for level, c in entries if c == palettes.UNORDERED[-1])
            title = _title(matrix, lines, noun)
            rare = last if len(last) > 1 and len(entries) > _MOST_KEYS else frozenset()
            families.append(Family(lines, title, dict(entries), first.ordered, rare))
    return sorted((f for f in families if f.colour_of), key=lambda family: -len(family.lines))


def _ramp(matrix: Matrix, style: FigureStyle) -> Sequence[str]:
    """The palette is for the numbers. Only where there are none does it colour the categories."""
    return palettes.PALETTES[style.palette][1] if all(matrix.col_types) else ()


def sharing_words(matrix: Matrix) -> list[tuple[list[int], list[str]]]:
    """Return each family's columns and levels. An unordered column joins a family that has most of
    its words, if the legend can take the rest."""
    by_type: dict[tuple[bool, Sequence[str]], list[int]] = {}
    for j, held in enumerate(matrix.col_types):
        if held:
            by_type.setdefault((held.ordered, held.levels), []).append(j)
    ordered = [(lines, [*levels]) for (is_ordered, levels), lines in by_type.items() if is_ordered]
    found: list[tuple[list[int], list[str]]] = []
    for (is_ordered, levels), lines in sorted(by_type.items(), key=lambda e: -len(e[0][1])):
        if is_ordered:
            continue
        for members, words in found[:_MOST_LEGENDS]:
            new = [level for level in levels if level not in words]
            if 2 * len(new) < len(levels) and (not new or len(words) + len(new) <= _MOST_KEYS):
                members += lines
                words += new
                break
        else:
            found.append((lines, [*levels]))
    return [(sorted(lines), levels) for lines, levels in (*ordered, *found)]


def _along(
    held: Categories, ramp: Sequence[str], scale: colours.ColourScale | None
) -> dict[str, str]:
    if scale:
        fills = [f"#{fill.tobytes().hex()}" for fill in colours.paint(held.numbers, scale)]
    else:
        fills = palettes.along(ramp or palettes.ORDERED, np.linspace(0, 1, len(held.levels)))
    return dict(zip(held.levels, fills, strict=True))


def _by_size(matrix: Matrix, members: Sequence[int], ramp: Sequence[str]) -> dict[str, str]:
    """Of levels that are equally common, the one that appears first comes first."""
    sizes: Counter[str] = Counter()
    for j in members:
        if held := matrix.col_types[j]:
            places = held.places(matrix.values[:, j])
            used, first, times = np.unique(
                places[places >= 0], return_index=True, return_counts=True
            )
            sizes.update({held.levels[used[k]]: int(times[k]) for k in np.argsort(first)})
    ranked = [level for level, _ in sizes.most_common()]
    if ramp and len(ranked) <= _MOST_SHADES:
        return dict(zip(ranked, palettes.along(ramp, np.linspace(0, 1, len(ranked))), strict=True))
    return {level: palettes.UNORDERED[min(k, _MOST_KEYS - 1)] for k, level in enumerate(ranked)}


def _title(matrix: Matrix, lines: Sequence[int], noun: str) -> str:
    if len(lines) == matrix.shape[1] > 1:
        return f"In every {noun}"
    names = [shortened(matrix.col_labels[j], matrix.col_labels) for j in lines[:_LONGEST_TITLE]]
    fitting = max(1, int(np.searchsorted(np.cumsum([len(n) + 2 for n in names]), _LONGEST_TITLE)))
    more = f" and {len(lines) - fitting:,} more" if len(lines) > fitting else ""
    return ", ".join(names[:fitting]) + more


def painted(table: Scaled, style: FigureStyle | None = None) -> NDArray[np.uint8]:
    """Return red, green and blue for every cell, in the table's own order."""
    style = style or FigureStyle()
    pixels = colours.paint(table.matrix.values, colours.styled(table, style))
    found = levels_of(table, style)
    return found.cells.over(pixels) if found else pixels
