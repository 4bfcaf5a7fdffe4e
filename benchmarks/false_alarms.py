"""How often the test of structure is fooled by a scale or a step, on tables without structure."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from numpy.random import Generator

from benchmarks.measuring import on_all_cores
from reorder import Categories, Matrix
from reorder.assessment.structure import structure_of
from reorder.prepare.scale_choice import scaled
from reorder.prepare.scales import AUTOMATIC, MIXED, SCALES
from reorder.prepare.steps import Step, prepare
from scripts.sections import table

Draw = Callable[[Generator], np.ndarray]
Steps = Sequence[Step | Callable[[Matrix], Step]]


def _counts(rng: Generator, n: int, p: int, mean: float, spread: float = 0.0) -> np.ndarray:
    """Every row has the same proportions, but for independent noise of this spread in its rates."""
    rates = np.outer(rng.lognormal(mean, 1, n), rng.dirichlet(np.full(p, 2.0)))
    return rng.poisson(rates * rng.lognormal(0, spread, (n, p)))


# Their columns are unrelated, so they have no structure on any scale.
UNRELATED: dict[str, Draw] = {
    "Gaussian, 60 × 5": lambda rng: rng.normal(10, 1, (60, 5)),
    "uniform, 60 × 3": lambda rng: rng.random((60, 3)),
    "long-tailed counts, 60 × 6": lambda rng: np.round(rng.lognormal(3, 1.5, (60, 6))),
    "mixed units, 60 × 8": lambda rng: rng.normal(10, 1, (60, 8)) * rng.lognormal(0, 1.5, 8),
    "percentages, 60 × 5": lambda rng: np.round(100 * rng.dirichlet([2, 3, 1, 4, 2], 60), 1),
}
# Their rows differ in size, which is structure unless the scale takes it out.
SIZED: dict[str, Draw] = {
    "counts, 60 × 6": partial(_counts, n=60, p=6, mean=5),
    "small counts, 80 × 30": partial(_counts, n=80, p=30, mean=3),
    "counts, 12 × 5": partial(_counts, n=12, p=5, mean=5),
    "overdispersed counts, 60 × 12": partial(_counts, n=60, p=12, mean=5, spread=1.2),
    "amounts, 60 × 6": lambda rng: rng.lognormal(0, 1, (60, 1)) * rng.lognormal(0, 0.7, (60, 6)),
}
EVENING = [name for name, scale in SCALES.items() if scale.evens("rows")]


def _larger_half(matrix: Matrix) -> Step:
    return Step("filter_total", {"low": float(np.median(matrix.values.sum(axis=1)))})


STEPS: dict[str, Steps] = {
    "z-scores of rows": [Step("zscore", {"by": "rows"})],
    "ranges of rows": [Step("range", {"by": "rows"})],
    "ranks in rows": [Step("ranks", {"by": "rows"})],
    "z-scores, then swapped": [Step("zscore"), Step("transpose")],
    "20 rows that vary most": [Step("most_variable", {"count": 20, "scale": AUTOMATIC})],
    "correlated rows": [Step("correlate", {"by": "rows", "scale": AUTOMATIC})],
    "correlated columns": [Step("correlate", {"scale": AUTOMATIC})],
    "percentages of rows": [Step("percent")],
    "log2 per million, 20 rows": [
        Step("per_million"),
        Step("log2"),
        Step("most_variable", {"count": 20}),
    ],
    "rows with the larger totals": [_larger_half],
    "sums of groups of unlike sizes": [Step("aggregate", {"on": "group"})],
}


def is_flagged(kind: str, scale: str, steps: Steps, seed: int, copies: int = 19) -> bool:
    """Return whether the table beats all its copies, or its counts alone make it real."""
    values = {**UNRELATED, **SIZED}[kind](np.random.default_rng([seed, len(kind)]))
    groups = [str(int(k**0.7)) for k in range(len(values))]
    given = Matrix(values, row_annotations={"group": groups})
    matrix = prepare(given, [step(given) if callable(step) else step for step in steps]).matrix
    evidence = structure_of(matrix, scaled(matrix, scale).scale, seed=seed, copies=copies)
    return evidence.as_orderly == 0 or evidence.is_real


def _independent_columns(rng: Generator, n: int, categories: int, numbers: int) -> Matrix:
    """Return unordered categories of unequal sizes, and numbers. 5% of the cells are missing."""
    counts = rng.integers(2, 7, categories).tolist()
    columns = [rng.choice(k, n, p=rng.dirichlet(np.full(k, 2.0))) for k in counts]
    values = np.column_stack([*columns, rng.lognormal(0, 1, (n, numbers))])
    values[rng.random(values.shape) < 0.05] = np.nan
    types = [Categories(list("abcdef")[:k]) for k in counts]
    return Matrix(values, col_types=[*types, *[None] * numbers])


def _share_with_categories(trials: int, shape: tuple[int, int, int]) -> float:
    def is_real(seed: int) -> bool:
        matrix = _independent_columns(np.random.default_rng([seed, *shape]), *shape)
        return structure_of(matrix, SCALES[MIXED], seed=seed, copies=19).is_real

    return float(np.mean([is_real(seed) for seed in range(trials)]))


def with_categories(trials: int) -> str:
    shapes = [(20, 4, 0), (100, 8, 0), (100, 4, 4)]
    kinds = [f"{n} rows, {k} columns of categories and {p} of numbers" for n, k, p in shapes]
    shares = on_all_cores(partial(_share_with_categories, trials), shapes)
    rows = [(f"`{MIXED}`", *(f"{share:.1%}" for share in shares))]
    return table([f"{trials} tables of independent columns", *kinds], rows)


def _shares(cases: Sequence[tuple[str, str, Steps]], trials: int) -> list[str]:
    found = on_all_cores(partial(_share, trials), cases)
    return [f"{share:.1%}" for share in found]


def _share(trials: int, case: tuple[str, str, Steps]) -> float:
    return float(np.mean([is_flagged(*case, seed) for seed in range(trials)]))


def run(trials: int = 200) -> str:
    def block(title: str, kinds: list[str], ways: dict[str, tuple[str, Steps]]) -> str:
        shares = _shares([(kind, *way) for way in ways.values() for kind in kinds], trials)
        rows = zip(ways, np.reshape(shares, (len(ways), -1)).tolist(), strict=True)
        return table([f"{trials} {title}", *kinds], [(name, *row) for name, row in rows])

    scales = {f"`{name}`": (name, ()) for name in [AUTOMATIC, *SCALES] if name != MIXED}
    steps = {name: (AUTOMATIC, each) for name, each in STEPS.items()}
    evening = {f"`{name}`": (name, ()) for name in EVENING}
    filtered = {"`shares`, rows with the larger totals": ("shares", [_larger_half])}
    return "\n\n".join(
        [
            block("tables of noise", list(UNRELATED), scales | steps),
            block("tables whose rows differ only in size", list(SIZED), evening | filtered),
            with_categories(trials),
        ]
    )
