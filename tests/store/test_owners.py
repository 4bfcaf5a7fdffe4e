"""Recovery links, and leaving a computer."""

import random

import pytest

from reorder import InputError
from reorder.experiments.plan import Plan
from reorder.store import owners
from reorder.store.database import Database
from reorder.store.experiments import Experiments
from reorder.store.sessions import Store
from reorder.workspace import sources
from tests.store.helpers import run_sql


def store_of(database, browser):
    return Store(database, owners.of_browser(database, browser))


def save(database, browser):
    return store_of(database, browser).save(sources.first_example()).id


def seen_by(database, browser):
    return {entry.id for entry in store_of(database, browser).entries()}


def make_key(database, browser):
    return owners.new_recovery_key(database, owners.of_browser(database, browser), browser)


def use_key(database, browser, key):
    owners.join(database, browser, owners.of_recovery_key(database, key))


def test_a_recovery_key_joins_two_browsers_and_loses_nothing(database):
    ids, key = {save(database, browser) for browser in "ab"}, make_key(database, "a")
    assert seen_by(database, key) == set()  # a key is no cookie
    use_key(database, "b", key)
    assert seen_by(database, "a") == seen_by(database, "b") == ids
    assert key not in str(run_sql(database, "select * from keys"))


def test_a_new_key_shuts_out_the_browsers_that_used_the_old_one(database):
    ids, old = {save(database, "home")}, make_key(database, "home")
    for browser in ("laptop", "library"):
        use_key(database, browser, old)
    make_key(database, "laptop")
    assert [seen_by(database, b) for b in ("home", "laptop", "library")] == [ids, ids, set()]
    with pytest.raises(InputError, match="replaced"):
        use_key(database, "library", old)
    make_key(database, "home")
    assert [seen_by(database, b) for b in ("home", "laptop")] == [ids, set()]


def test_leaving_needs_a_way_back_and_keeps_the_experiments(database):
    owners.leave(database, "a")  # with nothing to lose
    Experiments(database, owners.of_browser(database, "a")).start("mine", Plan())
    with pytest.raises(InputError, match="recovery link first"):
        owners.leave(database, "a")
    key = make_key(database, "a")
    owners.leave(database, "a")
    found = owners.of_browser(database, "a"), owners.of_recovery_key(database, key)
    assert [len(Experiments(database, owner).names()) for owner in found] == [0, 1]


@pytest.mark.parametrize("seed", range(4))
def test_whatever_browsers_do_each_sees_what_a_model_says(seed):
    """In the model, a browser or a key holds the very set of ids that it can open."""
    database, rng = Database(), random.Random(seed)
    sees, opens, guests = {browser: set() for browser in "abcd"}, {}, set()
    for _ in range(60):
        browser, action = rng.choice("abcd"), rng.choice(["save", "make", "use", "use", "leave"])
        own = sees[browser]
        keys = [key for key in opens if opens[key] is own]
        if action == "save":
            own.add(save(database, browser))
        elif action == "make":
            opens = {key: ids for key, ids in opens.items() if key not in keys}
            opens[make_key(database, browser)] = own
            for guest in [b for b in guests - {browser} if sees[b] is own]:
                sees[guest] = set()
                guests.remove(guest)
        elif action == "use" and (others := [key for key in opens if key not in keys]):
            use_key(database, browser, key := rng.choice(others))
            opens[key].update(own)
            guests |= {b for b in sees if sees[b] is own}
            for holders in (sees, opens):
                holders |= {name: opens[key] for name in holders if holders[name] is own}
        elif action == "leave" and (keys or not own):
            owners.leave(database, browser)
            sees[browser] = set()
            guests.discard(browser)
        assert {browser: seen_by(database, browser) for browser in sees} == sees
    for key, ids in opens.items():
        found = Store(database, owners.of_recovery_key(database, key)).entries()
        assert {entry.id for entry in found} == ids
