import io
from xml.etree import ElementTree

from PIL import Image

from tests.helpers import INPUTS


def drawn(user):
    return ElementTree.fromstring(user.fetch("SVG").read_bytes())


def words(root):
    return [node.text for node in root.iterfind(".//{*}text")]


def test_a_dropped_file_is_a_figure_in_two_clicks_that_matches_the_screen(user):
    user.upload(INPUTS / "second_sheet.xlsx")
    assert Image.open(io.BytesIO(user.fetch("PNG").read_bytes())).width > 500

    user.tab("Table")
    user.choose("Scale", "As given")
    user.tab("Figure", "Cells and colours")
    user.choose("Palette", "Viridis")
    user.type("Colours end at", 20)
    root, (rows, cols) = drawn(user), user.labels("found")
    labels = [word for word in words(root) if not word.startswith("Group ")]
    assert labels[1:8] == rows + cols and "≥ 20" in labels
    on_screen = user.colours("found", user.spots("found", range(4), range(3)))
    fills = [node.get("fill") for node in root.iterfind(".//{*}rect")][1:13]
    assert fills == [f"#{bytes(colour[:3]).hex()}" for colour in on_screen] and "#fde725" in fills


def test_every_page_gives_its_own_picture(visitor, server):
    user = visitor(server)
    user.visit("/arrange?example=barley&methods=fvs")
    user.click_text("View")
    user.page.get_by_label("Cells", exact=True).select_option("circles")
    user.settle()
    assert len(drawn(user).findall(".//*[@class='cells']//{*}circle")) == 59  # the lowest is empty
    user.press("Share")  # an open menu must not swallow the click on a link
    user.go("Rank")
    assert {"Trebi", "Waseca"} <= set(words(drawn(user)))
    user.go("Permutations")
    route = user.page.locator(".st-key-answer-0").inner_text()
    axes = [node.text for node in drawn(user).iterfind(".//{*}text[@font-weight]")][1:]
    assert " → ".join(axes) in route and len(axes) == 6
    user.go("Compare")
    assert "Silva et al. 2017" in user.download("Report")
