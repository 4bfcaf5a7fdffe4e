"""The `auto` method: both axes of any kind of matrix."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from reorder._support.wording import listing
from reorder.matrix import AXES, Indices
from reorder.methods.auto import communities, search, view_choice, views
from reorder.methods.auto.search import Solution
from reorder.methods.auto.standard_form import StandardForm, canonical_orders, standard_form
from reorder.methods.auto.view_choice import without_diagonal
from reorder.methods.auto.views import View
from reorder.methods.base import AxisOrder, MethodOutput, MovableAxes, sort_by
from reorder.ordering import positions
from reorder.prepare.items import Items
from reorder.prepare.scales import row_shares

# A band is sparse if most cells are empty. Columns then share too few rows to be compared.
_SPARSE = 0.5
# Two items have one pair, and their only other order is its reverse.
_FEWEST_TO_ORDER = 3
_OTHER_VIEWS = {
    "proportions": "Auto compared the {} by their proportions.",
    "unsigned": "Auto compared the {} by the strength of their correlations, whatever the sign.",
}


def auto(
    rows: Items, cols: Items, free: MovableAxes, rng: Generator, row_groups: int, col_groups: int
) -> MethodOutput:
    wanted = row_groups, col_groups
    if rows.kind != "table":
        down = across = order_symmetric(rows, rng, row_groups or col_groups)
    elif rows.distance.name != "euclidean":
        down, across = (
            order_symmetric(replace(items, values=items.distances, kind="distance"), rng, count)
            if moves
            else None
            for items, moves, count in zip((rows, cols), free, wanted, strict=True)
        )
    else:
        down, across = order_table(rows, free, rng, wanted)
    lines = _axis_order(down, len(rows)), _axis_order(across, len(cols))
    lead = down or across
    if lead is None:
        return MethodOutput(*lines)
    details: dict[str, object] = {
        "candidates": lead.explained,
        "view": lead.view,
        "polish": lead.polish,
        "is_sequence": lead.is_sequence,
    }
    for axis, found in zip(AXES, (down, across), strict=True):
        if found and found.distinctness is not None:
            details[f"{axis}_distinctness"] = found.distinctness
        if found and found.levels:
            details[f"{axis}_levels"] = list(found.levels)
        if found and found.view == "proportions":
            details[f"{axis}_by_proportions"] = True
    if lead.has_communities:
        details["has_communities"] = True
    nouns: dict[str, list[str]] = {}
    if down:
        nouns[down.view] = ["rows"]
    if across and across is not down:
        nouns.setdefault(across.view, []).append("columns")
    notes = [
        _OTHER_VIEWS[view].format(listing(nouns[view])) for view in nouns if view in _OTHER_VIEWS
    ]
    return MethodOutput(*lines, tuple(notes), lead.pattern, details)


def _axis_order(found: Solution | None, n: int) -> AxisOrder:
    if found is None:
        return AxisOrder(np.arange(n))
    return AxisOrder(
        found.order,
        groups=found.groups,
        closed=found.pattern == "ring",
        unordered_groups=found.pattern == "clusters" and not found.is_sequence,
    )


def order_table(
    items: Items, free: MovableAxes, rng: Generator, wanted: tuple[int, int] = (0, 0)
) -> tuple[Solution | None, Solution | None]:
    """None for an axis that is held or has nothing to order."""
    standard = standard_form(items.values).values
    if not standard.any():
        return None, None
    rows, cols = canonical_orders(standard)
    form = view_choice.form_of(items, standard[np.ix_(rows, cols)])
    down = across = None
    if free.rows and len(rows) > 1:
        down = _order_rows(form, rng, wanted[0])
    if free.cols and len(cols) > 1:
        transposed = replace(form, values=form.values.T, are_shares=False)
        if items.share_weights is not None:  # or many rare rows would outvote the few full ones
            weights = items.share_weights[rows] / (items.share_weights.max() or 1)
            transposed = replace(transposed, values=transposed.values * np.sqrt(weights))
        across = None if wanted[1] else _along_band(form, down)
        across = across or _order_rows(transposed, rng, wanted[1])
    return down and _renumbered(down, rows), across and _renumbered(across, cols)


def _along_band(form: StandardForm, down: Solution | None) -> Solution | None:
    """In a sparse band, each column stands at its weighted average place among the rows. Searched
    on their own, rare columns would come in pieces, joined in another way than the rows."""
    if down is None or down.pattern != "band" or down.view not in ("proportions", "shares"):
        return None
    if np.mean(form.values == 0) < _SPARSE:
        return None
    weights = np.sqrt(row_shares(form.values))
    totals = weights.sum(axis=0)
    places = positions(down.order) @ weights / np.where(totals > 0, totals, 1)
    return Solution(sort_by(places), "band", "values", {})


def order_symmetric(items: Items, rng: Generator, wanted: int = 0) -> Solution | None:
    if not has_pairs_to_order(items):
        return None
    order = canonical_orders(standard_form(without_diagonal(items)).values)[0]
    items = items.subset(order)
    if view_choice.are_points(items):
        return _renumbered(search.search(view_choice.of_points(items), rng, wanted), order)
    is_network = items.kind == "similarity" and communities.is_sparse_network(items.values)
    links = communities.of_links(items.values) if is_network else None
    form = view_choice.form_of(items, without_diagonal(items))
    return _renumbered(_order_rows(form, rng, wanted, links), order)


def has_pairs_to_order(items: Items) -> bool:
    return len(items) >= _FEWEST_TO_ORDER and bool(
        np.ptp(items.values[~np.eye(len(items), dtype=bool)])
    )


def _order_rows(
    form: StandardForm, rng: Generator, wanted: int, links: View | None = None
) -> Solution:
    # A network without communities can differ only in how well linked its nodes are.
    is_uniform = links is not None and links.rank < 2
    view = views.of_values(form.values) if is_uniform else view_choice.of_rows(form, rng)
    found = search.search(view, rng, wanted, links)
    return replace(search.polished(found, form), has_communities=bool(links and links.rank > 1))


def _renumbered(found: Solution, items: Indices) -> Solution:
    """For the items as they were given, where item k of the search is `items[k]`."""
    groups = None if found.groups is None else found.groups[positions(items)]
    return replace(found, order=items[found.order], groups=groups)
