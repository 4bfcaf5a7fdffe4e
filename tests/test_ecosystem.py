"""The library beside pandas, polars, xarray, SciPy and seaborn."""

import io

import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pytest
import xarray as xr
from PIL import Image
from scipy import sparse
from scipy.cluster import hierarchy
from scipy.spatial.distance import pdist, squareform

import reorder
from reorder import InputError, Matrix, permutations, ranking
from reorder.experiments.examples import gallery
from reorder.methods.registry import METHODS

VALUES = np.random.default_rng(0).poisson(3, (9, 4)).astype(float)
ROWS, COLS = tuple("abcdefghi"), tuple("wxyz")
FRAME = pd.DataFrame(VALUES, pd.Index(ROWS, name="site"), COLS)
TABLES = {
    "pandas": FRAME,
    "polars": pl.DataFrame({"site": ROWS, **FRAME.to_dict("list"), "soil": list("ppqqrrsst")}),
    "xarray": xr.DataArray(FRAME, dims=("site", "kind")).assign_coords(
        soil=("site", list("ppqqrrsst"))
    ),
    "sparse array": sparse.coo_array(VALUES),
    "sparse matrix": sparse.csc_matrix(VALUES),
}


@pytest.mark.parametrize("name", TABLES)
def test_other_libraries_tables_are_taken_and_given_back(name):
    table, wanted = TABLES[name], reorder.seriate(VALUES, "olo")
    order = reorder.seriate(table, "olo")
    moved = order.apply(table)
    assert type(moved) is type(table)
    np.testing.assert_array_equal(Matrix(moved), VALUES[np.ix_(wanted.rows, wanted.cols)])
    if not name.startswith("sparse"):
        labelled = Matrix(moved)
        assert labelled.row_labels == tuple(ROWS[i] for i in wanted.rows)
        assert labelled.col_labels == tuple(COLS[j] for j in wanted.cols)
        assert labelled.corner == "site" and Matrix(table, list("ABCDEFGHI")).row_labels[0] == "A"
    if name in ("polars", "xarray"):
        assert Matrix(moved).row_annotations["soil"] == tuple("ppqqrrsst"[i] for i in wanted.rows)


def test_a_sparse_table_is_measured_before_it_is_filled_in():
    with pytest.raises(InputError, match="REORDER_MAX_CELLS"):
        Matrix(sparse.eye_array(100_000))


def test_an_array_of_a_matrix_cannot_change_it():
    matrix = Matrix(FRAME)
    assert np.asarray(matrix) is matrix.values and not matrix.values.flags.writeable
    np.array(matrix)[0, 0] = -1
    np.testing.assert_array_equal(np.asarray(matrix, np.float32), VALUES)


def test_condensed_distances():
    points = np.random.default_rng(1).normal(size=(12, 3))
    order = reorder.seriate(pdist(points), "olo")
    assert order.rows.tolist() == reorder.seriate(squareform(pdist(points)), "olo").rows.tolist()
    np.testing.assert_allclose(order.apply(pdist(points)), pdist(points[order.rows]))
    with pytest.raises(InputError):
        reorder.seriate(np.ones(7))


@pytest.mark.parametrize("method", ["olo", "cluster"])
@pytest.mark.parametrize("linkage", ["average", "single", "ward"])
def test_our_linkage_is_scipys_tree_with_our_leaves(method, linkage):
    points = np.random.default_rng(2).normal(size=(25, 5))
    order = reorder.seriate(points, method, linkage=linkage)
    for axis, items in (("rows", points), ("cols", points.T)):
        ours = order.linkage(axis)
        assert hierarchy.is_valid_linkage(ours)
        assert hierarchy.dendrogram(ours, no_plot=True)["leaves"] == order.order(axis).tolist()
        theirs = hierarchy.linkage(items, linkage)
        np.testing.assert_allclose(hierarchy.cophenet(ours), hierarchy.cophenet(theirs))


def test_seaborn_draws_our_order_even_within_groups():
    import matplotlib

    matplotlib.use("agg")
    import seaborn

    order = reorder.seriate(FRAME, "olo", within_rows=list("ppqqppqqr"))
    linkages = {"row_linkage": order.linkage("rows"), "col_linkage": order.linkage("cols")}
    assert hierarchy.is_monotonic(linkages["row_linkage"])
    pd.testing.assert_frame_equal(seaborn.clustermap(FRAME, **linkages).data2d, order.apply(FRAME))
    with pytest.raises(InputError, match="Use olo or cluster"):
        reorder.seriate(FRAME, "fvs").linkage()


