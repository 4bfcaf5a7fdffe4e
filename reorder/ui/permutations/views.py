"""The Python side of the linked views (assets/permutations)."""

from functools import partial
from typing import Any

import numpy as np

from reorder._support.wording import count
from reorder.figures import axes, colours
from reorder.figures.permutation_map import Glyphs, MapPicture
from reorder.figures.permview import Drawn, PermViewPicture, StatisticsPicture, short_names
from reorder.figures.sheet import Picture
from reorder.matrix import Indices
from reorder.permutations import percentiles
from reorder.permutations.exploration import checked_view
from reorder.permutations.filtering import earlier_mirrors
from reorder.permutations.rules import Constraints
from reorder.permutations.scenes import Selected
from reorder.ui.permutations.exploring import Explored, how_many
from reorder.ui.shell import components, state, tasks
from reorder.workspace.work import ORIGINAL, Workspace, method_of

_BEST_SENT = 200  # of each selection, where not all orders are drawn


def show(work: Workspace, explored: Explored) -> dict[str, Picture]:
    """Returns the same views as pictures, for download."""
    scene, view, key = explored.scene, explored.choices.view, explored.key

    def receive(change: Any) -> None:
        if change["scene"] == key:  # not one made on a map that has since been replaced
            work.exploration.view = checked_view(change["view"], explored.links)

    asked = scene, view["selections"], explored.ranked_by
    members, sent = state.memo("drawn", asked, lambda: _drawn(explored))
    data = {
        **state.memo("scene-data", scene, lambda: _scene(explored)),
        "scene": key,
        "view": view,
        "rankedBy": explored.links.attribute(explored.ranked_by),
        "counts": [_counted(explored.selected(k)) for k in (0, 1)],
        "drawn": sent,
        "percentiles": _percentiles(work, explored),
    }
    components.mount_exchange("permutations", data, "permutation-views", receive)
    drawn = Drawn(
        explored.links,
        explored.links.attribute(explored.ranked_by),
        view,
        [explored.selected(k).matching[members] for k in explored.shown_selections],
        [explored.selected(k).mask[members] for k in explored.shown_selections],
        [each["words"] for each in data["counts"]],
        data["drawn"],
    )
    glyphs = Glyphs(data["centres"], data["sizes"], data["sectors"], data["levelMeans"])
    return {
        "The map": MapPicture(drawn, glyphs, data["percentiles"]),
        "The statistics": StatisticsPicture(drawn, [each["axis"] for each in data["attributes"]]),
        "The orders (PermView)": PermViewPicture(drawn),
    }


def _counted(selected: Selected) -> dict[str, Any]:
    """Return how many orders of a selection are listed, and its size in words."""
    listed = int(selected.mask.sum())
    words = count(listed, "order" if selected.total == listed else "sampled order")
    if selected.total not in (None, listed):
        words = f"{how_many(selected.total or 0)} orders, of which {listed:,} are sampled"
    return {"listed": listed, "words": words}


def _scene(explored: Explored) -> dict[str, Any]:
    scene, links = explored.scene, explored.links
    space, attributes = explored.space, []
    for attribute, values in zip(links.attributes, space.statistics, strict=True):
        hint = f"{attribute.better} is better" if attribute.better else ""
        extent = float(values.min()), float(values.max())
        axis = axes.of_numbers(attribute.name, values[:1], hint, extent)
        attributes.append(
            {
                "name": attribute.name,
                "summed": attribute.summed,
                "links": attribute.values,
                "least": attribute.known.min(),
                "most": attribute.known.max(),
                "axis": vars(axis),
            }
        )
    passing = (
        "under" if links.attributes[links.attribute(explored.glyph)].better == "lower" else "over"
    )
    return {
        "items": links.items,
        "shortNames": short_names(links.items),
        "colours": colours.for_items(links.size),
        "closed": links.closed,
        "steps": links.steps,
        "modes": links.modes,
        "attributes": attributes,
        "bounds": [*space.points.min(axis=1), *space.points.max(axis=1)],
        "total": int(scene.folded(scene.allowed).sum()),
        "noun": "order" if scene.is_whole else "sampled order",
        "sizes": scene.cluster_sizes().tolist(),
        "centres": scene.clusters.centres.tolist(),
        "sectors": scene.sectors().tolist(),
        "levelMeans": f"links with {explored.glyph} {passing} {explored.threshold:,.4g}",
        "levelColours": colours.LEVELS,
        "selectionColours": colours.SELECTIONS,
    }


def _drawn(explored: Explored) -> tuple[Indices, dict[str, Any]]:
    """The places of the orders that are drawn, and all about them.

    Bit 0 of `roles` marks an even spread of all orders, and bits 1 and 2 one of each selection.
    The rest are the selections' best."""
    scene, space = explored.scene, explored.scene.space
    spreads, best = [scene.spread], []
    if is_partial := len(scene.spread) < np.count_nonzero(scene.allowed):
        for k, chosen in enumerate(explored.choices.view["selections"]):
            spread, top = state.memo(
                f"spread-{k}", (scene, chosen, explored.ranked_by), partial(_extras, explored, k)
            )
            spreads.append(spread)
            best.append(top)
    members = np.unique(np.concatenate(spreads + best))
    roles = sum(np.isin(members, spread) << k for k, spread in enumerate(spreads))
    orders, links = space.orders[members], space.links
    ranking = links.best_first(orders, links.deciding(explored.ranked_by))
    return members, {
        "isPartial": is_partial,
        "roles": np.asarray(roles, np.uint8),
        "orders": orders,
        "ranking": ranking,
        "mirrors": None if scene.mirrors is None else earlier_mirrors(links, orders),
        "statistics": list(space.statistics[:, members]),
        "x": space.points[0, members],
        "y": space.points[1, members],
        "clusters": scene.clusters.labels[members],
        "levels": scene.levels[members],
    }


def _extras(explored: Explored, k: int) -> tuple[Indices, Indices]:
    scene, selected = explored.scene, explored.selected(k)
    best = scene.space.best(explored.ranked_by, _BEST_SENT, selected.mask, break_ties=True)
    is_part = explored.choices.view["selections"][k]
    return scene.evenly(selected.matching) if is_part else scene.spread, best


def _percentiles(work: Workspace, explored: Explored) -> list[dict[str, Any]]:
    space, links, by = explored.scene.space, explored.links, explored.ranked_by

    def percentile(name: str, order: list[int]) -> dict[str, Any]:
        order = percentiles.as_travelled(links, order, by, space.rules)
        given = np.array([order], np.uint8)
        is_possible = Constraints(links, space.rules).allow(given)[0]
        return {
            "title": method_of(name).title,
            "text": percentiles.in_words(space, order, by),
            "order": order,
            "point": space.embedding.place(given)[:, 0].tolist() if is_possible else None,
        }

    answers = _answers(work, explored)
    return state.memo(
        "percentiles", (space, by, answers), lambda: [percentile(*pair) for pair in answers.items()]
    )


def _answers(work: Workspace, explored: Explored) -> dict[str, list[int]]:
    choices, links, by = explored.choices, explored.links, explored.ranked_by
    if choices.source == "links":
        task = tasks.ask("answers", (links, by), "Running methods", percentiles.answers, links, by)
        return {ORIGINAL: list(range(links.size))} | (task.value or {})
    items = list(range(links.size)) if choices.items is None else choices.items
    orderings = {name: work.ordering(name) for name in [ORIGINAL, *work.methods]}
    return {
        name: [items.index(k) for k in order[np.isin(order, items)].tolist()]
        for name, ordering in orderings.items()
        if ordering and (order := ordering.order(choices.axis)) is not None
    }
