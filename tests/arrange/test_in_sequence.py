"""Applying an order from the Permutations page to an arrangement made by hand."""

import numpy as np
import pytest

from reorder.arrange.axis_edits import ArrangedAxis, group, in_sequence, separate


def named(line):
    """Each name with its members; a name that is on two groups comes twice."""
    return sorted(
        (name, np.flatnonzero(line.groups == g).tolist())
        for g, name in enumerate(line.names)
        if name
    )


@pytest.mark.parametrize(
    ("sequence", "order"),
    [
        ([6, 5, 2, 1, 0, 3, 4], [6, 5, 2, 1, 0, 3, 4]),  # it splits no group, so it is followed
        ([2, 6, 0, 1, 3, 5, 4], [2, 1, 6, 5, 0, 3, 4]),
        ([1, 3, 6], [0, 2, 1, 3, 6, 5, 4]),  # the groups' other members stand outside
        ([2, 1], [0, 2, 1, 3, 4, 5, 6]),
    ],
)
def test_a_sequence_is_followed_as_far_as_named_groups_allow(sequence, order):
    line = group(group(ArrangedAxis.of(np.arange(7)), [1, 2], "Taste"), [5, 6], "Cost")
    applied = in_sequence(line, sequence)
    assert applied.order.tolist() == order
    assert named(applied) == [("Cost", [5, 6]), ("Taste", [1, 2])]


def test_a_separator_stays_unless_the_sequence_crosses_it():
    line = separate(ArrangedAxis.of(np.arange(4)), [1])
    assert in_sequence(line, [3, 2, 0, 1]).groups.tolist() == [1, 1, 0, 0]
    crossed = in_sequence(line, [3, 0, 2, 1])
    assert (crossed.order.tolist(), crossed.groups.tolist()) == ([3, 0, 2, 1], [0, 0, 0, 0])


@pytest.mark.parametrize("seed", range(40))
def test_no_sequence_changes_a_named_group(seed):
    rng = np.random.default_rng(seed)
    line, members = ArrangedAxis.of(rng.permutation(9)), rng.permutation(9).tolist()
    line = group(group(line, members[:3], "a"), members[3:5], "b")
    sequence = rng.permutation(9)[: rng.integers(2, 10)].tolist()
    applied = in_sequence(line, sequence)
    assert sorted(applied.order) == list(range(9)) and named(applied) == named(line)
    for part in (members[:3], members[3:5], members[5:]):
        wanted = [item for item in sequence if item in part]
        assert [item for item in applied.order if item in wanted] == wanted
