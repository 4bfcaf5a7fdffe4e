"""The three case studies of PermVizor (Sun et al. 2019), and the page's other paths."""

import io
import json
import math
import re
from itertools import pairwise, permutations

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

import reorder
from reorder.experiments.records import trip

BEST = (
    "Acceleration → Horsepower → Displacement → Cylinders → Weight_in_lbs → Miles_per_Gallon → Year"
)


def opened(visitor, server, example):
    user = visitor(server)
    user.visit("/permutations")
    expect(user.page.get_by_text("Lowest total fare: 195")).to_be_visible()
    user.press(example)
    user.page.locator(".map[data-glyphs]").wait_for()
    user.settle()
    return user


def selection(user, name="A"):
    return user.page.locator(f"[data-selection={name}]")


def count(user, name="A"):
    return int(re.sub(r"\D", "", selection(user, name).get_by_role("status").inner_text()))


def downloaded(user):
    return pd.read_csv(io.StringIO(user.download("Download orders")))


def glyphs(user):
    return json.loads(user.page.locator(".map").get_attribute("data-glyphs"))


def test_a_special_cluster_of_axis_orders(visitor, server):
    user = opened(visitor, server, "cars")
    expect(user.page.get_by_text(BEST)).to_be_visible()
    expect(user.page.locator(".percentiles")).to_contain_text(
        re.compile(r"Automatic better than [\d.]+% of all orders")
    )
    island = min(glyphs(user), key=lambda glyph: glyph["centre"][1])
    x, y = island["centre"]
    user.press("Lasso")
    user.drag(
        user.page.locator(".map .marks"),
        *[(x + dx, y + dy) for dx, dy in [(-16, -14), (16, -14), (16, 12), (-16, 12)]],
    )
    orders = downloaded(user)
    assert len(orders) == count(user) >= island["size"] > 10
    # What sets this cluster apart: neighbouring axes are correlated negatively.
    assert orders["Mean Pearson r"].max() < 0

    user.press("Acceleration", user.page.locator(".legend").first)
    blocks = selection(user).locator(".block", has_text="Acceleration").all()
    assert len(blocks) == 4 and len({round(b.bounding_box()["x"]) for b in blocks}) == 1


def test_a_sector_and_a_brush_beside_a_second_selection(visitor, server, example):
    user = opened(visitor, server, "cars")
    user.press("Map")
    user.type("Threshold", 0.5)
    user.page.keyboard.press("Escape")
    glyph = max(glyphs(user), key=lambda glyph: glyph["counts"][6])
    angle, radius = 2 * math.pi * 6.5 / 7, glyph["inner"] + 6
    spot = {"x": glyph["x"] + radius * math.sin(angle), "y": glyph["y"] - radius * math.cos(angle)}
    user.page.locator(".map .marks").click(position=spot)
    user.settle()
    orders, r = downloaded(user), example("cars").to_frame().corr().abs()
    assert len(orders) == count(user) == glyph["counts"][6]
    assert all(
        r.loc[a, b] > 0.5 for o in orders.filter(like="Place").to_numpy() for a, b in pairwise(o)
    )

    user.page.get_by_role("button", name="B", exact=True).click()
    user.brush(0, 0.9, 1.02, plot=-1)
    user.page.get_by_label("Show", exact=True).select_option("statistical")
    user.settle()
    second = downloaded(user)
    assert count(user) == len(orders) and count(user, "B") == len(second)
    first_block = selection(user, "B").locator(".block").first.inner_text()
    assert (second["Place 1"] == first_block).sum() == second["Place 1"].value_counts().max()

    user.press("Apply to the table")
    assert BEST.replace(" → ", ",") in user.download().splitlines()[0]
    user.save("axes")
    user.page.reload()
    expect(selection(user, "B").get_by_role("status")).to_have_text(f"B: {len(second)} orders")
    assert count(user) == len(orders)

    user.go("Arrange")
    user.page.mouse.click(*user.handle("cols", 0))
    user.page.keyboard.down("Shift")
    user.page.mouse.click(*user.handle("cols", 1))
    user.page.keyboard.up("Shift")
    user.page.get_by_label("Group name").fill("Engine")
    user.page.keyboard.press("Enter")
    user.settle()
    user.go("Permutations")
    user.press("Original order")  # in which those two columns are apart
    user.press("Apply to the table")
    expect(user.page.get_by_text("Applied within the groups that you named")).to_be_visible()
    user.go("Arrange")
    table = reorder.read(user.download().encode())
    groups = zip(table.col_labels, table.col_annotations["Group"], strict=True)
    assert {label for label, name in groups if name == "Engine"} == {"Acceleration", "Horsepower"}


