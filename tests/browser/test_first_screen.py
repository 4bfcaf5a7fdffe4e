import re

import numpy as np
import pandas as pd
from playwright.sync_api import expect

from tests.helpers import INPUTS

STORES = INPUTS.parent / "synthetic_stores.csv"
SCROLLING = """(all) => all
    .filter((e) => getComputedStyle(e).overflowY === "auto" && e.scrollHeight > e.clientHeight)
    .map((e) => e.innerText)"""


def test_a_dropped_table_is_a_large_labelled_picture_with_findings(visitor, server):
    user = visitor(server)
    user.page.set_viewport_size({"width": 1366, "height": 768})
    user.visit()
    user.upload(STORES)
    frame = pd.read_csv(STORES, index_col=0)
    corners = user.spot("found", -0.5, -0.5), user.spot("found", 59.5, 7.5)
    assert np.prod([corners[1][k] - corners[0][k] for k in "xy"]) > 0.35 * 1366 * 768
    findings = user.page.locator(".st-key-findings").get_by_role(
        "button", name=re.compile("^Group")
    )
    said = user.page.get_by_text("Each column is on its own scale, because")
    for part in (user.panel("found"), user.page.locator(".legend"), findings.last, said):
        expect(part).to_be_in_viewport(ratio=0.99)
    expect(user.page.get_by_text("Drop your table here")).to_have_count(0)
    drawn = user.drawn("found")
    assert sorted(int(re.search(r"\d\d", label)[0]) for label in drawn["rows"]) == [*range(1, 61)]
    assert sorted(drawn["cols"]) == sorted(frame.columns)
    assert drawn["groups"] == ["Group 1", "Group 2", "Group 3"]

    rows, cols = user.labels("found")
    shown = float(user.hover("found", 0, 3).split("\n")[2].replace(",", ""))
    assert shown == frame.loc[rows[0], cols[3]]

    spots = [user.spot("found", i, 0) for i in (3, 56)]
    before = user.colours("found", spots)
    findings.first.click()
    user.settle()
    marked = user.colours("found", spots)
    assert marked[0] == before[0] and marked[1] != before[1]
    findings.first.click()
    user.settle()
    assert user.colours("found", spots) == before

    user.tab("Order")
    user.choose("Groups of rows", "5 groups")
    assert len(user.drawn("found")["groups"]) == 5
    asked = "You asked for 5 groups; Reorder itself finds 3"
    expect(user.page.get_by_text(asked)).to_be_visible()
    assert asked in user.download("Report")
    user.choose("Groups of rows", "Automatic")

    user.tab("Table")
    user.choose("Scale", "As given")
    expect(user.page.get_by_text("Reorder would choose")).to_be_visible()
    expect(user.page.locator(".legend")).to_contain_text(f"{frame.max().max() // 1000:.0f},")
    assert user.labels("found")[0] != rows
    user.choose("Scale", "Automatic")

    user.go("Compare")
    expect(user.panel("olo").get_by_role("button", name="Keep")).to_be_in_viewport(ratio=1)
    thinned = user.drawn("olo")["rows"]
    assert 10 < len(thinned) == len({re.search(r"\d\d", label)[0] for label in thinned}) < 60
    automatic = user.page.get_by_role("row").filter(has_text="Automatic").inner_text()
    assert re.search(r"\(−\d\d%\)", automatic)
    assert "Group 1, " in user.download("Report")


def test_months_stay_until_freed_and_any_row_can_be_found(user, tmp_path):
    rng = np.random.default_rng(0)
    months = list(pd.date_range("2024-01", periods=12, freq="MS").strftime("%b"))
    values = np.outer(rng.normal(size=300), rng.normal(size=12)) + rng.normal(0, 0.1, (300, 12))
    pd.DataFrame(values, [f"Café {k}" for k in range(300)], months).to_csv(tmp_path / "t.csv")
    user.upload(tmp_path / "t.csv")
    assert user.labels("found")[1] == months
    expect(user.page.get_by_text("because they are months")).to_be_visible()

    assert 20 < len(user.drawn("found")["rows"]) < 60
    user.page.get_by_label("Find a row or column").fill("cafe 177")
    assert "Café 177" in (drawn := user.drawn("found")["rows"])
    _, top, _, count = user.view("found")
    assert len(drawn) == count
    user.hover("found", 5, 5)
    user.page.mouse.wheel(0, 200 if top < 150 else -200)
    expect(user.panel("found")).not_to_have_attribute("data-view", f"0,{top},12,{count}")

    user.tab("Order")
    user.press("Free them")
    assert user.labels("found")[1] != months


def test_legends_and_warnings_fit_what_is_on_show(visitor, server):
    user = visitor(server)
    user.page.set_viewport_size({"width": 1366, "height": 768})
    user.visit("/?example=cars")
    keys = [user.page.locator(".legend").get_by_text(t) for t in ("Origin", "where a row could be")]
    for panel, are_shown in (("found", [1, 1]), ("input", [1, 0]), ("chance", [0, 0])):
        user.show(panel)
        assert [key.is_visible() for key in keys] == are_shown
    assert user.page.locator(".st-key-side *").evaluate_all(SCROLLING) == []
    user.go("Arrange")
    expect(user.page.locator(".workbench .of-strip")).to_be_in_viewport(ratio=1)
    user.go("Rank")
    assert "in different units" in user.page.locator(".st-key-answer").inner_text().split("\n")[0]


def test_a_demo_link_shows_its_picture_on_a_phone(visitor, server):
    user = visitor(server)
    user.page.set_viewport_size({"width": 390, "height": 844})
    for link, key in (("/?example=cars", "found"), ("/compare?example=cars&methods=olo", "olo")):
        user.visit(link)
        expect(user.panel(key).locator(".picture")).to_be_in_viewport(ratio=0.9)
    user.page.get_by_test_id("stExpandSidebarButton").click()
    user.page.get_by_test_id("stSidebarNavLink").filter(has_text="Sessions").click()
    expect(user.page.get_by_test_id("stSidebarNav")).not_to_be_in_viewport()
