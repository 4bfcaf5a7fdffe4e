"""Findings on links that have a direction: what comes first and last, loops, and links back.

They count the table's own cells, so they hold whether or not its pattern could be chance.
"""

from collections.abc import Sequence

import numpy as np

from reorder._support.wording import count, listing, number, percent, quote, quoted
from reorder.assessment.findings.base import Description, Finding
from reorder.matrix import Floats, Indices
from reorder.ordering import Ordering, positions
from reorder.prepare.directed import downstream, link_weights, loops
from reorder.prepare.scales import Scaled

_NAMED = 3
_MOST_LOOPS = 30  # a longer list would not be read


def of_links(table: Scaled, ordering: Ordering) -> Description:
    labels = table.matrix.row_labels
    weights = link_weights(table.own_values[:, table.matrix.partners])
    if not weights.any():
        return Description((), "There is nothing to report: no row has a link to another.", False)
    order = downstream(weights, ordering.rows)
    linked = order[(weights > 0).sum(axis=0)[order] + (weights > 0).sum(axis=1)[order] > 0]
    k = min(_NAMED, len(linked) // 2)
    ends = ("top", "bottom") if order[0] == ordering.rows[0] else ("bottom", "top")
    first, last = (quoted(labels[i] for i in end) for end in (linked[:k], linked[::-1][:k]))
    named = np.r_[linked[:k], linked[-k:]]
    detail = f"Links run from {first} at the {ends[0]} to {last} at the {ends[1]}."
    if alone := len(order) - len(linked):
        detail += (
            f" {count(alone, 'row')} without any link {'is' if alone == 1 else 'are'} not counted."
        )
    found = [Finding("ends", "First and last", detail, "rows", named, named=named)]
    found += [_back(weights, order, labels), *_loops(weights, ordering, labels)]
    remark = "A cell is read as a link from its row to its column."
    if not ordering.details.get("is_proved"):
        remark += " The order inside a large loop is the best that a search found."
    return Description(found, remark)


def _back(weights: Floats, order: Indices, labels: Sequence[str]) -> Finding:
    place, unit = positions(order), weights.max()
    is_back = (place[:, None] > place) & (weights > 0)
    total, back = int(np.count_nonzero(weights)), int(is_back.sum())
    share = float((weights[is_back] / unit).sum() / (weights / unit).sum())
    # Where links go both ways one must point back, so those that outweigh their partner tell most.
    net = np.where(is_back, weights - weights.T, -np.inf)
    heaviest = np.lexsort((-weights.ravel(), -net.ravel()))[: min(_NAMED, back)]
    sources, targets = np.unravel_index(heaviest, weights.shape)
    is_weighted = weights[weights > 0].min() < unit

    def said(i: int, j: int) -> str:
        against = f" against {number(weights[j, i])}" if weights[j, i] else ""
        size = f" ({number(weights[i, j])}{against})" if is_weighted else ""
        return f"{quote(labels[i])} to {quote(labels[j])}{size}"

    detail = "Every link runs forwards, so there is no loop."
    if back:
        detail = f"That is {percent(share)} of the weight. " * bool(is_weighted)
        lead = "Among them are" if back > _NAMED else "See"
        detail += f"{lead} {listing(map(said, sources, targets))}."
    heading = f"{back:,} of {count(total, 'link')} point{'s' * (back == 1)} back"
    figures = {"back": float(back), "links": float(total), "share": share}
    named = np.unique(sources)
    members = named if back else order
    return Finding("links_back", heading, detail, "rows", members, named=named, figures=figures)


def _loops(weights: Floats, ordering: Ordering, labels: Sequence[str]) -> list[Finding]:
    along, names, found = loops(weights)[ordering.rows], ordering.group_names("rows"), []
    sizes = np.bincount(along)
    for k in np.argsort(-sizes, kind="stable")[: min(_MOST_LOOPS, np.count_nonzero(sizes > 1))]:
        members, groups = ordering.rows[along == k], ordering.row_groups
        is_group = groups is not None and np.array_equal(
            np.flatnonzero(groups == groups[members[0]]), np.sort(members)
        )
        name = names[groups[members[0]]] if groups is not None and is_group else "A loop"
        some = quoted((labels[i] for i in members), _NAMED + 1)
        detail = f"Each leads, through the others, back to itself: {some}."
        heading, size = f"{name}, {count(len(members), 'row')}", {"size": float(len(members))}
        found.append(
            Finding(
                "loop", heading, detail, "rows", members, named=members[: _NAMED + 1], figures=size
            )
        )
    return found
