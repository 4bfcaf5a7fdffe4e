import json
import re
import resource
import signal
import sqlite3
from contextlib import closing

import numpy as np
from playwright.sync_api import expect

from reorder._support import paths
from scripts.driver import Driver
from scripts.local_app import LocalApp
from tests.helpers import signal_workers

TOWNSHIPS = paths.DATASETS / "townships.csv"


def address(user):
    return user.page.url.removeprefix(user.url)


def problem(user):
    return user.page.get_by_test_id("stAlertContentError")


def townships(user):
    return user.page.get_by_role("img", name="High school")


def cards(user, kind="session"):
    return user.page.locator(f"[class*=st-key-{kind}-]")


def another_tab(user, path):
    tab = Driver(user.page.context.new_page(), user.url)
    tab.visit(path)
    return tab


def stored(app):
    with closing(sqlite3.connect(app.log.with_name("sessions.sqlite"))) as db:
        return db.execute("select id, revision, state from sessions").fetchall()


def test_a_second_browser_sees_only_what_is_shared_and_changes_nothing(visitor, server):
    owner, other = visitor(server), visitor(server)
    owner.visit()
    owner.upload(TOWNSHIPS)
    owner.go("Compare")
    owner.press("Keep", owner.panel("fvs"))
    assert owner.page.evaluate("document.cookie").count("reorder_browser") == 0
    other.visit(address(owner))
    expect(problem(other)).to_contain_text("belongs to another browser")
    other.go("Sessions")
    expect(other.page.get_by_text("Nothing is here yet")).to_be_visible()
    other.click_text("Lab gallery")
    expect(other.page.get_by_text("Nobody has listed")).to_be_visible()

    owner.press("Share")
    owner.press("Make a link")
    owner.click_text("List it in the lab gallery")
    link, before = owner.link("shared="), stored(server)
    other.visit(link)
    expect(other.panel("fvs").get_by_role("button", name="Kept")).to_be_visible()
    other.press("Remove", other.panel("olo"))
    assert stored(server) == before
    other.press("Make a copy")
    assert len(stored(server)) == len(before) + 1 and set(before) < set(stored(server))
    other.go("Sessions")
    other.click_text("Lab gallery")
    expect(other.page.get_by_text("townships.csv", exact=True)).to_be_visible()
    other.visit(link)
    expect(townships(other).first).to_be_visible()
    expect(owner.page.get_by_text("Others cannot open a link from here")).to_be_visible()
    owner.click_text("Embed the figure in a web page")
    host = other.page.context.new_page()
    host.set_content(owner.link("<iframe"))
    embedded = host.frame_locator("iframe")
    expect(embedded.get_by_role("img", name="High school")).to_be_visible()
    expect(embedded.get_by_role("heading")).to_have_text(["townships.csv"])
    expect(embedded.get_by_role("button", name=re.compile("Download|Share|copy"))).to_have_count(0)
    expect(embedded.get_by_test_id("stTopNavLink")).to_have_count(0)
    expect(other.page).to_have_title("townships.csv · Reorder")
    owner.press("Revoke the link")
    expect(embedded.get_by_test_id("stAlertContentError")).to_contain_text("revoked")
    expect(embedded.locator("canvas")).to_have_count(0)
    expect(problem(other)).to_contain_text("revoked")  # in the open tab, which nobody touched
    expect(townships(other)).to_have_count(0)
    assert "High school" not in other.download().replace("_", " ")
    other.visit(link)
    expect(problem(other)).to_contain_text("revoked")


def test_access_ends_with_the_recovery_link_and_on_leaving(visitor, server):
    home, away = visitor(server), visitor(server)
    home.visit()
    home.upload(TOWNSHIPS)
    session = address(home)
    home.go("Sessions")
    home.press("Leave")
    home.press("Leave this computer")
    expect(problem(home)).to_contain_text("Make a recovery link first")
    home.page.keyboard.press("Escape")
    home.press("Recovery link")
    home.press("Make a recovery link")
    away.visit(home.link("recover="))
    away.press("Yes, it is my link")
    assert "recover" not in address(away)
    away.press(re.compile("^Open$"))
    expect(townships(away).first).to_be_visible()
    home.press("Make a recovery link")
    expect(problem(away)).to_contain_text("can no longer open")
    expect(townships(away)).to_have_count(0)

    link, second = home.link("recover="), another_tab(home, session)
    expect(townships(second).first).to_be_visible()
    home.page.keyboard.press("Escape")
    home.press("Leave")
    home.press("Leave this computer")
    for tab in (home, second):
        expect(tab.page.get_by_text("You have left")).to_be_visible()
        expect(townships(tab).or_(tab.page.get_by_text("townships.csv"))).to_have_count(0)
        assert "?" not in address(tab)
    second.visit(session)
    expect(problem(second)).to_contain_text("belongs to another browser")
    away.visit(link)
    away.press("Yes, it is my link")
    expect(away.page.get_by_role("button", name="Open", exact=True)).to_have_count(1)


def test_looking_and_naming_in_two_tabs_neither_forks_nor_erases(user, server):
    before = len(stored(server))
    user.upload(TOWNSHIPS)
    second = another_tab(user, address(user))
    session, rows = address(user), [row[:2] for row in stored(server)]
    for page in ("Compare", "Arrange", "Permutations", "Rank", "Data"):
        for tab in (user, second):
            tab.go(page)
    assert [row[:2] for row in stored(server)] == rows and len(rows) == before + 1
    (state,) = (json.loads(state) for key, _, state in stored(server) if key in session)
    assert set(state["results"]) == {"auto", "olo", "fvs"}

    second.press("Saved")
    second.page.get_by_label("Notes").fill("from the second tab")
    second.press("Save session")
    user.save("from the first tab")
    user.press("Saved")
    expect(user.page.get_by_label("Notes")).to_have_value("from the second tab")
    second.go("Sessions")
    expect(cards(second)).to_contain_text(re.compile("from the first tab.*from the second tab"))
    second.press("Delete")
    user.page.keyboard.press("Escape")
    user.go("Compare")
    expect(user.page.get_by_text("This session was deleted")).to_be_visible()
    user.save("rescued")
    second.page.reload()
    expect(cards(second)).to_contain_text("rescued")


