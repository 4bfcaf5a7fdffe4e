import re

import numpy as np
import pytest
from playwright.sync_api import expect

import reorder
from reorder._support.packing import pack
from reorder.exports.interactive import web_page
from reorder.figures.canvas import canvas_data
from reorder.figures.matrix_picture import MatrixPicture, Pane
from reorder.figures.style import FigureStyle
from reorder.prepare.scales import Scaled
from tests.helpers import INPUTS

UNPACK = """({ unpack }, bytes) => {
  const data = unpack(new Uint8Array([0, 0, 0, ...bytes]).subarray(3));
  return [data["é"].map((array) => array.join()), data.n, data.f[0]];
}"""


def upload_array(user, folder, values):
    np.save(folder / "table.npy", values)
    user.upload(folder / "table.npy")


def test_hovering_names_the_cell_and_marks_it_in_every_panel(user):
    user.open_example("Townships")
    user.go("Compare")
    assert user.hover("input", 7, 2).split("\n") == ["Row: H", "Column: Railway station", "1"]
    for key in ("input", "auto", "olo", "polar"):
        rows, cols = user.labels(key)
        i, j = rows.index("H"), cols.index("Railway station")
        edge, elsewhere = user.spot(key, i, j + 0.5), user.spot(key, (i + 3) % 16, (j + 3) % 9)
        marked, unmarked = user.colours(key, [edge, elsewhere], "marks")
        assert (marked[3], unmarked[3]) == (255, 0)


def test_zoom_and_pan_move_all_panels_and_bring_labels(user, tmp_path):
    upload_array(user, tmp_path, np.random.default_rng(0).random((200, 150)))
    assert len(user.drawn("input")["rows"]) < 50
    for _ in range(5):
        user.page.get_by_role("button", name="Zoom in").click()
    left, top, cols, rows = user.view("input")
    assert (cols, rows) == (19, 19)
    assert user.drawn("input")["rows"] == [str(top + k) for k in range(1, 20)]

    assert user.hover("input", 9, 9).startswith(f"Row: {top + 10}\nColumn: {left + 10}")
    user.page.mouse.down()
    user.hover("input", 4, 7)
    user.page.mouse.up()
    assert user.view("input") == user.view("found") == [left + 2, top + 5, 19, 19]
    user.panel("found").locator(".marks").press("0")
    assert user.view("found") == [0, 0, 150, 200]


@pytest.mark.parametrize("side", [1500, 2100], ids=["in the browser", "on the server"])
def test_cells_that_outnumber_pixels_are_averaged(user, tmp_path, side):
    stripes = np.zeros((side, side + 1), np.uint8)
    stripes[::2] = 1
    upload_array(user, tmp_path, stripes)
    spots = user.spots("input", range(100, 1400, 37), [700])
    # Skipping would give the scale's ends, whose red parts are 255 and 12.
    assert all(25 < red < 170 for red, *_ in user.colours("input", spots))


def test_missing_cells_are_distinct_and_zero_is_the_middle(user, tmp_path):
    upload_array(user, tmp_path, np.array([[-6, 0, 8], [np.nan, 2, 3]]))
    spots = [user.spot("input", i - 0.3, j - 0.3) for i, j in [(0, 0), (0, 1), (0, 2), (1, 0)]]
    negative, zero, positive, missing = (colour[:3] for colour in user.colours("input", spots))
    assert negative[2] > negative[0] and positive[0] > positive[2]
    assert min(zero) > 240
    assert missing == [140, 140, 140]
    assert user.hover("input", 1, 0).endswith("missing")
    expect(user.page.locator(".legend")).to_contain_text("missing")


def test_labels_are_readable_in_the_dark_theme(visitor, server):
    user = visitor(server, color_scheme="dark")
    user.visit()
    user.upload(INPUTS / "clean.csv")
    y = user.spot("input", 0, 0)["y"]
    inked = [c for c in user.colours("input", [{"x": x, "y": y} for x in range(28)]) if c[3] > 100]
    assert inked
    assert all(min(colour[:3]) > 200 for colour in inked)


