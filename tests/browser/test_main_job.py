import csv
import io
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from reorder._support import paths
from reorder.ui.shell.menu import PAGES
from scripts.local_app import LocalApp
from tests.helpers import INPUTS, TOWNSHIP_GROUPS, in_one_piece

TOWNSHIPS = paths.DATASETS / "townships.csv"


def cells(text):
    header, *rows = csv.reader(io.StringIO(text))
    return {(row[0], col): x for row in rows for col, x in zip(header[1:], row[1:], strict=True)}


def test_upload_compare_download_save_restart_and_reopen(visitor, tmp_path):
    with LocalApp(tmp_path) as app:
        user = visitor(app)
        user.visit()
        user.upload(TOWNSHIPS)
        user.press("Compare methods")
        user.press("Remove", user.panel("fvs"))
        user.toggle_method("Similar neighbours", "Shortest path (TSP)")
        user.press("Keep", user.panel("tsp"))
        expect(user.page.locator("figure")).to_have_count(4)

        orders = {key: user.labels(key) for key in ("input", "auto", "olo", "tsp")}
        together = [in_one_piece(map(TOWNSHIP_GROUPS.get, rows)) for rows, _ in orders.values()]
        assert together == [False, True, True, True]
        rows, cols = orders["tsp"]
        source = cells(TOWNSHIPS.read_text())
        painted = user.colours("tsp", user.spots("tsp", range(16), range(9)))
        assert [red < 100 for red, *_ in painted] == [
            source[r, c] == "1" for r in rows for c in cols
        ]

        downloaded = user.download()
        assert cells(downloaded) == source
        assert list(cells(downloaded)) == [(r, c) for r in rows for c in cols]
        scores = user.page.get_by_test_id("stTable").inner_text()
        assert all(part in scores for part in ("464", "−66%", "best", "lower is better"))
        expect(user.page.get_by_test_id("stVegaLiteChart")).to_have_count(5)
        user.save("Three *kinds* of place")
        link = user.page.url.removeprefix(app.url)
        user.page.goto("about:blank")

        app.stop()
        app.start()
        for way in ("list", "link"):
            user.visit("/sessions" if way == "list" else link)
            if way == "list":
                expect(user.page.get_by_text("Three *kinds* of place")).to_be_visible()
                user.press("Open")
            assert {key: user.labels(key) for key in orders} == orders
            expect(user.panel("tsp").get_by_role("button", name="Kept")).to_be_visible()
            # Run times are in this table, so it is only the same if nothing was computed again.
            assert user.page.get_by_test_id("stTable").inner_text() == scores
            assert user.download() == downloaded


@pytest.mark.parametrize("name", [name for name in PAGES if name != "data"])
def test_a_cold_link_straight_to_a_page(visitor, tmp_path, name):
    with LocalApp(tmp_path) as app:
        user = visitor(app)
        user.visit(f"/{name}")
        expect(user.page).to_have_title(f"{PAGES[name][0]} · Reorder")
        expect(user.page.get_by_test_id("stSidebar")).to_have_count(0)
        expect(user.page.get_by_test_id("stAlertContentError")).to_have_count(0)
        if name in ("compare", "arrange", "rank"):
            expect(user.page.locator("figure[data-view]").first).to_be_visible()
        user.page.close()  # before its server stops, which would fail whatever it is still loading


def test_the_first_screen_shows_an_example_and_a_place_for_a_file(user):
    for part in (
        user.panel("input"),
        user.panel("found"),
        user.page.get_by_text("Drop your table here"),
    ):
        expect(part).to_be_in_viewport(ratio=0.99)
    assert user.labels("input") != user.labels("found")


def test_an_unrelated_click_recomputes_nothing(user):
    user.go("Compare")
    before = user.page.get_by_test_id("stTable").inner_text()
    user.press("Keep", user.panel("olo"))
    user.go("Data")
    user.go("Compare")
    assert user.page.get_by_test_id("stTable").inner_text() == before


def test_an_unreadable_file_leaves_the_work_as_it_was(user):
    user.upload(TOWNSHIPS)
    before = user.labels("found")
    user.upload(INPUTS / "ragged.csv")
    expect(user.page.get_by_test_id("stAlertContentError")).to_contain_text("5 cells on line 3")
    user.press("Stay with this table")
    assert user.labels("found") == before


def test_paste_and_go_back(user):
    user.open_example("Moods")
    user.unfold()
    user.click_text("Paste")
    user.page.get_by_role("textbox").fill("\ta\tb\np\t1\t2\nq\t3\t5")
    user.press("Use these cells")
    assert user.labels("input") == (["p", "q"], ["a", "b"])
    user.unfold()
    user.press("Back to Moods")
    assert len(user.labels("input")[0]) == 12


def test_generate_previews_live_and_is_scored_against_the_truth(user):
    user.click_text("Generate")
    user.choose("Pattern", "Ring (circumplex)")
    user.type("Rows", 24)
    assert user.view("planted") == [0, 0, 60, 24]
    user.press("Use this table")
    user.go("Compare")
    expect(user.page.get_by_test_id("stTable")).to_contain_text("True row ring found")


def test_settings_and_options_change_the_result(visitor, server):
    user = visitor(server)
    user.visit("/compare?example=cars&methods=mds,olo")
    before = user.labels("olo")
    user.press("Settings", user.panel("olo"))
    user.choose("Distance between groups", "Ward")
    user.type("Cut the rows into this many groups", 3)
    user.press("Done")
    down = user.spots("olo", (i / 2 for i in range(782)), [3])
    black = [max(colour[:3]) < 30 for colour in user.colours("olo", down)]
    assert sum(b and not a for a, b in pairwise(black)) == 2  # the lines between the groups
    beside = user.spots("olo", range(392), [6.5])
    tree = [{"x": spot["x"] + 12, "y": spot["y"]} for spot in beside]
    assert any(colour[3] for colour in user.colours("olo", tree))
    assert not any(colour[3] for colour in user.colours("mds", tree))
    expect(user.panel("olo")).to_contain_text("Added variance (Ward)")
    assert user.labels("olo") != before

    user.press("Options")
    user.choose("Reorder", "Only the rows")
    user.choose("Keep rows together by", "Origin")
    user.choose("Order of the row groups", "Japan")
    user.page.keyboard.press("Escape")
    origins = [row["Origin"] for row in csv.DictReader(io.StringIO(user.download()))]
    assert in_one_piece(origins)
    assert origins[0] == "Japan"
    assert user.labels("mds")[1] == user.labels("input")[1]


def test_more_metrics_on_request(user):
    user.upload(TOWNSHIPS)
    user.go("Compare")
    expect(user.page.get_by_test_id("stTable")).not_to_contain_text("462")
    user.choose("More measures", "Rows out of sequence (anti-Robinson events)")
    expect(user.page.get_by_test_id("stTable")).to_contain_text("462")


def test_a_method_that_cannot_apply_says_why_in_its_panel(visitor, server):
    user = visitor(server)
    user.visit("/compare?example=cars&methods=olo")
    user.press("Options")
    user.choose("alike by", "Bray–Curtis")
    expect(user.panel("olo")).to_contain_text("negative values. Use the Manhattan")
    user.go("Data")
    expect(user.page.get_by_test_id("stAlertContentError")).to_contain_text("gave no order")
    expect(user.panel("found").locator("canvas")).to_have_count(0)
    user.press("Try again")
    expect(user.page.get_by_test_id("stAlertContentError")).to_contain_text("negative values")
    user.tab("Order")
    user.choose("Method", "On/off blocks")
    assert len(user.labels("found")[1]) == 7