def test_a_plot_shows_itself_and_is_saved(tmp_path):
    order = reorder.seriate(FRAME, "fvs", scale="columns")
    figure = reorder.plot(FRAME, order, title="<Sites>")
    shown = figure._repr_svg_()
    assert sorted(ROWS, key=lambda row: shown.index(f">{row}<")) == list(order.apply(FRAME).index)
    assert "&lt;Sites&gt;" in shown and "Standard deviations" in shown
    for ending in ("svg", "pdf", "PNG"):
        figure.save(tmp_path / f"figure.{ending}")
    assert (tmp_path / "figure.pdf").read_bytes().startswith(b"%PDF")
    assert Image.open(tmp_path / "figure.PNG").width > 300
    for path, cause in (("figure.gif", "ending"), ("missing/figure.svg", "missing")):
        with pytest.raises(InputError, match=cause):
            figure.save(tmp_path / path)


@pytest.mark.parametrize("ending", ["csv", "tsv", "xlsx"])
def test_a_written_table_reads_back(ending, tmp_path):
    table = Matrix(TABLES["polars"], ["=1+1", *ROWS[1:]])
    reorder.write(table, path := tmp_path / f"table.{ending}")
    again = reorder.read(path)
    assert (again.row_labels, again.row_annotations) == (table.row_labels, table.row_annotations)
    np.testing.assert_array_equal(again, VALUES)
    if ending == "xlsx":
        assert openpyxl.load_workbook(io.BytesIO(path.read_bytes())).active["A2"].data_type == "s"


def test_every_example_opens():
    assert all(min(reorder.example(name).shape) > 5 for name in gallery())
    with pytest.raises(InputError, match="townships"):
        reorder.example("township")


@pytest.fixture
def own_methods():
    before = dict(METHODS)
    yield
    METHODS.clear()
    METHODS.update(before)


@pytest.mark.usefixtures("own_methods")
def test_a_function_becomes_a_method():
    reorder.register_method("by_column", lambda x, k=0: np.argsort(x[:, k], kind="stable"))
    found = reorder.seriate(FRAME, "by_column", k=2, axes="rows")
    assert found.apply(FRAME)["y"].is_monotonic_increasing and found.params["k"] == 2
    assert "by_column" in reorder.compare(FRAME, ["fvs", "by_column"]).index

    seen = []
    reorder.register_method(
        "by_lot", lambda d, rng: seen.append(d) or rng.permutation(len(d)), takes="distances"
    )
    first, second = (reorder.seriate(VALUES * 1e200, "by_lot", seed=3) for _ in range(2))
    assert first.rows.tolist() == second.rows.tolist()
    np.testing.assert_allclose(seen[0] / 1e200, squareform(pdist(VALUES)))

    reorder.register_method("by_column", lambda x: [0] * len(x))
    with pytest.raises(InputError, match="0 to 8 once"):
        reorder.seriate(FRAME, "by_column")
    with pytest.raises(InputError, match="already"):
        reorder.register_method("olo", sorted)


def test_reprs_are_short_and_say_what_was_found():
    table = reorder.generate("clusters", 400, 30, noise=0.1)
    order = reorder.seriate(table)
    assert "400 × 30" in repr(table) and "r1" in repr(table)
    assert "clusters" in repr(order) and "in 4 groups" in repr(order)
    verdict = reorder.assess(FRAME, copies=19, resamples=1)
    assert verdict.sentence in repr(verdict)
    assert max(len(repr(each)) for each in (table, order, verdict)) < 400
    assert "<b>" not in Matrix([[np.nan, 1]], ["<b>"])._repr_html_()


def test_a_matrix_is_made_as_carefully_as_seriate_reads_an_array():
    assert Matrix(np.ma.masked_greater(VALUES, 4)).missing == np.count_nonzero(VALUES > 4)
    again = Matrix(Matrix(TABLES["polars"]))
    assert (again.row_labels, again.col_labels, *again.row_annotations) == (ROWS, COLS, "soil")
    for wrong in (VALUES + 1j, [[1, 2], [3]], [["a"]]):
        with pytest.raises(InputError, match="real numbers"):
            Matrix(wrong)


