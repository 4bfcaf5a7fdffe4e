"""Another way to see a table is adopted by a click on its picture, and undone."""

from tests.workspace.test_other_views import skulls


def test_a_click_on_the_small_picture_adopts_it(user, tmp_path):
    (path := tmp_path / "skulls.csv").write_bytes(skulls())
    user.visit()
    user.upload(path)
    first, card = user.labels("found"), user.page.locator(".st-key-other-view-0")
    assert "By proportions" in (said := card.inner_text()) and "“form” follows" in said
    card.click(position={"x": 20, "y": 20})
    user.settle()
    assert f"from “{user.labels('found')[0][0]}”" in said and user.labels("found") != first
    assert "own choice of scale" in card.inner_text()
    user.press("Undo")
    assert user.labels("found") == first