def test_a_trip_that_is_cheap_quick_and_short(visitor, server):
    user = opened(visitor, server, "six-city trip")
    expect(user.page.get_by_text("All 720 orders")).to_be_visible()
    cheapest = trip().sort_values("fare", kind="stable").drop_duplicates(["from", "to"])
    legs = {frozenset(row[:2]): np.array(row[3:]) for row in cheapest.itertuples(index=False)}
    totals = {
        route: sum(legs[frozenset(leg)] for leg in pairwise(route))
        for route in permutations(set().union(*legs))
    }
    every = np.array(list(totals.values()))
    shares = (every - every.min(axis=0)) / np.ptp(every, axis=0)
    for axis in range(3):
        user.brush(axis, 0.25, -0.02)
    folded = set(map(tuple, downloaded(user).filter(like="Place").to_numpy()))
    found = folded | {route[::-1] for route in folded}
    surely, perhaps = (
        {r for r, s in zip(totals, shares, strict=True) if s.max() < limit}
        for limit in (0.245, 0.255)
    )
    assert surely and surely <= found <= perhaps and count(user) == len(folded) == len(found) / 2

    user.brush(0, 0.9, 1.02)
    expect(user.page.get_by_text("Selection A holds no order")).to_be_in_viewport()
    user.press("Clear", selection(user))
    user.press("Filters")
    user.choose("Item", "Rome")
    user.press("Add this filter")
    expect(user.page.get_by_text("120 are left")).to_be_visible()
    best = min((route for route in totals if route[0] == "Rome"), key=lambda r: totals[r][0])
    user.page.keyboard.press("Escape")
    assert downloaded(user)["Total fare"][0] == totals[best][0]

    user.press("Items")
    user.click_text("Round trip, back to where it starts")
    user.page.keyboard.press("Escape")
    expect(user.page.get_by_role("button", name="Filters (1)")).to_be_visible()
    expect(user.page.locator(".st-key-answer-0")).to_contain_text(re.compile("Rome → .* → Rome"))


def test_the_quickest_trip_stands_on_the_first_screen(visitor, server):
    user = visitor(server)
    user.page.set_viewport_size({"width": 1366, "height": 768})
    user.visit("/permutations")
    user.choose("Best means", "lowest hours")
    expect(user.page.get_by_text("Lowest total hours: 17.9")).to_be_visible()
    for part in (".map", ".parallel", ".overview", ".order", ".st-key-apply-0", ".stVegaLiteChart"):
        expect(user.page.locator(part).first).to_be_in_viewport(ratio=1)
    assert user.page_height() <= 1400

    before, middle = glyphs(user), user.page.locator(".map").bounding_box()["width"] / 2
    nearest = min(abs(glyph["x"] - middle) - glyph["inner"] - 10 for glyph in before)
    assert nearest > middle - 41, "The discs stand in the gutters, where the map has no dots."
    user.press("+", user.page.locator(".map"))
    user.press("Pan")
    user.drag(user.page.locator(".map .marks"), (100, 100), (110, 100))
    wanted = {g["cluster"]: middle + 1.6 * (g["centre"][0] - middle) + 10 for g in before}
    after = {g["cluster"]: g["centre"][0] for g in glyphs(user) if g["cluster"] in wanted}
    assert after and after == pytest.approx({k: wanted[k] for k in after}, abs=1)

    user.page.locator(".stVegaLiteChart").click(position={"x": 250, "y": 120})
    expect(user.page.get_by_text(re.compile(r"^hours [\d.]+, fare \d+: "))).to_be_visible()
    assert "Shortest path" in user.figure("The map")
    assert "plane" in user.figure("The orders (PermView)")
    assert "Lowest total hours: 17.9" in user.download("Report")

    user.press("Filters")
    user.choose("Rule out these modes", "plane")
    expect(user.page.get_by_text("Without “plane”")).to_be_visible()
    expect(user.page.locator(".st-key-answer-0")).to_contain_text("all by train")


def test_a_selection_counts_all_orders_and_not_only_the_drawn(visitor, server):
    user = visitor(server)
    user.visit("/permutations?pattern=band&size=30x9&noise=0.3&methods=fvs")
    # The last item, with which no order would begin if folding came before selecting.
    overview = user.page.locator(".overview .pointed-at")
    overview.click(position={"x": overview.bounding_box()["width"] - 5, "y": 16})
    user.settle()
    expect(selection(user).get_by_role("status")).to_have_text("A: 5,040 orders")
    assert len(downloaded(user)) == math.factorial(7)


def test_an_uploaded_list_with_gaps_and_a_sample(visitor, server, tmp_path):
    user = visitor(server)
    user.visit("/permutations")
    (path := tmp_path / "links.csv").write_text(
        "a,b,w,x,y,z\nP,Q,1,2,3,4\nQ,**R**,2,2,3,1\n**R**,S,1,5,1,1\nQ,P,1,2,3,4\n"
    )
    user.press("Open a list of links")
    user.page.locator("input[type=file]").set_input_files(path)
    expect(user.page.get_by_text("“P” – “Q” is written in both directions")).to_be_visible()
    expect(user.page.get_by_text("That rules out 22 orders")).to_be_visible()
    user.press("One way")
    expect(user.page.get_by_text("That rules out 23 orders")).to_be_visible()
    expect(user.page.get_by_text("is written in both directions")).to_have_count(0)
    expect(user.page.get_by_text("P → Q → **R** → S")).to_be_visible()
    user.click_text("The raw data")
    expect(user.page.get_by_test_id("stDataFrame")).to_have_count(2)
    user.go("Data")
    user.open_example("European roads")
    user.go("Permutations")
    expect(user.page.get_by_text("20,000 at random")).to_be_visible()
    assert user.page.locator(".order .block").first.bounding_box()["width"] > 40
    expect(user.page.locator(".percentiles")).to_contain_text("Shortest path (TSP) the best found")
    expect(user.page.locator(".st-key-answer-0")).to_contain_text("Not proved")
