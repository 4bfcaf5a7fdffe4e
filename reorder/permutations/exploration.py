"""What a user chose on the Permutations page, as plain data, and the links that follow from it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from reorder._support import brushing, checks
from reorder.io import columns
from reorder.matrix import Axis, Matrix
from reorder.permutations import link_lists
from reorder.permutations.links import (
    ENDS,
    FEWEST_ITEMS,
    MOST_ITEMS,
    Links,
    axis_links,
    distance_links,
)
from reorder.permutations.rules import Rule, checked_rules, home_under, rule_in_words
from reorder.prepare.mixed import has_unordered

_MODE = re.compile(r"mode|transport|means|carrier|vehicle|\bby\b|\bvia\b", re.IGNORECASE)
_FIRST_ITEMS = 7  # of too many; all their orders are found and drawn at once


def first_view() -> dict[str, Any]:
    """The browser's part. A selection may hold a `region` of the map, `brushes` by attribute
    number, a `sector` (cluster, and level or None) and a `prefix`; an order must meet them all."""
    return {
        "selections": [{}, {}],
        "chosen": [None, None],
        "active": 0,
        "sort": "best",
        "aligned": None,
        "glyphs": True,
        "tool": "box",
    }


def checked_view(view: Mapping[str, Any], links: Links) -> dict[str, Any]:
    """A view that came from outside, with nothing in it that these links do not have."""
    every = range(links.size)

    def items(order: Sequence[int]) -> list[int]:
        return list(dict.fromkeys(checks.one_of(item, every, "An item") for item in order))

    def selection(given: Mapping[str, Any]) -> dict[str, Any]:
        numbers = [str(k) for k in range(len(links.attributes))]
        parts = {
            "brushes": brushing.checked_brushes(given.get("brushes", {}), numbers),
            "region": brushing.checked_polygon(given.get("region", ())),
            "sector": [k if k is None else int(k) for k in given.get("sector", ())[:2]],
            "prefix": items(given.get("prefix", ())),
        }
        return {name: part for name, part in parts.items() if part}

    chosen = [items(view["chosen"][k] or ()) for k in (0, 1)]
    return {
        "selections": [selection(view["selections"][k]) for k in (0, 1)],
        "chosen": [order if len(order) == links.size else None for order in chosen],
        "active": checks.one_of(view["active"], (0, 1), "The selection"),
        "sort": checks.one_of(view["sort"], ("best", "statistical", "listed"), "The sorting"),
        "aligned": checks.one_of(view["aligned"], (None, *every), "The item to align on"),
        "glyphs": bool(view["glyphs"]),
        "tool": checks.one_of(view["tool"], ("box", "lasso", "pan"), "The tool"),
    }


@dataclass
class Exploration:
    """None always means: whatever suits the table."""

    source: str | None = None  # "axes", "rows", "cols" or "links"
    items: list[int] | None = None  # places among the source's labels
    closed: bool = False
    seed: int = 0

    origin: str | None = None
    destination: str | None = None
    mode: str | None = None  # "" for none
    measures: list[str] | None = None
    higher: list[str] = field(default_factory=list)
    best_by: str | None = None  # "" for the average; else it follows `ranked_by`
    without: list[str] = field(default_factory=list)  # modes that are ruled out
    directed: bool | None = None

    weight: float = 0.5
    reach: float | None = None
    least: int | None = None
    glyph: str | None = None
    threshold: float | None = None

    ranked_by: str | None = None
    end: str | None = None  # "lower" or "higher": the end of `ranked_by` that is sought
    against: str | None = None  # the other measure in a trade-off
    rules: list[list[Any]] = field(default_factory=list)
    fold: bool = True  # where mirror images are equally good
    pareto: bool = False
    view: dict[str, Any] = field(default_factory=first_view)

    def forget(self, *criteria: str) -> bool:
        """Drop these parts of both selections, and say whether there were any."""
        before = self.view["selections"]
        self.view["selections"] = [
            {name: part for name, part in selection.items() if name not in criteria}
            for selection in before
        ]
        return self.view["selections"] != before

    def unchoose(self) -> None:
        self.view["chosen"] = [None, None]

    def other_numbers(self) -> None:
        """The items are the same, but their links are not."""
        self.forget("region", "sector", "brushes")
        self.unchoose()
        self.threshold = self.least = None

    def other_items(self, before: Sequence[str], after: Sequence[str]) -> list[str]:
        """Carry the rules over to other items by their names, and say which could not be."""
        kept, dropped = [], []
        for rule in checked_rules(self.rules, len(before)):
            names = [before[rule.item], before[rule.other]][: 1 if rule.kind == "starts" else 2]
            if set(names) <= set(after):
                kept.append(list(Rule(rule.kind, *map(after.index, names))))
            else:
                dropped.append(rule_in_words(rule, before))
        self.view, self.rules = first_view(), kept
        self.other_numbers()
        return dropped

    def filled(self, matrix: Matrix) -> Exploration:
        """A copy with the source, its columns and its items decided."""
        decided = self._with_source(matrix)
        if decided.items is None and len(decided.labels(matrix)) > MOST_ITEMS:
            decided.items = list(range(_FIRST_ITEMS))
        return decided

    def _with_source(self, matrix: Matrix) -> Exploration:
        records = matrix.records
        ends = None if records is None else link_lists.likely_ends(records)
        has_axes = matrix.kind == "table" and matrix.shape[1] >= FEWEST_ITEMS
        of_columns = "cols" if has_unordered(matrix) else "axes"
        usual = "links" if ends else of_columns if has_axes else "rows"
        source = self.source if self.source in sources_of(matrix) else usual
        if source != "links" or records is None:
            return replace(self, source=source)
        names = columns.of_text(records)
        origin, destination = (
            self.origin or (ends or names)[0],
            self.destination or (ends or names)[1],
        )
        others = [name for name in names if name not in (origin, destination)]
        mode = next(filter(_MODE.search, others), "") if self.mode is None else self.mode
        found = link_lists.usual_measures(records, origin, destination)
        measures = found[: link_lists.MOST_MEASURES] if self.measures is None else self.measures
        sought = next((m for m in (self.ranked_by, self.best_by, *measures) if m in measures), "")
        end = self.end if sought == self.ranked_by else None
        is_higher = end == "higher" if end else sought in self.higher
        directed = self.directed
        if directed is None:
            directed = link_lists.likely_direction(records, origin, destination, mode).is_one_way
        return replace(
            self,
            source=source,
            origin=origin,
            destination=destination,
            mode=mode,
            measures=measures,
            higher=[m for m in measures if (is_higher if m == sought else m in self.higher)],
            best_by="" if self.best_by == "" else sought,
            without=self.without if mode else [],
            ranked_by=sought,
            end=None,
            directed=directed,
        )

    # The rest is for a filled exploration.

    @property
    def axis(self) -> Axis:
        return "cols" if self.source in ("axes", "cols") else "rows"

    @property
    def links_key(self) -> tuple[object, ...]:
        """Equal for two explorations of one table that have the same links."""
        listed = (self.origin, self.destination, self.mode, self.measures, self.higher)
        chosen = self.best_by, self.without, self.directed, self.end and (self.ranked_by, self.end)
        return self.source, self.items, self.closed, self.home, listed, chosen

    @property
    def home(self) -> int:
        return home_under([Rule(*rule) for rule in self.rules]) if self.closed else 0

    @property
    def traded(self) -> tuple[str, str] | None:
        """The two measures of the trade-off, for a list of links that has one."""
        others = [name for name in self.measures or () if name != self.ranked_by]
        if self.source != "links" or self.best_by == "" or not (self.ranked_by and others):
            return None
        return self.ranked_by, self.against if self.against in others else others[0]

    def labels(self, matrix: Matrix) -> Sequence[str]:
        """All that can be chosen as items."""
        if self.source == "links":
            return link_lists.places(matrix.records, self.origin or "", self.destination or "")
        return matrix.labels(self.axis)

    def links(self, matrix: Matrix, distance: str = "euclidean") -> Links:
        links = self._links(matrix, distance)
        return replace(links, home=self.home) if links.closed else links

    def _links(self, matrix: Matrix, distance: str) -> Links:
        if self.source == "links":
            listed = self.link_list(matrix)
            by = self.best_by or None
            return link_lists.one_for_each_pair(listed, by, self.higher, self.closed)
        if self.source == "axes":
            links = axis_links(matrix, self.items)
        else:
            links = distance_links(matrix, self.axis, self.items, distance, self.closed)
        for attribute in links.attributes:
            if attribute.name == self.ranked_by and self.end in ENDS:
                return links.seeking(attribute.name, "lower" if self.end == "lower" else "higher")
        return links

    def link_list(self, matrix: Matrix) -> link_lists.LinkList:
        labels = self.labels(matrix)
        return link_lists.link_list(
            matrix.records,
            self.origin or "",
            self.destination or "",
            self.measures,
            self.mode or None,
            self.without,
            self.directed,
            None if self.items is None else [labels[k] for k in self.items],
        )


def sources_of(matrix: Matrix) -> list[str]:
    own = ["axes", "rows", "cols"] if matrix.kind == "table" else ["rows"]
    own = own[1:] if has_unordered(matrix) else own  # such a category has no height on an axis
    return own if matrix.records is None else ["links", *own]


def named_or_first(links: Links, name: str | None, judged: bool = False) -> str:
    """An attribute's name. `judged` ones say whether lower or higher is better."""
    names = [a.name for a in links.attributes if a.better or not judged]
    return name if name is not None and name in names else names[0]
