"""Work on a table from its picture, and do it again on next month's file."""

from playwright.sync_api import expect

from tests.workspace.test_reuse import FEBRUARY, SHOPS, month


def test_a_table_is_mended_from_its_picture_and_used_again(user, tmp_path):
    page, files = user.page, [tmp_path / "january.csv", tmp_path / "february.csv"]
    for path, content in zip(files, (month(SHOPS, 1), FEBRUARY), strict=True):
        path.write_bytes(content)
    user.upload(files[0])
    expect(page.get_by_role("button", name="Undo")).to_have_count(0)
    picture, selected = user.panel("found").locator(".marks"), page.locator(".selected b")

    def rows():
        return user.labels("found")[0]

    def enter(text):
        page.keyboard.type(text)
        page.keyboard.press("Enter")
        user.settle()

    def beside(i, side):
        left, _, width, _ = map(float, user.panel("found").get_attribute("data-cells").split(","))
        return {
            "x": left - 30 if side == "left" else left + width + 30,
            "y": user.spot("found", i, 0)["y"],
        }

    user.select("found", 1, 0)
    user.select("found", 3, 0, "Shift")
    user.select("found", 2, 0, "Control")
    expect(selected).to_have_text("2 rows")
    before = rows()
    user.press("Drop")
    assert set(before) - set(rows()) == {before[1], before[3]}
    picture.press("Control+z")
    user.settle()
    assert rows() == before

    user.drag(picture, *(tuple(user.spot("found", i, 1).values()) for i in (0, 4)))
    expect(selected).to_have_text("Group 1")
    picture.dblclick(position=beside(2, "right"))
    enter("<b>Top</b>")
    picture.dblclick(position=beside(0, "left"))
    enter("Flagship")
    user.tab("Order")
    user.press("Flip the rows")
    assert rows()[-1] == "Flagship" and user.drawn("found")["groups"][-1] == "<b>Top</b>"

    picture.click(position=beside(12, "right"))
    user.click_text("More")
    with page.expect_download() as started:
        user.press("Download names")
    assert started.value.path().read_text().splitlines() == rows()[10:]
    user.press("Zoom into")
    assert len(rows()) == 5
    user.press("Back to all")

    search = page.get_by_label("Find a row or column")
    search.fill("MILK, wine, gold")
    search.press("Enter")
    expect(page.get_by_text("Not among the columns: “gold”")).to_be_visible()
    expect(selected).to_have_text("2 columns")
    search.fill("flagsh")
    expect(selected).to_have_text("Flagship")
    picture.press("Escape")
    user.select("found", 0, 0)
    user.press("Correct cell")
    enter("12,5")
    assert "to 12.5" in user.download("Methods")

    user.tab("Table", "Use with another file")
    user.click_text("Keep this order and these groups")
    page.get_by_label("The new file", exact=True).locator("input").set_input_files(files[1])
    expect(page.get_by_text("New: 1 row, “b new”")).to_be_visible()
    user.settle()
    assert "<b>Top</b>" in user.drawn("found")["groups"]
    user.click_text("Difference")
    expect(page.get_by_text("After minus before")).to_be_visible()
