"""Use the app in a browser as a person would. Shared by tests, benchmarks and screenshots."""

import json
import re
import time
from collections.abc import Iterable
from itertools import product
from pathlib import Path

from playwright.sync_api import Locator, Page, expect
from playwright.sync_api import TimeoutError as BrowserTimeoutError

from scripts.script_runs import ScriptRuns

_IDLE = "[data-testid=stApp][data-test-script-state=notRunning]"
_BUSY = ".workbench[aria-busy=true], .st-key-jobs"


class Driver:
    def __init__(self, page: Page, url: str) -> None:
        self.page, self.url = page, url
        self._runs = ScriptRuns(page)
        page.set_default_timeout(30_000)
        expect.set_options(timeout=30_000)

    def visit(self, path: str = "/") -> None:
        self.page.goto(self.url + path)
        self.page.get_by_role("heading").first.wait_for()
        self.settle()

    def settle(self) -> None:
        """Until the page has been idle for a moment; one action may start several runs."""
        calm, deadline = 0, time.monotonic() + 150
        jobs = self.page.locator(".st-key-jobs")
        while calm < 4:
            assert time.monotonic() < deadline, f"No rest. Awaited: {jobs.all_inner_texts()}"
            self.page.wait_for_timeout(80)
            is_busy = self._runs.is_pending() or self.page.locator(_BUSY).count()
            calm = calm + 1 if self.page.locator(_IDLE).count() and not is_busy else 0

    def press(self, name: str | re.Pattern[str], within: Locator | None = None) -> None:
        (within or self.page).get_by_role("button", name=name).last.click()
        self.settle()

    def click_text(self, text: str) -> None:
        self.page.get_by_text(text, exact=True).last.click()
        self.settle()

    def go(self, page_name: str) -> None:
        self.page.get_by_test_id("stTopNavLink").filter(has_text=page_name).last.click()
        self.settle()

    def tab(self, name: str, section: str = "") -> None:
        """Turn to a tab of the Data page, and open one of its sections."""
        self.page.locator(".st-key-side").get_by_role("tab", name=name).click()
        self.settle()
        if section:
            self.click_text(section)

    def choose(self, label: str, option: str) -> None:
        box = self.page.get_by_role("combobox", name=label).first
        box.scroll_into_view_if_needed()
        self.settle()
        wanted = self.page.get_by_role("option", name=option).first
        box.click()
        try:
            wanted.click(timeout=5_000)
        except BrowserTimeoutError:  # a page that was still scrolling closed the menu
            if box.get_attribute("aria-expanded") != "true":
                box.click()
            wanted.click()
        self.settle()

    def type(self, label: str, text: object) -> None:
        box = self.page.get_by_label(label, exact=True)
        box.fill(str(text))
        box.press("Enter")
        self.settle()

    def unfold(self) -> None:
        """Bring back the ways to open a table, if they have made room for one."""
        if self.page.get_by_role("button", name="Open another").count():
            self.press("Open another")

    def upload(self, path: Path) -> None:
        self.unfold()
        self.page.locator("input[type=file]").first.set_input_files(path)
        opened = self.page.locator(".st-key-heading").get_by_role(
            "heading", name=path.name, exact=True
        )
        opened.or_(self.page.get_by_text(f"{path.name} was not opened")).first.wait_for()
        self.settle()

    def open_example(self, title: str) -> None:
        self.unfold()
        self.click_text("Examples")
        self.page.get_by_test_id("stRadio").get_by_text(title, exact=True).click()
        self.page.get_by_role("heading", name=title).wait_for()
        self.settle()

    def toggle_method(self, family: str, title: str) -> None:
        self.press(re.compile(f"^{family}"))
        self.page.get_by_test_id("stPopoverBody").get_by_text(title).click()
        self.settle()
        self.page.keyboard.press("Escape")

    def save(self, name: str) -> None:
        self.press(re.compile(r"\bSaved?$"))
        self.page.get_by_label("Name", exact=True).fill(name)
        self.press("Save session")

    def link(self, part: str) -> str:
        """The path and query of the link on show that holds this text."""
        shown = self.page.get_by_test_id("stCode").filter(has_text=part).inner_text()
        return shown.strip().removeprefix(self.url)

    def fetch(self, label: str) -> Path:
        """By a button of the page whose label starts with "Download", or by one in that menu."""
        is_in_menu = not label.startswith("Download")
        menu = self.page.get_by_role("button", name=re.compile("Download$"))
        if is_in_menu:
            menu.click()
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=label, exact=is_in_menu).last.click()
        if is_in_menu:
            menu.click()
        return started.value.path()

    def pick_figure(self, name: str) -> None:
        """In the Download menu, where the page has several."""
        self.press(re.compile("Download$"))
        self.page.get_by_test_id("stPopoverBody").get_by_text(name, exact=True).click()
        self.settle()
        self.press(re.compile("Download$"))

    def figure(self, name: str) -> str:
        self.pick_figure(name)
        return self.download("SVG")

    def download(self, label: str = "CSV") -> str:
        return self.fetch(label).read_text(encoding="utf-8-sig")

    def page_height(self) -> int:
        return self.page.get_by_test_id("stMainBlockContainer").evaluate("e => e.scrollHeight")

    def panel(self, key: str) -> Locator:
        return self.page.locator(f'figure[data-key="{key}"]')

    def show(self, key: str) -> None:
        """Where one panel is shown at a time, turn to this one."""
        tab = self.page.locator(f'.tools button[data-shows="{key}"][aria-pressed=false]')
        self.panel(key).wait_for(state="attached")
        if tab.count():
            tab.click()

    def drawn(self, key: str) -> dict[str, list[str]]:
        """The texts in the picture: "rows", "cols" and "groups"."""
        self.show(key)
        found = self.page.locator(f'figure[data-key="{key}"][data-drawn]')
        return json.loads(found.get_attribute("data-drawn") or "")

    def _numbers(self, key: str, attribute: str) -> list[float]:
        self.show(key)
        painted = self.page.locator(f'figure[data-key="{key}"][{attribute}]')
        return [float(x) for x in (painted.get_attribute(attribute) or "").split(",")]

    def view(self, key: str) -> list[int]:
        """The first column and row in view, and how many of each."""
        return [int(x) for x in self._numbers(key, "data-view")]

    def spot(self, key: str, i: float, j: float) -> dict[str, float]:
        """The middle of a cell, counted within the view, on the panel's canvas."""
        return self.spots(key, [i], [j])[0]

    def spots(
        self, key: str, rows: Iterable[float], cols: Iterable[float]
    ) -> list[dict[str, float]]:
        """The same for each of these rows with each of these columns, row by row."""
        left, top, width, height = self._numbers(key, "data-cells")
        _, _, across, down = self.view(key)
        gaps = json.loads(self.panel(key).get_attribute("data-gaps") or "[[0, []], [0, []]]")

        def middle(place: float, length: float, count: int, gap: float, breaks: list[int]) -> float:
            """Half way between two groups' places is the middle of their gap."""
            passed = sum((b < place + 0.5) + (b == place + 0.5) / 2 for b in breaks)
            return (place + 0.5) * (length - gap * len(breaks)) / count + gap * passed

        return [
            {
                "x": left + middle(j, width, across, *gaps[0]),
                "y": top + middle(i, height, down, *gaps[1]),
            }
            for i, j in product(rows, cols)
        ]

    def select(self, key: str, i: int, j: int, *held: str) -> None:
        """Click a cell, with these keys held down."""
        spot = self.spot(key, i, j)
        self.panel(key).locator(".marks").click(position=spot, modifiers=held)  # type: ignore[arg-type]

    def hover(self, key: str, i: int, j: int) -> str:
        """The tooltip's text."""
        self.panel(key).locator(".marks").hover(position=self.spot(key, i, j))  # type: ignore[arg-type]
        return self.page.locator(".matrix-view .tooltip").inner_text()

    def handle(self, axis: str, place: float) -> tuple[float, float]:
        """On the screen, the label of a row or a column of the workbench."""
        canvas = self.panel("board").locator(".marks")
        canvas.scroll_into_view_if_needed()
        box, spot = canvas.bounding_box(), self.spot("board", place, place)
        assert box
        x, y = (8, spot["y"]) if axis == "rows" else (spot["x"], 8)
        return box["x"] + x, box["y"] + y

    def drag(self, canvas: Locator, *points: tuple[float, float]) -> None:
        """Through these points of a canvas."""
        canvas.scroll_into_view_if_needed()
        box = canvas.bounding_box()
        assert box
        for k, (x, y) in enumerate(points):
            self.page.mouse.move(box["x"] + x, box["y"] + y, steps=3)
            if k == 0:
                self.page.mouse.down()
        self.page.mouse.up()
        self.settle()

    def on_plot(self, place: float, height: float, plot: int = 0) -> tuple[float, float]:
        """On a parallel-coordinates plot, whose axis k is at place k, from height 0 to 1."""
        found = self.page.locator(".parallel[data-axes]").nth(plot).get_attribute("data-axes")
        top, bottom, left, gap = map(float, (found or "").split(","))
        return left + place * gap, bottom - height * (bottom - top)

    def brush(self, axis: int, start: float, end: float, plot: int = 0) -> None:
        points = [self.on_plot(axis, height, plot) for height in (start, end)]
        self.drag(self.page.locator(".parallel .marks").nth(plot), *points)

    def colours(
        self, key: str, spots: list[dict[str, float]], layer: str = "picture"
    ) -> list[list[int]]:
        self.show(key)
        return (
            self.panel(key)
            .locator(f".{layer}")
            .evaluate(
                "(c, at) => at.map(s => [...c.getContext('2d').getImageData(s.x, s.y, 1, 1).data])",
                spots,
            )
        )

    def labels(self, key: str) -> tuple[list[str], list[str]]:
        """The first rows and columns, from the picture's text alternative."""
        drawn = self.panel(key).locator('.marks[aria-label*=" Rows: "]')
        text = drawn.get_attribute("aria-label") or ""
        rows, cols = text.partition(" Rows: ")[2].removesuffix(".").split(". Columns: ")
        return rows.split(", "), cols.split(", ")
