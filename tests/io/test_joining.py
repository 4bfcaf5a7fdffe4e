import pytest

from reorder import InputError, Matrix, annotate, read
from reorder.io.joining import how_it_matched

TABLE = read("tree,North,South\nAlder,1,2\nBirch,3,4\nCedar,5,7\n")
BARE = read("1,2\n3,4\n5,7\n")


def test_joins_by_label_and_lists_what_did_not_match():
    joined = annotate(TABLE, "leaf,name\nneedle,Cedar\nbroad,Alder \nbroad,Oak\n")
    assert joined.row_annotations == {"leaf": ("broad", "", "needle")}
    assert "Not in the second file: “Birch”." in joined.notes
    assert "In the second file but not among the rows: “Oak”." in joined.notes


@pytest.mark.parametrize(
    "text", ["plot;soil\nSouth;sand\nNorth;clay\n", ",South,North\nsoil,sand,clay\n"]
)
def test_finds_the_axis_and_the_direction(text):
    assert annotate(TABLE, text).col_annotations == {"soil": ("clay", "sand")}


def test_joins_by_position_where_there_are_no_labels():
    assert annotate(BARE, "New York\nSan Jose\nEl Paso\n").row_labels == (
        "New York",
        "San Jose",
        "El Paso",
    )
    both = annotate(BARE, "name,size\nA,2\nB,2\nC,3\n")
    assert (both.row_labels, both.row_annotations) == (tuple("ABC"), {"size": ("2", "2", "3")})
    assert annotate(BARE, "left\nright\n").col_labels == ("left", "right")
    assert annotate(TABLE, "leaf\nbroad\nbroad\nneedle\n").row_annotations == {
        "leaf": ("broad", "broad", "needle")
    }


def test_a_symmetric_matrix_gets_it_on_both_axes():
    joined = annotate(read(",c,a,b\na,8,0,3\nb,5,3,0\nc,0,8,5\n"), "id,team\na,x\nb,y\nc,z\n")
    assert (joined.row_annotations["team"], joined.col_annotations["team"]) == (
        tuple("xyz"),
        tuple("zxy"),
    )


def test_other_labels_are_never_joined_by_position():
    with pytest.raises(InputError, match=r"“Oak”.*“Alder”"):
        annotate(TABLE, "Oak,a\nAsh,b\nYew,c\n")


def test_case_spaces_and_the_names_that_r_makes_are_forgiven():
    labels = ["X7.day", "Sample  1", "a-b", "CD4+", "T+", "T-", "ab", "AB"]
    table = Matrix([range(8)], col_labels=labels)
    text = "name,kind\n7-day,1\nsample1,2\nA.B,3\nCD4-,4\nT.,5\nAB,6\n"
    joined = annotate(table, text)
    assert joined.col_annotations == {"kind": ("1", "2", "3", "", "", "", "", "6")}
    assert how_it_matched(joined) == [
        "Added “kind” to 4 of 8 columns, matched by label. The spelling differs for 3 of them: "
        "“X7.day” is “7-day” in the second file."
    ]
    alone = annotate(Matrix([[1, 2]], col_labels=["X1", "X2"]), "2,b\n1,a\n")
    assert list(alone.col_annotations.values()) == [("a", "b")]


def test_a_second_file_may_come_from_r():
    from tests.helpers import FILES

    table = annotate(Matrix([[1, 2], [3, 4]], ["Oak", "Ash"]), FILES / "r/gzip.rds")
    assert table.row_annotations["size"] == ("large", "small")
