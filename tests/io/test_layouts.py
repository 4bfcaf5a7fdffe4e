"""Other ways to write the same small table."""

import numpy as np
import pytest

import reorder
from reorder import InputError, read
from reorder.io.reading import read_with_account

HEAD, BODY = "tree,North,Mid,South\n", "Alder,1.5,20,3\nBirch,4,5.25,60\nCedar,7,80,9.5\n"
CLEAN = HEAD + BODY
VALUES = [[1.5, 20, 3], [4, 5.25, 60], [7, 80, 9.5]]
ROWS, COLS = ("Alder", "Birch", "Cedar"), ("North", "Mid", "South")


def each_line(text, change):
    return "".join(change(line, k) + "\n" for k, line in enumerate(text.splitlines()))


SAME = {
    "old Mac line ends": CLEAN.replace("\n", "\r").encode(),
    "doubled line ends": CLEAN.replace("\n", "\r\r\n"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "bars": CLEAN.replace(",", "|"),
    "comma and space": CLEAN.replace(",", ", "),
    "spaces and decimal commas": CLEAN.replace(",", " ").replace(".", ","),
    "tabs and decimal commas": CLEAN.replace(",", "\t").replace(".", ","),
    "declared separator": "sep=:\n" + CLEAN.replace(",", ":"),
    "all quoted": each_line(CLEAN, lambda line, k: '"' + line.replace(",", '","') + '"'),
    "trailing separators": each_line(CLEAN, lambda line, k: line + "," * (k > 0)),
    "indented": each_line(CLEAN, lambda line, k: ",," + line + ",,"),
    "blank lines": CLEAN.replace("\n", "\n\n,,,\n"),
    "title with commas": "Survey, spring, 2020\n" + CLEAN,
    "facts above": "Year:,2021\nPlots,25\nObserver,none\n\n" + CLEAN,
    "facts below": CLEAN + "\nExported:,2021\nSource: own survey, 2020\n* estimated\n",
    "note touching the table": CLEAN + "Source: field notes,,,\n",
    "comments": '# made by, a, tool, v1\n# 5" pots\n'
    + CLEAN.replace("Cedar", "# 3 removed\nCedar"),
    "subheadings": HEAD + "Broadleaf\n" + BODY.replace("Cedar", "Conifers\nCedar"),
    "repeated header": CLEAN.replace("Cedar", HEAD + "Cedar"),
    "second table": CLEAN + "\nHeights\nsite,a,b,c\nx,1,2,3\n",
    "running number": each_line(CLEAN, lambda line, k: f"{k or 'no'},{line}"),
    "pandas index": each_line(CLEAN, lambda line, k: f"{k - 1 if k else ''},{line}"),
    "total first": HEAD + "All trees,12.5,105.25,72.5\n" + BODY,
    "rounded total and mean": CLEAN + "TOTAL,12.5,105,72.5\nMean,4.17,35.08,24.17\n",
    "subtotals": CLEAN.replace("Cedar", "Subtotal,5.5,25.25,63\nCedar")
    + "Total,12.5,105.25,72.5\n",
    "units under the names": HEAD + ",cm,cm,kg\n" + BODY,
    "one unit under its name": HEAD + ",(kg),,\n" + BODY,
    "unlabelled sums": CLEAN + ",12.5,105.25,72.5\n",
    "dashes under the names": HEAD + ",-,-,-\n" + BODY,
    "comma and space, and quotes": CLEAN.replace(",", ", ").replace(" 20", '"20"'),
    "groups over the names": ",Hills,,Coast\n" + CLEAN,
    "row of words below": CLEAN + "soil,clay,sand,clay\n",
    "aligned, with a title": "A survey of 3 kinds of tree\n\n" + CLEAN.replace(",", "    "),
    "header after #": "# " + CLEAN.replace(",", " "),
}


@pytest.mark.parametrize("case", SAME)
def test_reads_the_same_table(case):
    matrix = read(SAME[case])
    assert (matrix.row_labels, matrix.col_labels, matrix.values.tolist()) == (ROWS, COLS, VALUES)


@pytest.mark.parametrize(
    "case",
    [
        "facts above",
        "facts below",
        "comments",
        "subheadings",
        "second table",
        "running number",
        "subtotals",
    ],
)
def test_whatever_is_left_out_is_noted(case):
    assert read(SAME[case]).notes


@pytest.mark.parametrize(
    ("cells", "wanted"),
    [
        (["12%", "7.3 %", "-100%"], [0.12, 0.073, -1]),
        (["$1,200.50", "-$3", "($4.00)", "US$ 5", "6 €", "CHF 7"], [1200.5, -3, -4, 5, 6, 7]),
        (["1.200,5", "3,25", "1.046", "2.000.000"], [1200.5, 3.25, 1046, 2e6]),
        (["1 200,5", "1\xa0000", "2\u202f000"], [1200.5, 1000, 2000]),
        (["1'200.5", "1,20,300", "−2", "1E-3", ".5", "+4"], [1200.5, 120300, -2, 0.001, 0.5, 4]),
        (["0.45**", "'12", '="7"', " 3 "], [0.45, 12, 7, 3]),
        (["1", "-", "N/A", "..", "#VALUE!", "1e999", "?"], [1] + [np.nan] * 6),
        (["１２．５", "3-", "５０％"], [12.5, -3, 0.5]),
        (["about 2", "3", "4"], [np.nan, 3, 4]),
        (["0,123", "1,5", "0.5"], [0.123, 1.5, 0.5]),
    ],
)
def test_ways_to_write_a_number(cells, wanted):
    text = "name\tamount\n" + "".join(f"row{k}\t{cell}\n" for k, cell in enumerate(cells))
    np.testing.assert_array_equal(read(text).values[:, 0], wanted)


@pytest.mark.parametrize(
    ("encoding", "labels"),
    [
        ("cp1252", ["Müller", "São Paulo", "Œuvre"]),
        ("cp1250", ["Wrocław", "Dąbrowa", "Częstochowa"]),
        ("mac_roman", ["Frêne", "Müller", "Café noir"]),
        ("cp1251", ["Москва", "Новосибирск", "Екатеринбург"]),
        ("cp932", ["東京のさくら", "大阪のたこやき", "ホッカイドウ"]),
    ],
)
def test_old_code_pages_are_guessed_and_flagged(encoding, labels):
    data = ("place;a;b\n" + "".join(f"{label};1;2\n" for label in labels)).encode(encoding)
    account = read_with_account(data)
    assert list(account.matrix.row_labels) == labels
    assert "choose another encoding" in account.questions[0]


def test_one_bad_byte_does_not_spoil_a_utf8_file():
    account = read_with_account(",a\nÉté à Nîmes,1\n".encode() + b"caf\xe9,2\n")
    assert account.matrix.row_labels == ("Été à Nîmes", "caf\ufffd")
    assert "line 3" in account.questions[0]


def test_labels_stay_as_typed():
    text = 'name,a,"b\nc"\n" x, y ",1,2\n5" nail,3,4\n"say ""hi""",5,6\n#1,7,8\n% done,9,0\n'
    matrix = read(text)
    assert matrix.row_labels == (" x, y ", '5" nail', 'say "hi"', "#1", "% done")
    assert matrix.col_labels == ("a", "b\nc")
    assert read("city        a  b\nNew York    1  2\nLos Gatos   3  4\n").row_labels == (
        "New York",
        "Los Gatos",
    )


@pytest.mark.parametrize(
    ("text", "rows", "cols"),
    [
        (BODY, ROWS, ("1", "2", "3")),
        ("a,b\n1.5,2\n3,4\n", ("1", "2"), ("a", "b")),
        (",1,2\n10,1.5,2\n20,3,4\n", ("10", "20"), ("1", "2")),
        ("id,a,b\n17,1,2\n4,3,4\n", ("17", "4"), ("a", "b")),
        ("zone,a,b\n007,1,2\n012,3,4\n", ("007", "012"), ("a", "b")),
        ("Year,a,b\n2020,1,2\n2021,3,4\n", ("2020", "2021"), ("a", "b")),
        ("day,a,b\n2020-01-01,1,2\n2020-01-02,3,4\n", ("2020-01-01", "2020-01-02"), ("a", "b")),
        ("drug,10,20,30\nA,3,1,2\nB,2,9,4\n", ("A", "B"), ("10", "20", "30")),
        ("tree,2020,2021,Total\nA,3,1,4\nB,2,9,11\n", ("A", "B"), ("2020", "2021")),
        ("a,b,name\n1.5,2,oak\n3,4,ash\n", ("oak", "ash"), ("a", "b")),
        ("kind,name,a,b\nk,p,1,2\nk,q,3,4\nm,r,5,6\nm,s,7,9\n", tuple("pqrs"), ("a", "b")),
        ("1\n2\n3\n", ("1", "2", "3"), ("1",)),
        ("1,2,3\n", ("1",), ("1", "2", "3")),
        ("# x y\n1.0e+00 2.5\n3 4\n", ("1", "2"), ("x", "y")),
        (HEAD + "Alder,1,2,3\nBirch,,,\nCedar,4,5,7\nElm,,,\n", (*ROWS, "Elm"), COLS),
    ],
)
def test_finds_the_labels(text, rows, cols):
    matrix = read(text)
    assert (matrix.row_labels, matrix.col_labels) == (rows, cols)


def test_words_become_annotations_and_numbers_can():
    assert read(SAME["groups over the names"]).col_annotations == {
        "Heading 1": ("Hills", "Hills", "Coast")
    }
    assert read(SAME["row of words below"]).col_annotations == {"soil": ("clay", "sand", "clay")}
    matrix = read(CLEAN, annotation_columns=["Mid"], annotation_rows=["Birch"])
    assert matrix.values.tolist() == [[1.5, 3], [7, 9.5]]
    assert (matrix.row_annotations, matrix.col_annotations) == (
        {"Mid": ("20", "80")},
        {"Birch": ("4", "60")},
    )
    prefixed = read("\t\tc1\tc2\n\t\tSex: m\tSex: f\ng1\tType: a\t1\t2\ng2\tType: b\t3\t5\n")
    assert (prefixed.row_annotations, prefixed.col_annotations) == (
        {"Type": ("a", "b")},
        {"Sex": ("m", "f")},
    )


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        (",a,b,c\np,yes,no,\nq,No,YES,yes\n", [[1, 0, np.nan], [0, 1, 1]]),
        (",x,y,z\np,✓,-,\nq,,✓,✓\nr,,,\n", [[1, 0, 0], [0, 1, 1], [0, 0, 0]]),
        (",a,b,c\np,1,,\nq,,1,1\n", [[1, 0, 0], [0, 1, 1]]),
        ("a,b,c\nx,,x\n,x,\n,,x\n", [[1, 0, 1], [0, 1, 0], [0, 0, 1]]),
        (",2020,2021,2022\np,x,,\nq,,x,x\n", [[1, 0, 0], [0, 1, 1]]),
    ],
)
def test_ticks(text, wanted):
    np.testing.assert_array_equal(read(text).values, wanted)


