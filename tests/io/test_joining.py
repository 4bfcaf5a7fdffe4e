import pytest

from reorder import InputError, annotate, read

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
