import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

from reorder import Matrix
from reorder.prepare.distances import DISTANCES, euclidean
from reorder.prepare.missing import complete

RNG = np.random.default_rng(0)


@pytest.mark.parametrize("name", DISTANCES)
@pytest.mark.parametrize("n", [12, 400])
def test_against_scipy(name, n):
    points = RNG.random((n, 40)) * (RNG.random((n, 40)) < 0.6)
    theirs = pdist(
        points != 0 if name == "jaccard" else points, name.replace("manhattan", "cityblock")
    )
    ours = DISTANCES[name].all_pairs(points)
    np.testing.assert_allclose(ours, squareform(theirs), atol=1e-12)
    np.testing.assert_allclose(
        DISTANCES[name].between(points[:-1], points[1:]), np.diagonal(ours, 1)
    )


def test_equal_rows_are_exactly_zero_apart_and_an_offset_costs_nothing():
    points = RNG.random((300, 80)) + 1e9
    points[200:] += 1e6
    points[50:100] = points[250] = points[7]
    points[260] = points[261] + 1e-5
    distances = euclidean(points)
    np.testing.assert_allclose(distances, squareform(pdist(points)), rtol=1e-7, atol=0)
    assert np.array_equal(distances, distances.T)
    assert np.array_equal(distances[7], distances[250])


@pytest.mark.parametrize("name", ["correlation", "cosine", "jaccard", "braycurtis"])
def test_empty_rows_are_alike_and_far_from_the_rest(name):
    distances = DISTANCES[name].all_pairs(np.array([[0, 0, 0], [0, 0, 0], [1, 2, 4.0]]))
    np.testing.assert_allclose(distances[0], [0, 0, 1])


def test_a_gap_is_filled_from_the_lines_that_share_a_unit():
    values = np.array([[1, 100], [3, np.nan], [2, 300]])
    assert complete(Matrix(values))[0][1, 1] == 200
    filled, notes = complete(Matrix(values.T))
    assert filled[1, 1] == 200
    assert "the row's average" in notes[0]
    assert complete(Matrix([[0, np.nan], [7, np.nan]], kind="distance"))[0].tolist() == [
        [0, 7],
        [7, 0],
    ]
