"""Columns of words that are read as categories."""

import json

import numpy as np
import pytest

from reorder import InputError, read
from reorder.io.reading import read_with_account
from tests.io.test_roles import NAMES, ROLES, A, B, C, table

WORDS = {
    "Smoke": ["Never", "Heavy", "Occas", "NA", "Never", "Regul", "Heavy", "Never"],
    "Sport": ["None", "Some", "Freq", "Some", "None", "Freq", "Some", ""],
    "Owner": ["yes", "no", "no", "Yes", "yes", "no", "no", "yes"],
    "Age": ["20-29", "Under 20", "100+", "30-99"] * 2,
    "Risk": ["high", "low", "medium", "low"] * 2,
}
SURVEY = table(who=NAMES, Height=A, **WORDS)
MEASURED = table(who=NAMES, p=A, q=B, r=C, Smoke=WORDS["Smoke"])


def types(matrix):
    return dict(zip(matrix.col_labels, matrix.col_types, strict=True))


def test_a_table_of_mostly_words_uses_them():
    matrix = read(SURVEY)
    found = types(matrix)
    assert list(found) == ["Height", *WORDS] and found["Height"] is None
    assert [name for name in WORDS if found[name].ordered] == ["Age", "Risk"]
    assert found["Age"].levels == ("Under 20", "20-29", "30-99", "100+")
    assert found["Risk"].levels == ("low", "medium", "high")
    for j, texts in enumerate(WORDS.values(), 1):
        cells = [matrix.level(i, j).lower() for i in range(len(NAMES))]
        assert cells == [text.lower().replace("na", "") for text in texts]


def test_words_beside_measurements_are_an_annotation_until_they_are_chosen():
    assert (read(MEASURED).col_types, list(read(MEASURED).row_annotations)) == ((), ["Smoke"])
    matrix = read(MEASURED, value_columns=["Smoke"])
    assert matrix.missing == 1 and not types(matrix)["Smoke"].ordered


def test_a_choice_about_one_column_leaves_the_others_as_they_were():
    matrix = read(SURVEY, annotation_columns=["Smoke", "Sport", "Owner", "Age"])
    assert matrix.col_labels == ("Height", "Risk")


def test_levels_give_an_order_or_take_it_away():
    order = ["Never", "Occas", "Regul", "Heavy"]
    given = json.loads(json.dumps({"Smoke": order, "Risk": None, "Height": "unordered"}))
    matrix = read(SURVEY, levels=given)
    found = types(matrix)
    assert (found["Smoke"].levels, found["Smoke"].ordered) == (tuple(order), True)
    np.testing.assert_array_equal(matrix.values[:, 1], [0, 3, 1, np.nan, 0, 2, 3, 0])
    assert not found["Risk"].ordered
    assert found["Height"].levels == tuple(map(str, sorted(set(A))))
    assert read(MEASURED, levels={"Smoke": order}).shape == (8, 4)


def test_a_level_that_is_not_listed_is_pointed_out():
    (question,) = read_with_account(MEASURED, levels={"Smoke": ["Never", "Heavy"]}).questions
    assert "“Occas” and “Regul”" in question


@pytest.mark.parametrize(
    "levels", [["Never"], {"Smoke": "Never"}, {"Smoke": ["a", "a"]}, {"X": None}]
)
def test_bad_levels_are_refused(levels):
    with pytest.raises(InputError):
        read(MEASURED, levels=levels)


def test_answers_are_ordered_categories_with_the_numbers_of_their_scale():
    matrix = read(ROLES / "likert.csv")
    assert all(held.ordered for held in matrix.col_types)
    assert (matrix.level(0, 0), matrix.values[0, 0]) == ("Agree", 4)


def test_shared_words_have_no_order_unless_they_are_given_numbers():
    assert not any(held.ordered for held in read(ROLES / "categories.csv").col_types)
    assert read(ROLES / "categories.csv", codes={"AMP": 1, "DEL": -1}).col_types == ()


def test_capitals_tell_genotypes_apart():
    calls = {f"m{k}": np.roll(["AA", "Aa", "aa", "AA"] * 2, k) for k in range(3)}
    assert read(table(plant=NAMES, **calls)).col_types[0].levels == ("AA", "Aa", "aa")


def test_answers_on_one_scale_do_not_push_out_as_many_others():
    agree = {f"A{k}": np.roll(["Agree", "Disagree"] * 4, k) for k in range(2)}
    assert read(table(who=NAMES, **agree, **WORDS)).shape == (8, 7)


def test_a_heading_may_recur_in_its_column():
    ticked = {
        name: np.roll([name, name, "", ""] * 2, k) for k, name in enumerate(["Tea", "Jam", "Rye"])
    }
    assert read(table(who=NAMES, **ticked)).col_labels == ("Tea", "Jam", "Rye")
