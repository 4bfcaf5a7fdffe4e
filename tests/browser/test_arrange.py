import io
import re
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

import reorder
from reorder._support import paths
from reorder.io.writing import to_csv
from reorder.metrics.recovery import partition_distance
from tests.helpers import FILES, TOWNSHIP_GROUPS, in_one_piece

PINK = [230, 0, 126, 255]


def rows(user):
    return "".join(user.labels("board")[0])


def click_row(user, label, key=None):
    if key:
        user.page.keyboard.down(key)
    user.page.mouse.click(*user.handle("rows", rows(user).index(label)))
    if key:
        user.page.keyboard.up(key)


def press_exactly(user, name):
    user.press(re.compile(f"^{name}$"))


def choose(user, name, value):
    user.page.get_by_label(name, exact=True).select_option(value)
    user.settle()


@pytest.fixture
def townships(user):
    user.upload(paths.DATASETS / "townships.csv")
    user.go("Arrange")
    choose(user, "Start from", "input")
    assert rows(user) == "ABCDEFGHIJKLMNOP"
    return user


def test_the_three_groups_by_hand(townships):
    user, mouse, keyboard = townships, townships.page.mouse, townships.page.keyboard
    expect(user.page.locator(".score")).to_contain_text("Roughness 464")
    mouse.dblclick(*user.handle("cols", 4))  # Veterinary
    user.settle()
    assert rows(user) == "BCDGLOAEFHIJKMNP"

    mouse.move(*user.handle("rows", 9))
    mouse.down()
    mouse.move(*user.handle("rows", -0.3), steps=6)
    user.settle()
    assert user.colours("board", [user.spot("board", -0.5, 4)], "marks") == [PINK]  # the drop place
    during = user.page.locator(".score").inner_text()
    mouse.up()
    user.settle()
    assert (rows(user), user.page.locator(".score").inner_text()) == ("HBCDGLOAEFIJKMNP", during)

    click_row(user, "K")
    for _ in range(11):  # faster than the server can answer
        keyboard.press("Control+ArrowUp")
    keyboard.press("Shift+ArrowUp")
    user.settle()
    assert rows(user) == "HKBCDGLOAEFIJMNP"
    assert in_one_piece(map(TOWNSHIP_GROUPS.get, rows(user)))

    for name, ends in (("city", ""), ("town", "BO"), ("village", "AP")):
        for label, key in zip(ends, (None, "Shift"), strict=False):
            click_row(user, label, key)
        user.page.get_by_label("Group name").fill(name)
        press_exactly(user, "Group")
    downloaded = user.download()
    table = reorder.read(downloaded.encode())
    named = dict(zip(table.row_labels, table.row_annotations["Group"], strict=True))
    assert named == TOWNSHIP_GROUPS
    score = reorder.score(table)["moore_stress"]
    expect(user.page.locator(".score")).to_contain_text(f"Roughness {score:g} ")

    user.page.reload()
    user.panel("board").wait_for()
    user.settle()
    assert user.download() == downloaded
    for _ in range(4):
        press_exactly(user, "Undo")
    assert rows(user) == "HBKCDGLOAEFIJMNP"
    keyboard.press("Control+y")
    user.settle()
    user.go("Compare")
    assert "".join(user.labels("manual")[0]) == "HKBCDGLOAEFIJMNP"
    expect(user.page.get_by_test_id("stTable")).to_contain_text("By hand")
    assert_scores_lead_on_compare(user, ["input", "auto", "olo", "fvs", "manual"])
    user.press("Remove", user.panel("auto"))
    assert_scores_lead_on_compare(user, ["input", "olo", "fvs", "manual"])


def assert_scores_lead_on_compare(user, keys):
    """Against the scores of the townships in the orders that the panels show."""
    user.page.set_viewport_size({"width": 1366, "height": 768})
    user.page.get_by_role("heading", name="Compare orders").scroll_into_view_if_needed()
    table = pd.read_csv(paths.DATASETS / "townships.csv", index_col=0)
    scores = {key: reorder.score(table.loc[user.labels(key)]) for key in keys}
    for name, heading, choose_best, digits in (
        ("moore_stress", "Roughness, lower is better", min, "g"),
        ("morans_i", "Smoothness, higher is better", max, ".3f"),
    ):
        best = choose_best(each[name] for each in scores.values())
        for key in keys:
            line = user.panel(key).locator(".score").filter(has_text=heading)
            shown = line.locator("dd").text_content().replace("−", "-")
            assert shown.startswith("★ best") == (scores[key][name] == pytest.approx(best))
            assert float(shown.removeprefix("★ best")) == pytest.approx(scores[key][name], abs=1e-3)
            if len(keys) <= 4:
                expect(line).to_be_in_viewport(ratio=1)
        ranking = user.page.get_by_text(f"{heading}: ")
        if len(keys) > 4:
            expect(ranking).to_be_in_viewport(ratio=1)
            expect(ranking).to_contain_text(re.compile(rf": ★ [\w ]+ {best:{digits}} ·"))
            expect(ranking).to_contain_text(f"By hand {scores['manual'][name]:{digits}}")
        else:
            expect(ranking).to_have_count(0)


