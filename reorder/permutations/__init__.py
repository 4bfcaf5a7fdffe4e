"""Every order of a few items, as in PermVizor (Sun et al. 2019). See docs/permutations.md."""

from reorder.permutations.clusters import Clusters, find_clusters
from reorder.permutations.embedding import kendall_tau
from reorder.permutations.filtering import narrow
from reorder.permutations.link_lists import links_from_records
from reorder.permutations.links import Attribute, Links, axis_links, distance_links
from reorder.permutations.rules import Rule
from reorder.permutations.space import Space, explore

__all__ = [
    "Attribute",
    "Clusters",
    "Links",
    "Rule",
    "Space",
    "axis_links",
    "distance_links",
    "explore",
    "find_clusters",
    "kendall_tau",
    "links_from_records",
    "narrow",
]