def test_two_tabs_keep_both_their_work_and_the_list_manages_it(user, tmp_path):
    user.upload(TOWNSHIPS)
    user.go("Compare")
    second = another_tab(user, address(user))
    second.press("Remove", second.panel("olo"))
    user.press("Remove", user.panel("fvs"))
    expect(user.page.get_by_text("Another tab changed")).to_be_visible()
    for tab, kept in ((user, "olo"), (second, "fvs")):
        tab.visit(address(tab))
        expect(tab.page.locator("figure")).to_have_count(3)
        expect(tab.panel(kept)).to_be_visible()
    second.page.close()

    user.go("Sessions")
    listed = cards(user)
    assert listed.first.locator("img").evaluate("image => image.naturalWidth") > 0
    user.press("More")
    expect(user.page.get_by_label("Name", exact=True)).to_have_value("townships.csv")
    user.page.get_by_label("Notes").fill("for *Tuesday*")
    user.press("Save session")
    user.type("Search", "tuesday")
    expect(listed).to_have_count(1)
    user.press("More")
    with user.page.expect_download() as started:
        user.press("Export")
    started.value.save_as(file := tmp_path / started.value.suggested_filename)
    user.press("Duplicate")
    user.page.keyboard.press("Escape")
    user.press("Import")
    user.page.locator("input[type=file]").set_input_files(file)
    expect(listed).to_have_count(3)
    user.press("Delete")
    expect(listed).to_have_count(2)
    user.press("Undo")
    expect(listed.get_by_text("for *Tuesday*")).to_have_count(3)

    # Sharing the last one does not move it, and deleting it asks first.
    user.press("More")
    user.press("Make a link")
    expect(listed.last).to_contain_text("shared")
    user.page.keyboard.press("Escape")
    user.press("Delete")
    expect(user.page.get_by_text("ends its link for everyone")).to_be_visible()
    press_twice(user, user.page.get_by_role("button", name="Delete it and end the link"))
    expect(listed).to_have_count(2)
    press_twice(user, listed.first.get_by_role("button", name="Delete"))
    expect(listed).to_have_count(2)  # the second press met Undo, and not the next session
    user.press("Delete")
    user.click_text("Bin")
    user.press("Delete for good", cards(user, "deleted").first)
    press_twice(user, confirm := user.page.get_by_role("button", name="Yes, delete it"))
    expect(cards(user, "deleted")).to_have_count(1)
    expect(confirm).to_have_count(0)


def press_twice(user, button):
    """On one spot of the screen, whatever is there the second time."""
    button.hover()
    for _ in range(2):
        user.page.mouse.down()
        user.page.mouse.up()
        user.settle()


def test_a_plain_link_needs_no_row(visitor, server):
    user, before = visitor(server), stored(server)
    user.visit("/compare?pattern=band&size=24x18&noise=0.1&seed=3&methods=mds,fvs")
    assert user.view("mds") == [0, 0, 18, 24]
    user.go("Data")
    assert "size=24x18" in address(user) and stored(server) == before
    user.visit("/?pattern=band&size=99999")
    expect(problem(user)).to_contain_text("from 2 to 1,000")


def test_mishaps_get_a_message_and_lose_nothing(visitor, tmp_path):
    np.save(tmp_path / "slow.npy", np.random.default_rng(0).random((5000, 200)))
    with LocalApp(tmp_path) as app:
        user = visitor(app)
        user.visit()
        user.upload(TOWNSHIPS)
        user.go("Compare")
        most = resource.prlimit(app.process.pid, resource.RLIMIT_FSIZE)
        resource.prlimit(app.process.pid, resource.RLIMIT_FSIZE, (20_000, most[1]))  # as if full
        user.press("Remove", user.panel("olo"))
        expect(problem(user)).to_contain_text("disk is full")
        expect(user.page.get_by_role("button", name="Not saved")).to_be_visible()
        assert "High school" in user.download().replace("_", " ")
        resource.prlimit(app.process.pid, resource.RLIMIT_FSIZE, most)
        user.press("Try again")
        expect(problem(user)).to_have_count(0)

        app.process.kill()
        app.process.wait()
        connected = user.page.locator("[data-test-connection-state=CONNECTED]")
        expect(connected).to_have_count(0)
        app.start()
        expect(connected).to_have_count(1, timeout=90_000)  # by itself, without a reload
        user.settle()
        user.press("Keep", user.panel("fvs"))
        expect(user.panel("fvs").get_by_role("button", name="Kept")).to_be_visible()
        expect(user.page.locator("figure")).to_have_count(3)

        user.go("Data")
        user.unfold()
        user.page.locator("input[type=file]").first.set_input_files(tmp_path / "slow.npy")
        expect(user.page.locator(".st-key-jobs")).to_contain_text(
            re.compile(r"Seeing how sure.*: \d+ s"), timeout=90_000
        )
        signal_workers(app, signal.SIGKILL)
        warning = user.page.get_by_test_id("stAlertContentWarning")  # the chance panel repeats it
        expect(warning.get_by_text("computing this stopped")).to_be_visible()
        user.page.get_by_role("button", name="Try again").click()
        user.page.get_by_role("button", name="Cancel").click()
        expect(warning.get_by_text("Cancelled.")).to_be_visible()