def test_glue_selections_and_rectangles(townships):
    user, mouse = townships, townships.page.mouse
    click_row(user, "B")
    click_row(user, "E", "Control")
    user.page.keyboard.press("g")
    user.settle()
    assert rows(user) == "ABECDFGHIJKLMNOP"
    user.page.keyboard.press("Escape")
    mouse.move(*user.handle("rows", 2))
    mouse.down()
    mouse.move(*user.handle("rows", 5.3), steps=4)
    mouse.up()
    user.settle()
    assert rows(user) == "ACDFBEGHIJKLMNOP"
    press_exactly(user, "Start here")
    assert rows(user) == "BEGHIJKLMNOPACDF"

    before = user.labels("board")
    mouse.move(user.handle("cols", 1)[0], user.handle("rows", 4)[1])
    mouse.down()
    mouse.move(user.handle("cols", 6)[0], user.handle("rows", 11)[1], steps=3)
    mouse.up()
    choose(user, "Method", "olo")
    user.press("Arrange selection")
    for old, new, inside in zip(
        before, user.labels("board"), (slice(4, 12), slice(1, 7)), strict=True
    ):
        assert new[inside] != old[inside]
        assert (new[: inside.start], new[inside.stop :]) == (
            old[: inside.start],
            old[inside.stop :],
        )


def test_planted_column_clusters_by_slider_alone(user, tmp_path):
    table = reorder.generate("clusters", 40, 24, noise=0.2, noise_kind="gaussian", seed=4)
    (tmp_path / "planted.csv").write_text(to_csv(table))
    user.upload(tmp_path / "planted.csv")
    user.go("Arrange")
    choose(user, "Start from", "input")
    box, mouse = user.page.get_by_label("Threshold").bounding_box(), user.page.mouse

    def slide(*shares):
        for k, share in enumerate(shares):
            mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2, steps=4)
            if k == 0:
                mouse.down()
        user.settle()
        while_held = user.labels("board")[1]
        mouse.up()
        user.settle()
        assert user.labels("board")[1] == while_held
        return while_held

    order = slide(0.02, 0.6)
    assert slide(0.6, 0.95) != order or slide(0.95, 0.3) != order
    assert slide(0.99, 0.1, 0.6) == order
    expect(user.page.get_by_text("4 squares")).to_be_visible()
    user.press("Make the squares groups")
    user.go("Compare")
    # The separators, as painted, are the groups.
    user.settle()
    is_cut = [
        max(colour[:3]) < 30
        for colour in user.colours(
            "manual", [user.spot("manual", 20, j - 0.5) for j in range(1, 24)]
        )
    ]
    planted = [table.col_truth.groups[table.col_labels.index(label)] for label in order]
    assert partition_distance(np.cumsum([0, *is_cut]), planted) == 0


def test_sixty_stores_can_be_read_dragged_sorted_and_named(user):
    user.page.set_viewport_size({"width": 1366, "height": 768})
    user.upload(FILES / "synthetic_stores.csv")
    user.go("Arrange")
    mouse, history = user.page.mouse, user.page.locator(".workbench")
    expect(user.page.locator(".score")).to_be_in_viewport()
    assert history.locator("button, select, input, summary").filter(visible=True).count() <= 11
    shown = user.drawn("board")["rows"]
    assert 25 < len(shown) == user.view("board")[3] < 60

    mouse.move(*user.handle("rows", 0))
    mouse.down()
    mouse.move(*user.handle("rows", len(shown) + 0.5), steps=5)  # and rest there
    expect(user.panel("board")).to_have_attribute(
        "data-view", f"0,{60 - len(shown)},8,{len(shown)}"
    )
    user.settle()
    mouse.up()
    user.settle()
    assert user.drawn("board")["rows"][-1] == shown[0]

    def downloaded():
        return pd.read_csv(io.StringIO(user.download()))

    column = user.drawn("board")["cols"][2]
    mouse.dblclick(*user.handle("cols", 2))
    user.settle()
    assert downloaded()[column].is_monotonic_decreasing

    mouse.click(*user.handle("rows", 3))
    user.page.get_by_label("Group name").fill("Mine")
    user.page.keyboard.press("Enter")
    user.page.keyboard.press("Control+z")
    user.settle()
    assert "Group" not in downloaded()
    user.page.keyboard.press("Control+y")
    user.settle()
    named = downloaded().set_index("Store")["Group"]
    choose(user, "Compare", "rows")
    user.page.get_by_label("Threshold").fill("90")
    user.settle()
    slid = downloaded().set_index("Store")["Group"]
    assert slid.to_dict() == named.to_dict() and list(slid.index) != list(named.index)
    mouse.click(*user.handle("cols", 0))
    user.page.get_by_label("Group name").fill("Spared")
    press_exactly(user, "Group")
    column = user.drawn("board")["cols"][1]
    mouse.dblclick(*user.handle("cols", 1))
    advice = "within their 3 groups. To sort them as one, press “Ungroup all rows” first."
    expect(user.page.get_by_text(advice)).to_be_in_viewport()
    press_exactly(user, "Ungroup all rows")
    expect(user.page.get_by_text("The row group “Mine” is gone.")).to_be_in_viewport()
    press_exactly(user, "Sort by this")
    lists = pd.read_csv(io.StringIO(user.download("Order")))
    assert "Spared" in lists.values and "Mine" not in lists.values
    table = reorder.read(user.download().encode())
    assert (np.diff(table.values[:, table.col_labels.index(column)]) <= 0).all()