HALVES = {
    "lower": ",A,B,C,D\nA,0\nB,3,0\nC,8,5,0\nD,9,7,2,0\n",
    "lower, no diagonal": ",A,B,C,D\nA,,,,\nB,3,,,\nC,8,5,,\nD,9,7,2,\n",
    "dashes": ",A,B,C,D\nA,-,3,8,9\nB,,-,5,7\nC,,,-,2\nD,,,,-\n",
    "as R prints it": "  A B C\nB 3\nC 8 5\nD 9 7 2\n",
    "upper, trimmed": ",B,C,D\nA,3,8,9\nB,,5,7\nC,,,2\n",
    "upper, flush left": "A B C D\nA 0 3 8 9\nB 0 5 7\nC 0 2\nD 0\n",
    "no header": "A,0\nB,3,0\nC,8,5,0\nD,9,7,2,0\n",
    "no header or diagonal": "A\nB\t3\nC\t8\t5\nD\t9\t7\t2\n",
    "PHYLIP, wrapped": "  4\nA  0 3\n  8 9\nB  3 0\n  5 7\nC  8 5\n  0 2\nD  9 7\n  2 0\n",
    "PHYLIP, upper": "4\nA 3 8 9\nB 5 7\nC 2\nD\n",
    "pairs": "from,to,km\nA,B,3\nA,C,8\nA,D,9\nB,C,5\nB,D,7\nC,D,2\n",
}


