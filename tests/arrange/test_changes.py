"""Changes as the Arrange page applies them to the work."""

import json
from dataclasses import asdict, replace

import numpy as np
import pytest

import reorder
from reorder import Matrix, Recipe
from reorder.arrange.history import MANUAL, History
from reorder.matrix import AXES, NOUNS
from reorder.prepare.steps import Step
from reorder.store import sharing
from reorder.store.database import Database
from reorder.store.sessions import Store
from reorder.ui.arrange import changes
from reorder.workspace import sources
from reorder.workspace.data import Data
from reorder.workspace.work import ORIGINAL, Workspace
from tests.helpers import in_one_piece

SIZE = 9
COMMANDS = [
    *["group"] * 5,
    *["rotate", "reverse", "set"] * 2,
    *[
        "glue",
        "unglue",
        "ungroup",
        "ungroup_all",
        "separate",
        "thread",
        "arrange",
        "start",
        "apply",
    ],
]


def work_on(matrix):
    work = Workspace.start(Data("Synthetic", matrix), methods=["fvs"])
    work.compute("fvs")
    return work


def synthetic(is_symmetric=False, **more):
    values = np.random.default_rng(0).random((SIZE, SIZE))
    labels = list("abcdefghi")
    if not is_symmetric:
        return Matrix(values, [*labels[:-1], "a"], **more)  # one label comes twice
    return Matrix(values + values.T, labels, labels, kind="similarity")


def send(work, command, text="", rows=(), cols=(), **more):
    selection = {"rows": list(rows), "cols": list(cols)}
    change = {"command": command, "text": text, "selection": selection, **more}
    return " ".join(changes.apply(work, changes.shown_history(work), work.scaled.matrix, change))


def shown(work):
    return changes.shown_history(work).state


def named(line):
    """Each name with its members; a name that is on two groups comes twice."""
    members = (np.flatnonzero(line.groups == g).tolist() for g in range(len(line.names)))
    return sorted((name, items) for name, items in zip(line.names, members, strict=True) if name)


def reopened(work):
    store = Store(Database(), "first")
    return store.open(store.save(work).id)[0]


def send_any(work, rng):
    command = str(rng.choice(COMMANDS))
    axes = [["rows"], ["cols"], AXES, []][rng.choice(4, p=[0.4, 0.4, 0.15, 0.05])]
    some = {a: rng.permutation(SIZE)[: rng.choice([1, 2, 3, 4, SIZE])].tolist() for a in axes}
    if command == "apply":
        work.put_in_order(some)
        return command, ""
    if command == "set":  # a drag: some items go next to another, and into its group
        state, items = asdict(shown(work)), rng.permutation(SIZE)[:3].tolist()
        for axis in axes[:1] if work.matrix.kind == "table" else AXES:
            line, moved = state[axis], items[1:]
            order = [i for i in line["order"].tolist() if i not in moved]
            place = order.index(items[0])
            line["order"] = [*order[:place], *moved, *order[place:]]
            line["groups"][moved] = line["groups"][items[0]]
        return command, send(work, "set", state=state)
    texts = {
        "group": ["", "Oak", "Ash", " Oak ", "Elm"],
        "ungroup_all": AXES,
        "arrange": ["cluster", "olo"],
        "start": [ORIGINAL, "fvs"],
    }
    return command, send(work, command, str(rng.choice(texts.get(command, [""]))), **some)


@pytest.mark.parametrize("seed", range(30))
def test_no_commands_double_a_name_or_lose_one_without_a_word(seed):
    rng, is_symmetric = np.random.default_rng(seed), seed % 3 == 0
    work = work_on(synthetic(is_symmetric))
    for _ in range(25):
        before = shown(work)
        command, said = send_any(work, rng)
        for axis in AXES:
            old, line = before.line(axis), shown(work).line(axis)
            assert sorted(line.order) == list(range(SIZE))
            assert in_one_piece(line.blocks[line.order]) and in_one_piece(line.groups[line.order])
            assert all(len(set(line.groups[unit])) == 1 for unit in line.units())
            names = [name for name, _ in named(line)]
            assert len(set(names)) == len(names) and len(line.names) == line.groups.max() + 1
            for name in {*old.names} - {"", *names}:
                assert f"“{name}”" in said and "gone" in said
            if command in ("rotate", "reverse", "thread", "arrange", "unglue", "apply"):
                assert named(line) == named(old)
        assert not is_symmetric or shown(work).rows.equals(shown(work).cols)
    assert_comes_back_from_its_recipe(work)


def assert_comes_back_from_its_recipe(work):
    recipe = Recipe.from_plain(json.loads(work.analysis.recipe.to_json()))
    again, made = recipe.run(work.data.matrix).ordering, work.ordering(MANUAL)
    for axis in AXES:
        assert again.order(axis).tolist() == made.order(axis).tolist()
        assert np.array_equal(again.groups(axis), made.groups(axis))
        assert again.group_names(axis) == made.group_names(axis)
        assert {*shown(work).line(axis).names} - {""} <= {*again.group_names(axis).values()}


