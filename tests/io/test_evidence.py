"""How evidence is weighed. The files in files/ordinary each stand for a kind of close call."""

import json
from itertools import product

import numpy as np
import pandas as pd
import pytest

from reorder import read
from reorder.io import choices
from reorder.io.layout.evidence import HINT, PROOF, SIGN, STRONG, Evidence, weigh
from reorder.io.reading import read_with_account
from tests.helpers import FILES
from tests.io.test_roles import NAMES, A, B, C, table

ORDINARY = FILES / "ordinary"
EXPECTED = json.loads((ORDINARY / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("strengths", "roles"),
    [
        ([HINT], ("usual",)),
        ([SIGN], ("usual", "other")),
        ([SIGN, HINT], ("other", "usual")),
        ([PROOF], ("other",)),
        ([PROOF, -STRONG], ("usual",)),
    ],
)
def test_strengths_add_up_and_a_close_call_has_both_roles(strengths, roles):
    assert weigh("usual", [Evidence("other", "", each) for each in strengths]).roles == roles


def test_a_heading_wins_only_if_the_cells_agree():
    heading = Evidence("other", "its name", PROOF, is_heading=True)
    assert weigh("usual", [heading, heading]).role == "usual"
    assert weigh("usual", [heading, Evidence("other", "its cells", HINT)]).role == "other"


@pytest.mark.parametrize("name", EXPECTED)
def test_reads_rightly(name):
    matrix, wanted = read(ORDINARY / name), EXPECTED[name]
    assert (list(matrix.row_labels), list(matrix.col_labels)) == (wanted["rows"], wanted["cols"])
    np.testing.assert_array_equal(matrix.values, np.array(wanted["values"], float))
    assert matrix.kind == wanted["kind"]


TELLING = [
    *("ID", "Phone", "Code", "Shannon index", "Long", "Lat", "Start", "End", "chr", "n", "Total"),
    *("Year", "Rank", "Group", "Site", "Mean", "Age", "Limit", "FDR", "x", "y", "Sum", "World"),
]


@pytest.mark.parametrize("seed", range(40))
def test_no_name_removes_a_line_of_measurements(seed):
    rng = np.random.default_rng(seed)
    values = rng.normal(500, 150, (12, 6)).round(1)
    rows, cols = (rng.choice(TELLING, n, replace=False).tolist() for n in values.shape)
    matrix = read(table(Shop=rows, **dict(zip(cols, values.T, strict=True))))
    np.testing.assert_array_equal(matrix.values, values)


def test_order_lines_are_pivoted_with_a_choice_of_measure():
    path = ORDINARY / "orders_three_measures.csv"
    asked = {question.kind: question.readings for question in read_with_account(path).questions}
    assert set(asked["value"]) == {"amount", "quantity", "price each"}
    wanted = pd.read_csv(path).pivot_table("quantity", "customer", "product", "sum").fillna(0)
    found = read(path, **asked["value"]["quantity"]).to_frame()
    np.testing.assert_array_equal(found, wanted.loc[found.index, found.columns])
    assert read(path, **asked["layout"]["Each line is a row"]).shape[0] == 60


def test_two_columns_of_the_same_names_are_the_ends_of_links():
    teams = [f"Team {letter}" for letter in "ABCDEFGHIJKLMN"]
    games = [(home, away) for home in teams for away in teams if home != away]
    days, goals = [f"day {k // 7}" for k in range(len(games))], np.arange(len(games)) % 5
    home, away = zip(*games, strict=True)
    matrix = read(table(Date=days, Home=home, Away=away, Goals=goals))
    assert matrix.row_labels == matrix.col_labels == tuple(teams)


def test_words_of_a_wide_table_are_neither_keys_nor_totals():
    words = ["object", "country", "start", "end", "all", "number", *(f"w{c}" for c in "abcdefgh")]
    words = [f"{a}{b}" for a in "pqrs" for b in "aeiou"] + words
    words += [f"{a}{b}" for a in "tuvz" for b in "aeiou"]
    counts = np.random.default_rng(0).poisson(3, (30, len(words)))
    text = table(row=[f"speech {k}" for k in range(30)], **dict(zip(words, counts.T, strict=True)))
    account = read_with_account(text)
    np.testing.assert_array_equal(account.matrix.values, counts)
    assert account.questions == []


@pytest.mark.parametrize(
    ("beside", "is_value"),
    [
        ({"cereal": [1] * 8}, False),
        ({"Form": ["01", "02", "01", "07"] * 2}, False),
        ({"absent": [0] * 8}, True),
    ],
    ids=str,
)
def test_the_cells_alone_can_decide(beside, is_value):
    matrix = read(table(tree=NAMES, **beside, p=A, q=B, r=C))
    assert (next(iter(beside)) in matrix.col_labels) == is_value


CLOSE_CALLS = [
    *sorted(ORDINARY.glob("*.csv")),
    table(tree=NAMES, Sex=[0, 1] * 4, p=A, q=np.array(B) * 99.5, r=np.array(C) / 999),
    table(tree=[*NAMES[:7], "Total"], p=[*A[:7], 20], q=[*B[:7], 15], r=[*C[:7], 12]),
    table(tree=[*NAMES[:7], ""], p=A, q=[*B[:7], ""], r=[*C[:7], ""]),
    table(Built=[1990, 1971, 2004, 1983], p=A[:4], q=B[:4]),
]


def test_each_close_call_offers_readings_that_differ_and_settle_it():
    asked = [(file, q) for file in CLOSE_CALLS for q in read_with_account(file).questions]
    kinds = {"blanks", "layout", "stray_words", "value_columns", "totals", "label_column"}
    assert {question.kind for _, question in asked} >= kinds
    for file, question in asked:
        assert len(question.readings) > 1, question
        for k, keywords in enumerate(question.readings.values()):
            other = read_with_account(file, **json.loads(json.dumps(keywords)))
            assert question.kind not in [each.kind for each in other.questions], question
            assert other.matrix.to_frame().equals(read(file).to_frame()) == (k == 0), question


def test_an_accepted_question_stays_a_note():
    account = read_with_account(",a,b\nx,1,2\ny,3\nz,4,5\n", accepted=["short_lines"])
    assert account.questions == [] and "ended early" in account.matrix.notes[0]


def test_a_row_with_two_labels_is_named_by_both():
    path = ORDINARY / "two_label_columns.csv"
    assert read(path, left_out_rows=["T1 Brie"]).row_labels[0] == "T1 Feta"
    assert read(path, label_column="Cheese").row_labels[0] == "Brie"
    used = read_with_account(path).used
    assert read(path, **choices.with_columns({}, used, [0], 0, "left out")).row_labels[0] == "Brie"


def test_another_sheet_is_read_without_what_was_said_of_the_first():
    given = {"sheet": "A", "value_columns": [3], "skip_rows": 2, "decimal": ","}
    assert choices.revised(given, given, {"sheet": "B"}) == {"decimal": ",", "sheet": "B"}
    assert choices.revised(given, given, {"sheet": "A"}) == given


def test_an_error_among_ticks_stays_missing():
    matrix = read(",a,b,c\np,1,,#N/A\nq,,1,1\nr,1,1,\n")
    np.testing.assert_array_equal(matrix.values, [[1, 0, np.nan], [0, 1, 1], [1, 1, 0]])


def test_a_header_without_its_corner_may_stand_over_words():
    matrix = read("kind,cell,run\n" + "".join(f"s{k},w{k % 2},c{k % 3},{k}\n" for k in range(9)))
    assert matrix.row_labels == tuple(f"s{k}" for k in range(9))


def test_subheadings_are_no_rows():
    text = "Group,p,q,r\nSex,,,\nMen,1,2,3\nWomen,4,4,1\nAge,,,\nYoung,5,9,8\nOld,0,7,7\n"
    assert read(text).row_labels == ("Men", "Women", "Young", "Old")


def test_a_true_maximum_vouches_for_the_statistics_beside_it():
    columns = {n: [*v, min(v), max(v), 1.5] for n, v in zip("pqr", (A, B, C), strict=True)}
    assert read(table(tree=[*NAMES, "Min", "Max", "SD"], **columns)).row_labels == tuple(NAMES)


@pytest.mark.parametrize("words", ["yn?", "pexsg"])
def test_a_first_line_of_categories_is_no_header(words):
    cells = np.random.default_rng(0).choice(list(words), (60, 6))
    assert read("".join(",".join(line) + "\n" for line in cells)).shape == (60, 6)


@pytest.mark.parametrize("slip", ["Abstain", "abstain.", " abstain"])
def test_a_slip_does_not_make_a_voter_a_header(slip):
    text = (ORDINARY / "third_word_on_top.csv").read_text().replace("abstain", slip, 1)
    assert read(text).shape == (30, 6)


def test_a_column_like_the_samples_is_not_removed_for_lacking_their_word():
    samples = {f"Intensity {k}": own for k, own in enumerate((A, B, C))}
    account = read_with_account(table(tree=NAMES, **samples, Control=A[::-1]))
    assert account.matrix.shape == (8, 4) and "“Control”" in account.questions[0]


def asked_about(text, **keywords):
    account = read_with_account(text, **keywords)
    return account.matrix, {question.kind: question for question in account.questions}


def test_a_species_found_everywhere_stays_and_an_age_beside_them_does_not():
    found = (np.random.default_rng(0).random((8, 40)) < 0.2).astype(int)
    found[:, 3] = 1
    species = {f"{a}{b}us": found[:, k] for k, (a, b) in enumerate(product("bcdfghjk", "aeiou"))}
    matrix, asked = asked_about(table(bed=NAMES, **species, ma=np.array(A) / 7))
    np.testing.assert_array_equal(matrix.values, found)
    assert "“ma”" in asked["value_columns"]


def test_zeros_are_asked_about_among_columns_in_other_units():
    columns = {"votes": np.array(A) * 9000, "share": np.array(B) / 99, "won": [0, 3] * 4}
    matrix, asked = asked_about(table(state=NAMES, **columns, lost=[0] * 8))
    assert matrix.col_labels == tuple(columns) and "“lost”" in asked["value_columns"]


def test_years_under_an_unknown_heading_complete_the_labels_and_hide_no_total():
    visits = np.random.default_rng(0).integers(1, 900, (24, 5))
    towns = dict(zip("pqrst", visits.T, strict=True))
    years = np.repeat([2011, 2012, 2013], 8)
    text = table(museo=NAMES * 3, **towns, maakunta=visits.sum(axis=1), vuosi=years)
    assert "layout" in asked_about(text)[1]
    matrix = read(text, layout="wide")
    np.testing.assert_array_equal(matrix.values, visits)
    assert matrix.row_labels[8] == f"{NAMES[0]} 2012"
    assert read(text, label_column="museo").col_labels == tuple(towns)


def test_names_that_often_repeat_are_completed_by_the_word_beside_them():
    genera, kinds = [*NAMES[:5], *NAMES[:3]], ["alba"] * 3 + ["minor", "major"] + ["nigra"] * 3
    matrix = read(table(first=genera, second=kinds, p=A, q=B, r=C, s=A[::-1]), layout="wide")
    assert matrix.row_labels == tuple(map(" ".join, zip(genera, kinds, strict=True)))


@pytest.mark.parametrize(("step", "is_value"), [(1, False), (37, True)])
def test_a_numbering_of_names_is_no_value_though_two_share_a_name(step, is_value):
    rng = np.random.default_rng(0)
    makers = rng.permutation(np.repeat(np.arange(30), 3))
    sizes = dict(zip("pqr", rng.normal(9, 2, (3, 90)).round(2), strict=True))
    names = {"ale": [f"ale {k}" for k in range(90)], **sizes, "y": 1 + step * makers}
    matrix = read(table(**names, maker=[f"house {k % 29}" for k in makers]))
    assert ("y" in matrix.col_labels) == is_value


def test_labels_that_return_under_subheadings_keep_their_section():
    lines = [f"{NAMES[k % 5]},{k * 7 % 11}.5,{k * 5 % 13}.5,{k % 4}.5" for k in range(15)]
    lines = ["kind,p,q,r", *lines[:5], "Men,,,", *lines[5:10], "Women,,,", *lines[10:]]
    matrix, asked = asked_about("\n".join(lines))
    assert list(matrix.row_labels) == [*NAMES[:5]] * 3 and "“Men”" in asked["value_rows"]
    assert list(matrix.row_annotations["Section"]) == [""] * 5 + ["Men"] * 5 + ["Women"] * 5


def test_a_name_written_once_holds_for_its_run_of_years():
    names = ["Upper", "school", "", "", "College", "", "", ""]
    matrix = read(table(level=names, when=[2011, 2012, 2013, 2014] * 2, p=A, q=B, r=C))
    assert matrix.row_labels[2::4] == ("Upper school 2013", "College 2013")
    assert matrix.col_labels == ("p", "q", "r")


@pytest.mark.parametrize(("last", "rows"), [("Office of Trees, Yearly Report", 8), ("Yew", 9)])
def test_a_bare_line_above_the_notes_is_a_note_unless_it_is_a_short_name(last, rows):
    text = table(tree=NAMES, p=A, q=B, r=C).rstrip() + f'\n"{last}",,,\n(1) Revised,,,\n'
    assert read(text).shape == (rows, 3)


def test_finds_with_many_measures_are_offered_as_records_despite_a_copied_column():
    rng = np.random.default_rng(0)
    bags, taxa = np.nonzero(rng.random((40, 30)) < 0.3)
    sites = [f"pool {k // 2}" for k in bags]
    sizes = dict(zip("abcdefghijklmn", rng.normal(9, 2, (14, len(bags))).round(2), strict=True))
    names = {"bag": [f"b{k}" for k in bags], "animal": [f"t{k}" for k in taxa]}
    text = table(**names, **sizes, pool=sites, copy=["pool 5", "pool 6", *sites[2:]])
    offered = asked_about(text)[1]["layout"].readings["Each line is a record"]
    assert read(text, **offered).shape == (40, 30)
