"""A workspace as a JSON state and the blobs that it refers to, and back. See docs/sessions.md."""

import hashlib
import zlib
from collections.abc import Callable
from dataclasses import asdict, replace
from functools import cache, partial
from types import UnionType
from typing import Any, TypeVar, get_args, get_origin, get_type_hints
from weakref import WeakKeyDictionary

import numpy as np

from reorder._support import categories, plain
from reorder._support.packing import pack, unpack
from reorder.analysis.excerpt import Account, Excerpt
from reorder.analysis.recipe import Recipe
from reorder.arrange.axis_edits import ArrangedAxis
from reorder.arrange.history import History, State
from reorder.errors import InputError
from reorder.io.questions import Question
from reorder.matrix import Matrix, Truth
from reorder.ordering import Ordering, Tree
from reorder.permutations.exploration import Exploration
from reorder.ranking.choices import RankChoices
from reorder.store import migration
from reorder.workspace.data import Data, Earlier
from reorder.workspace.work import Caller, Comparison, MethodRun, Workspace, call_here, method_of

FORMAT = 3
T = TypeVar("T")

Blobs = dict[str, Callable[[], bytes]]  # by digest; a content is made only if it is asked for

# Work is saved after every change, and most of it is immutable and has not changed.
_digests: WeakKeyDictionary[object, dict[str, str]] = WeakKeyDictionary()


def encode(workspace: Workspace) -> tuple[dict[str, Any], Blobs]:
    blobs: Blobs = {}

    def put(make: Callable[[], bytes], part_of: object = None, name: str = "") -> str:
        known, make = {} if part_of is None else _digests.setdefault(part_of, {}), cache(make)
        if name not in known:
            known[name] = hashlib.sha256(make()).hexdigest()
        blobs[known[name]] = make
        return known[name]

    data = workspace.data
    files = {"file": data.file, **{str(k): file for k, file in enumerate(data.second_files)}}
    kept = {k: put(partial(bytes, file), data, k) for k, file in files.items() if file is not None}
    earlier = data.earlier and {
        "title": data.earlier.title,
        "matrix": put(partial(_pack_matrix, data.earlier.matrix), data.earlier.matrix),
    }
    state = {
        "format": FORMAT,
        "data": {
            "title": data.title,
            "about": data.about,
            "matrix": put(partial(_pack_matrix, data.matrix), data.matrix),
            "file": kept.pop("file", None),
            "reading": dict(data.reading),
            "second_files": list(kept.values()),
            "summary": data.summary,
            "questions": [{"text": str(q), **vars(q)} for q in data.questions],
            "origin": dict(data.origin),
            "excerpt": data.excerpt and put(partial(_pack_excerpt, data.excerpt), data.excerpt),
            "earlier": earlier,
        },
        "recipe": workspace.recipe.to_plain(),
        "scale": workspace.scaled.scale.name,
        "comparison": workspace.comparison.to_plain(),
        "exploration": asdict(workspace.exploration),
        "ranking": asdict(workspace.ranking),
        "benches": {
            key: put(partial(_pack_history, history))
            for key, history in workspace.histories.items()
        },
        "results": {
            name: {
                "request": dict(result.request),
                "version": result.version,
                "ordering": put(partial(_packed, result.ordering), result.ordering),
            }
            for name, result in workspace.results.items()
            if result.ordering is not None
        },
    }
    return state, blobs


def decode(
    state: dict[str, Any],
    get: Callable[[str], bytes],
    cure: str = "Ask whoever runs Reorder to restore a backup.",
    call: Caller = call_here,
) -> Workspace:
    if isinstance(version := state["format"], int) and version > FORMAT:
        raise InputError("This session was saved by a newer Reorder. Upgrade to open it.")
    try:
        work = _decoded(state := migration.in_current_layout(state), get)
    except (zlib.error, ValueError, LookupError, TypeError, AttributeError) as error:
        raise InputError(f"This session is damaged. {cure}") from error
    work.prepare_by(call)
    migration.keep_the_picture(work, state["format"], state["scale"])
    for result in work.results.values():
        assert result.ordering
        result.ordering.check_fits(work.matrix.shape)
    return work


