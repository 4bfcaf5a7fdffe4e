"""Ways to start work: from a file, from the gallery, or from a generated pattern."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np

from reorder import limits
from reorder.experiments.examples import example_file, gallery
from reorder.experiments.generator import generate
from reorder.experiments.patterns import PATTERNS
from reorder.io import annotate
from reorder.matrix import Matrix
from reorder.prepare.steps import Step
from reorder.workspace.data import Data
from reorder.workspace.work import AUTO, Comparison, Workspace

if TYPE_CHECKING:
    from reorder.io.preview import Preview

_WELCOME_SIDE, _SMALLEST_WELCOME = 36, 4
AS_RECORDS = {"layout": "long", "most": 2000}  # for the pages that need no whole table


def data_from_file(
    title: str,
    file: bytes,
    reading: Mapping[str, Any],
    second_files: Sequence[bytes] = (),
    about: str = "",
) -> Data:
    from reorder.io.reading import read_with_account  # slow to import; the first screen needs none

    account = read_with_account(file, **reading)
    matrix = account.matrix
    for second in second_files:
        matrix = annotate(matrix, second)
    return Data(
        title, matrix, about, file, reading, second_files, account.summary, account.questions
    )


def open_file(title: str, file: bytes, reading: Mapping[str, Any]) -> Workspace:
    return Workspace.start(data_from_file(title, file, reading))


def preview_of_file(file: bytes, reading: Mapping[str, Any]) -> tuple["Preview", Mapping[str, Any]]:
    """With the value of each option that played a part."""
    from reorder.io.reading import read_with_account

    account = read_with_account(file, **reading)
    return account.preview, account.used


def with_second_file(data: Data, file: bytes) -> Data:
    matrix = annotate(data.matrix, file)
    return replace(data, matrix=matrix, second_files=[*data.second_files, file])


def open_example(name: str) -> Workspace:
    example = gallery()[name]
    file = example_file(name)
    about = f"{example.look_for} Data: {example.credit}."
    data = data_from_file(example.title, file, example.reading, about=about)
    data = replace(data, origin={"example": name})
    work = Workspace.start(data, [Step(**step) for step in example.steps], [AUTO, *example.methods])
    work.set_scale(example.scale or work.recipe.scale)
    return work


def open_pattern(pattern: str, **arguments: Any) -> Workspace:
    matrix, plan = generate(pattern, **arguments), PATTERNS[pattern]
    data = Data(f"{plan.title}, synthetic", matrix, "A planted pattern, shuffled.")
    if max(matrix.shape) <= limits.LINKED_SIDE.value:
        settings = {k: str(v) for k, v in arguments.items() if k not in ("rows", "cols")}
        origin = {"pattern": pattern, "size": "{}x{}".format(*matrix.shape), **settings}
        data = replace(data, origin=origin)
    return Workspace.start(data)


@cache
def _welcome() -> Workspace:
    """Smaller than usual if the limits ask for it."""
    side = min(_WELCOME_SIDE, math.isqrt(limits.CELLS.value), limits.LINES.value)
    if side < _SMALLEST_WELCOME:
        return Workspace(Data("One cell, synthetic", Matrix(np.ones((1, 1)))))
    work = open_pattern("band", rows=side, cols=side, noise=0.05, noise_kind="poisson", seed=1)
    work.compute("polar")
    return work


def first_example() -> Workspace:
    """What a newcomer sees. It comes with a result that needs no compiler, to show at once."""
    compared = Comparison([AUTO, "polar", "olo"])
    return Workspace(_welcome().data, comparison=compared, results=dict(_welcome().results))


def is_first_example(work: Workspace) -> bool:
    return work.data is _welcome().data and not work.steps