@pytest.mark.parametrize("line", [FRAME["w"][:6], pl.Series([1, 2, 3]), [-1, 2, 3], [1, 2, 3, 4]])
def test_a_column_is_not_mistaken_for_condensed_distances(line):
    with pytest.raises(InputError, match="one line of numbers"):
        reorder.seriate(line)


@pytest.mark.parametrize("call", [reorder.plot, reorder.score, reorder.describe, reorder.assess])
@pytest.mark.parametrize("wrong", ["olo", np.arange(9)])
def test_only_an_ordering_passes_for_one(call, wrong):
    with pytest.raises(InputError, match="must be an Ordering"):
        call(FRAME, ordering=wrong)


MISTAKES = {
    "low end": lambda: reorder.plot(FRAME, limits=(None, 1)),
    "higher one": lambda: reorder.plot(FRAME, limits=(0, np.inf)),
    "no annotation": lambda: reorder.plot(FRAME, annotations=False),
    "type BytesIO": lambda: reorder.plot(FRAME).save(io.BytesIO()),
    "type DataFrame": lambda: reorder.write("table.csv", FRAME),
    "holds numbers": lambda: Matrix(pl.DataFrame({"site": ROWS})),
    "equal length": lambda: reorder.seriate(FRAME, "fvs").apply([[1], [1, 2]]),
    "row groups": lambda: reorder.seriate(FRAME, "olo").cut(2.5),
    "may move": lambda: reorder.seriate(FRAME, "olo", axes="rows").linkage("cols"),
    "first parameter": lambda: reorder.register_method("mine", lambda: 0),
    "Python function": lambda: reorder.register_method("mine", "olo"),
    "a default": lambda: reorder.register_method("mine", lambda x, k: 0),
    "same two or more": lambda: permutations.kendall_tau([0, 1], [0, 1, 2]),
    "The axis": lambda: permutations.distance_links(FRAME, "across"),
    "by its place": lambda: permutations.axis_links(FRAME, ["w", "x", "y"]),
    "pandas": lambda: permutations.links_from_records(TABLES["polars"], "site", "soil"),
}


@pytest.mark.parametrize("cure", MISTAKES)
def test_a_mistake_gets_its_cure(cure):
    with pytest.raises(InputError, match=cure):
        MISTAKES[cure]()


def test_a_plot_takes_arrays_for_lists_and_a_number_for_a_title():
    table = TABLES["polars"]
    plain = reorder.plot(table, limits=(0, 4), annotations=["soil"], title="2024")
    other = reorder.plot(table, limits=np.array([0, 4]), annotations=pd.Index(["soil"]), title=2024)
    assert other._repr_svg_() == plain._repr_svg_()


def test_one_name_serves_for_a_list_and_columns_for_cols():
    assert reorder.transform(FRAME, "keep", which="w", by="columns").col_labels == ("w",)
    assert reorder.assess(FRAME, axes="columns", copies=1, resamples=1).axis == "cols"
    records = reorder.example("barley").records
    found = ranking.rank(records, "variety", "site", "yield", keep={"year": "1931"})
    assert found.sides[0].counts.sum() == len(records) / 2


def test_a_compared_method_may_have_its_own_distance():
    scores = reorder.compare(FRAME, {"fvs": None, "olo": {"distance": "cosine"}}, "moore_stress")
    alone = reorder.score(FRAME, reorder.seriate(FRAME, "olo", distance="cosine"))
    assert scores.loc["olo", "moore_stress"] == alone["moore_stress"]


@pytest.mark.usefixtures("own_methods")
def test_a_registered_method_may_return_any_iterable_of_places():
    reorder.register_method("backwards", lambda x, items=1: reversed(range(len(x))))
    assert reorder.seriate(FRAME, "backwards").cols.tolist() == [3, 2, 1, 0]
    for returned in (None, [None] * 9, [[0], [1, 2]], ROWS):
        reorder.register_method("broken", lambda x, returned=returned: returned)
        with pytest.raises(InputError, match="0 to 8 once"):
            reorder.seriate(FRAME, "broken")


def test_a_space_and_a_ranking_print_in_a_few_lines():
    space = permutations.explore(permutations.distance_links(FRAME, "columns"))
    assert repr(space) == "<Space: 24 orders of 4 items, with “Distance”>"
    found = ranking.rank(FRAME)
    assert len(repr(found)) < 200 and found.sides[0].to_frame()["Name"][0] in repr(found)
