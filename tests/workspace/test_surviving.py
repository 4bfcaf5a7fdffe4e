"""What the user chose outlives every step and edit, or the work says that it did not."""

import io
import zipfile

import numpy as np
import pytest

from reorder import InputError, Matrix, Recipe
from reorder.prepare.steps import Step
from reorder.store import sharing
from reorder.workspace import edits, grouping, sources
from reorder.workspace.data import Data
from reorder.workspace.undo import Undo
from reorder.workspace.work import Workspace


def ready(work):
    if not work.is_ready(work.kept):
        work.compute(work.kept)
    return work


def shown(work, axis="rows"):
    labels = work.matrix.labels(axis)
    return [labels[i] for i in ready(work).analysis.ordering.order(axis)]


def groups(work, axis="rows"):
    labels, found = (
        work.matrix.labels(axis),
        grouping.groups_of(ready(work).analysis.ordering, axis),
    )
    return {name: {labels[i] for i in items} for name, items in found.items()}


def places(work, *labels, axis="rows"):
    return [work.matrix.labels(axis).index(label) for label in labels]


def planted():
    """Three kinds of twelve rows, the first in two halves. A label begins with its kind."""
    rng, kinds = np.random.default_rng(1), np.repeat([0, 1, 2], 12)
    values = 10.0 * np.repeat(np.eye(3), 4, axis=1)[kinds] + rng.normal(0, 0.1, (36, 12))
    values[:6, :2] += 1.5
    labels = [f"{'abc'[kind]}{k}x" for k, kind in enumerate(kinds)]
    cols = [f"{letter} level" for letter in "qwertyuiopas"]
    matrix = Matrix(values, labels, cols, row_annotations={"side": ["N", "S"] * 18})
    work = Workspace.start(Data("planted", matrix.take(rng.permutation(36))))
    work.set_scale("none")
    return ready(work)


def kind(letter):
    return {f"{letter}{k}x" for k in range(12 * "abc".index(letter), 12 * "abc".index(letter) + 12)}


def named(work, letter, name):
    old = next(each for each, members in groups(work).items() if members == kind(letter))
    grouping.rename_group(work, "rows", old, name)
    return work


@pytest.mark.parametrize("method", ["auto", "olo", "fvs", "input", "manual"])
def test_a_flip_is_the_same_order_upside_down(method):
    work = planted()
    if method == "manual":
        work.put_in_order({"rows": [3, 1]})
    else:
        work.set_methods([m for m in [method] if m != "input"], method)
    rows, cols = shown(work), shown(work, "cols")
    grouping.flip(work, "rows")
    assert (shown(work), shown(work, "cols"), work.kept) == (rows[::-1], cols, method)
    assert method != "auto" or not work.analysis.verdict.whose
    grouping.flip(work, "rows")
    assert shown(work) == rows


@pytest.mark.parametrize("is_flipped", [False, True])
def test_dropping_rows_one_by_one_never_turns_the_picture(is_flipped):
    work = sources.open_pattern("band", rows=24, cols=14, noise=0.05, seed=2)
    work.set_methods(["mds"])
    if is_flipped:
        grouping.flip(ready(work), "rows")
    for _ in range(10):
        before = shown(work)
        work = edits.selected(work, "drop", "rows", [0])
        assert work.kept == "mds"
        assert (
            np.corrcoef([before.index(x) for x in shown(work)], range(len(before) - 1))[0, 1] > 0.8
        )


def test_a_groups_name_stays_with_its_members_and_is_in_every_output():
    work = named(planted(), "b", "Wetland")
    grouping.flip(work, "rows")
    work = edits.selected(ready(work), "drop", "rows", places(work, "b12x", "a0x"))
    work = edits.renamed(ready(work), "rows", *places(work, "b13x"), "Fen")
    members = kind("b") - {"b12x", "b13x"} | {"Fen"}
    assert groups(work)["Wetland"] == members
    analysis = work.analysis
    assert "Wetland, 11 rows" in str(analysis.findings) and "Wetland" in analysis.methods
    assert "Wetland" in analysis.picture.texts() and not analysis.verdict.whose
    for method in ("olo", "mds", "fvs"):
        work.set_methods([method])
        assert groups(work)["Wetland"] == members
    assert "were gathered" in " ".join(work.analysis.ordering.notes)
    assert (
        groups(work.revised(steps=[*work.steps, Step("transpose")]), "cols")["Wetland"] == members
    )


