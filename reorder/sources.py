"""Ways to start work: from a file, from the gallery, or from a generated pattern."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from reorder import paths
from reorder.experiments.generator import generate
from reorder.experiments.patterns import PATTERNS
from reorder.io import annotate
from reorder.prepare.steps import Step
from reorder.workspace import AUTO, Data, Workspace


@dataclass(frozen=True)
class Example:
    name: str
    title: str
    look_for: str
    credit: str
    methods: list[str]
    steps: list[dict[str, Any]] = field(default_factory=list)
    reading: dict[str, Any] = field(default_factory=dict)


@cache
def gallery() -> dict[str, Example]:
    catalogue = tomllib.loads((paths.DATASETS / "catalogue.toml").read_text(encoding="utf-8"))
    return {name: Example(name, **entry) for name, entry in catalogue.items()}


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


def data_from_records(title: str, file: bytes) -> Data:
    return data_from_file(title, file, {"layout": "long", "most": 2000})


def example_file(name: str) -> bytes:
    if (path := paths.DATASETS / f"{name}.csv").exists():
        return path.read_bytes()
    from reorder.experiments.records import GENERATORS

    return GENERATORS[name]().to_csv(index=False, lineterminator="\n").encode()


def open_example(name: str) -> Workspace:
    example = gallery()[name]
    file = example_file(name)
    about = f"{example.look_for} Data: {example.credit}."
    data = data_from_file(example.title, file, example.reading, about=about)
    return Workspace.start(data, [Step(**step) for step in example.steps], [AUTO, *example.methods])


def open_pattern(pattern: str, **arguments: Any) -> Workspace:
    matrix, plan = generate(pattern, **arguments), PATTERNS[pattern]
    return Workspace.start(Data(f"{plan.title}, synthetic", matrix, "A planted pattern, shuffled."))


def first_example() -> Workspace:
    """What a newcomer sees. It comes with a result that needs no compiler, to show at once."""
    work = open_pattern("band", rows=36, cols=36, noise=0.05, noise_kind="poisson", seed=1)
    work.settings.methods = [AUTO, "polar", "olo"]
    work.compute("polar")
    return work
