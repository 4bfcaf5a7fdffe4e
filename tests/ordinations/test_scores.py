"""The scores, against scikit-learn, R and their definitions."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.distance import pdist, squareform
from sklearn.decomposition import PCA
from sklearn.preprocessing import StandardScaler

import reorder
from reorder import InputError, Matrix
from reorder.ordinations.choice import METHODS
from reorder.prepare.distances import DISTANCES
from tests.methods.test_contract import AWKWARD

# Synthetic counts. The results beside them are those of R 4.5.3 with vegan 2.7-5.
COUNTS = np.array(
    [
        [12, 5, 0, 1, 0],
        [8, 9, 3, 0, 1],
        [2, 11, 7, 2, 0],
        [0, 4, 13, 6, 2],
        [1, 0, 5, 14, 6],
        [0, 1, 2, 7, 20],
    ]
)
MEASURED = np.random.default_rng(0).normal(size=(40, 6)) * [9, 5, 3, 2, 1, 1] + 50


def assert_same_axes(found, expected, **tolerance):
    signs = np.sign((found * expected).sum(axis=0))
    assert_allclose(found * signs, expected, **{"atol": 1e-7, **tolerance})


@pytest.mark.parametrize("shape", [(40, 6), (6, 40), (260, 240)])
def test_principal_components_are_those_of_scikit_learn_with_their_signs(shape):
    rng = np.random.default_rng(1)
    values = rng.normal(size=(shape[0], 3)) * [5, 3, 2] @ rng.normal(size=(3, shape[1]))
    values += rng.normal(size=shape)
    found, peer = reorder.ordination(values, scale="none", dimensions=3), PCA(3, svd_solver="full")
    assert found.method == "pca"
    assert_allclose(found.rows, peer.fit_transform(values), atol=1e-4)
    assert_allclose(found.cols, peer.components_.T, atol=1e-6)
    assert_allclose(found.explained, peer.explained_variance_ratio_)


def test_columns_in_unlike_units_are_standardised_as_the_order_has_them():
    values = MEASURED * [1, 1e3, 1, 1e-3, 1, 10]
    found, peer = reorder.ordination(values, scale="auto"), PCA(2)
    peer.fit(StandardScaler().fit_transform(values))
    assert_allclose(found.explained, peer.explained_variance_ratio_)
    assert found.description == "Principal components of z-scores within each column."
    given = reorder.ordination(values, reorder.seriate(values, "olo"))
    assert given.explained[0] > 0.99 and "as given" in given.description


def test_correspondence_analysis_is_that_of_r():
    """From `cca(x)`, with the sites in scaling 1 and the species in scaling 2."""
    found = reorder.ordination(COUNTS, scale="log", method="ca")
    sites = [
        [-1.2104851235, -0.8983737408, -0.5071483088, 0.1793345564, 0.6720058230, 0.9952109422],
        [0.7207325987, 0.1628240527, -0.5600841850, -0.7728575086, -0.0968541386, 0.5923001835],
    ]
    species = [
        [-1.1962754801, -0.7486772090, 0.0597416095, 0.6331525554, 1.0064768057],
        [0.6940725786, -0.2187725750, -0.7785293485, -0.1368594094, 0.6227989889],
    ]
    assert_same_axes(np.vstack([found.rows, found.cols]), np.hstack([sites, species]).T)
    assert_allclose(found.explained, [0.58560444148, 0.27283565642])


def test_principal_coordinates_are_those_of_r():
    """From `cmdscale(vegdist(x), eig = TRUE)`."""
    points = [
        [-0.4476234074, -0.3577913357, -0.1769051240, 0.1569223943, 0.3897297659, 0.4356677068],
        [0.2245398692, 0.0259022598, -0.2547070335, -0.2196461759, -0.0355806778, 0.2594917582],
    ]
    for found in (
        reorder.ordination(COUNTS, scale="none", distance="braycurtis"),
        reorder.ordination(Matrix(squareform(pdist(COUNTS, "braycurtis")), kind="distance")),
    ):
        assert found.method == "pcoa"
        assert_same_axes(found.rows, np.transpose(points))
        assert_allclose(found.explained, [0.6485261898, 0.2079679640])


def test_principal_coordinates_of_euclidean_distances_are_principal_components():
    one, other = (reorder.ordination(MEASURED, scale="none", method=m) for m in ("pca", "pcoa"))
    for name in ("rows", "cols", "explained"):
        assert_allclose(getattr(one, name), getattr(other, name), atol=1e-9)


def test_correlations_become_points_at_their_own_distances():
    r = np.corrcoef(MEASURED.T)
    found = reorder.ordination(Matrix(r, kind="similarity"), scale="none", dimensions=5)
    assert_allclose(squareform(pdist(found.rows)) ** 2, 2 * (1 - r), atol=1e-9)


def test_distances_that_no_points_have_are_noted():
    hub = np.array([[0, 1, 1, 1], [1, 0, 9, 9], [1, 9, 0, 9], [1, 9, 9, 0]])
    found = reorder.ordination(Matrix(hub, kind="distance"))
    assert_allclose(found.explained, [0.5, 0.5])
    assert "negative eigenvalues" in found.notes[0]


def test_columns_of_a_distance_matrix_lie_where_their_rows_do():
    apart = Matrix(squareform(pdist(COUNTS)), list("abcdef"), list("abcdef"), kind="distance")
    turned = np.array([2, 0, 1, 5, 3, 4])
    shuffled = Matrix(
        apart.values[:, turned], apart.row_labels, ["abcdef"[k] for k in turned], kind="distance"
    )
    found = reorder.ordination(shuffled)
    assert_allclose(found.cols, found.rows[turned])


def test_more_rows_than_may_be_paired_keep_their_distances(monkeypatch):
    monkeypatch.setenv("REORDER_MAX_PAIRED", "24")
    plane = MEASURED[:, :2]
    found = reorder.ordination(plane, scale="none", method="pcoa")
    assert_allclose(pdist(found.rows), pdist(plane))
    assert found.notes == ("The axes and their shares come from a random 12 of the 40 rows.",)


def test_presences_that_auto_compares_by_proportions_get_correspondence_analysis():
    rng = np.random.default_rng(0)
    near = np.abs(np.linspace(0, 1, 50)[:, None] - np.linspace(0, 1, 40)) < 0.12
    presences = near & (rng.random(near.shape) < 0.8)
    found = reorder.ordination(presences, scale="auto")
    assert found.method == "ca"
    assert abs(np.corrcoef(found.rows[:, 0], np.arange(50))[0, 1]) > 0.95
    assert reorder.ordination(presences, reorder.seriate(presences, "olo")).method == "pca"


def test_an_empty_row_changes_no_other_rows_profile():
    plain, padded = (reorder.ordination(x, method="ca") for x in (COUNTS, np.pad(COUNTS, (0, 1))))
    assert_allclose(padded.rows, np.vstack([plain.rows, [0, 0]]), atol=1e-12)
    assert "1 empty row" in padded.notes[0]


@pytest.mark.parametrize("method", METHODS)
def test_the_order_that_a_table_came_in_changes_no_score(method):
    rng = np.random.default_rng(2)
    rows, cols = rng.permutation(40), rng.permutation(6)
    given = {"scale": "none", "method": method, "distance": "manhattan"}
    found, again = (reorder.ordination(x, **given) for x in (MEASURED, MEASURED[rows][:, cols]))
    assert_allclose(again.rows, found.rows[rows], atol=1e-9)
    assert_allclose(again.cols, found.cols[cols], atol=1e-9)


def test_a_missing_cell_is_filled_with_its_columns_average_and_noted():
    gappy, filled = MEASURED * np.arange(1, 7), MEASURED * np.arange(1, 7)
    gappy[3, 2], filled[3, 2] = np.nan, np.delete(filled[:, 2], 3).mean()
    found = reorder.ordination(gappy, scale="none")
    assert_allclose(found.rows, PCA(2).fit_transform(filled))
    assert found.notes == ("On the map, the column's average stood in for 1 missing cell.",)


@pytest.mark.parametrize(
    "given", [{"method": "ca"}, {"scale": "shares"}, {"distance": "cosine"}, {"scale": "rows"}]
)
def test_rounding_error_is_not_shown_as_a_pattern(given):
    found = reorder.ordination(np.outer(MEASURED[:, 0], MEASURED[0]), **given)
    assert not found.rows.any() and not found.explained.any()
    assert "do not differ" in found.notes[0]


@pytest.mark.parametrize("name", AWKWARD)
def test_an_awkward_table_gets_finite_scores_and_a_figure(name):
    table = reorder.matrix.as_matrix(AWKWARD[name])
    ordering, has_amounts = reorder.Ordering.identity(table.shape), not table.extent[0] < 0
    trials = [{"method": m} for m in ("auto", *METHODS) if has_amounts or m != "ca"]
    trials += [{"distance": d} for d in DISTANCES if has_amounts or d != "braycurtis"]
    for given in trials:
        found = reorder.ordination(table, ordering, **given)
        assert (found.rows.shape, found.cols.shape) == tuple((n, 2) for n in table.shape)
        assert np.isfinite(found.rows).all() and np.isfinite(found.cols).all()
        assert found.explained.sum() <= 1 + 1e-9 and found.explained[0] >= found.explained[1] >= 0
    drawn = reorder.ordination(table, scale="auto").plot()._repr_svg_()
    assert "<circle" in drawn and "nan" not in drawn and "inf" not in drawn


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"method": "ca"}, "goes down to -1"),
        ({"method": "tsne"}, "pcoa"),
        ({"dimensions": 1}, "dimensions"),
        ({"distance": "far"}, "no distance"),
        ({"ordering": reorder.Ordering([0], [0])}, "table of 1 × 1"),
    ],
)
def test_a_bad_request_is_explained(given, said):
    with pytest.raises(InputError, match=said):
        reorder.ordination(COUNTS - 1, **given)