@pytest.mark.parametrize("case", HALVES)
def test_half_matrices(case):
    matrix = read(HALVES[case])
    assert matrix.values.tolist() == [[0, 3, 8, 9], [3, 0, 5, 7], [8, 5, 0, 2], [9, 7, 2, 0]]
    assert (matrix.kind, matrix.row_labels, matrix.col_labels) == (
        "distance",
        tuple("ABCD"),
        tuple("ABCD"),
    )


@pytest.mark.parametrize(
    ("text", "about", "keyword", "check"),
    [
        (
            "n\ta\tb\nx\t1,046\t2\nw\t3\t4\n",
            "as 1046",
            {"decimal": ","},
            lambda m: m.values[0, 0] == 1.046,
        ),
        (
            "n;a;b\nx;1.046;2\nw;3;4\n",
            "as 1.046",
            {"decimal": ","},
            lambda m: m.values[0, 0] == 1046,
        ),
        (BODY, "as data", {"header_rows": 1}, lambda m: m.col_labels == ("1.5", "20", "3")),
        (
            "Built,a\n2020,1\n2021,3\n",
            "row labels",
            {"label_column": False},
            lambda m: m.shape == (2, 2),
        ),
        (
            ",a,b,c\nx,5,,\ny,2,7,\nz,3,4,9\n",
            "Half",
            {"mirror": True},
            lambda m: m.values[0, 2] == 3,
        ),
        (
            ",a,b,c\na,,.2,.5\nb,,,.1\nc,,,\n",
            "could be",
            {"kind": "similarity"},
            lambda m: m.kind == "similarity",
        ),
        (CLEAN + "Total,1,1,1\n", "perhaps sums", {"totals": "keep"}, lambda m: m.shape == (4, 3)),
        (SAME["second table"], "line 7", {"skip_rows": 6}, lambda m: m.row_labels == ("x",)),
    ],
)
def test_real_ambiguity_gets_a_question_and_a_keyword_settles_it(text, about, keyword, check):
    assert about in " ".join(read_with_account(text).questions)
    settled = read_with_account(text, **keyword)
    assert check(settled.matrix)
    assert about not in " ".join(settled.questions)