def test_the_browser_unpacks_what_python_packs(call):
    data = pack(
        {"é": [np.array([1.5, np.nan]), np.arange(3)], "n": np.int64(7), "f": np.float32([2])}
    )
    unpacked = call("packing", UNPACK, list(data))
    assert unpacked == [["1.5,NaN", "0,1,2"], 7, 2]


def test_the_picture_survives_new_data_while_its_code_is_still_loading(visitor, server):
    user, held = visitor(server), []
    user.page.route("**/matrix/main.js", lambda route: held.append(route))
    user.visit()
    user.upload(INPUTS / "clean.csv")
    held[0].continue_()
    user.settle()
    assert user.labels("input")[1] == ["North", "Mid", "South"]


MOUNT = """({ default: draw }, bytes) => {
  window.sent = [];
  const setTriggerValue = (_, changes) => { window.sent = changes };
  draw({ parentElement: document.body, data: new Uint8Array(bytes), setTriggerValue });
}"""


def mounted(reader, ordering, table, **extra):
    """The component alone, on the page of a figure, with data as the app would send them."""
    picture = MatrixPicture(Scaled.as_given(table), [Pane("", ordering)])
    user = reader(web_page(picture, FigureStyle()))
    user.view("0")
    data = canvas_data(picture, FigureStyle()) | extra
    data["panels"] = [data["panels"][0] | {"key": "own", "title": ""} | extra.get("panel", {})]
    user.page.evaluate(
        f"""async (bytes) => {{
            document.querySelector("main").remove();
            ({MOUNT})(await import("reorder/matrix/main.js"), bytes) }}""",
        list(pack(data)),
    )
    return user


def test_rows_are_picked_by_label_cell_and_search_and_linked_to_other_views(reader):
    table = reorder.Matrix(np.eye(3), ["ash", "elm", "oak"], ["x", "y", "z"])
    user = mounted(
        reader, reorder.Ordering([2, 0, 1], [1, 2, 0]), table, fills=True, isPicking=True
    )
    user.page.evaluate(
        "document.addEventListener('reorder-point', (e) => { told = e.detail.rows })"
    )
    canvas, corner = user.panel("own").locator(".marks"), user.spot("own", 0, 0)
    canvas.click(position={**corner, "x": 8})
    canvas.click(position={**corner, "y": 8})
    canvas.click(position=user.spot("own", 2, 0))
    assert user.page.evaluate("told") == [1]
    user.page.get_by_role("searchbox").fill("as")
    user.page.get_by_role("searchbox").press("Enter")
    picked = [tuple(change["key"].values()) for change in user.page.evaluate("sent")]
    assert picked == [("rows", 2), ("cols", 1), ("rows", 1), ("rows", 0)]

    user.page.mouse.move(0, 0)
    user.page.evaluate(
        """document.dispatchEvent(
            new CustomEvent("reorder-point", { detail: { source: "map", rows: [1, 2] } }))"""
    )
    veils = user.colours("own", user.spots("own", range(3), [1]), "marks")
    assert [veil[3] > 0 for veil in veils] == [False, True, False]


def test_a_narrow_panel_shows_its_scores_and_keeps_groups_names_apart(reader):
    table = reorder.Matrix(np.random.default_rng(0).random((60, 3)))
    ordering = reorder.Ordering(range(60), range(3), row_groups=np.arange(60) // 6)
    scores = [{"title": "Stress", "text": "12", "is_best": True, "hint": ""}]
    user = mounted(reader, ordering, table, fills=False, height=330, panel={"scores": scores})
    user.page.set_viewport_size({"width": 320, "height": 600})
    expect(user.page.locator(".score")).to_have_text("Stress★ best12")
    expect(user.panel("own")).to_have_attribute("data-drawn", re.compile('"groups":."1","2",'))
