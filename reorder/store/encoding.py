"""A workspace as a JSON state and the blobs that it refers to, and back. See docs/sessions.md."""

import hashlib
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

import numpy as np

from reorder.arrange.bench import Bench, State
from reorder.arrange.line import Line
from reorder.errors import InputError
from reorder.matrix import Matrix, Truth
from reorder.ordering import Ordering, Tree
from reorder.packing import pack, unpack
from reorder.permutations.exploration import Exploration
from reorder.prepare.steps import Step
from reorder.ranking.choices import RankChoices
from reorder.workspace import Data, Result, Settings, Workspace

FORMAT = 1


def encode(workspace: Workspace) -> tuple[dict[str, Any], dict[str, bytes]]:
    blobs: dict[str, bytes] = {}

    def put(content: bytes) -> str:
        digest = hashlib.sha256(content).hexdigest()
        blobs[digest] = content
        return digest

    data = workspace.data
    state = {
        "format": FORMAT,
        "data": {
            "title": data.title,
            "about": data.about,
            "matrix": put(_pack_matrix(data.matrix)),
            "file": None if data.file is None else put(data.file),
            "reading": dict(data.reading),
            "second_files": [put(file) for file in data.second_files],
            "summary": data.summary,
            "questions": list(data.questions),
        },
        "steps": [asdict(step) for step in workspace.steps],
        "settings": asdict(workspace.settings),
        "exploration": asdict(workspace.exploration),
        "ranking": asdict(workspace.ranking),
        "benches": {key: put(pack(asdict(bench))) for key, bench in workspace.benches.items()},
        "results": {
            name: {"request": dict(result.request), "ordering": put(pack(asdict(result.ordering)))}
            for name, result in workspace.results.items()
            if result.ordering is not None
        },
    }
    return state, blobs


def decode(state: dict[str, Any], get: Callable[[str], bytes]) -> Workspace:
    if state["format"] > FORMAT:
        raise InputError("This session was saved by a newer Reorder. Upgrade to open it.")
    saved = state["data"]
    loaded = {
        "matrix": _unpack_matrix(get(saved["matrix"])),
        "file": saved["file"] and get(saved["file"]),
        "second_files": [get(digest) for digest in saved["second_files"]],
    }
    return Workspace(
        Data(**(saved | loaded)),
        tuple(Step(**step) for step in state["steps"]),
        Settings(**state["settings"]),
        {
            name: Result(result["request"], _unpack_ordering(get(result["ordering"])))
            for name, result in state["results"].items()
        },
        {key: _unpack_bench(get(digest)) for key, digest in state["benches"].items()},
        Exploration(**state["exploration"]),
        RankChoices(**state["ranking"]),
    )


def _pack_matrix(matrix: Matrix) -> bytes:
    plain = ("values", "row_labels", "col_labels", "kind", "notes", "corner")
    fields = {
        name: getattr(matrix, name) for name in (*plain, "row_annotations", "col_annotations")
    }
    fields["row_truth"] = matrix.row_truth and asdict(matrix.row_truth)
    fields["col_truth"] = matrix.col_truth and asdict(matrix.col_truth)
    if matrix.records is not None:
        fields["records"] = {
            name: column.to_numpy() if column.dtype == np.float64 else column.tolist()
            for name, column in matrix.records.items()
        }
    return pack(fields)


def _unpack_matrix(content: bytes) -> Matrix:
    fields = unpack(content)
    for name in ("row_truth", "col_truth"):
        fields[name] = fields[name] and Truth(**fields[name])
    if "records" in fields:
        import pandas as pd

        fields["records"] = pd.DataFrame(fields["records"])
    return Matrix(**fields)


def _unpack_bench(content: bytes) -> Bench:
    saved = unpack(content)
    history = [State(Line(**s["rows"]), Line(**s["cols"]), s["view"]) for s in saved["history"]]
    return Bench(history, saved["position"])


def _unpack_ordering(content: bytes) -> Ordering:
    fields = unpack(content)
    for name in ("row_tree", "col_tree"):
        fields[name] = fields[name] and Tree(**fields[name])
    return Ordering(**fields)
