"""A tab that has not seen another's changes never undoes them."""

import pytest

from reorder import InputError
from reorder.limits import LONGEST_NOTES
from reorder.store import sharing
from tests.store.helpers import assert_same, computed, run_sql


@pytest.mark.parametrize(
    ("newer", "older", "kept"),
    [
        (("a", "one\ntwo"), ("b", "one"), ("b", "one\ntwo")),
        (("b", "one"), ("a", "three"), ("b", "three")),
        (("a", "one\ntwo"), ("a", "one\nthree"), ("a", "one\ntwo\nthree")),
        (("b", "two"), ("c", "one\nthree"), ("c", "two\nthree")),
        (("a", "two"), ("a", "two"), ("a", "two")),
        (("a", "one\ntwo"), ("a", ""), ("a", "one\ntwo")),
        (("a", "one"), ("a", ""), ("a", "")),
    ],
)
def test_a_name_and_notes_from_two_tabs_are_merged(store, newer, older, kept):
    seen = "a", "one"
    entry = store.describe(store.save(computed()).id, *seen)
    for typed in (newer, older):
        entry = store.describe(entry.id, *typed, seen)
    assert (entry.name, entry.notes) == kept


def test_notes_that_do_not_fit_together_are_refused_and_not_cut(store):
    entry = store.describe(store.save(computed()).id, "a", "x" * (LONGEST_NOTES - 3))
    with pytest.raises(InputError, match="by 3 letters"):
        store.describe(entry.id, "b", "12345", ("a", ""))
    assert store.entry(entry.id) == entry


def test_an_older_tab_neither_unlists_a_session_nor_shares_it_again(store, database):
    entry = store.share(store.save(computed()).id, "data", in_gallery=True)
    assert store.share(entry.id, "rank").share_token == entry.share_token
    assert len(sharing.gallery(database)) == 1
    store.revoke(entry.id)
    with pytest.raises(InputError, match="revoked"):
        store.set_in_gallery(entry.id, True)
    assert store.entry(entry.id).share_token is None


def test_orders_from_two_tabs_add_up_and_are_no_change(store, database):
    whole = computed()
    (bare := computed()).results.clear()
    entry = store.save(bare)
    tabs = {method: store.open(entry.id)[0] for method in ("olo", "fvs")}
    for method, work in tabs.items():
        work.results[method] = whole.results[method]
        store.add_results(work, entry)
    opened, later = store.open(entry.id)
    assert_same(whole, opened)
    assert (later.revision, later.updated) == (entry.revision, entry.updated)
    assert later.thumbnail == store.save(whole).thumbnail != entry.thumbnail

    other = computed("cars")
    assert store.save(other, entry).id == entry.id
    before = run_sql(database, "select count(*) from parts")
    store.add_results(tabs["olo"], entry)  # of the table that the other tab has replaced
    assert_same(other, store.open(entry.id)[0])
    assert run_sql(database, "select count(*) from parts") == before
