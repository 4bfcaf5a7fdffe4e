import pytest

from reorder import InputError, score
from reorder.experiments.examples import gallery
from reorder.prepare.steps import Step
from reorder.workspace import formats, sources
from reorder.workspace.data import Data
from reorder.workspace.work import Workspace


@pytest.mark.parametrize("name", gallery())
def test_every_example_opens_and_its_methods_improve_it(name):
    work = sources.open_example(name)
    for method in work.methods:
        work.compute(method)
    original, found = (
        score(work.scaled.matrix, work.ordering(m))["morans_i"] for m in ("input", work.kept)
    )
    assert found > original


def test_a_result_is_ready_until_its_own_request_changes():
    work = sources.open_example("townships")
    work.compute("olo")
    work.compute("fvs")
    work.keep("fvs")
    assert work.is_ready("olo")
    work.settings_of("olo")["linkage"] = "ward"
    assert (work.is_ready("olo"), work.is_ready("fvs")) == (False, True)


def test_a_kept_method_that_fails_is_not_replaced_by_another():
    work = sources.open_example("cars")
    work.set_methods(["olo", "fvs"])
    work.recipe.options = {"distance": "braycurtis"}
    work.compute("olo")
    work.compute("fvs")
    assert (work.kept, work.analysis) == ("olo", None)
    with pytest.raises(InputError, match="negative"):
        formats.export(work, ".csv")


def test_each_method_keeps_its_settings_whichever_is_kept():
    work = sources.open_example("townships")
    work.settings_of("olo")["linkage"], work.settings_of("auto")["row_groups"] = "ward", 2
    before = work.choices()
    work.keep("olo")
    assert (work.recipe.settings, work.request("auto")["row_groups"]) == ({"linkage": "ward"}, 2)
    work.keep("auto")
    assert work.choices() == before


def test_a_step_that_does_not_apply_leaves_the_work_alone():
    work = sources.open_example("cars").revised(steps=[Step("zscore")])
    with pytest.raises(InputError, match="above −1"):
        work.revised(steps=[*work.steps, Step("log")])
    assert len(work.steps) == 1


def test_groups_follow_their_axis_as_far_as_a_step_leaves_them():
    work = sources.open_example("cars")
    work.recipe.options = {"within_rows": "Origin", "row_group_order": ["Japan"]}
    assert work.revised(steps=[Step("transpose")]).recipe.options == {
        "within_cols": "Origin",
        "col_group_order": ["Japan"],
    }
    assert work.revised(steps=[Step("keep", {"which": [0, 1]})]).recipe.options == {
        "within_rows": "Origin"
    }


def test_a_huge_table_starts_with_methods_that_can_handle_it():
    matrix = sources.generate("band", 50_000, 4)
    work = Workspace.start(Data("tall", matrix))
    for method in work.methods:
        work.compute(method)
        assert work.ordering(method)


def test_the_scale_is_chosen_again_for_another_table_unless_the_user_chose_it():
    work = sources.open_example("cars")
    assert work.request("olo") == {"scale": "auto"} and work.scaled.scale.name == "columns"
    assert work.revised(steps=[Step("transpose")]).scaled.scale.name == "rows"
    work.compute("olo")
    work.figure.high = 1.0
    work.set_scale("log")
    assert not work.is_ready("olo") and work.figure.high is None
    assert "would choose “Each column on its own”" in work.scale_sentence
    assert work.revised(steps=[Step("transpose")]).recipe.scale == "log"
    assert work.revised(steps=[Step("correlate")]).scaled.scale.name == "none"


def test_the_users_own_numbers_stand_beside_the_scaled_ones():
    work = sources.open_example("cars").revised(steps=[Step("log"), Step("transpose")])
    assert (work.scaled.own_values == work.data.matrix.values.T).all()


def test_months_are_held_on_whichever_axis_they_are():
    data = sources.data_from_file("", b",Jan,Feb,Mar\na,1,9,2\nb,2,7,1\nc,9,1,8\nd,8,1,8", {})
    work = Workspace.start(data)
    turned = work.revised(steps=[Step("transpose")])
    for each, axis in ((work, "cols"), (turned, "rows")):
        each.compute("auto")
        assert each.ordering("auto").order(axis).tolist() == [0, 1, 2]
    work.set_axes("both")
    assert work.revised(steps=[Step("transpose")]).axes == "both"
