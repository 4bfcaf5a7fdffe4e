"""The figure as one HTML file. It needs no server."""

import numpy as np
from playwright.sync_api import expect

import reorder
from reorder.exports.interactive import framed, web_page
from reorder.figures.style import FigureStyle

MARKUP = "</script></title><img src=x onerror=alert(1)> $data & <!--"


def page_of(matrix, **style):
    return web_page(reorder.Recipe(method="input").run(matrix).picture, FigureStyle(**style))


def numbered(n, p):
    labels = [[f"{letter}{k}" for k in range(count)] for letter, count in (("r", n), ("c", p))]
    return reorder.Matrix(np.arange(n * p, dtype=float).reshape(n, p), *labels)


def test_the_file_has_tooltips_search_and_zoom_and_text_stays_text(reader):
    table = numbered(300, 4)
    table = reorder.Matrix(table.values, [MARKUP, *table.row_labels[1:]], table.col_labels)
    user = reader(page_of(table, title=MARKUP, subtitle=MARKUP, caption=MARKUP))
    assert user.view("0") == [0, 0, 4, 300]
    assert user.page.title() == MARKUP
    expect(user.page.get_by_text(MARKUP, exact=True)).to_have_count(3)
    assert user.page.evaluate("document.body.scrollHeight <= innerHeight")
    user.page.get_by_role("button", name="Enlarge").click()
    assert user.hover("0", 0, 2).split("\n") == [f"Row: {MARKUP}", "Column: c2", "2"]
    assert user.page.locator("img").count() == 0
    user.page.get_by_role("searchbox").fill("r250")
    assert "r250" in user.drawn("0")["rows"] and "r249" in user.drawn("0")["rows"]


def test_two_figures_work_in_the_frames_of_a_notebook(reader):
    frames = [framed(page_of(numbered(n, 3), title=MARKUP), 400) for n in (4, 5)]
    user = reader("".join(frames).encode())
    for k, n in enumerate((4, 5)):
        figure = user.page.frame_locator("iframe").nth(k).locator("figure")
        expect(figure).to_have_attribute("data-view", f"0,0,3,{n}")


def test_on_a_phone_a_tap_names_a_cell_two_fingers_zoom_and_one_pans(reader):
    phone = {"viewport": {"width": 390, "height": 760}, "has_touch": True, "is_mobile": True}
    user = reader(page_of(numbered(60, 60)), **phone)
    canvas, screen = user.panel("0").locator(".marks"), user.page.context.new_cdp_session(user.page)
    canvas.tap(position=user.spot("0", 10, 20))
    expect(user.page.locator(".tooltip")).to_have_text("Row: r10Column: c20620")
    assert user.page.evaluate("document.body.scrollWidth <= innerWidth")

    def touch(*moments):
        for k, fingers in enumerate([*moments, []]):
            kind = "touchEnd" if not fingers else "touchMove" if k else "touchStart"
            points = [{"x": 200, "y": y, "id": finger} for finger, y in enumerate(fingers)]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    touch([350, 450], [325, 475], [300, 500])
    _, top, *counts = user.view("0")
    assert counts == [30, 30]
    touch([450], [400], [350])
    assert user.view("0")[1] > top
