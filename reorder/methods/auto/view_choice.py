"""Whether to compare items by their values, their proportions or the points that they describe.

The scale is settled before, in prepare/scale_choice.py. docs/auto.md gives the reasons.
"""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from reorder.matrix import Floats
from reorder.methods.auto import candidates, curves, views
from reorder.methods.auto.standard_form import StandardForm, standard_form
from reorder.methods.auto.views import View
from reorder.ordering import positions
from reorder.prepare.items import Items
from reorder.prepare.scale_choice import SMALL_COUNT, has_long_tail

_SAMPLE = 500  # rows, which are enough to tell the kind of table
# A line or ring lies in two dimensions, so several factors take at least this many.
_SEVERAL_FACTORS = 3

# The rest were tuned on the benchmarks `real` and `recovery`.
# Among fewer columns, the total is too large a part of what is known to be left out.
_FEWEST_PARTS = 5
# Values and proportions are much the same if the totals' coefficient of variation is under the
# first, and the share of empty cells under the second.
_UNLIKE_TOTALS, _SPARSE = 0.4, 0.6
# The proportions' first component over that of a table drawn from the totals. It is about 1 for
# nested tables, and 4 or more for every real table in the benchmarks that has an order.
_BEYOND_TOTALS = 2.5
# Squared scores are capped at this quantile: a few rare rows that share a rare column are no order.
_CAPPED_QUANTILE = 0.9
# Neighbours must predict this share of what the first component of pure noise explains.
_OF_CHANCE = 0.3
# Beyond this rank correlation with the totals, the proportions only repeat the totals' order.
_FOLLOWS_TOTALS = 0.8
# Correlations below this, in a tenth of the items or more, suggest items keyed in reverse.
_OPPOSED, _SOME_ITEMS = -0.25, 0.1
# A line or ring has this share of its variance in a plane, and there opposite items are far apart.
_PLANAR = 0.8


def form_of(items: Items, values: Floats) -> StandardForm:
    """Return these values of the items in standard form, as far as their scale leaves it open."""
    form = standard_form(values)
    # Shares leave the columns' sizes in, and taking those out too is part of that scale.
    is_open = items.are_shares or not items.is_scale_final
    return replace(form, are_amounts=form.are_amounts and is_open, are_shares=items.are_shares)


def of_rows(form: StandardForm, rng: Generator) -> View:
    """For amounts, their proportions, if those have an order of their own. Otherwise the values."""
    if form.are_shares:
        return replace(views.of_values(form.values), name="shares")
    view = of_proportions(form)
    if view and _is_beyond_totals(view, form, rng) and _has_own_order(view, form.values, rng):
        return view
    return views.of_values(form.values)


def of_proportions(form: StandardForm) -> View | None:
    """None where they have no meaning, or differ little from the values."""
    values, totals = form.values, form.values.sum(axis=1)
    if not form.are_amounts or values.shape[1] < _FEWEST_PARTS:
        return None
    if totals.std() < _UNLIKE_TOTALS * totals.mean() and np.mean(values[:_SAMPLE] == 0) < _SPARSE:
        return None
    return views.of_proportions(values)


def _is_beyond_totals(view: View, form: StandardForm, rng: Generator) -> bool:
    if view.rank == 0 or np.isinf(form.steps):
        return view.rank > 0
    some = form.values[:: 1 + len(form.values) // _SAMPLE]
    observed = view if len(some) == len(form.values) else views.of_proportions(some)
    by_chance = views.of_proportions(_with_same_totals(some, form.steps, rng))
    return _leading_variance(observed) >= _BEYOND_TOTALS * _leading_variance(by_chance)


def _with_same_totals(counts: Floats, steps: float, rng: Generator) -> Floats:
    """Drawn as if rows and columns differed in their totals alone. So do those of a nested table,
    and of a network with a dense core and a thin periphery."""
    expected = np.outer(counts.sum(axis=1), counts.sum(axis=0)) / (counts.sum() or 1)
    drawn = rng.random(counts.shape) < expected if steps == 1 else rng.poisson(expected * steps)
    return drawn / steps if drawn.any() else counts


def _leading_variance(view: View) -> float:
    squares = np.square(view.points)
    capped = np.minimum(squares, np.quantile(squares, _CAPPED_QUANTILE, axis=0))
    return float((view.weights @ capped).max())


def _has_own_order(view: View, amounts: Floats, rng: Generator) -> bool:
    """Beyond chance, and other than that of the totals."""
    n, p = amounts.shape
    sample = view.sample(rng)
    small = view.of_some(sample)
    fit = candidates.quick_fit(small, rng)
    by_size = positions(np.argsort(amounts[sample].sum(axis=1), kind="stable"))
    return bool(
        curves.explained(small, fit) >= _OF_CHANCE * (n**-0.5 + p**-0.5) ** 2
        and abs(np.corrcoef(by_size, positions(fit.order))[0, 1]) <= _FOLLOWS_TOTALS
    )


def without_diagonal(items: Items) -> Floats:
    """An item's likeness to itself says nothing, so its likeness to its nearest stands in."""
    values = items.closeness.copy()
    np.fill_diagonal(values, -np.inf)
    np.fill_diagonal(values, values.max(axis=1))
    return values


def of_points(items: Items) -> View:
    """Where correlations come from several factors, an item and its reverse measure the same
    one, and so the sign is dropped."""
    view = views.of_geometry(items)
    are_correlations = items.kind == "similarity" and np.allclose(np.diagonal(items.values), 1)
    if not are_correlations or items.is_scale_final:
        return view
    if np.mean(items.values.min(axis=1) < _OPPOSED) < _SOME_ITEMS:
        return view
    spreads = np.square(view.points).sum(axis=0)
    if view.rank < _SEVERAL_FACTORS or spreads[:2].sum() > _PLANAR * spreads.sum():
        return view
    return replace(views.of_geometry(replace(items, values=np.abs(items.values))), name="unsigned")


def are_points(items: Items) -> bool:
    """Not so for counts of contacts, where the few largest would be all that the points show."""
    if items.kind == "similarity" and items.values.min() >= 0:
        some = items.values[:: 1 + len(items) // _SAMPLE]
        if some.max() > SMALL_COUNT and has_long_tail(some.ravel()):
            return False
    return views.is_geometric(items)
