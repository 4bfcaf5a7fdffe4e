import io
import json
import re
import signal
import sqlite3
from contextlib import closing

import pandas as pd
from playwright.sync_api import expect

from scripts.local_app import LocalApp
from tests.helpers import signal_workers, until


def stored_runs(folder):
    with closing(sqlite3.connect(folder / "sessions.sqlite")) as database:
        return database.execute("SELECT count(*) FROM runs").fetchone()[0]


def test_an_experiment_outlives_the_browser_and_the_server(visitor, tmp_path):
    with LocalApp(tmp_path, env={"REORDER_WORKERS": "2"}) as app:
        user = visitor(app)
        user.visit("/experiments")
        user.press("New experiment")
        expect(user.page.get_by_text(re.compile(r"810 runs, about \d+"))).to_be_visible()
        user.click_text("My own grid")
        user.type("Repeats", 20)
        user.page.reload()
        expect(user.page.get_by_text("180 runs, about")).to_be_visible()
        user.page.get_by_role("button", name="Start").click()
        until(lambda: stored_runs(tmp_path))
        signal_workers(app, signal.SIGSTOP)  # or a fast machine would finish before the next click
        expect(user.page.get_by_text(re.compile(r"^[1-9]\d* of 180 runs, running"))).to_be_visible()
        user.page.get_by_role("button", name="Cancel").first.click()
        user.page.get_by_role("button", name="Resume").click()
        expect(user.page.get_by_text("runs, running")).to_be_visible()
        user.page.goto("about:blank")
        app.stop()
        assert stored_runs(tmp_path) < 180
        app.start()
        user.visit("/experiments")
        expect(user.page.get_by_text("180 of 180 runs, finished")).to_be_visible(timeout=90_000)
        user.settle()
        runs = pd.read_csv(io.StringIO(user.download()))
        assert (
            len(runs.drop_duplicates(["noise", "method", "repeat"])) == 180
            and runs.error.isna().all()
        )

        user.page.locator(
            ".st-key-chart-measure-Noise .mark-symbol [aria-label*='Noise: 0.2'][aria-label*=FVS]"
        ).click()
        expect(user.page.get_by_text("at size 100 × 100 and noise 0.2")).to_be_visible()
        expect(user.panel("found")).to_contain_text("FVS")
        user.settle()  # the address is written last
        user.page.reload()
        expect(user.page.get_by_text("at size 100 × 100 and noise 0.2")).to_be_visible()


def test_a_first_visit_leads_with_a_conclusion(visitor, server):
    user = visitor(server)
    user.page.set_viewport_size({"width": 1366, "height": 768})
    user.visit('/experiments?choices={"grid":{"sizes":[3],"seed":"x"},"Noise":[]}')
    expect(user.page.locator(".st-key-answer")).to_contain_text("beyond chance")
    for part in (".st-key-answer", "[data-testid=stTable]", ".st-key-chart-measure-Noise"):
        expect(user.page.locator(part).first).to_be_in_viewport(ratio=1)
    ticks = user.page.locator(".st-key-chart-measure-Noise .role-axis-label").first.locator("text")
    assert ticks.all_text_contents() == ["0", "0.15", "0.3", "0.45"]
    name = user.page.locator(".mark-text text").filter(has_text="Main trend").first
    ink = user.page.get_by_role("heading").first.evaluate("e => getComputedStyle(e).color")
    expect(name).to_have_css("fill", ink)
    user.press("New experiment")
    expect(user.page.get_by_text("810 runs, about")).to_be_visible()


def test_each_control_acts_on_the_experiment_that_is_shown(visitor, server):
    user = visitor(server)
    grid = {"patterns": ["clusters"], "sizes": ["3", "12"], "methods": ["fvs", "mds"], "repeats": 1}
    user.visit(f"/experiments?choices={json.dumps({'planning': 1, 'preset': 'own', 'grid': grid})}")
    page, chooser = user.page, user.page.get_by_role("combobox", name="Experiment")
    sizes = page.get_by_role("combobox", name="Sizes")
    sizes.fill("1,000x4")
    sizes.press("Enter")
    expect(page.get_by_text("18 runs, about")).to_be_visible()
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Start").dblclick()
    expect(page.get_by_text("18 of 18 runs, finished")).to_be_visible()
    expect(page.get_by_role("alert")).to_contain_text(re.compile("6 of the 9 .* size 3 × 3"))

    user.press("New experiment")
    page.get_by_label("Repeats", exact=True).fill("2")  # and straight on to Start
    page.get_by_role("button", name="Start").click()
    expect(page.get_by_text("36 of 36 runs, finished")).to_be_visible()
    expect(chooser).to_have_value(re.compile(r"^My own grid \(2\) ·"))
    with closing(sqlite3.connect(server.log.with_name("sessions.sqlite"))) as database, database:
        database.execute(  # as an earlier release stored two of one minute
            "UPDATE experiments SET created = '2026-01-01 10:00:0' || (name LIKE '%(2)'),"
            " name = 'My own grid' WHERE name LIKE 'My own grid%'"
        )
    user.choose("Measure", "Roughness")
    user.choose("Experiment", "(no. 1)")
    expect(page.get_by_text("18 of 18 runs, finished")).to_be_visible()
    user.choose("Experiment", "(no. 2)")
    user.press("Rename")
    user.type("Name", "*second*")
    user.choose("Experiment", "My own grid ·")
    assert len(pd.read_csv(io.StringIO(user.download()))) == 18

    user.press("Delete")
    expect(page.get_by_text("This deletes “My own grid” and its 18")).to_be_visible()
    page.get_by_role("button", name="Delete for good").dblclick(delay=100)
    user.settle()
    expect(page.get_by_role("button", name="Delete for good")).to_have_count(0)
    expect(chooser).to_have_value(re.compile(r"^\*second\* ·"))
    expect(page.get_by_text("36 of 36 runs, finished")).to_be_visible()