def _decoded(state: dict[str, Any], get: Callable[[str], bytes]) -> Workspace:
    saved = state["data"]
    loaded: dict[str, Any] = {
        "matrix": _unpack_matrix(get(saved["matrix"])),
        "file": saved["file"] and get(saved["file"]),
        "second_files": [get(digest) for digest in saved["second_files"]],
        "questions": list(map(_question, saved["questions"])),
    }
    if saved.get("excerpt"):
        loaded["excerpt"] = _unpack_excerpt(get(saved["excerpt"]), loaded["matrix"])
    if earlier := saved.get("earlier"):
        loaded["earlier"] = Earlier(str(earlier["title"]), _unpack_matrix(get(earlier["matrix"])))
    recipe = Recipe.from_plain(state["recipe"])
    comparison = plain.built(Comparison, state["comparison"])
    for name in [*comparison.methods, *state["results"]]:
        method_of(name)
    return Workspace(
        _typed(Data, saved | loaded),
        recipe,
        comparison,
        {
            name: MethodRun(
                dict(result["request"]),
                _unpack_ordering(get(result["ordering"])),
                version=str(result.get("version", migration.FIRST_VERSION)),
            )
            for name, result in state["results"].items()
        },
        {key: _unpack_history(get(digest)) for key, digest in state["benches"].items()},
        _typed(Exploration, state["exploration"]),
        _typed(RankChoices, state["ranking"]),
    )


def _question(saved: dict[str, Any]) -> Question:
    readings = {str(name): dict(keywords) for name, keywords in saved["readings"].items()}
    return Question(saved["text"], saved["kind"], readings)


def _typed(kind: type[T], given: dict[str, Any]) -> T:
    """An imported file may hold anything, so each field's outermost type is checked."""
    for name, hint in get_type_hints(kind).items():
        options = get_args(hint) if isinstance(hint, UnionType) else (hint,)
        allowed = tuple((int, float) if t is float else get_origin(t) or t for t in options)
        if name in given and not isinstance(given[name], allowed):
            raise TypeError(name)
    return kind(**given)


def _packed(record: Any) -> bytes:
    return pack(asdict(record))


def _pack_matrix(matrix: Matrix) -> bytes:
    names = ("values", "row_labels", "col_labels", "kind", "notes", "corner")
    fields = {
        name: getattr(matrix, name) for name in (*names, "row_annotations", "col_annotations")
    }
    fields |= {
        name: units for name in ("row_units", "col_units") if (units := getattr(matrix, name))
    }
    fields |= _types_of(matrix)
    fields["row_truth"] = matrix.row_truth and asdict(matrix.row_truth)
    fields["col_truth"] = matrix.col_truth and asdict(matrix.col_truth)
    if matrix.records is not None:
        fields["records"] = {
            name: column.to_numpy() if column.dtype == np.float64 else column.tolist()
            for name, column in matrix.records.items()
        }
    return pack(fields)


def _types_of(matrix: Matrix) -> dict[str, Any]:
    names = ("row_types", "col_types")
    return {name: categories.to_plain(types) for name in names if (types := getattr(matrix, name))}


def _unpack_matrix(content: bytes) -> Matrix:
    fields = unpack(content)
    for name in ("row_truth", "col_truth"):
        fields[name] = fields[name] and Truth(**fields[name])
    if "records" in fields:
        import pandas as pd

        fields["records"] = pd.DataFrame(fields["records"])
    return Matrix(**fields)


def _pack_excerpt(excerpt: Excerpt) -> bytes:
    table = excerpt.changed
    changed = table and {"values": table.values, "kind": table.kind, **_types_of(table)}
    return pack({"account": excerpt.account and asdict(excerpt.account), "changed": changed})


def _unpack_excerpt(content: bytes, matrix: Matrix) -> Excerpt:
    saved, bare = unpack(content), replace(matrix, records=None)
    account = saved["account"] and plain.built(Account, saved["account"])
    return Excerpt(
        bare, account, saved["changed"] and replace(bare.as_numbers(), **saved["changed"])
    )


def _pack_history(history: History) -> bytes:
    return pack({"history": list(map(asdict, history.states)), "position": history.position})


def _unpack_history(content: bytes) -> History:
    saved = unpack(content)
    history = [
        State(ArrangedAxis(**s["rows"]), ArrangedAxis(**s["cols"]), s["view"])
        for s in saved["history"]
    ]
    return History(history, saved["position"])


def _unpack_ordering(content: bytes) -> Ordering:
    fields = unpack(content)
    for name in ("row_tree", "col_tree"):
        fields[name] = fields[name] and Tree(**fields[name])
    return Ordering(**fields)
