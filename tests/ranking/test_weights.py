"""Codes of categories are never added up in silence."""

import pandas as pd

from reorder import permutations, ranking
from reorder.matrix import Categories, Matrix
from tests.mixed_tables import households, renamed


def totals(found, side=1):
    return found.sides[side].to_frame().set_index("Name")["Total"].to_dict()


def test_categories_beside_numbers_are_left_out_with_a_word():
    for found, side in (
        (ranking.rank(households()), 1),
        (ranking.rank(Matrix(households()).transposed()), 0),
    ):
        assert totals(found, side) == households()[["Age", "Rooms"]].sum().to_dict()
        assert "the ranks leave out “Home”, “Area”, “Car” and 1 more" in found.notes[0]
    assert set(ranking.records_of(Matrix(households()))["column"]) == {"Age", "Rooms"}


def test_in_a_table_of_nothing_else_each_category_is_a_link():
    found = ranking.rank(households()[["Home", "Car"]])
    assert totals(found)["Home: owns"] == 6 and totals(found)["Car: no"] == 5
    assert "counts as a link" in found.notes[0]


def test_chosen_codes_are_added_up_with_a_word():
    answers = Categories(["no", "yes"], ordered=True, codes=[1, 5])
    found = ranking.rank(Matrix([[1, 5], [5, 5]], col_labels=["a", "b"], col_types=[answers] * 2))
    assert totals(found) == {"a": 6, "b": 10}
    assert "added up as the numbers" in found.notes[0]


def test_the_links_between_columns_do_not_depend_on_codes():
    for links_of in (permutations.axis_links, lambda t: permutations.distance_links(t, "cols")):
        one, other = (links_of(table) for table in (households(), renamed(households(), 1)))
        assert pd.DataFrame(one.attributes[0].values).equals(
            pd.DataFrame(other.attributes[0].values)
        )
        assert "factor analysis of mixed data" in one.notes[0]