def test_a_stray_word_or_a_short_line_is_pointed_out():
    account = read_with_account(CLEAN.replace("5.25", "lost").replace(",9.5", ""))
    assert np.isnan(account.matrix.values).sum() == 2
    assert "“lost” on line 3" in " ".join(account.questions)
    assert "ended early (4)" in " ".join(account.questions)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (CLEAN.replace("Birch", '"Birch'), {}, "line 3 is never closed"),
        (CLEAN.replace(",", " ").replace(" 5.25", ""), {}, "too few cells on line 3"),
        (HEAD, {}, "No numbers"),
        ("Dear all,\nthe meeting is at 3 on Monday.\nSee you there\n", {}, "No numbers"),
        (b"%PDF-1.7\n1 0 obj", {}, "a PDF"),
        (bytes(range(256)), {}, "neither text nor"),
        (b"\x1f\x8b\x08broken", {}, "gzip"),
        (CLEAN, {"encoding": "klingon"}, "no encoding"),
        ("é,1\n".encode("cp1252"), {"encoding": "utf-8"}, "not valid utf-8"),
        (CLEAN, {"label_column": "trees"}, "no column “trees”"),
        (CLEAN, {"skip_rows": 9}, "No lines are left"),
        (CLEAN, {"kind": "distance", "skip_footer": 1}, "as many rows as columns"),
        (CLEAN, {"separator": "ab"}, "one character"),
        (CLEAN, {"sep": ","}, "no option “sep”"),
        (42, {}, "Give a path"),
    ],
)
def test_messages(data, options, message):
    with pytest.raises(InputError, match=message):
        reorder.read(data, **options)
