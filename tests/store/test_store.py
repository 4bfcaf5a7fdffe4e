import io
import json
import zipfile
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import numpy as np
import pytest
from sqlalchemy import update

from reorder import InputError, Matrix
from reorder.experiments.examples import gallery
from reorder.store import housekeeping, sharing
from reorder.store.database import Database, now
from reorder.store.models import SavedSession
from reorder.store.sessions import Store
from reorder.workspace import sources
from reorder.workspace.data import Data
from reorder.workspace.work import Workspace
from tests.store.helpers import assert_same, computed, run_sql


def test_every_example_comes_back_whole(store):
    for name in gallery():
        work = computed(name)
        work.keep("fvs")
        work.cuts_of("olo")["rows"] = 3
        work.exploration.rules, work.ranking.keep = [["starts", 1, 0]], {"year": ["1931"]}
        work.put_in_order({"rows": [2, 0, 1]})
        assert_same(work, store.open(store.save(work).id)[0])


def test_true_orders_gaps_and_odd_text_come_back(store):
    matrix = Matrix(
        [[np.nan, 1e-310]], ["日本\n"], ["", "$array"], col_annotations={"$array": ["a", "b"]}
    )
    for work in (sources.open_pattern("clusters", rows=20), Workspace.start(Data("o\0dd", matrix))):
        saved = store.describe(store.save(work).id, "'; drop table sessions;--\0", "100% ünique")
        assert_same(work, store.open(saved.id)[0])
    assert saved.name == "'; drop table sessions;--"
    assert len(store.entries("ÜNIQUE 100%")) == 2 and store.entries("_") == []


def test_data_is_stored_once_and_deleting_has_a_way_back(store, database):
    work = sources.open_example("cars")
    first = store.save(work)
    second = store.duplicate(first.id)
    assert store.save(work, first).id == first.id
    assert run_sql(database, "select count(*) from blobs") == [(2,)]  # the matrix, and its file
    store.delete(first.id)
    assert [e.id for e in store.entries()] == [second.id] and len(store.entries(deleted=True)) == 1
    with pytest.raises(InputError, match="was deleted"):
        store.open(first.id)
    assert_same(work, store.open(store.restore(first.id).id)[0])
    with pytest.raises(InputError, match="no longer in the bin"):  # from a tab that still shows it
        store.delete_for_good(first.id)
    store.delete(first.id)
    store.delete_for_good(first.id)
    assert_same(work, store.open(second.id)[0])
    store.delete(second.id)
    store.delete_for_good(second.id)
    assert run_sql(database, "select count(*) from blobs") == [(0,)]


def test_of_many_tabs_that_save_at_once_none_is_overwritten(store):
    opened = store.save(computed())

    def change(seed):
        work = sources.open_example("moods")
        work.recipe.options["seed"] = seed
        return store.save(work, opened).id

    with ThreadPoolExecutor(8) as pool:
        ids = list(pool.map(change, range(16)))
    assert ids.count(opened.id) == 1
    assert [store.open(each)[0].recipe.options["seed"] for each in ids] == list(range(16))


def test_another_owner_can_neither_see_nor_change(store, database):
    work, other = computed(), Store(database, "second")
    own = store.share(store.save(work).id, "rank")
    assert other.entries() == other.entries(deleted=True) == sharing.gallery(database) == []
    given = {"describe": ("x", "y"), "share": ("data", True), "set_in_gallery": (True,)}
    refuse_nothing = {"save", "add_results", "entry", "entries", "add_exported"}
    for name in {n for n in vars(Store) if n[0] != "_"} - refuse_nothing:
        for reference in (own.id, own.share_token):
            with pytest.raises(InputError, match="another browser"):
                getattr(other, name)(reference, *given.get(name, ()))
    assert other.entry(own.id) is None
    other.add_results(computed("cars"), own)
    assert other.save(computed("cars"), own).id != own.id
    assert store.entries() == [own]
    assert_same(work, store.open(own.id)[0])


def test_a_link_reads_until_it_is_revoked_and_hides_the_file(store, database):
    own = store.share(store.save(computed()).id, "arrange", in_gallery=True)
    work, name = sharing.open_shared(database, own.share_token)
    assert (name, work.data.file, work.matrix.shape) == ("Moods", None, (12, 12))
    assert [(e.token, e.page) for e in sharing.gallery(database)] == [(own.share_token, "arrange")]
    store.revoke(own.id)
    again = store.share(own.id, "data")
    store.delete(own.id)
    store.restore(own.id)
    assert sharing.gallery(database) == []
    for token in (own.share_token, again.share_token, own.id, "", "\0"):
        with pytest.raises(InputError, match="revoked"):
            sharing.open_shared(database, token)


def test_only_drafts_and_the_bin_are_tidied(store, database, monkeypatch):
    def aged(days, **fields):
        entry = store.save(computed())
        with database.transaction(writes=True) as db:
            fields["updated"] = now() - timedelta(days=days)
            db.execute(update(SavedSession).where(SavedSession.id == entry.id).values(**fields))
        return entry.id

    monkeypatch.setenv("REORDER_MAX_DRAFTS", "2")
    kept = [aged(0), aged(1), aged(400, is_draft=False)]
    aged(2), aged(31), aged(0, is_draft=False, deleted=now() - timedelta(days=31))
    assert housekeeping.tidy(database) == 3
    assert [entry.id for entry in store.entries()] == kept
    run_sql(database, "update sessions set size = 6000000000")
    assert housekeeping.tidy(database) == 1  # not the one that may be on someone's screen


def test_an_export_imports_on_another_server(store, new_url):
    work = computed("barley")
    file = store.export(store.describe(store.save(work).id, "trial", "two years").id)
    elsewhere = Store(Database(new_url()), "second")
    entry = elsewhere.add_exported(file)
    assert (entry.name, entry.notes) == ("trial", "two years")
    assert_same(work, elsewhere.open(entry.id)[0])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda state: state.update(format=99), "newer Reorder"),
        (lambda state: state["comparison"].update(methods=["nonsense"]), "damaged"),
        (lambda state: state["ranking"].update(theta="much"), "damaged"),
        (lambda state: state["data"].update(matrix=state["data"]["file"]), "damaged"),
        (lambda state: state.pop("results"), "damaged"),
        (
            lambda state: state["recipe"].update(
                steps=[{"name": "keep", "params": {"which": [0]}}]
            ),
            "order is for",
        ),
    ],
)
def test_a_bad_export_is_refused(change, message):
    store, out = Store(Database(), "first"), io.BytesIO()
    file = store.export(store.save(computed()).id)
    with zipfile.ZipFile(io.BytesIO(file)) as old, zipfile.ZipFile(out, "w") as new:
        change((manifest := json.loads(old.read("session.json")))["state"])
        for name in old.namelist():
            new.writestr(name, json.dumps(manifest) if name == "session.json" else old.read(name))
    for content, said in ((out.getvalue(), message), (file[:500], "not a session file")):
        with pytest.raises(InputError, match=said):
            store.add_exported(content)
    assert len(store.entries()) == 1
