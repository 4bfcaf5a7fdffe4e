"""From a space and the user's choices to a scene, in stages that a page can keep."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reorder.errors import InputError
from reorder.matrix import Mask
from reorder.permutations import filtering
from reorder.permutations.clusters import Clusters, find_clusters, levels
from reorder.permutations.exploration import Exploration
from reorder.permutations.fronts import Front
from reorder.permutations.links import Links
from reorder.permutations.orders import distinct, places_of
from reorder.permutations.rules import Constraints, Rule, checked_rules
from reorder.permutations.scenes import Scene
from reorder.permutations.space import Space, explore, is_listed_whole
from reorder.permutations.surveys import Survey, survey

_MOST_COMPLETIONS = 5_040  # orders with a selected prefix that are all added to a sample

Keep = Callable[[str, Any, Callable[[], Any]], Any]  # a name, what it depends on, and its maker
Call = Callable[..., Any]  # calls its first argument with the rest, perhaps in another process


def guiding_rules(links: Links, choices: Exploration) -> list[Rule]:
    """Return the rules to explore under. A whole list is only filtered, so its map stays."""
    return [] if is_listed_whole(links) else checked_rules(choices.rules, links.size)


def space_of(
    links: Links,
    weight: float,
    seed: int,
    rules: Sequence[Rule],
    progress: Callable[[float], object] = lambda _: None,
) -> Space:
    return explore(links, weight, seed, progress, rules=rules)


def scene_of(
    space: Space,
    choices: Exploration,
    front: Front | None,
    level: tuple[str, float],
    keep: Keep = lambda name, depends_on, make: make(),
    call: Call = lambda function, *arguments: function(*arguments),
) -> Scene:
    """Apply the filters, and add to a sample the best orders of each selected prefix.

    The `front`, if there is one, is what the Pareto filter keeps. `level` holds the attribute and
    the threshold by which good links are counted.
    """

    def stage(name: str, function: Callable[..., Any], *arguments: Any) -> Any:
        return keep(name, arguments, lambda: call(function, *arguments))

    rules = checked_rules(choices.rules, space.links.size)
    is_folded, is_pareto = choices.fold and space.links.reversible, choices.pareto
    front = front if is_pareto or space.is_sample else None
    clusters = stage("clusters", _clusters, space, choices.reach, choices.least)
    surveys, added = {}, None
    if space.is_sample:
        for k, selection in enumerate(choices.view["selections"]):
            if (prefix := tuple(selection.get("prefix", ()))) and not is_pareto:
                constraints = space.links, space.rules, prefix
                surveys[prefix] = stage(f"completions-{k}", _completions, *constraints)
        found = [*surveys.values(), *filter(None, [front])]
        total = None if is_pareto else space.total
        surveys[()] = Survey(space.orders, space.searched, total, space.is_proved)
        space, clusters, added = stage("extended", _extended, space, clusters, found)
    filters = rules, is_pareto, front if is_pareto else None
    allowed, problem = stage("allowed", _allowed, space, *filters)
    good_links = stage("levels", _levels, space, *level)
    mirrors = stage("mirrors", _mirrors, space) if is_folded else None
    is_whole = front.is_proved if is_pareto and front and not problem else not space.is_sample
    known = is_whole, surveys, None if is_pareto else added, problem
    return keep(
        "scene",
        (space, clusters, filters, is_folded, level),
        lambda: Scene(space, allowed, clusters, good_links, mirrors, *known),
    )


def _clusters(space: Space, reach: float | None, least: int | None) -> Clusters:
    return find_clusters(space.points, reach, least)


def _levels(space: Space, attribute: str, threshold: float) -> NDArray[np.uint8]:
    return levels(space.links, space.orders, attribute, threshold)


def _mirrors(space: Space) -> NDArray[np.int32]:
    return filtering.earlier_mirrors(space.links, space.orders)


def _completions(links: Links, rules: Sequence[Rule], prefix: Sequence[int]) -> Survey:
    constraints = Constraints(links, rules, prefix)
    return survey(constraints, _MOST_COMPLETIONS, 0, np.random.default_rng(0))


def _extended(
    space: Space, clusters: Clusters, found: Sequence[Survey | Front]
) -> tuple[Space, Clusters, Mask]:
    """Put more orders on a sample's map, each in the cluster of the nearest sampled one."""
    from scipy.spatial import KDTree

    assert space.searched is not None
    more = [each.orders for each in found if each.orders is not None]
    orders = distinct(np.concatenate([space.orders, *more]))
    source = places_of(orders, space.orders)
    added = source < 0
    points, statistics = space.points[:, source], space.statistics[:, source]
    points[:, added] = space.embedding.place(orders[added])
    statistics[:, added] = space.links.statistics(orders[added])
    source[added] = KDTree(space.points.T).query(points[:, added].T)[1]
    searched = space.searched[source] | added
    larger = replace(space, orders=orders, statistics=statistics, points=points, searched=searched)
    return larger, replace(clusters, labels=clusters.labels[source]), added


def _allowed(
    space: Space, rules: Sequence[Rule], is_pareto: bool, front: Front | None
) -> tuple[Mask, str]:
    """Return the orders that pass the filters, and why the Pareto filter failed if it did."""
    try:
        if front is None:
            return filtering.narrow(space, rules, pareto=is_pareto), ""
        if front.orders is None:
            raise InputError("Too many orders tie with each other to list them.")
    except InputError as error:
        return filtering.narrow(space, rules), str(error)
    allowed = np.zeros(len(space), bool)
    allowed[places_of(front.orders, space.orders)] = True
    return allowed, ""