def test_a_made_group_has_exactly_its_members_and_the_texts_own_up_to_it():
    work = planted()
    grouping.make_group(work, "rows", places(work, "a1x", "c30x"), "Odd")
    grouping.make_group(work, "rows", places(work, "b14x"), "Odd")
    odd = {"a1x", "b14x", "c30x"}
    assert sorted(map(sorted, groups(work).values())) == sorted(
        map(sorted, [odd, *(kind(letter) - odd for letter in "abc")])
    )
    assert "You gathered “Odd”" in work.analysis.verdict.sentence
    assert "3 groups of rows" in work.analysis.methods and "“Odd” (3 rows)" in work.analysis.methods
    grouping.forget_group(work, "rows", "Odd")
    assert len(groups(work)) == 3


def test_a_group_does_not_break_an_order_that_is_held():
    work = planted()
    grouping.make_group(work, "rows", [0, 9], "Apart")
    work.set_axes("cols")
    given = shown(work)
    with pytest.raises(InputError, match="stand apart"):
        grouping.make_group(work, "rows", [11, 19], "Also apart")
    grouping.make_group(work, "rows", [2, 3, 4], "Together")
    assert shown(work) == given and groups(work)["Together"] == set(given[2:5])
    assert "“Apart” is not drawn" in work.analysis.ordering.notes[-1]


def test_bad_names_are_refused():
    work = named(planted(), "a", "First")
    other = next(name for name in groups(work) if name != "First")
    with pytest.raises(InputError, match="Another group"):
        grouping.rename_group(work, "rows", other, "First")
    with pytest.raises(InputError, match="needs a name"):
        grouping.make_group(work, "rows", [1], " ")


@pytest.mark.parametrize("is_by_hand", [False, True])
def test_zooming_orders_a_group_afresh_and_coming_back_loses_nothing(is_by_hand):
    whole = named(named(planted(), "a", "First"), "c", "Last")
    grouping.flip(whole, "rows")
    if is_by_hand:
        whole.put_in_order({"rows": places(whole, "b20x", "b12x")})
    before = shown(whole)
    assert shown(grouping.zoomed_out(ready(grouping.zoomed_in(whole, "rows", "First")))) == before

    inner = grouping.zoomed_in(whole, "rows", "First")
    half = {f"a{k}x" for k in range(6)}
    assert inner.kept == "auto" and half in groups(inner).values()
    grouping.rename_group(
        inner, "rows", next(k for k, v in groups(inner).items() if v == half), "Half"
    )
    inner = edits.selected(inner, "drop", "rows", places(inner, "a11x"))
    inner = ready(inner).revised(
        steps=[*inner.steps, Step("most_variable", {"count": 4, "by": "cols"})]
    )
    back = grouping.zoomed_out(ready(inner))
    assert (back.kept, back.matrix.shape) == (whole.kept, (35, 12)) and "vary most" in back.notices[
        -1
    ]
    wanted = {"Half": half, "First": kind("a") - half - {"a11x"}, "Last": kind("c")}
    assert wanted.items() <= groups(back).items()


@pytest.mark.parametrize("seed", range(12))
def test_an_arrangement_by_hand_outlives_any_steps_as_far_as_its_rows_do(seed):
    rng, work = np.random.default_rng(seed), planted()
    work.put_in_order({"rows": rng.permutation(36).tolist(), "cols": rng.permutation(12).tolist()})
    wanted = {axis: shown(work, axis) for axis in ("rows", "cols")}
    work.figure.mark_rows.append(marked := wanted["rows"][0])
    for k in range(5):
        axis = ("rows", "cols")[rng.integers(2)]
        old = str(rng.choice(wanted[axis]))
        step = [
            Step("drop", {"which": [old], "by": axis}),
            Step("rename", {"names": {old: f"new {k}"}, "by": axis}),
            Step("transpose"),
            Step("shuffle", {"seed": k}),
            Step("zscore"),
        ][rng.integers(5)]
        work = work.revised(steps=[*work.steps, step])
        if step.name == "transpose":
            wanted = {"rows": wanted["cols"], "cols": wanted["rows"]}
        elif step.name in ("drop", "rename"):
            at = wanted[axis].index(old)
            wanted[axis][at : at + 1] = [f"new {k}"] * (step.name == "rename")
            marked = f"new {k}" if (old, step.name) == (marked, "rename") else marked
        assert {axis: shown(work, axis) for axis in wanted} == wanted and not work.notices
        assert [*work.figure.mark_rows, *work.figure.mark_cols] == [marked]


def test_what_cannot_survive_is_named():
    work = named(planted(), "a", "First")
    work.recipe.options["within_rows"], work.figure.high = "side", 8.0
    assert edits.selected(ready(work), "drop", "rows", [0]).figure.high == 8
    notices = " ".join(work.revised(steps=[Step("zscore"), Step("correlate")]).notices)
    assert all(word in notices for word in ("“First”", "“side”", "limits"))
    work.set_scale("rows")
    assert "Each row on its own" in work.revised(steps=[Step("correlate")]).notices[-1]


