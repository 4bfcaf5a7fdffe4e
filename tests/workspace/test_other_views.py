import numpy as np

from reorder.figures.thumbnail import thumbnail
from reorder.store import sharing
from reorder.workspace import grouping, other_views, sources
from reorder.workspace.undo import Undo
from tests.assessment.test_alternatives import size_and_shape
from tests.workspace.test_agreement import reopened, run_script, said


def skulls():
    values, _, shape = size_and_shape()
    lines = [
        ",".join([f"skull {chr(65 + i % 26)}{'xy'[i // 26]}", "long" if s > 0 else "broad"])
        + "".join(f",{x:.2f}" for x in row)
        for i, (row, s) in enumerate(zip(values, shape, strict=True))
    ]
    return "\n".join(["name,form,jaw,nose,eye,ear,brow,chin,cheek,crown", *lines]).encode()


def opened():
    work = sources.open_file("skulls.csv", skulls(), {})
    work.compute(work.kept)
    return work


def test_a_click_gives_what_the_card_showed_and_can_be_undone(tmp_path, monkeypatch, capsys):
    work, undo = opened(), Undo()
    grouping.flip(work, "rows")
    undo.watch(work)
    first, view = work.analysis.ordering, other_views.finder(work)().views[0]
    other_views.adopt(work, view)
    analysis = work.analysis
    top, *_, bottom = analysis.ordering.apply(analysis.matrix).row_labels
    assert view.heading == "By proportions, whatever the size"
    assert view.detail == f"Runs from “{top}” to “{bottom}”. “form” follows the order."
    assert view.picture == thumbnail(analysis.scaled, analysis.ordering)
    screen = said(analysis, work.data.title)
    assert "Hellinger" in screen["methods"]
    assert run_script(work, tmp_path, monkeypatch, capsys) == screen
    assert said(sharing.for_visitors(reopened(work), "data").analysis, work.data.title) == screen

    back = other_views.finder(work)().views[0]
    assert back.request["scale"] == "auto"
    assert np.array_equal(undo.go(-1, work).analysis.ordering.rows, first.rows)
    other_views.adopt(work, back)
    assert np.array_equal(work.analysis.ordering.rows, first.rows)


def test_an_order_by_hand_has_no_other_views():
    work = opened()
    assert other_views.are_possible(work)
    work.put_in_order({"rows": [0, 1, 2]})
    assert not other_views.are_possible(work)
