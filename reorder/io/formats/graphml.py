"""GraphML.

NetworkX's reader is not used: it loses the links of nested graphs and the nodes' default values,
and refuses directed and undirected links in one graph.
"""

from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from reorder import limits
from reorder._support.wording import count
from reorder.errors import InputError
from reorder.io.formats.base import Parsed, damage_reported
from reorder.io.formats.networks import Link, Nodes, adjacency
from reorder.io.options import Log

_HEAD = 2000  # bytes: room for a declaration and some comments
_PARENT = "Part of"  # the annotation that names the node in which a nested graph stands
_TRUE = ("true", "1")


def read(data: bytes, log: Log) -> Parsed | None:
    head = data[:_HEAD].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \r\n")
    if not head.startswith(b"<") or b"<graphml" not in head:
        return None
    if b"<!ENTITY" in data.replace(b"\0", b""):  # they can unfold to any size
        raise InputError("This GraphML file defines entities, which is not safe. Export it again.")
    limits.check_cells(data.count(b"<node ") ** 2, "The network's table")
    with damage_reported("GraphML"):
        root = ElementTree.fromstring(data)
        first, *others = root.findall("{*}graph") or [Element("graph")]
        if first.find(".//{*}hyperedge") is not None:
            raise InputError(
                "This GraphML file has hyperedges, which join more than two nodes. "
                "Export it with a link for each pair."
            )
        nodes, links = _network(first, _Keys(root))
    if others:
        log.notes.append(
            f"Read the file's first graph, and left out {count(len(others), 'other')}."
        )
    return Parsed(adjacency(nodes, links, log), "a GraphML file")


class _Keys:
    """The attributes that the file declares for nodes and links."""

    def __init__(self, root: Element) -> None:
        self._keys = {key.attrib["id"]: key for key in root.iterfind("{*}key")}
        self._defaults = {
            kind: {
                _name(key): _value(key, default.text)
                for key in self._keys.values()
                if key.get("for", "all") in (kind, "all")
                and (default := key.find("{*}default")) is not None
                and default.text
            }
            for kind in ("node", "edge")
        }

    def of(self, element: Element, kind: str) -> dict[str, Any]:
        about = dict(self._defaults[kind])
        for entry in element.iterfind("{*}data"):
            key = self._keys[entry.attrib["key"]]
            if len(entry) == 0 and not key.get("yfiles.type"):
                about[_name(key)] = _value(key, entry.text or "")
            elif label := entry.findtext(".//{*}NodeLabel", "").strip():  # as yEd draws it
                about["label"] = label
        return about


def _name(key: Element) -> str:
    return key.get("attr.name", key.attrib["id"])


def _value(key: Element, text: str) -> Any:
    kind = key.get("attr.type") if text.strip() else None
    if kind == "boolean":
        return text.strip().lower() in _TRUE
    return float(text) if kind in ("float", "double") else text


def _graphs(graph: Element, parent: str = "") -> Iterator[tuple[Element, str]]:
    yield graph, parent
    for holder in graph:
        for inner in holder.iterfind("{*}graph"):
            yield from _graphs(inner, holder.get("id", ""))


def _network(outermost: Element, keys: _Keys) -> tuple[Nodes, list[Link]]:
    nodes: Nodes = {}
    links = []
    for graph, parent in _graphs(outermost):
        within = {_PARENT: nodes.get(parent, {}).get("label", parent)} if parent else {}
        for node in graph.iterfind("{*}node"):
            nodes[node.attrib["id"]] = within | keys.of(node, "node")
        usual = "true" if graph.get("edgedefault") == "directed" else "false"
        for edge in graph.iterfind("{*}edge"):
            ends = edge.attrib["source"], edge.attrib["target"]
            links.append(Link(*ends, keys.of(edge, "edge"), edge.get("directed", usual) in _TRUE))
    for link in links:
        nodes.setdefault(link.start, {})
        nodes.setdefault(link.end, {})
    return nodes, links
