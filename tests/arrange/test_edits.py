import numpy as np
import pytest

import reorder
from reorder import InputError, Matrix, Ordering
from reorder.arrange.axis_edits import ArrangedAxis
from reorder.arrange.commands import edited
from reorder.arrange.history import MANUAL, History, State
from reorder.arrange.likeness import STEPS, likeness
from reorder.prepare.steps import Step
from reorder.store.database import Database
from reorder.store.sessions import Store
from reorder.workspace import sources

TABLE = Matrix([[1, 6], [9, 5], [4, 4], [np.nan, 3], [7, 2], [0, 1]], list("abcdef"))
START = State.of(Ordering.identity(TABLE.shape))


def shown(line):
    """Such as "a b+c | Name: d"."""
    parts = []
    for g, name in enumerate(line.names):
        units = [
            "+".join("abcdef"[i] for i in unit)
            for unit in line.units()
            if line.groups[unit[0]] == g
        ]
        parts.append(f"{name}: " * bool(name) + " ".join(units))
    return " | ".join(parts)


def after(*commands):
    """Each is "command rows [text]"; a thread goes by the first column."""
    state = START
    for command, rows, *text in (f"{each} -".split() for each in commands):
        selection = {
            "rows": ["abcdef".index(r) for r in rows.strip("-")],
            "cols": [0] * (command == "thread"),
        }
        state = edited(state, TABLE, command, selection, "".join(text).strip("-"))[0]
    return shown(state.rows)


@pytest.mark.parametrize(
    ("commands", "wanted"),
    [
        (["thread"], "b e c a f d"),
        (["thread", "thread"], "f a c e b d"),
        (["thread abc"], "b c a d e f"),
        (["glue bf"], "a b+f c d e"),
        (["glue bf", "thread"], "e b+f c a d"),
        (["glue bf", "glue fa", "unglue b"], "a b f c d e"),
        (["reverse bd"], "a d c b e f"),
        (["glue ab", "reverse"], "f e d c b+a"),
        (["rotate e"], "e f a b c d"),
        (["separate c"], "a b c | d e f"),
        (["separate c", "separate c"], "a b c d e f"),
        (["separate c", "thread"], "b c a | e f d"),
        (["group be Trees"], "a | Trees: b e | c d f"),
        (["group ab X", "group d Y", "ungroup d"], "X: a b | c d e f"),
        (["group ab X", "group c Y", "ungroup_all - rows"], "a b c d e f"),
        (["group bcd X", "rotate c"], "X: b c d | e f | a"),
        (["group bcd X", "rotate e"], "e f | a | X: b c d"),
        (["group bcd X", "reverse ce"], "a | e | X: d c b | f"),
        (["group bcd X", "reverse cd"], "a | X: b d c | e f"),
        (["group bcd X", "group c Y"], "a | X: b d | Y: c | e f"),
        (["group ab X", "group e X"], "X: a b e | c d f"),
        (["glue cd", "separate c"], "a b c+d | e f"),
        (["arrange - fvs"], "b e c a d f"),
        (["arrange acf fvs"], "c b a d e f"),
        (["glue bf", "separate d", "arrange - fvs"], "c b+f a d | e"),
    ],
)
def test_commands(commands, wanted):
    assert after(*commands) == wanted


def test_a_rectangle_is_arranged_by_its_own_cells_and_nothing_else_moves():
    table = reorder.generate("band", 20, 16, noise=0.2)
    rows, cols = list(range(4, 14)), list(range(2, 10))
    state = edited(
        State.of(Ordering.identity(table.shape)),
        table,
        "arrange",
        {"rows": rows, "cols": cols},
        "olo",
    )[0]
    alone = reorder.seriate(table.values[4:14, 2:10], "olo")
    assert state.rows.order.tolist() == [*range(4), *(alone.rows + 4), *range(14, 20)]
    assert state.cols.order.tolist() == [0, 1, *(alone.cols + 2), *range(10, 16)]


def test_what_the_browser_sends_is_checked():
    with pytest.raises(InputError, match="does not fit"):
        ArrangedAxis.from_plain(
            {"order": [0, 0], "blocks": [0, 1], "groups": [0, 0], "names": [""]}, 2
        )
    with pytest.raises(InputError, match="cells must be"):
        START.with_view({"cells": "stars"})
    with pytest.raises(InputError, match="First select"):
        after("glue")
    with pytest.raises(InputError, match="cannot hold every row"):
        after("group abcdef X")


def test_a_new_change_drops_what_was_undone():
    history, states = History([START]), [START.with_view({"low": k}) for k in range(3)]
    history.push(states[0])
    history.push(states[1])
    history.step(-1)
    history.push(states[2])
    history.step(1)
    assert (history.states, history.state) == ([START, states[0], states[2]], states[2])


def test_likeness_follows_the_measure_and_the_glue_but_not_the_order():
    table = Matrix([[0, 3, 0], [0, 4, 1], [1, 0, 2]])
    plain = ArrangedAxis.of(np.arange(3))
    found = likeness(table, "cols", "euclidean", plain)
    assert found.levels[0].tolist() == [0, STEPS, np.ceil(STEPS * (2 / 26) ** 0.5)]
    assert np.array_equal(
        found.start,
        likeness(table, "cols", "euclidean", ArrangedAxis.of(np.array([2, 0, 1]))).start,
    )
    r = np.corrcoef(table.values)[0, 2]
    assert likeness(table, "rows", "correlation", plain).levels[0, 2] == np.ceil(
        STEPS * (1 - r) / 2
    )
    glued = ArrangedAxis(np.arange(3), np.array([0, 0, 1]), np.zeros(3, int), [""])
    assert likeness(table, "cols", "euclidean", glued).levels[0].tolist() == [0, 0, STEPS]


def test_an_arrangement_is_saved_with_its_history_and_outlives_preparing():
    work = sources.open_example("townships")
    history = History([State.of(work.ordering("input"))])
    history.push(
        edited(history.state, work.matrix, "group", {"rows": [7, 10], "cols": []}, "Cities")[0]
    )
    work.keep_history(history)
    store = Store(Database(), "first")
    opened = store.open(store.save(work).id)[0]
    assert (opened.kept, len(opened.history.states), opened.history.state.rows.names) == (
        MANUAL,
        2,
        ["", "Cities", ""],
    )
    assert np.array_equal(opened.ordering(MANUAL).rows, history.state.rows.order)
    assert work.revised(steps=[Step("zscore")]).kept == MANUAL
    filtered = work.revised(steps=[Step("most_variable", {"count": 5})])
    assert filtered.kept == MANUAL and len(filtered.ordering(MANUAL).rows) == 5
    assert filtered.revised(steps=[]).ordering(MANUAL)


@pytest.mark.parametrize("command", ["thread", "arrange"])
def test_only_the_users_own_groups_hold_a_sort_back(command):
    table = Matrix([[1, 1], [5, 5], [2, 2], [4, 4], [3, 3], [6, 6]])
    found = State.of(Ordering(np.arange(6), np.arange(2), row_groups=np.repeat([0, 1], 3)))
    selection = {"rows": [], "cols": [0] * (command == "thread")}
    state, notes = edited(found, table, command, selection, "fvs")
    assert abs(np.diff(table.values[state.rows.order, 0]).sum()) == 5 and not notes
    own = edited(found, table, "separate", {"rows": [0], "cols": []})[0]
    state, notes = edited(own, table, command, selection, "fvs")
    assert state.rows.groups.tolist() == [0, 1, 1, 2, 2, 2] and "their 3 groups" in notes[0]
