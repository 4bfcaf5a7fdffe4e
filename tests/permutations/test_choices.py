"""What the page asks, and what it keeps when another choice changes."""

import pandas as pd
import pytest

from reorder.figures.permview import short_names
from reorder.permutations import explore, links_from_records
from reorder.permutations.exploration import Exploration
from reorder.permutations.link_lists import likely_direction
from tests.helpers import FILES


@pytest.mark.parametrize(
    ("lines", "is_one_way", "is_asked"),
    [
        ("ABx ACx BCx", False, False),
        ("ABx BAx ACx CAx BCx CBx", True, False),
        ("ABx BAx ACx BCx CDx DAx", False, True),
        ("ABx BAx ACx CAx BCx", True, True),
        ("ABx BAy ACx CAy BCx CBy", False, True),  # no link has its own return
    ],
)
def test_the_direction_is_asked_unless_the_list_is_consistent(lines, is_one_way, is_asked):
    records = pd.DataFrame(map(list, lines.split()), columns=["from", "to", "mode"])
    likely = likely_direction(records, "from", "to", "mode")
    assert (likely.is_one_way, bool(likely.doubt)) == (is_one_way, is_asked)


def test_one_pair_written_both_ways_does_not_make_a_list_one_way():
    records = pd.read_csv(FILES / "links.csv")
    records.loc[2, ["From", "To"]] = ["Tromsø", "Oslo"]
    found = explore(links_from_records(records, "From", "To", mode="Mode", best_by="Price"))
    assert round(found.costs("Price").min()) == 5447
    assert "“Oslo” – “Tromsø” is written in both directions" in found.notes[0]


@pytest.mark.parametrize(
    ("rules", "home"),
    [
        ([], 0),
        ([["starts", 3, 0]], 3),
        ([["before", 2, 1]], 0),
        ([["before", 2, 0], ["before", 4, 2]], 4),
    ],
)
def test_a_round_trip_starts_where_its_rules_can_be_obeyed(rules, home):
    assert Exploration(closed=True, rules=rules).home == home


def test_rules_follow_their_items_and_the_lost_ones_are_named():
    choices = Exploration(rules=[["starts", 2, 0], ["before", 1, 3], ["apart", 0, 1]])
    assert choices.other_items(list("ABCD"), list("DCB")) == ["A is never next to B"]
    assert choices.rules == [["starts", 1, 0], ["before", 2, 0]]


def test_narrow_blocks_leave_out_only_whole_words_that_all_names_share():
    assert short_names(["Depot A", "Depot B 2"]) == ["A", "B 2"]
    assert short_names(["Bergen", "Berlin"]) == ["Bergen", "Berlin"]
    assert short_names(["Depot", "Depot B"]) == ["Depot", "Depot B"]
