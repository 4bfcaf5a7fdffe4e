"""After any sequence of choices, every output says the same."""

import contextlib
import io
import runpy
import zipfile
from html import unescape

import numpy as np
import pytest

from reorder import InputError, Recipe
from reorder.store import archive, sharing
from reorder.workspace import formats, script
from tests.workspace.choices import CHOICES, opened


def chosen(seed):
    rng = np.random.default_rng(seed)
    work = opened(rng)
    work.compute(work.kept)
    for k in rng.integers(len(CHOICES), size=rng.integers(3, 10)):
        with contextlib.suppress(InputError):  # as on the page, a refused choice changes nothing
            work = CHOICES[k](work, rng) or work
        # Whatever was worked out on the way must not outlive the next choice.
        if not work.is_ready(work.kept):
            work.compute(work.kept)
        assert work.analysis.findings is not None
    return work


def said(analysis, title):
    figure = formats.figure_file(analysis.picture, analysis.recipe.figure, title, "svg")
    return {
        "table": analysis.ordering.apply(analysis.matrix).to_frame().to_csv(),
        "verdict": str(analysis.verdict),
        "findings": str(analysis.findings),
        "methods": analysis.methods,
        "figure": figure.decode(),
    }


def reopened(work):
    return archive.read(archive.write(work, "name", "", "data"))[0]


def run_script(work, folder, monkeypatch, capsys):
    zipfile.ZipFile(io.BytesIO(script.bundle(work))).extractall(folder)
    monkeypatch.chdir(folder)
    analysis = runpy.run_path("reproduce.py")["analysis"]
    printed = capsys.readouterr()
    assert printed.out.strip() == said(analysis, "")["table"].strip()
    assert str(analysis.findings) in printed.err and analysis.methods in printed.err
    return said(analysis, "") | {"figure": (folder / "figure.svg").read_bytes().decode()}


@pytest.mark.filterwarnings("ignore::UserWarning")  # on what a figure leaves out
@pytest.mark.parametrize("seed", range(30))
def test_the_screen_the_report_the_script_the_visitor_and_the_session_agree(
    seed, tmp_path, monkeypatch, capsys
):
    work = chosen(seed)
    title, data = work.data.title, work.data
    screen = said(work.analysis, title)
    visitor = sharing.for_visitors(reopened(work), "data")
    # A visitor is told of every step, but not of the names and values that it left out.
    methods = screen["methods"]
    for step in work.prepared.steps if visitor.data.account else ():
        methods = methods.replace(step.in_methods, step.for_visitors[1])
    shared = screen | {"methods": methods}
    for other, wanted in ((reopened(work), screen), (visitor, shared), (reopened(visitor), shared)):
        assert said(other.analysis, title) == wanted
    for k, (each, wanted) in enumerate(((work, screen), (visitor, shared))):
        assert run_script(each, tmp_path / str(k), monkeypatch, capsys) == wanted
    (tmp_path / "recipe.json").write_bytes(script.recipe_file(work))
    source = (data.matrix,) if data.file is None else (data.file, data.second_files)
    assert said(Recipe.load(tmp_path / "recipe.json").run(*source), title) == screen

    page, analysis = unescape(formats.export(work, ".html").decode()), work.analysis
    parts = [*map(str, analysis.findings), analysis.methods, *filter(None, [analysis.verdict])]
    assert [part for part in parts if str(part) not in page] == []
    asked = work.recipe.settings.get(f"{analysis.axis[:-1]}_groups", 0)
    if analysis.verdict and asked > 1 and not work.recipe.options.get("within_rows"):
        shown = len(analysis.ordering.group_names(analysis.axis))
        assert f"{shown} groups" in analysis.verdict.sentence or not analysis.verdict.whose
