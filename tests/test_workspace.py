import pytest

from reorder import InputError, score, sources
from reorder.prepare.steps import Step
from reorder.workspace import Data, Workspace


@pytest.mark.parametrize("name", sources.gallery())
def test_every_example_opens_and_its_methods_improve_it(name):
    work = sources.open_example(name)
    for method in work.settings.methods:
        work.compute(method)
    original, found = (
        score(work.matrix, work.ordering(m))["morans_i"] for m in ("input", work.kept)
    )
    assert found > original


def test_a_result_is_ready_until_its_own_request_changes():
    work = sources.open_example("townships")
    work.compute("olo")
    work.compute("fvs")
    work.settings.kept = "fvs"
    assert work.is_ready("olo")
    work.settings.per_method["olo"] = {"linkage": "ward"}
    assert (work.is_ready("olo"), work.is_ready("fvs")) == (False, True)


def test_a_refused_method_is_not_the_kept_one():
    work = sources.open_example("cars")
    work.settings.methods, work.settings.shared = ["olo", "fvs"], {"distance": "braycurtis"}
    work.compute("olo")
    assert "negative" in work.results["olo"].refusal
    assert work.kept == "fvs"


def test_a_step_that_does_not_apply_leaves_the_work_alone():
    work = sources.open_example("cars")
    with pytest.raises(InputError, match="above −1"):
        work.revised(steps=[*work.steps, Step("log")])
    assert len(work.steps) == 1


def test_groups_that_a_step_removes_are_forgotten():
    work = sources.open_example("cars")
    work.settings.shared = {"within_rows": "Origin", "row_group_order": ["Japan"]}
    assert work.revised(steps=[Step("transpose")]).settings.shared == {}
    assert work.revised(steps=[Step("keep", {"which": [0, 1]})]).settings.shared == {
        "within_rows": "Origin"
    }


def test_a_huge_table_starts_with_methods_that_can_handle_it():
    matrix = sources.generate("band", 50_000, 4)
    work = Workspace.start(Data("tall", matrix))
    for method in work.settings.methods:
        work.compute(method)
        assert work.ordering(method)
