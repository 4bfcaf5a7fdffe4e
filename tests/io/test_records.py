import numpy as np
import pandas as pd
import pytest

from reorder import InputError, read
from reorder._support import paths
from reorder.io.options import COMBINE
from reorder.io.reading import read_with_account

BARLEY = paths.DATASETS / "barley.csv"


@pytest.mark.parametrize("rule", COMBINE)
def test_pivots_as_pandas_does(rule):
    wanted = pd.read_csv(BARLEY).pivot_table("yield", "variety", "site", rule, sort=False)
    found = read(BARLEY, combine=rule).to_frame()
    np.testing.assert_allclose(found, wanted.loc[found.index, found.columns])


def test_repeats_are_flagged_and_the_records_kept():
    account = read_with_account(BARLEY)
    assert "60 pairs occurred more than once; the values were added up." in account.questions
    pd.testing.assert_frame_equal(account.matrix.records, pd.read_csv(BARLEY), check_dtype=False)


def test_the_user_can_choose_the_columns():
    assert read(BARLEY, row_key="site", col_key="year").col_labels == ("1931", "1932")
    assert set(read(BARLEY, value=False).values.ravel()) == {2}
    assert read(BARLEY, layout="wide").shape[0] == 120
    with pytest.raises(InputError, match="different columns"):
        read(BARLEY, row_key="site", col_key="site")


@pytest.mark.parametrize("header", ["", "source target\n"])
def test_an_edge_list_becomes_a_network(header):
    matrix = read(header + "a b\nb c\nc a\nc d\n")
    assert matrix.row_labels == matrix.col_labels == tuple("abcd")
    assert matrix.values.tolist() == [[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]]
    assert matrix.kind == "similarity"
    assert read(header + "a b\nb c\nc a\nc d\n", mirror=False).values.sum() == 4


def test_directed_links_keep_their_direction_and_repeats_their_value():
    matrix = read("a\tb\t1\nb\ta\t5\na\tc\t2\nc\tb\t3\na\tb\t0.5\nb\tc\t9\nc\ta\t7\n")
    np.testing.assert_array_equal(matrix.values, [[np.nan, 1.5, 2], [5, np.nan, 9], [7, 3, np.nan]])
    assert matrix.kind == "table"


def test_numbers_can_be_keys():
    assert read("from,to,w\n1,2,5\n2,3,6\n3,1,7\n1,3,2\n").row_labels == ("1", "2", "3")
    matrix = read("country,year,gdp\nP,2020,1\nP,2021,2\nQ,2020,3\nQ,2021,5\n")
    assert (matrix.col_labels, matrix.values.tolist()) == (("2020", "2021"), [[1, 2], [3, 5]])
    network = read("# Nodes: 4\n# FromNodeId\tToNodeId\n0\t1\n0\t2\n1\t2\n2\t3\n")
    assert (network.shape, network.values.sum()) == ((4, 4), 8)


def test_absent_pairs_are_missing_unless_the_list_is_plainly_sparse():
    nearly_full = "site,sp,n\nP,a,1\nP,b,2\nP,c,4\nQ,a,3\nQ,b,1\n"
    assert np.isnan(read(nearly_full).values[1, 2])
    assert read(nearly_full, blanks="zero").values[1, 2] == 0
    sparse = "site,sp,n\nP,a,1\nP,b,2\nQ,b,3\nQ,c,1\nR,c,2\nR,d,2\nS,d,1\nS,a,5\n"
    account = read_with_account(sparse)
    assert account.matrix.missing == 0
    assert "8 pairs had no record and became 0" in account.questions[0]


def test_a_column_that_describes_the_rows_becomes_their_annotation():
    matrix = read(
        "crop,pest,mg,family\nkale,x1,1,leaf\nkale,x2,2,leaf\npea,x1,3,pod\npea,x2,4,pod\n"
    )
    assert (matrix.row_annotations, matrix.col_annotations) == ({"family": ("leaf", "pod")}, {})


def test_untidy_records_are_pointed_out():
    account = read_with_account(
        "n,site,sp\n1,P,oak\n2,P,ash\n3,Q,oak\n4,Q,ash\n5,Q,Oak\n6,P,oak\n21,Lost,\n"
    )
    assert (account.matrix.row_labels, account.matrix.col_labels) == (
        ("P", "Q"),
        ("oak", "ash", "Oak"),
    )
    assert "“21 Lost” on line 8" in account.questions[0]
    assert "“oak” and “Oak”" in account.questions[1]


def test_a_line_of_groups_above_the_header_is_no_record():
    matrix = read("Details,,Values\ntree,plot,n\noak,P,1\noak,Q,2\nash,P,3\nash,Q,4\n")
    assert matrix.values.tolist() == [[1, 2], [3, 4]]
