import numpy as np
import pandas as pd
import pytest

import reorder
from reorder import InputError
from reorder.experiments.examples import example_file
from reorder.io.writing import frame_to_bytes
from reorder.ranking import levels, rank, records_of
from reorder.workspace import sources

W = np.array([[4, 0, 1], [2, 3, 0], [0, 1, 0], [1, 1, 5]], float)


def random_weights(seed):
    rng = np.random.default_rng(seed)
    weights = rng.lognormal(size=(12, 8)) * (rng.random((12, 8)) < 0.5)
    weights[0], weights[:, 0] = rng.random(8), rng.random(12)
    return weights


def test_the_worked_example():
    rows, cols = rank(W, theta=1e-12).sides
    assert rows.values == pytest.approx([0.29574, 0.18683, 0.02668, 0.49075], abs=1e-5)
    assert cols.values == pytest.approx([0.39606, 0.19784, 0.40610], abs=1e-5)
    assert (rows.counts.tolist(), rows.totals.tolist()) == ([2, 2, 1, 3], [5, 5, 1, 7])


@pytest.mark.parametrize("seed", range(8))
def test_values_are_the_leading_eigenvector_and_page_rank_solves_its_equation(seed):
    weights = random_weights(seed)
    linked = 1.0 * (weights > 0)
    values, vectors = np.linalg.eig((weights / linked.sum(0)) @ (weights.T / linked.sum(1)))
    leading = np.abs(vectors[:, np.argmax(values.real)])
    rows, cols = rank(weights, theta=1e-13).sides
    assert rows.values == pytest.approx(leading / leading.sum(), abs=1e-9)
    graph = np.block([[np.zeros((12, 12)), linked], [linked.T, np.zeros((8, 8))]])
    page_rank = np.linalg.solve(np.eye(20) - 0.85 * graph / graph.sum(0), np.full(20, 0.15 / 20))
    assert np.r_[rows.page_ranks, cols.page_ranks] == pytest.approx(page_rank, abs=1e-8)


@pytest.mark.parametrize("unit", [1e-200, 1e-3, 7, 1e200])
def test_ranks_do_not_depend_on_the_unit(unit):
    weights = np.vstack([random_weights(0)] * 2)  # with ties
    assert rank(weights * unit).sides[0].ranks.tolist() == rank(weights).sides[0].ranks.tolist()


@pytest.mark.parametrize("limit", [0.05, 0.1, 0.3, 0.7, 1, 2, 3e-7])
def test_level_boundaries(limit):
    tenth = float(f"{limit / 10:.10g}")
    weights = [0, tenth * 0.999999, tenth, limit * 0.999999, limit, limit * 2]
    assert levels(weights, limit).tolist() == [0, 0, 1, 1, 2, 2]


def test_a_missing_limit_is_no_level():
    assert levels([5, 5, 5], [np.nan, -1, 0]).tolist() == [3, 3, 2]


def test_a_limit_of_0_is_broken_by_any_amount_but_none():
    assert levels([0, 1e-300, -0.1, 0], [0, 0, 0, np.nan]).tolist() == [0, 2, 0, 3]


def test_weights_that_cancel_out_make_no_link():
    records = pd.DataFrame({"a": list("pppq"), "b": list("xxxy"), "v": [0.1, 0.2, -0.3, 1]})
    found = rank(records, "a", "b", "v")
    assert found.sides[0].values.tolist() == found.sides[0].totals.tolist() == [0, 1]


def test_isolated_entities_and_parts_are_treated_as_stated():
    found = rank([[3, 0, 0], [0, 1, 0], [0, 0, 0], [0, 0, 0]])
    assert found.sides[0].values.tolist() == [0.75, 0.25, 0, 0]
    assert found.sides[0].ranks.tolist() == [1, 2, 3, 3]
    assert "no link (3)" in found.notes[0] and "2 unconnected parts" in found.notes[1]


@pytest.mark.parametrize(
    ("rule", "same"),
    [("ignore", [[0, 2], [1, 3]]), ("size", [[4, 2], [1, 3]]), ("shift", [[0, 6], [5, 7]])],
)
def test_negative_weights_are_treated_as_stated(rule, same):
    found = rank([[-4, 2], [1, 3]], negatives=rule)
    assert found.sides[0].values == pytest.approx(rank(same).sides[0].values)
    assert (
        found.sides[0].totals.tolist() == [-2, 4] and "Negative weights (1 pair)" in found.notes[0]
    )


def test_failure_to_converge_is_reported():
    assert rank(W).converged and not rank(W, theta=1e-12, most_steps=2).converged


@pytest.mark.parametrize("combine", ["sum", "mean", "max"])
def test_records_rank_as_their_pivot_table(combine):
    records = reorder.read(example_file("residues"), layout="long").records
    some = records[(records.city == "City A") & (records.year == 2014)]
    pivot = some.pivot_table("residue", "pesticide", "crop", combine, fill_value=0)
    keep = {"city": ["City A"], "year": ["2014"]}
    found = rank(records, "pesticide", "crop", "residue", keep=keep, combine=combine).sides[0]
    wanted = rank(pivot).sides[0]
    assert dict(zip(found.names, found.values, strict=True)) == pytest.approx(
        dict(zip(wanted.names, wanted.values, strict=True))
    )


def test_bad_records_are_named_and_names_stay_text():
    records = pd.DataFrame({"a": ["=1+1", "", "x"], "b": ["p", "p", "q"], "w": ["2", "1", "n.d."]})
    found = rank(records, "a", "b", "w")
    assert found.notes[:2] == [
        "Left out 1 record with no number for “w”.",
        "Left out 1 record with no “a”.",
    ]
    assert frame_to_bytes(found.sides[0].to_frame()).splitlines()[1].startswith(b"1,'=1+1,1,")
    with pytest.raises(InputError, match="Remove one"):
        rank(records, "a", "b", keep={"b": ["z"]})
    with pytest.raises(InputError, match="No weight is above 0"):
        rank([[-1, -2], [-3, 0]])


def test_repeated_labels_stay_apart():
    assert records_of(reorder.Matrix(W[:2], ["a", "a"]))["row"].nunique() == 2


def test_records_too_sparse_for_a_table_are_all_ranked(monkeypatch):
    monkeypatch.setenv("REORDER_MAX_CELLS", "5000000")
    lines = "".join(f"buyer {k},shop {k * 7 % 2600},{1 + (k == 2999)}\n" for k in range(3000))
    data = sources.data_from_file(
        "sales", f"buyer,seller,amount\n{lines}".encode(), sources.AS_RECORDS
    )
    assert data.matrix.shape == (2000, 2000) and "2,000" in " ".join(data.matrix.notes)
    buyers = rank(data.matrix.records, "buyer", "seller", "amount").sides[0]
    assert len(buyers.names) == 3000 and buyers.names[buyers.order[0]] == "buyer 2999"
