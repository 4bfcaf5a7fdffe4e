import csv
import io
from pathlib import Path

import numpy as np
from playwright.sync_api import expect

from reorder import read
from reorder._support import paths
from tests.helpers import EXPECTED, FILES, INPUTS

CORRECT = "Check or correct how the file was read"


def give_role(user, what, role):
    user.page.get_by_label(f"Role of {what}").select_option(label=role)
    user.settle()


def test_words_get_their_numbers_and_a_square_keeps_its_diagonal(user):
    user.upload(FILES / "roles/categories.csv")
    user.tab("Table", CORRECT)
    user.type("“del” stands for", -1)
    assert "−1" in user.hover("input", 0, 2) and "DEL" in user.download()
    user.upload(FILES / "roles/directed_same_labels.csv")
    rows, cols = user.labels("found")
    assert rows == cols
    user.tab("Order")
    user.press("Part them")
    assert user.labels("found") != (rows, cols)


def test_each_type_of_file_reads_rightly_through_the_upload_box(user):
    """The reader's own tests go through all the samples."""
    one_each = {(Path(name).suffix, "error" in wanted): name for name, wanted in EXPECTED.items()}
    for name in one_each.values():
        wanted = EXPECTED[name]
        user.upload(INPUTS / name)
        if "error" in wanted:
            expect(user.page.get_by_test_id("stAlertContentError")).to_contain_text(name)
            continue
        assert user.labels("input") == (wanted["rows"], wanted["cols"]), name
        assert sorted(user.labels("found")[0]) == sorted(wanted["rows"]), name
        downloaded = read(user.download().encode())
        np.testing.assert_array_equal(
            np.sort(downloaded.values, None), np.sort(np.array(wanted["values"], float), None)
        )


def test_users_text_stays_text(user, tmp_path):
    labels = [
        "![a](b.png)",
        "<img src=x>",
        ":red[x] :smile: :material/home:",
        "www.a.org a@b.org",
        "$x$ -> *y*",
    ]
    path = tmp_path / "**bold** `name`.csv"
    path.write_text(
        ",".join(["name", "v", "w", *labels[:3]])
        + "\n"
        + "".join(f"{x},1,2,a,b,c\n{x},3,4,a,b,c\n" for x in labels[2:])
    )
    user.upload(path)
    user.tab("Table", CORRECT)
    main = user.page.get_by_test_id("stMain")
    shown = "".join(
        main.get_by_test_id("stMarkdownContainer")
        .or_(main.get_by_test_id("stCaptionContainer"))
        .or_(main.locator(".file-preview"))
        .all_inner_texts()
    )
    assert all(label in shown.replace("\u2060", "") for label in labels)
    expect(main.locator("img, a[href], .katex")).to_have_count(0)
    assert "<img src=x>: b" in user.hover("input", 0, 0)


def test_guesses_can_be_corrected(user):
    user.upload(INPUTS / "totals.csv")
    expect(user.page.get_by_text("Read 4 rows and 3 columns")).to_be_visible()
    user.tab("Table", CORRECT)
    expect(user.page.locator(".file-preview td.summary").first).to_have_text("Total")
    user.choose("Totals", "Keep as data")
    assert user.view("input")[2:] == [4, 5]
    give_role(user, "the column Total", "Annotation")
    assert user.hover("input", 0, 0).split("\n")[:2] == ["Row: Alder", "Total: 24.5"]
    give_role(user, "the row Birch", "Left out")
    give_role(user, "the row Birch", "Values")
    assert user.view("input")[2:] == [3, 5]
    user.choose("The numbers are", "Distances")
    expect(user.page.get_by_test_id("stAlertContentError")).to_contain_text(
        "as many rows as columns"
    )
    user.press("Guess everything again")
    assert user.view("input")[2:] == [3, 4]


def test_a_question_is_asked_and_records_can_be_pivoted_another_way(user):
    user.upload(paths.DATASETS / "barley.csv")
    expect(user.page.get_by_test_id("stAlertContentWarning")).to_contain_text("added up")
    user.press("Check this")
    expect(user.page.get_by_role("dialog").locator(".file-preview")).to_have_count(2)
    user.press("Use: Averaged")
    user.tab("Table", CORRECT)
    give_role(user, "the column year", "Columns")
    assert user.labels("input")[1] == ["1931", "1932"]
    expect(user.page.get_by_test_id("stAlertContentWarning")).to_have_count(0)


def test_check_this_offers_the_sheets_and_a_settled_question_goes_away(user):
    user.upload(INPUTS / "second_sheet.xlsx")
    user.press("Check this")
    expect(user.page.get_by_role("dialog")).to_contain_text("About: ")
    user.press("Keep: Counts")
    expect(user.page.get_by_role("button", name="Check this")).to_have_count(0)


def test_a_file_that_was_not_opened_can_be_rescued(user, tmp_path):
    (tmp_path / "long-end.csv").write_text("n,a,b\np,1,2\nq,3,5\nr,1,2,3,4\n")
    user.upload(tmp_path / "long-end.csv")
    user.click_text("Tell Reorder how to read it")
    user.type("Lines to skip at the end", 1)
    assert user.labels("input") == (["p", "q"], ["a", "b"])


def test_a_second_file_adds_strips_and_lists_what_did_not_match(user, tmp_path):
    (tmp_path / "leaves.csv").write_text("tree,leaf\nAlder,broad\nCedar,needle\nOak,broad\n")
    user.upload(INPUTS / "clean.csv")
    user.tab("Table", "Add labels or annotations")
    user.page.locator("input[type=file]").last.set_input_files(tmp_path / "leaves.csv")
    expect(user.page.get_by_text("“Birch” and “Elm”")).to_be_visible()
    user.settle()
    strip = [{**user.spot("input", i, -0.5)} for i in range(3)]
    broad, blank, needle = user.colours("input", [{"x": s["x"] - 7, "y": s["y"]} for s in strip])
    assert len({tuple(colour) for colour in (broad, blank, needle)}) == 3
    assert broad[3] == needle[3] == 255 and blank[0] == blank[1] == blank[2]  # missing is grey


def test_steps_are_saved_and_undone_and_exports_keep_the_original(user):
    def weights(text):
        return {float(row["Weight_in_lbs"]) for row in csv.DictReader(io.StringIO(text))}

    user.upload(paths.DATASETS / "cars.csv")
    assert weights(user.download()) == weights((paths.DATASETS / "cars.csv").read_text())
    user.tab("Table", "Filter, merge or transform")
    user.choose("Step", "Show correlations")
    user.press("Apply")
    assert user.view("found")[2:] == [7, 7]

    user.save("correlated cars")
    user.visit(user.page.url.removeprefix(user.url))
    assert user.view("found")[2:] == [7, 7]
    user.tab("Table")
    user.press("Remove")
    assert user.view("found")[2:] == [7, 392]