def test_a_recipe_gives_back_an_arrangement_made_after_steps_and_of_shuffled_columns():
    cars = sources.open_example("cars").revised(steps=[Step("most_variable", {"count": 12})])
    moods = reorder.example("moods")
    shuffled = moods.take(cols=np.random.default_rng(0).permutation(moods.shape[1]))
    for work in (cars, work_on(shuffled)):
        send(work, "group", "Mine", rows=[1, 7])
        send(work, "group", "Yours", cols=[2, 4])
        assert_comes_back_from_its_recipe(work)


@pytest.mark.parametrize(("axis", "other"), [AXES, AXES[::-1]])
def test_following_the_advice_to_ungroup_spares_the_other_axis(axis, other):
    work = work_on(synthetic())
    send(work, "group", "Sorted", **{axis: [2, 3]})
    send(work, "group", "Spared", **{other: [0, 1]})
    assert f"“Ungroup all {NOUNS[axis]}s”" in send(work, "thread", **{other: [0]})
    assert "“Sorted” is gone" in send(work, "ungroup_all", axis, **{other: [0]})
    assert send(work, "thread", **{other: [0]}) == ""
    assert named(shown(work).line(other)) == [("Spared", [0, 1])]


def test_a_command_says_where_a_named_group_made_it_do_more():
    work = work_on(synthetic())
    send(work, "start", ORIGINAL)
    send(work, "group", "Oak", rows=[2, 3, 4])
    assert "starts where the group “Oak” does" in send(work, "rotate", rows=[3])
    assert "All of “Oak” was reversed" in send(work, "reverse", rows=[4, 5])
    assert "joined the group “Oak”" in send(work, "group", "Oak", rows=[8])
    send(work, "group", "Ash", rows=[0, 1], cols=range(SIZE))
    assert "Ash" in shown(work).rows.names and shown(work).cols.names == [""]


def test_a_numbered_group_does_not_take_a_name_that_was_typed():
    work = work_on(synthetic())
    send(work, "start", ORIGINAL)
    send(work, "group", "Group 2", rows=[0, 1])
    assert list(work.ordering(MANUAL).group_names("rows").values()) == ["Group 2", "Group 2*"]


def test_groups_of_an_annotation_keep_their_names():
    work = work_on(synthetic(row_annotations={"Soil": ["clay", "sand", "loam"] * 3}))
    work.recipe.options["within_rows"] = "Soil"
    work.compute("fvs")
    send(work, "reverse", cols=[0, 1])
    assert named(work.history.state.rows) == [
        ("clay", [0, 3, 6]),
        ("loam", [2, 5, 8]),
        ("sand", [1, 4, 7]),
    ]


def test_a_stored_name_that_is_on_two_groups_opens_so_and_is_joined_with_a_word():
    work = work_on(synthetic())
    start = work.state_of(ORIGINAL)
    rows = replace(start.rows, groups=np.repeat([0, 1, 2], 3), names=["Oak", "", "Oak"])
    work.keep_history(History([replace(start, rows=rows)]))
    work = reopened(work)
    assert send(work, "view", view={"slanted": True}) == ""
    assert shown(work).rows.names == ["Oak", "", "Oak"]
    assert "“Oak” were joined" in send(work, "glue", rows=[3, 4])
    assert named(shown(work).rows) == [("Oak", [0, 1, 2, 6, 7, 8])]


def test_a_view_is_remembered_and_saved_and_leaves_the_kept_order_alone():
    work = work_on(synthetic())
    for view in ({"cells": "bars"}, {"slanted": True}):
        before = work.choices()
        send(work, "view", view=view)
        assert work.choices() != before
    assert "First select" in send(work, "glue")
    filtered = work.revised(steps=[Step("most_variable", {"count": 5})])
    for each in (work, reopened(work), filtered, sharing.for_visitors(work, "arrange")):
        assert (each.kept, each.methods, each.history) == ("fvs", ["fvs"], None)
        assert (shown(each).view["cells"], shown(each).view["slanted"]) == ("bars", True)
    send(work, "undo")
    assert (work.kept, shown(work).view["slanted"]) == ("fvs", False)

    work.keep(ORIGINAL)  # the page still follows the kept order
    assert shown(work).rows.order.tolist() == list(range(SIZE))
    send(work, "reverse")
    assert (work.kept, work.history.state.view["cells"]) == (MANUAL, "bars")
    send(work, "undo")
    assert shown(work).rows.order.tolist() == list(range(SIZE))


def test_a_view_of_an_arrangement_neither_keeps_it_nor_has_it_measured_again():
    work = work_on(synthetic())
    send(work, "reverse")
    made = work.ordering(MANUAL)
    work.keep("fvs")
    send(work, "view", view={"cells": "circles"})
    assert (work.kept, shown(reopened(work)).view["cells"]) == ("fvs", "circles")
    assert work.ordering(MANUAL) is made


def test_a_stored_arrangement_in_which_nothing_moved_opens_as_it_was():
    work = work_on(synthetic())
    start = work.state_of("fvs")
    work.keep_history(History([start, start.with_view({"cells": "bars"})], 1))
    opened = reopened(work)
    assert (opened.kept, shown(opened).view["cells"]) == (MANUAL, "bars")
    assert opened.ordering(MANUAL).rows.tolist() == work.ordering("fvs").rows.tolist()
