"""Putting a column's categories in order, and their colours on the canvas."""

from reorder.figures import palettes
from tests.mixed_tables import households


def test_levels_are_put_in_order_by_dragging_and_by_keys(user, tmp_path):
    households().rename(index="H{}".format).to_csv(path := tmp_path / "homes.csv")
    user.visit()
    user.upload(path)
    user.tab("Table", "Put categories in order")
    user.choose("Categories of", "Area")
    items, mouse = user.page.locator(".levels li"), user.page.mouse
    items.last.scroll_into_view_if_needed()
    start, end = items.filter(has_text="farm").bounding_box(), items.first.bounding_box()
    mouse.move(start["x"] + 60, start["y"] + 8)
    mouse.down()
    mouse.move(end["x"] + 60, end["y"] + 3, steps=5)
    mouse.up()
    items.filter(has_text="city").press("End")
    items.filter(has_text="town").press("ArrowUp")
    user.press("Apply")
    assert items.locator("bdi").all_inner_texts() == ["farm", "town", "coast", "city"]

    # The first rows of the file are in a city, a city, a town and on a farm.
    assert user.hover("input", 3, 3).endswith("farm")
    painted = user.colours("input", [user.spot("input", i, 3) for i in (3, 0)])
    ends = palettes.channels(palettes.ORDERED)[[0, -1]].tolist()
    assert [pixel[:3] for pixel in painted] == ends
