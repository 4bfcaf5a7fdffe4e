"""One whole piece of work on the Data page, from the file to what a visitor downloads."""

import json
from contextlib import closing

import pypdfium2
import pytest
from playwright.sync_api import expect

from tests.browser.test_first_screen import STORES

POINTS_A_MM = 72 / 25.4


def test_a_filtered_table_becomes_a_journal_figure_that_a_visitor_gets_too(user, visitor, server):
    user.upload(STORES)
    user.tab("Table", "Filter, merge or transform")
    user.choose("Step", "Keep those that vary most")
    user.press("Apply")
    user.tab("Figure")
    user.choose("Size", "Journal column")
    user.click_text("Call-outs")
    first, second = user.labels("found")[0][:2]
    names = user.page.get_by_label("Or paste a list of names")
    names.fill(f"{first.upper()}\nNowhere")
    names.blur()
    expect(user.page.get_by_text("Marked 1 name. Not in the table: “Nowhere”")).to_be_visible()
    user.settle()
    user.panel("found").locator(".marks").click(position=user.spot("found", 1, 2))
    user.settle()

    user.page.get_by_label("Title", exact=True).fill("Typed, and never entered")
    with closing(pypdfium2.PdfDocument(user.fetch("PDF").read_bytes())) as file:
        assert file[0].get_width() == pytest.approx(89 * POINTS_A_MM, abs=0.5)
        assert "neverentered" in "".join(file[0].get_textpage().get_text_range().split())
    assert json.loads(user.download("Recipe"))["figure"]["mark_rows"] == [first, second]

    user.press("Share")
    user.press("Make a link")
    guest = visitor(server)
    guest.visit(user.link("shared="))
    expect(guest.page.locator(".st-key-heading h3")).to_have_text("Typed, and never entered")
    user.page.keyboard.press("Escape")
    user.tab("Findings")
    for part in (".st-key-verdict", ".st-key-findings"):
        expect(guest.page.locator(part)).to_have_text(user.page.locator(part).text_content())
    for label in ("SVG", "Methods"):
        assert guest.download(label) == user.download(label)