def test_dragging_in_the_likeness_view_and_the_slider_on_the_cells(townships):
    user, before = townships, townships.labels("board")[1]
    start, end = (user.spot("likeness", i, 0) for i in (0, 2.3))
    user.drag(user.panel("likeness").locator(".marks"), (8, start["y"]), (8, end["y"]))
    assert user.labels("board")[1] == [*before[1:3], before[0], *before[3:]]
    choose(user, "Compare", "cells")
    user.page.get_by_label("Threshold").fill("100")
    user.settle()
    assert in_one_piece(map(TOWNSHIP_GROUPS.get, rows(user)))
    black = reorder.read(paths.DATASETS / "townships.csv").values.mean()
    expect(user.page.get_by_text(f"{black:.0%} of the cells are black")).to_be_visible()


def test_ways_to_show_cells_and_finding_a_label(user):
    user.open_example("Cars")
    user.go("Arrange")
    user.page.get_by_label("Find a label").fill("vw pickup")
    expect(user.page.get_by_text("Row vw pickup, in place")).to_be_visible()
    user.settle()
    assert "vw pickup" in user.drawn("board")["rows"] and user.view("board")[3] < 60
    user.click_text("View")
    pictures = set()
    for name, value in [
        *(("Cells", k) for k in ("colour", "numbers", "circles", "squares", "bars")),
        ("Scale", "rows"),
        ("Scale", "cols"),
    ]:
        choose(user, name, value)
        pictures.add(
            user.panel("board").locator(".picture").evaluate("canvas => canvas.toDataURL()")
        )
    assert len(pictures) == 7
    as_bars = user.download("SVG")
    user.page.reload()
    user.panel("board").wait_for()
    user.settle()
    expect(user.page.get_by_label("Cells", exact=True)).to_have_value("bars")
    assert user.download("SVG") == as_bars
    press_exactly(user, "Undo")
    assert user.download("SVG") != as_bars
    user.press(re.compile("Download$"))
    expect(user.page.get_by_text("in the kept order: Automatic")).to_be_visible()


def test_the_browsers_logic_against_python_and_brute_force(call):
    rng = np.random.default_rng(0)
    for n, p in [(1, 1), (1, 6), (7, 1), (9, 5)]:
        values = np.where(rng.random((n, p)) < 0.2, np.nan, rng.normal(size=(n, p)))
        order = reorder.Ordering(rng.permutation(n), rng.permutation(p))
        given = [values.ravel().tolist(), order.rows.tolist(), order.cols.tolist()]
        assert call("arrange/stress", "(m, x) => m.mooreStress(...x)", given) == pytest.approx(
            reorder.score(values, order)["moore_stress"]
        )

    for density in (0, 0.4, 0.7, 0.9, 1):
        upper = np.triu(rng.random((10, 10)) < density)
        links = upper | upper.T | np.eye(10, dtype=bool)
        given = [links.ravel().astype(int).tolist(), rng.permutation(10).tolist()]
        order = call("arrange/threshold", "(m, x) => m.barycenterOrder(...x)", given)
        assert sorted(order) == list(range(10))
        full = [
            (a, b)
            for a, b in combinations(range(10), 2)
            if links[np.ix_(order[a : b + 1], order[a : b + 1])].all()
        ]
        largest = [
            (a, b)
            for a, b in full
            if not any(c <= a and b <= d and (c, d) != (a, b) for c, d in full)
        ]
        squares = call("arrange/threshold", "(m, x) => m.squaresIn(...x)", [given[0], order])
        assert [(square["first"], square["last"]) for square in squares] == largest

    # Two cliques with the same barycenter must not interleave.
    kinds = np.array([0, 1, 1, 0, 0, 1, 1, 0])
    given = [(kinds[:, None] == kinds).ravel().astype(int).tolist(), list(range(8))]
    assert in_one_piece(
        kinds[call("arrange/threshold", "(m, x) => m.barycenterOrder(...x)", given)]
    )
