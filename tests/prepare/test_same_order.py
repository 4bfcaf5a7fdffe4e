import numpy as np
import pytest

import reorder
from reorder import InputError, Matrix
from reorder.workspace.data import Data
from reorder.workspace.work import Workspace
from tests.helpers import in_one_piece

RNG = np.random.default_rng(0)
MODULES = RNG.permutation(30) % 3
NAMES = [f"part {k}" for k in range(30)]
FLOWS = Matrix(RNG.poisson(np.where(MODULES[:, None] == MODULES, 4, 0.2)), NAMES, NAMES)


@pytest.mark.parametrize("method", reorder.list_methods())
def test_the_diagonal_survives_wherever_the_columns_stand(method):
    table = FLOWS.take(cols=np.roll(np.arange(30), 7)) if method != "input" else FLOWS
    order = reorder.seriate(table, method, same_order=True)
    assert order.apply(table).row_labels == order.apply(table).col_labels
    assert order.params["same_order"] is True


def test_modules_are_gathered_and_judged():
    result = reorder.assess(FLOWS, same_order=True, copies=19, resamples=2)
    assert result.pattern == "clusters" and in_one_piece(MODULES[result.ordering.rows])


def test_times_that_differ_by_direction_are_distances():
    place = RNG.permutation(20)
    times = np.abs(place[:, None] - place) * RNG.uniform(0.9, 1.1, (20, 20)) ** 1.5
    order = reorder.seriate(Matrix(times), "tsp", same_order=True)
    assert set(np.abs(np.diff(place[order.rows]))) == {1}


def test_it_needs_a_square():
    with pytest.raises(InputError, match="as many rows as columns"):
        reorder.seriate(np.ones((3, 4)), same_order=True)


def test_the_app_chooses_it_for_the_same_labels_only():
    work = Workspace.start(Data("flows", FLOWS))
    work.compute("auto")
    assert np.array_equal(work.ordering("auto").rows, work.ordering("auto").cols)
    assert not work.revised(data=Data("less", FLOWS.take(np.arange(20)))).same_order
    assert not Workspace.start(Data("square", Matrix(FLOWS.values))).same_order
