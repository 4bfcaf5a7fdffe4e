"""Random lists of steps, on tables of every kind."""

import contextlib

import numpy as np
import pytest

from reorder import InputError, Matrix, assess
from reorder._support.wording import distinct
from reorder.assessment.pipeline import Pipeline
from reorder.matrix import AXES, Categories
from reorder.prepare.scale_choice import scaled
from reorder.prepare.steps import (
    STEPS,
    Step,
    correction,
    fit,
    prepare,
    replayed,
    with_step,
    without,
)
from reorder.prepare.steps.prepared import Prepared, other


def table_of(kind, rng, n=14, p=7):
    values = rng.poisson(rng.lognormal(1, 1, (n, p))).astype(float)
    labels = [f"r{k}" for k in rng.integers(0, 2 * n, n)]
    notes = {"kind": list(rng.choice(["a", "b", "c", ""], n)), "size": [f"{k},5" for k in range(n)]}
    if kind in ("distance", "similarity"):
        values = np.abs(values[:, :1] - values[:, 0])
        return Matrix(values, labels, labels, kind, row_annotations=notes, col_annotations=notes)
    types = []
    if kind == "mixed":
        values[:, :2] %= 3
        types = [Categories("xyz"), Categories("xyz", True, [0, 1, 2]), *[None] * (p - 2)]
    if kind != "counts":
        values[rng.random((n, p)) < 0.1] = np.nan
    return Matrix(values, labels, row_annotations=notes, col_types=types)


def step_for(table, rng):
    name, by, matrix = str(rng.choice(list(STEPS))), str(rng.choice(AXES)), table.matrix
    names = distinct(matrix.labels(by))
    some = [names[k] for k in rng.integers(0, len(names), 3)]
    if name == "set_cell":
        return correction(table, *(int(rng.integers(n)) for n in matrix.shape), 2.0)
    params = {
        "keep": {"which": [*some, *names[::2]]},
        "drop": {"which": some[:1]},
        "rename": {"names": {some[0]: some[1] + "!"}},
        "label": {"on": "size"},
        "as_missing": {"value": 0, "which": some if rng.random() < 0.5 else None},
        "aggregate": {"how": "mean", "on": "kind" if rng.random() < 0.5 else None},
        "filter_annotation": {"on": "size", "low": 2},
        "filter_value": {"on": distinct(matrix.labels(other(by)))[-1], "high": 5},
        "filter_total": {"low": 8},
        "filter_empty": {"share": 0.4, "cells": "missing or zero"},
        "most_variable": {"count": 6},
    }.get(name, {})
    return Step(name, params | ({"by": by} if "by" in STEPS[name].defaults else {}))


def steps_for(given, rng):
    steps = ()
    for _ in range(6):
        with contextlib.suppress(InputError):
            more = with_step(steps, step_for(prepare(given, steps), rng), given).steps
            prepare(given, more)
            steps = more
    return steps


@pytest.mark.parametrize("kind", ["counts", "gaps", "mixed", "distance", "similarity"])
def test_any_steps_keep_track_of_their_lines_and_can_be_repeated(kind, seeds=range(10), n=14):
    for seed in seeds:
        rng = np.random.default_rng(seed)
        given = table_of(kind, rng, n)
        steps = steps_for(given, rng)
        table, names = prepare(given, steps), {step.name for step in steps}
        edits = table.edits(given)
        assert names & {"set_cell", "as_missing", "aggregate"} or not edits.cells.any()
        assert names & {"rename", "label", "aggregate"} or not edits.labels["rows"].any()
        assert "{" not in " ".join(f"{step} {step.in_methods}" for step in table.steps)
        assert (fit(steps, given, given).steps) == steps
        for k in range(len(steps)):
            try:
                rest = without(steps, k, given).steps
            except InputError:
                continue
            prepare(given, rest)
        whole = Pipeline.of(table.matrix, scaled(table.matrix, "auto").scale, "rows", False)
        tested = replayed(Prepared.of(whole.start), whole.steps).matrix
        np.testing.assert_allclose(tested.values, table.matrix.values, atol=1e-9)
        assert whole.copy(rng).shape == table.matrix.shape
        part = whole.part(rng)
        assert len(part.figures(rng, is_copy=True)) == len(part.figures(rng, is_copy=False))


def test_a_part_of_a_large_table_is_merged_and_filtered_by_its_own_annotations():
    rng = np.random.default_rng(0)
    groups = rng.integers(0, 40, 20_000)
    given = Matrix(
        rng.normal(groups[:, None], 0.1, (20_000, 5)),
        row_annotations={"group": groups, "half": groups // 20},
    )
    steps = [
        Step("aggregate", {"how": "mean", "on": "group"}),
        Step("filter_annotation", {"on": "half", "among": ["1"]}),
    ]
    matrix = prepare(given, steps).matrix
    part = Pipeline.of(matrix, scaled(matrix, "none").scale, "rows", False).part(rng)
    means = replayed(Prepared.of(part.start), part.steps).matrix.values[:, 0]
    assert part.start.shape[0] < 20_000
    assert sorted(means.round().tolist()) == list(range(20, 40))


def test_a_copy_with_a_zero_goes_through_a_logarithm_that_the_table_could_take():
    values = np.random.default_rng(0).poisson(20, (30, 4))
    values[0] = 0
    steps = [Step("filter_total", {"low": 1}), Step("log2", {"plus": 0})]
    assert assess(prepare(Matrix(values), steps).matrix).p_value > 0.05


def test_the_verdict_is_about_the_few_rows_that_were_kept_of_a_large_table():
    counts = np.random.default_rng(0).poisson(50, (20_000, 6))
    steps = [
        Step("per_million"),
        Step("log2"),
        Step("keep", {"which": list(range(0, 20_000, 999))}),
    ]
    matrix = prepare(Matrix(counts), steps).matrix
    whole = Pipeline.of(matrix, scaled(matrix, "none").scale, "rows", False)
    part = whole.part(np.random.default_rng(0))
    np.testing.assert_array_equal(part.start.values, counts[::999])
    np.testing.assert_allclose(replayed(Prepared.of(part.start), part.steps).matrix, matrix)
