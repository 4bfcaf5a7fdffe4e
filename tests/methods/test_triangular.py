from itertools import permutations

import networkx as nx
import numpy as np
import pytest

import reorder
from reorder.methods import triangular


def back(weights, order):
    return np.tril(weights[np.ix_(order, order)], -1).sum()


def links(rng, n, density):
    return rng.integers(1, 10, (n, n)) * (rng.random((n, n)) < density) * (1 - np.eye(n))


@pytest.mark.parametrize("seed", range(20))
def test_a_small_table_has_the_least_weight_back_of_all_orders(seed):
    rng = np.random.default_rng(seed)
    weights = links(rng, 6, rng.uniform(0.15, 0.9))
    found = reorder.seriate(reorder.Matrix(weights), "triangular")
    least = min(back(weights, order) for order in permutations(range(6)))
    assert back(weights, found.rows) == least and found.rows.tolist() == found.cols.tolist()
    assert reorder.score(reorder.Matrix(weights), found, "weight_back") == {"weight_back": least}


@pytest.mark.parametrize("seed", range(5))
def test_the_search_reaches_the_proved_best(seed):
    rng = np.random.default_rng(seed)
    weights = links(rng, 14, 0.4)
    assert back(weights, triangular._searched(weights, rng)) == back(
        weights, triangular._exact(weights)
    )


@pytest.mark.parametrize("seed", range(5))
def test_only_links_inside_a_loop_point_back_and_the_loops_are_those_of_networkx(seed):
    weights = links(np.random.default_rng(seed), 60, 0.022)
    table = reorder.Matrix(weights)
    found = reorder.seriate(table, "triangular")
    parts = nx.strongly_connected_components(nx.DiGraph(weights))
    wanted = [part for part in parts if len(part) > 1]
    said = [set(f.members.tolist()) for f in reorder.describe(table, found) if f.kind == "loop"]
    assert sorted(map(sorted, said)) == sorted(map(sorted, wanted))
    for i, j in zip(*np.nonzero(np.tril(weights[np.ix_(found.rows, found.rows)])), strict=True):
        assert any({found.rows[i], found.rows[j]} <= part for part in wanted)


@pytest.mark.parametrize("scale", [None, "auto", "columns"])
@pytest.mark.parametrize("is_flipped", [False, True])
def test_a_worked_example_in_words(scale, is_flipped):
    names = ["test", "plan", "ship", "build"]
    weights = np.zeros((4, 4))
    for source, target, weight in (
        ("plan", "build", 5),
        ("build", "test", 4),
        ("test", "build", 1),
        ("test", "ship", 10),
    ):
        weights[names.index(source), names.index(target)] = weight
    table = reorder.Matrix(weights, names, names).take(cols=np.array([2, 0, 3, 1]))
    recipe = reorder.Recipe(
        method="triangular", scale=scale or "none", options={"same_order": True}
    )
    recipe.flipped = ["rows"] * is_flipped
    analysis = recipe.run(table)
    shown = analysis.ordering.apply(analysis.matrix)
    wanted = ("plan", "build", "test", "ship")[:: -1 if is_flipped else 1]
    assert shown.row_labels == shown.col_labels == wanted
    ends, links_back, loop = map(str, analysis.findings)
    assert f"from “plan” and “build” at the {'bottom' if is_flipped else 'top'}" in ends
    assert (
        links_back == "1 of 4 links points back: "
        "That is 5.0% of the weight. See “test” to “build” (1 against 4)."
    )
    assert loop.startswith("Loop 1, 2 rows") and "averaged" not in analysis.methods


def test_margins_of_victory_count_once_and_other_tables_get_a_note():
    strength = np.array([2.0, 9, 4, 7])
    assert reorder.seriate(
        reorder.Matrix(strength[:, None] - strength), "triangular"
    ).rows.tolist() == [1, 3, 2, 0]
    assert "not the same things" in reorder.seriate(np.eye(3, 5), "triangular").notes[0]
