"""What the verdict, the findings and the methods paragraph say of an order by an annotation."""

import json

import numpy as np
import pytest

import reorder
from reorder.analysis.excerpt import Excerpt
from reorder.cli import main
from reorder.prepare.steps import Step
from reorder.workspace import sorting, sources
from reorder.workspace.work import Workspace

BY_DEPTH = {"rows_by": "Depth"}


@pytest.fixture(scope="module")
def counts():
    """The first species rises with depth, the second falls, and the rest keep their shares."""
    rng = np.random.default_rng(0)
    x = np.linspace(0.1, 0.9, 30)
    rates = np.c_[40 * x, 40 * (1 - x), np.full((30, 6), 30)] * rng.uniform(1, 9, (30, 1))
    depths = {"Depth": [str(d) for d in range(30)]}
    return reorder.Matrix(rng.poisson(rates), col_labels=list("abcdefgh"), row_annotations=depths)


def analysed(work):
    work.compute(work.kept)
    return work.analysis


def sorted_work(table):
    work = Workspace.start(sources.Data("Counts", table))
    work.set_scale("shares")
    sorting.choose(work, "rows", "Depth")
    return work


def test_every_output_gives_the_same_test(counts):
    analysis = reorder.Recipe(scale="shares", options=BY_DEPTH).run(counts)
    assert "Of 8 columns, 2 follow it" in analysis.verdict.sentence
    assert {(f.kind, f.contrasts[0].label) for f in analysis.findings} == {
        ("rising", "a"),
        ("falling", "b"),
    }
    assert "1995), 2 were significant" in analysis.methods
    assert "Ward" not in analysis.methods
    assert any(reference.startswith("Benjamini") for reference in analysis.references)


def test_kept_columns_are_not_tested_again_by_any_output(counts, tmp_path):
    work = sorted_work(counts)
    tested = analysed(work).tests[0].responses
    work = sorting.with_followers(work, tested)
    kept = analysed(work)
    assert kept.matrix.col_labels == ("a", "b")
    assert kept.tests[0].responses.strengths == pytest.approx(tested.strengths[:2])
    (tmp_path / "shared.json").write_bytes(kept.as_excerpt().to_json())
    visitor = reorder.Recipe(options=BY_DEPTH).run(Excerpt.load(tmp_path / "shared.json"))
    for analysis in (kept, visitor):
        assert "not tested again" in analysis.verdict.sentence
        assert [c.p_value for f in analysis.findings for c in f.contrasts] == [None, None]
        assert "2 of 8 columns that had been found to follow" in analysis.methods
        assert "were significant" not in analysis.methods

    sorting.choose(work, "rows", None)
    unaided = analysed(work)
    assert "no new evidence" in unaided.verdict.sentence and "no new evidence" in unaided.methods
    assert "annotation" not in [finding.kind for finding in unaided.findings]


def test_picking_the_best_looking_noise_proves_nothing():
    values = np.random.default_rng(1).normal(size=(30, 300))
    depths = {"Depth": [str(d) for d in range(30)]}
    best = np.argsort(np.arange(-14.5, 15) @ values)[-4:]
    bare = reorder.Matrix(values[:, best], row_annotations=depths)
    assert reorder.Recipe(method="fvs", options=BY_DEPTH).run(bare).findings.findings
    picked = (Step("keep", {"which": best.tolist(), "by": "cols"}),)
    recipe = reorder.Recipe(steps=picked, method="fvs", options=BY_DEPTH)
    found = recipe.run(reorder.Matrix(values, row_annotations=depths)).findings
    assert not found.findings and "296 columns that you left out" in found.remark


def test_keeping_groups_together_is_still_on_offer():
    work = Workspace.start(sources.Data("Cars", reorder.example("cars")))
    sorting.choose(work, "rows", "Origin")
    work.recipe.options["row_group_order"] = ["Japan"]
    sorting.choose(work, "rows", "Origin", is_tested=False)
    assert work.recipe.options == {"within_rows": "Origin", "row_group_order": ["Japan"]}
    sorting.choose(work, "rows", "Horsepower")
    assert work.revised(steps=[Step("zscore")]).recipe.options == {"rows_by": "Horsepower"}


def test_the_command_sorts_an_axis_that_it_would_otherwise_hold(tmp_path, capsys):
    table, recipe = tmp_path / "rain.csv", tmp_path / "recipe.json"
    table.write_text("month,rain,sun\nJan,9,1\nFeb,3,5\nMar,7,2\nApr,1,8\n")
    main(["sort", str(table), "--rows-by", "rain", "--save-recipe", str(recipe)])
    rows = [line.split(",")[0] for line in capsys.readouterr().out.splitlines()[1:]]
    assert rows == ["Apr", "Feb", "Mar", "Jan"]
    assert json.loads(recipe.read_text())["options"]["rows_by"] == "rain"
