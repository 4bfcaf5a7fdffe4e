"""Pajek networks: *Vertices, and then sections of *Edges, *Arcs, their lists, or a *Matrix.

NetworkX's reader is not used: it needs a line for every vertex, knows neither the lists nor
two-mode networks nor relations, and takes the edges after a section of arcs for arcs.
"""

import re
from collections.abc import Iterator

import numpy as np

from reorder import limits
from reorder._support.wording import count, distinct, quote
from reorder.io.formats.base import PREAMBLE, Parsed, damage_reported
from reorder.io.options import Log
from reorder.io.picking import pick
from reorder.matrix import Floats, Matrix, numbered

_START = re.compile(r"\s*((%|\*network\b).*\n\s*)*\*vertices[ \t]+(\d+)[ \t]*(\d*)", re.IGNORECASE)
_VERTEX = re.compile(r'\s*(\d+)\s*(?:"([^"]*)"|(\S*))')
_RELATION = re.compile(r'\s*:\s*(\d+)\s*(?:"([^"]*)"|(\S*))')  # as in *Arcs :2 "dislikes"
_OWN_RELATION = re.compile(r"\s*(\d+):")  # at the start of one link's line
_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")

Lines = list[tuple[str, str]]  # each with the kind of section that it stands in


def read(text: str, log: Log) -> Parsed | None:
    if not (start := _START.match(text[:PREAMBLE])):
        return None
    n, first = int(start[3]), int(start[4] or 0)
    first = first if first < n else 0  # vertices in the first of two modes
    limits.check_shape(first or n, n - first)
    content = re.sub(r"(?m)^\s*%.*", "", text[start.end() :])
    vertices, *sections = re.split(r"(?m)^\s*\*(\w+)(.*)", content)
    labels = list(numbered(n))
    with damage_reported("Pajek"):
        for line in vertices.split("\n"):
            if vertex := _VERTEX.match(line):
                labels[_place(vertex[1], n)] = vertex[2] or vertex[3] or vertex[1]
        relations = _relations(sections, log)
        name = next(iter(relations))
        if len(relations) > 1 or log.options.relation is not None:
            name = pick(log, "relation", relations, name, "relation", "network")
        values = _values(relations[name], n, first, log)
    log.is_network = not first
    return Parsed(Matrix(values, labels[: first or n], labels[first:]), "a Pajek file")


def _place(word: str, n: int) -> int:
    if not 1 <= int(word) <= n:
        raise ValueError(f"there is no vertex {word}")
    return int(word) - 1


def _relations(sections: list[str], log: Log) -> dict[str, Lines]:
    """A link that names no relation belongs to the first."""
    lines: dict[int, Lines] = {}
    names: dict[int, str] = {}
    for kind, heading, body in zip(sections[::3], sections[1::3], sections[2::3], strict=True):
        if kind.lower() not in _SECTIONS:
            log.notes.append(f"Read the first network, and nothing from {quote('*' + kind)} on.")
            break
        declared = _RELATION.match(heading)
        usual = int(declared[1]) if declared else 1
        if declared and (name := declared[2] or declared[3]):
            names[usual] = name
        for line in [body] if kind.lower() == "matrix" else filter(str.strip, body.split("\n")):
            own = _OWN_RELATION.match(line)
            number, link = (int(own[1]), line[own.end() :]) if own else (usual, line)
            lines.setdefault(number, []).append((kind.lower(), link))
    titles = distinct([names.get(number, str(number)) for number in lines])
    return dict(zip(titles, lines.values(), strict=True)) or {"1": []}


def _values(lines: Lines, n: int, first: int, log: Log) -> Floats:
    values, within = np.zeros((first or n, n - first)), 0
    back = np.zeros(values.shape if first else 0)  # arcs from the second mode to the first
    for kind, line in lines:
        if kind == "matrix":
            values += np.array(line.split(), float).reshape(values.shape)
            continue
        for i, j, weight in _links(kind, line, n):
            is_edge = kind.startswith("edges")
            if not first:
                values[i, j] += weight
                values[j, i] += weight if is_edge and i != j else 0
            elif (i < first) == (j < first):
                within += 1
            else:
                (values if is_edge or i < j else back)[min(i, j), max(i, j) - first] += weight
    if within:
        log.notes.append(f"Left out {count(within, 'link')} between vertices of the same mode.")
    return np.where(values != 0, values, back) if first else values


def _links(kind: str, line: str, n: int) -> Iterator[tuple[int, int, float]]:
    start, *rest = line.split()
    is_list = kind.endswith("list")
    # In place of a weight there may be a colour, or the times at which the link holds.
    has_weight = not is_list and len(rest) > 1 and not rest[1].isalpha() and rest[1][0] != "["
    for end in rest if is_list else [rest[0]]:
        yield _place(start, n), _place(end, n), float(rest[1]) if has_weight else 1.0