def test_the_permutations_page_keeps_its_items_and_rules():
    work = planted()
    cols = work.matrix.col_labels
    work.exploration.items, work.exploration.rules = [1, 3, 5, 7, 9], [["starts", 2, 0]]
    new = edits.selected(work, "drop", "cols", [0, 3])
    items = [new.matrix.col_labels[k] for k in new.exploration.items]
    assert (
        items == [cols[k] for k in (1, 5, 7, 9)] and items[new.exploration.rules[0][1]] == cols[5]
    )
    assert cols[5] in edits.selected(work, "drop", "cols", [5]).notices[0]


def test_a_visitor_learns_no_name_that_was_dropped():
    work = named(planted(), "a", "First")
    edits.mark(work, "rows", places(work, "a1x"), True)
    work = ready(edits.selected(work, "drop", "rows", places(work, "a1x")))
    seen = sharing.for_visitors(work.copy(), "data")
    assert "a1x" not in str(seen.analysis.recipe.to_plain()) + seen.analysis.methods
    assert shown(seen) == shown(work) and groups(seen) == groups(work)


def test_one_undo_goes_back_through_every_kind_of_choice_and_forward_again():
    work, undo, seen = planted(), Undo(), []
    changes = [
        lambda w: None,
        lambda w: grouping.flip(w, "rows"),
        lambda w: edits.selected(w, "drop", "rows", [0]),
        lambda w: w.set_methods(["olo"]),
        lambda w: edits.corrected(w, 0, 0, "99"),
        lambda w: w.put_in_order({"rows": [5, 1, 20]}),
        lambda w: grouping.make_group(w, "rows", [2, 3], "Pair"),
        lambda w: (
            [setattr(w.figure, "title", t) or undo.watch(w) for t in ("A", "Ab", "Abc")] and w
        ),
        lambda w: edits.mark(w, "cols", [1], True),
    ]

    def state():
        return ready(work).analysis.recipe.to_json(), shown(work), work.matrix.values.sum()

    for change in changes:
        work = change(work) or work
        seen.append(state())
        undo.watch(work)
    for by, states in ((-1, seen[-2::-1]), (1, seen[1:])):
        for wanted in states:
            work = undo.go(by, work)
            assert work.is_ready(work.kept) and state() == wanted
        assert not undo.can_go(by)


def test_a_recipe_keeps_the_direction_and_the_names_on_a_shuffled_table():
    work = named(planted(), "b", "Wetland")
    grouping.flip(work, "rows")
    rng = np.random.default_rng(0)
    shuffled = work.matrix.take(rng.permutation(36), rng.permutation(12))
    again = Recipe.from_plain(work.analysis.recipe.to_plain()).run(shuffled)
    members = grouping.groups_of(again.ordering, "rows")["Wetland"]
    assert {shuffled.row_labels[i] for i in members} == kind("b")
    with pytest.raises(InputError, match="quite another table"):
        again.recipe.run(Matrix(rng.random((5, 4)), list("VWXYZ"), list("ABCD")))


def test_what_is_left_of_an_order_without_groups_is_called_others():
    work = planted()
    work.set_methods(["mds"])
    order = ready(work).analysis.ordering.rows.tolist()
    grouping.make_group(work, "rows", order[3:30:9], "Scattered")
    grouping.make_group(work, "rows", order[14:17], "Neighbours")
    assert list(groups(work)) == ["Scattered", "Others", "Neighbours", "Others (2)"]


def test_a_renamed_column_goes_on_sorting_the_rows():
    work = planted()
    work.recipe.options["rows_by"] = work.matrix.col_labels[0]
    new = edits.renamed(ready(work), "cols", 0, "Depth")
    assert (new.recipe.options["rows_by"], shown(new), new.notices) == ("Depth", shown(work), [])


def test_a_mark_does_not_jump_to_the_row_in_its_place_in_another_table_of_the_file():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("a.csv", "site,oak,ash\nA,1,2\nB,9,8\nC,4,5")
        archive.writestr("b.csv", "site,oak,ash\nC,1,2\nD,9,8\nA,4,5")
    work = sources.open_file("two.zip", file.getvalue(), {"member": "a.csv"})
    edits.mark(work, "rows", [0], True)
    other = sources.data_from_file("two.zip", file.getvalue(), {"member": "b.csv"})
    assert work.revised(other).figure.mark_rows == ["A"]
