"""Tables with categories are compared as in factor analysis of mixed data."""

import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import adjusted_rand_score

import reorder
from reorder.matrix import Categories, Matrix
from reorder.methods.registry import METHODS
from reorder.metrics.registry import METRICS
from reorder.prepare.items import items_on_scale
from reorder.prepare.scale_choice import choose_scale, scaled
from reorder.prepare.scales import SCALES
from tests.mixed_tables import classes, households, renamed

# From FAMD(households, ncp = 20) of R's FactoMineR 2.7, with Sport as 0, 1 and 2. The function
# dudi.mix of ade4 1.7 gives the same eigenvalues.
EIGENVALUES = np.array([4.535286149, 1.437503420, 1.298089241, 0.901387462, 0.435178805])
FIRST_AXIS = [-3.221023, -2.710899, 1.089184, 2.418897, -0.256779, 2.543752]
FROM_FIRST_ROW = [0, 0.872847, 4.906648, 5.959587, 3.940603, 6.068178, 5.464382, 3.105058]
ON_FIRST_AXIS = [0.803382, 0.780036, 0.847022, 0.805795, 0.511976, 0.787075]  # r² or η²
RV_OF_HOME = [0.53467727, 0.29201093, 0.20203051]  # coeffRV with Age, Area and Car
MCA_PER_CENT = [40.597129, 22.9013952, 17.3195595]  # from MCA of Home, Area and Car


@pytest.mark.parametrize("is_turned", [False, True])
def test_distances_are_those_of_factominer(is_turned):
    table = Matrix(households())
    items = items_on_scale(scaled(table.transposed() if is_turned else table, "auto"))[is_turned]
    np.testing.assert_allclose(items.distances[0, :8], FROM_FIRST_ROW, atol=1e-6)


def test_columns_are_compared_by_the_rv_coefficients_of_factominer():
    columns = items_on_scale(scaled(Matrix(households()), "auto"))[1]
    np.testing.assert_allclose(columns.values[2, [0, 3, 4]] ** 2, RV_OF_HOME, atol=1e-7)


def test_the_map_is_that_of_factominer():
    found = reorder.ordination(households(), dimensions=5)
    assert "factor analysis of mixed data" in found.description
    np.testing.assert_allclose(found.explained, EIGENVALUES / 9, atol=1e-8)
    np.testing.assert_allclose(
        found.rows[:6, 0] * -np.sign(found.rows[0, 0]), FIRST_AXIS, atol=1e-6
    )
    np.testing.assert_allclose(found.cols[:, 0] ** 2 * EIGENVALUES[0], ON_FIRST_AXIS, atol=1e-6)
    alone = reorder.ordination(households()[["Home", "Area", "Car"]], dimensions=3)
    np.testing.assert_allclose(100 * alone.explained, MCA_PER_CENT, atol=1e-6)


def with_gaps(frame, seed):
    return frame.mask(np.random.default_rng(seed).random(frame.shape) < 0.05)


@pytest.mark.parametrize("method", METHODS)
def test_names_and_order_of_levels_change_no_order(method):
    for seed in range(2):
        frame = with_gaps(classes(seed, n=24, categories=4)[0], seed)
        one, other = (reorder.seriate(table, method) for table in (frame, renamed(frame, seed)))
        assert (one.rows.tolist(), one.cols.tolist()) == (other.rows.tolist(), other.cols.tolist())
        assert sorted(one.cols.tolist()) == list(range(6))


@pytest.mark.parametrize("scale", [None, "auto", *SCALES])
def test_names_and_order_of_levels_change_no_measure(scale):
    frame = with_gaps(classes(3, n=30)[0], 3)
    metrics = [
        m.name for m in METRICS.values() if not m.obstacle(scaled(Matrix(frame), scale).matrix)
    ]
    one, other = (
        reorder.score(table, None, metrics, scale=scale) for table in (frame, renamed(frame, 3))
    )
    assert one == other and len(one) > 5


def test_planted_classes_are_found():
    frame, groups = classes(0)
    assert adjusted_rand_score(groups, reorder.seriate(frame).row_groups) > 0.9


def test_columns_that_go_together_stand_together():
    parts = [classes(seed, 300, categories=4, numbers=0)[0] for seed in (1, 2)]
    frame = pd.concat(parts, axis=1, keys=["A", "B"]).iloc[:, [0, 4, 1, 5, 2, 6, 3, 7]]
    order = "".join(part for part, _ in frame.columns[reorder.seriate(frame).cols])
    assert order in ("AAAABBBB", "BBBBAAAA")


def test_a_scale_that_needs_numbers_is_replaced_with_a_word():
    found = reorder.seriate(households(), "olo", scale="log")
    assert found.params["scale"] == "mixed"
    assert any("log was replaced by mixed" in note for note in found.notes)


def test_answers_with_the_same_levels_are_ordered_as_their_numbers_are():
    numbers = Matrix(np.random.default_rng(0).integers(1, 6, (30, 6)))
    answers = Matrix(numbers.values, col_types=[Categories(list("abcde"), True, range(1, 6))] * 6)
    assert choose_scale(answers).name == choose_scale(numbers).name
    for scale in (None, "rows", "log"):
        one, other = (reorder.seriate(table, scale=scale) for table in (numbers, answers))
        assert (one.rows.tolist(), one.cols.tolist()) == (other.rows.tolist(), other.cols.tolist())


def test_only_scales_that_make_sense_are_offered():
    def offered(table):
        return [name for name, scale in SCALES.items() if scale.suits(Matrix(table))]

    assert offered(households()) == ["mixed"]
    assert offered(households()[["Sport", "Sport"]]) == [
        "none",
        "centred",
        "columns",
        "rows",
        "mixed",
    ]
    assert "mixed" not in offered(households()[["Age", "Rooms"]])


@pytest.mark.parametrize("cells", [[None] * 4, ["a"] * 4, list("abcd"), ["a", None, None, "b"]])
def test_columns_that_say_little_do_no_harm(cells):
    frame = pd.DataFrame({"odd": pd.Categorical(cells), "x": [1, 4, 2, 3]})
    assert np.isfinite(reorder.ordination(frame).rows).all()
    assert sorted(reorder.seriate(frame[["odd"]]).rows.tolist()) == [0, 1, 2, 3]


def test_a_huge_column_leaves_the_others_their_say():
    frame = households()
    one, other = (reorder.ordination(frame.assign(Age=frame["Age"] * k)) for k in (1, 1e200))
    np.testing.assert_allclose(one.rows, other.rows, atol=1e-9)


def test_too_many_categories_are_refused_by_name(monkeypatch):
    monkeypatch.setenv("REORDER_MAX_CELLS", "100")
    with pytest.raises(reorder.InputError, match="Leave out “Area”"):
        reorder.seriate(households())
