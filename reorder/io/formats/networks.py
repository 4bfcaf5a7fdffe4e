"""A network laid out as an adjacency matrix, and the formats that NetworkX reads: GML and JSON."""

import re
from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from reorder import limits
from reorder._support.wording import count, quote
from reorder.errors import InputError
from reorder.io.formats.base import Parsed, damage_reported
from reorder.io.options import Log
from reorder.matrix import Matrix

_NAMES, _WEIGHTS = ("label", "name"), ("weight", "value")
_DRAWING = {"x", "y", "z", "r", "g", "b", "size", "color", "shape_type", "id"}

_GML_HEAD = 10_000  # characters: room for some comments
# NetworkX takes a real number only with a decimal point, so that it would cut 2e-05 to 2, and knows
# NaN and infinity only in capitals. Strings and comments are matched so as to be passed over.
_GML_NUMBER = re.compile(
    r'"[^"]*"|#.*|(?<![\w.])(?:(?P<whole>\d+)(?=[eE][-+]?\d)|(?P<word>NaN|Inf)\b)'
)

Nodes = dict[Hashable, dict[str, Any]]  # the attributes of each


class Link(NamedTuple):
    start: Hashable
    end: Hashable
    about: dict[str, Any]
    is_directed: bool


def read_gml(text: str, log: Log) -> Parsed | None:
    start = re.match(r"\s*((#|Creator |Version ).*\n\s*)*graph\s*\[", text[:_GML_HEAD])
    if not start:
        return None
    import networkx as nx

    limits.check_cells(len(re.findall(r"\bnode\s*\[", text)) ** 2, "The network's table")
    # NetworkX refuses a repeated link unless the file announces such, which few do.
    announced = "" if re.search(r"\bmultigraph\s", text[:_GML_HEAD]) else " multigraph 1 "
    escaped = (start[0] + announced + text[start.end() :]).encode("ascii", "xmlcharrefreplace")
    with damage_reported("GML"):
        graph = nx.parse_gml(_GML_NUMBER.sub(_for_networkx, escaped.decode()), label=None)
    return Parsed(_of_graph(graph, log), "a GML file")


def _for_networkx(found: re.Match[str]) -> str:
    return f"{found[0]}.0" if found["whole"] else found[0].upper() if found["word"] else found[0]


def of_nodes_and_links(content: dict[str, Any], log: Log) -> Matrix:
    import networkx as nx

    graph = nx.node_link_graph(content, edges="links" if "links" in content else "edges")
    if len(graph) > len(content["nodes"]):
        raise ValueError("a link leads to a node that is not listed")
    return _of_graph(graph, log)


def _of_graph(graph: Any, log: Log) -> Matrix:
    edges = graph.edges(data=True)
    links = [Link(start, end, about, graph.is_directed()) for start, end, about in edges]
    return adjacency(dict(graph.nodes(data=True)), links, log)


def adjacency(nodes: Nodes, links: list[Link], log: Log) -> Matrix:
    if not nodes:
        raise InputError("This network has no nodes. Choose another file.")
    limits.check_shape(len(nodes), len(nodes))
    keys = list(dict.fromkeys(key for about in nodes.values() for key in about))
    name = next((key for key in keys if key.lower() in _NAMES), "")
    labels = [str(about.get(name, node)) for node, about in nodes.items()]
    annotations = {
        key: [str(about.get(key, "")) for about in nodes.values()]
        for key in keys
        if key != name
        and key.lower() not in _DRAWING
        and not any(isinstance(about.get(key), dict | list) for about in nodes.values())
    }
    values = _cells(nodes, links, log)
    return Matrix(values, labels, labels, row_annotations=annotations, col_annotations=annotations)


def _cells(nodes: Nodes, links: list[Link], log: Log) -> np.ndarray:
    place = {node: k for k, node in enumerate(nodes)}
    keys = {key.lower(): key for link in links for key in link.about}
    weight = next((keys[word] for word in _WEIGHTS if word in keys), "")
    values = np.zeros((len(place), len(place)))
    for start, end, about, is_directed in links:
        try:
            amount = float(about.get(weight, 1))
        except (TypeError, ValueError):
            raise InputError(
                f"A link's {weight} is {quote(about[weight])}, not a number. Correct the file."
            ) from None
        values[place[start], place[end]] += amount
        if start != end and not is_directed:
            values[place[end], place[start]] += amount
    cells = f"Cells hold each link's {quote(weight)}" if weight else "Cells count the links"
    directed = sum(link.is_directed for link in links)
    direction = ", from the row to the column" if directed else ""
    if 0 < directed < len(links):
        direction += "; an undirected link runs both ways"
    log.notes.append(f"The network has {count(len(links), 'link')}. {cells}{direction}.")
    log.is_network = True
    return values
