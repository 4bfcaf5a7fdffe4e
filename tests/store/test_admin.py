"""Quotas, data that expire, and `reorder admin`."""

from datetime import timedelta

import pytest

from reorder import InputError
from reorder.cli import main
from reorder.experiments.plan import Plan
from reorder.store import housekeeping, owners, sharing
from reorder.store.experiments import Experiments
from reorder.store.sessions import Store
from reorder.workspace import sources
from tests.store.helpers import computed, run_sql
from tests.store.killing import work_of


def test_one_person_cannot_flood_the_gallery_or_the_list(store, database, monkeypatch):
    monkeypatch.setenv("REORDER_MAX_GALLERY", "1")
    monkeypatch.setenv("REORDER_MAX_SESSIONS", "2")
    first, second, third = (store.save(work_of(1)).id for _ in range(3))
    store.share(first, "data", in_gallery=True)
    with pytest.raises(InputError, match="REORDER_MAX_GALLERY"):
        store.share(second, "data", in_gallery=True)
    store.describe(second, "kept", "")
    store.delete(second)
    store.describe(third, "kept", "")
    draft = store.save(work_of(1)).id
    for action, given in (
        (store.describe, (draft, "more", "")),
        (store.share, (draft, "data")),
        (store.duplicate, (first,)),
        (store.restore, (second,)),
    ):
        with pytest.raises(InputError, match="REORDER_MAX_SESSIONS"):
            action(*given)
    assert len(sharing.gallery(database)) == 1 and len(store.entries()) == 3
    monkeypatch.setenv("REORDER_MAX_SESSIONS", "1")
    assert store.describe(first, "renamed while over the limit", "").name.startswith("renamed")


def test_storage_is_limited_for_each_and_for_all(store, database, monkeypatch):
    def large(seed):
        return sources.open_pattern("band", rows=300, noise=1, noise_kind="gaussian", seed=seed)

    monkeypatch.setenv("REORDER_OWNER_MEGABYTES", "1")
    monkeypatch.setenv("REORDER_STORE_MEGABYTES", "2")
    first = store.save(large(0))
    store.duplicate(first.id)  # the same table takes no more room
    with pytest.raises(InputError, match="REORDER_OWNER_MEGABYTES"):
        store.save(large(1))
    Store(database, "second").save(large(1))
    with pytest.raises(InputError, match="REORDER_STORE_MEGABYTES"):
        Store(database, "third").save(large(2))
    assert store.open(first.id)[0].matrix.shape == (300, 300)


def test_everything_expires_only_where_that_is_asked(store, database, monkeypatch):
    store.share(store.save(work_of(1)).id, "data")
    Experiments(database, "first").start("old", Plan())
    later = housekeeping.now() + timedelta(days=3)
    monkeypatch.setattr(housekeeping, "now", lambda: later)
    for days, left in (("0", 1), ("4", 1), ("2", 0)):
        monkeypatch.setenv("REORDER_KEEP_DAYS", days)
        housekeeping.tidy(database)
        assert len(store.entries()) == len(Experiments(database, "first").names()) == left
    assert run_sql(database, "select count(*) from blobs") == [(0,)]


def test_every_change_puts_off_expiry_and_looking_does_not(store, database, monkeypatch):
    changes = {
        "rename": lambda entry: store.describe(entry.id, "other", ""),
        "notes": lambda entry: store.describe(entry.id, entry.name, "more"),
        "share": lambda entry: store.share(entry.id, "rank"),
        "list": lambda entry: store.set_in_gallery(entry.id, True),
        "revoke": lambda entry: store.revoke(entry.id),
        "delete": lambda entry: store.delete(entry.id),  # the bin has days of its own
        "look": lambda entry: store.add_results(computed(), entry),
    }
    saved = {name: store.share(store.save(computed()).id, "data") for name in changes}
    run_sql(database, "update sessions set updated = '2020-01-01 00:00:00'")
    for name, change in changes.items():
        change(saved[name])
    monkeypatch.setenv("REORDER_KEEP_DAYS", "2")
    housekeeping.tidy(database)
    left = {entry.id for entry in store.entries() + store.entries(deleted=True)}
    assert [name for name in changes if saved[name].id not in left] == ["look"]


def test_the_person_in_charge_can_revoke_any_link(url, store, database, monkeypatch, capsys):
    monkeypatch.setenv("REORDER_DATABASE_URL", url)
    first, second, third = (store.share(store.save(work_of(1)).id, "data") for _ in range(3))
    private = store.save(work_of(1))
    for listing, shown in (("gallery", False), ("links", True)):
        assert main(["admin", listing]) == 0
        said = capsys.readouterr().out
        assert (first.id[:12] in said) == shown and private.id[:12] not in said
    for wrong in (private.id, "http://[", "http://127.0.0.1/?shared=other", "\udcff"):
        assert main(["admin", "revoke", wrong]) == 2
    assert main(["admin", "revoke", f" http://127.0.0.1/rank?shared={first.share_token}#top"]) == 0
    assert main(["admin", "unlist", second.id[:12]]) == 0
    assert [e.id for e in store.entries() if e.share_token] == [third.id]
    assert len(store.entries()) == 4


def test_the_person_in_charge_can_see_unlist_and_delete(url, database, monkeypatch, capsys):
    def admin(*arguments):
        code, said = main(["admin", *arguments]), capsys.readouterr()
        return code, [line.split() for line in (said.out + said.err).splitlines()]

    monkeypatch.setenv("REORDER_DATABASE_URL", url)
    loud, quiet = (Store(database, owners.digest("proxy", name)) for name in ("loud", "quiet"))
    kept = quiet.save(work_of(1))
    listed = [loud.share(loud.save(work_of(k)).id, "data", True) for k in (1, 2, 3)]
    loud.describe(listed[0].id, "Buy\x1b[2J now", "")
    Experiments(database, loud.owner).start("mine", Plan())
    assert [line[:4] for line in admin()[1][1:]] == [
        [loud.owner[:12], "3", "3", "1"],
        [quiet.owner[:12], "1", "0", "0"],
    ]
    assert [listed[0].id[:12], loud.owner[:12], "Buy", "[2J", "now"] in admin("gallery")[1]
    admin("unlist", listed[0].id[:12])
    admin("unlist", f"http://127.0.0.1/?shared={listed[1].share_token}")
    assert [each.token for each in sharing.gallery(database)] == [listed[2].share_token]
    assert admin("delete", loud.owner[:12])[0] == admin("delete", "", "--yes")[0] == 2
    assert len(loud.entries()) == 3 and admin("delete", "loud", "--yes")[0] == 0
    assert len(admin("use")[1]) == 2 and quiet.open(kept.id)[0].matrix.shape == (120, 120)
    assert run_sql(database, "select count(*) from blobs") == [(1,)]
