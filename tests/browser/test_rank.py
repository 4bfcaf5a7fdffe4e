import io
import re
from itertools import combinations

import pandas as pd
import pytest
from playwright.sync_api import expect

from reorder.experiments.records import residues
from reorder.ranking import rank
from tests.helpers import FILES

NAMES = {"lettuce": "生菜", "tomato": "طماطم", "bean": "**<b>bean</b>**", "leek": "=leek()"}


def downloaded(user, label):
    return pd.read_csv(io.StringIO(user.download(label)))


def title_of(figure):
    return re.search("<title>(.*?)</title>", figure)[1]


def test_lab_records_are_ranked_on_the_first_screen_from_the_data_page(visitor, server):
    user = visitor(server)
    user.page.set_viewport_size({"width": 1366, "height": 768})
    user.visit()
    user.upload(FILES / "synthetic_lab_records.csv")
    user.go("Rank")
    expect(user.page.get_by_text("Substance: “Carbendazim” ranks first of 40")).to_be_visible()
    for part in (".ranked-lists", ".parallel", 'figure[data-key="ranked"]'):
        expect(user.page.locator(part)).to_be_in_viewport(ratio=1)
    assert user.page_height() <= 1400
    user.press("Columns")
    user.choose("First entity", "Region")
    expect(user.page.get_by_text(re.compile("Region: .* Substance: "))).to_be_visible()
    expect(user.page.get_by_text("weighted by “Result mg/kg”. At or over “MRL")).to_be_visible()


def test_from_a_file_of_records_to_the_download(visitor, server, tmp_path):
    records = residues(seed=3).replace(NAMES)
    records.to_csv(path := tmp_path / "survey.csv", index=False)
    user = visitor(server)
    names = []
    user.page.on("download", lambda file: names.append(file.suggested_filename))
    user.visit("/rank")
    user.press("Open a file of records")
    user.page.locator("input[type=file]").set_input_files(path)
    expect(user.page.get_by_text("From 2,400 records")).to_be_visible()
    user.settle()
    user.press("Filters")
    user.choose("city", "City B")
    user.page.keyboard.press("Escape")
    user.press("Filters")
    some = records[records.city == "City B"]
    expect(user.page.get_by_text(f"From {len(some)} records")).to_be_visible()
    ranks = downloaded(user, "Ranks").query("Kind == 'pesticide'")
    wanted = rank(some, "pesticide", "crop", "residue")
    table = downloaded(user, "CSV").set_index("pesticide")
    bars = user.page.get_by_role("region", name="pesticide").locator("button .name")
    assert list(table.index) == bars.all_inner_texts() == ranks["Name"].tolist()
    assert table.to_numpy().sum() == pytest.approx(some.residue.sum())
    report = user.download("Report")
    assert f"From {len(some)} records with city “City B”" in report and "<b>bean" not in report
    assert ranks["Name"].tolist() == wanted.sides[0].to_frame()["Name"].tolist()
    assert ranks["Total"].sum() == pytest.approx(some.residue.sum())

    user.panel("ranked").locator(".marks").click(position=user.spot("ranked", 0, 0))
    user.settle()
    pair = downloaded(user, "Download records")
    crop = wanted.sides[1].to_frame()["Name"][0]
    own = some[(some.pesticide == ranks["Name"][0]) & (some.crop == crop)]
    assert sorted(pair.residue) == sorted(own.residue) != []
    user.show("alphabetical")
    i, j = map(int, user.panel("alphabetical").get_attribute("data-marked").split(","))
    user.panel("alphabetical").locator(".marks").hover(position=user.spot("alphabetical", i, j))
    expect(user.page.locator(".tooltip").first).to_contain_text(ranks["Name"][0])

    words = user.page.locator(".cloud").last.get_by_role("button")
    boxes = [word.bounding_box() for word in words.all()]
    assert set(words.all_inner_texts()) == set(some.crop)
    for a, b in combinations(boxes, 2):
        assert any(
            a[at] + a[size] <= b[at] or b[at] + b[size] <= a[at]
            for at, size in (("x", "width"), ("y", "height"))
        )
    user.press("生菜", user.page.locator(".cloud").last)
    assert "生菜" in user.figure("The word clouds") and "生菜" in user.figure("The ranked lists")
    assert f"{len(some)} records with city “City B”" in title_of(user.download("SVG"))
    own, pie = some[some.crop == "生菜"], user.figure("The pie")
    subject = f"crop “生菜”: {len(own)} records with city “City B”"
    assert "no limit set" in pie and title_of(pie) == f"{subject} · survey.csv"
    expect(user.page.locator(".st-key-entity")).to_contain_text(
        f"{own.limit.isna().mean():.1%} no limit set"
    )
    user.brush(3, 0.76, 1.02)  # the top of four levels
    chosen = downloaded(user, "Download records")
    assert sorted(chosen.residue) == sorted(own.residue[own.residue >= own.limit]) != []
    assert title_of(user.figure("The records")).startswith(f"{subject}; {len(chosen)} selected")
    assert names[-3:] == [
        f"survey-生菜-city-City-B-{end}"
        for end in ("pie.svg", "selected-records.csv", "records.svg")
    ]

    user.save("survey")
    user.page.reload()
    expect(user.page.get_by_text(f"{len(chosen)} of {len(own)} lines")).to_be_visible()
    user.press("Clear")
    corners = [user.on_plot(*at) for at in [(2.2, -0.02), (2.2, 0.06), (2.1, 0.06), (2.1, -0.02)]]
    user.drag(user.page.locator(".parallel .marks"), *corners)
    assert downloaded(user, "Download records").limit.isna().sum() == own.limit.isna().sum()


def test_without_a_limit_the_page_is_whole(visitor, server):
    user = visitor(server)
    user.visit("/rank")
    expect(user.page.get_by_text("Pesticide: “fungicide E” ranks first")).to_be_visible()
    user.press("barley")
    expect(user.page.get_by_text("Site: “Waseca” ranks first")).to_be_visible()
    expect(user.page.get_by_text("yield by site")).to_be_visible()
    corner = [user.spot("ranked", 9, 5)]
    before = user.colours("ranked", corner)
    user.press("Filters")
    for _ in range(15):
        user.page.get_by_role("slider").first.press("PageUp")
    user.settle()
    assert user.colours("ranked", corner) != before
    expect(user.page.get_by_text("outside the range")).to_be_visible()
    user.press("Filters")
    user.press("Method")
    user.type("Most steps", 1)
    expect(user.page.get_by_text("had not settled after 1 step")).to_be_visible()
