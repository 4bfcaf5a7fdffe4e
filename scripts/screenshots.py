"""Make the docs' pictures from the real app: `python -m scripts.screenshots`."""

import io
import tempfile
from collections.abc import Iterator
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

import reorder
from reorder.exports.figures import figure_file
from reorder.figures.matrix_picture import MatrixPicture, Pane
from reorder.figures.style import FigureStyle
from reorder.prepare.scale_choice import scaled
from scripts.chromium import launch
from scripts.driver import Driver
from scripts.local_app import ROOT, LocalApp
from scripts.sections import DOCS

# The laptop screen that every page is designed to fit.
SCREEN_WIDTH, SCREEN_HEIGHT = 1366, 768
_PAINTING_MS = 1500  # charts and canvases paint after the page has come to rest

Scenes = Iterator[tuple[str, bytes]]  # each picture's name, and its PNG


def before_and_after() -> bytes:
    """The README's opening figure."""
    table = reorder.read(ROOT / "datasets" / "townships.csv")
    panes = [
        Pane("As given", reorder.Ordering.identity(table.shape)),
        Pane("Reordered", reorder.seriate(table, scale="auto")),
    ]
    picture = MatrixPicture(scaled(table, "auto"), panes, view={"slanted": True})
    return figure_file(picture, FigureStyle(width=24, height=13), "png")


def screen(user: Driver) -> bytes:
    user.page.mouse.move(0, 0)  # or a tooltip would cover something
    user.page.wait_for_timeout(_PAINTING_MS)
    user.settle()
    return user.page.screenshot()


def tutorial(user: Driver) -> Scenes:
    """The steps of docs/tutorial.md."""
    user.visit()
    yield "start", screen(user)
    user.upload(ROOT / "datasets" / "cars.csv")
    user.page.get_by_role("button", name="Why?").wait_for(timeout=120_000)
    yield "data", screen(user)
    user.show("chance")
    yield "chance", screen(user)
    user.show("found")
    user.tab("Figure")
    user.choose("Size", "Journal column")
    user.type("Title", "Three kinds of car")
    user.click_text("Call-outs")
    names = user.page.get_by_label("Or paste a list of names")
    names.fill("ford mustang, vw pickup, buick estate wagon (sw)")
    names.blur()
    yield "download", screen(user)
    yield "figure", user.fetch("PNG").read_bytes()


def guide(user: Driver) -> Scenes:
    """The other pages."""
    user.visit("/compare?example=moods")
    yield "compare", screen(user)
    user.visit("/arrange?example=townships")
    user.page.get_by_label("Threshold").fill("130")
    user.settle()
    user.page.mouse.click(*user.handle("rows", 2))
    yield "arrange", screen(user)
    user.visit("/permutations?example=trip")
    user.page.get_by_role("button", name="Download trade-offs").wait_for()
    yield "permutations", screen(user)
    user.visit("/rank?example=residues")
    yield "rank", screen(user)
    user.go("Experiments")
    yield "experiments", screen(user)


def save(name: str, png: bytes) -> None:
    """No larger than the screen is wide, and in 256 colours, to keep the repository small."""
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    picture.thumbnail((SCREEN_WIDTH, SCREEN_WIDTH), Image.Resampling.LANCZOS)
    reduced = picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1)
    reduced.save(DOCS / "images" / f"{name}.png", optimize=True)


def main() -> None:
    save("before_after", before_and_after())
    with (
        tempfile.TemporaryDirectory() as folder,
        LocalApp(Path(folder)) as app,
        sync_playwright() as playwright,
    ):
        browser = launch(playwright)
        for scenes in (tutorial, guide):
            page = browser.new_page(viewport={"width": SCREEN_WIDTH, "height": SCREEN_HEIGHT})
            for name, png in scenes(Driver(page, app.url)):
                save(name, png)
            page.close()


if __name__ == "__main__":
    main()
