"""What a tab may still fetch between two runs of its page, and which addresses are local."""

from types import SimpleNamespace

import pytest

from reorder import InputError
from reorder.store import owners
from reorder.store.database import Database
from reorder.ui.shell import access, address, identity, services, state
from reorder.workspace import sources


def test_a_download_that_was_drawn_is_refused_once_access_has_ended(monkeypatch):
    database = Database()
    monkeypatch.setattr(services, "database", lambda: database)

    def download(browser, place):
        monkeypatch.setattr(identity, "visitor", lambda: identity.Visitor("browser", browser))
        monkeypatch.setattr(state, "tab", lambda: SimpleNamespace(place=place))
        return access.guarded(str.upper)

    store = identity.store(identity.Visitor("browser", "home"))
    entry = store.share(store.save(sources.first_example()).id, "data")
    owners.join(database, "away", store.owner)
    home, away = (download(browser, state.Place(entry)) for browser in ("home", "away"))
    guest = download("guest", state.Place(shared=(entry.share_token, entry.name)))
    assert home("a") == away("a") == guest("a") == "A"
    store.revoke(entry.id)
    owners.new_recovery_key(database, store.owner, "home")
    for refused, why in ((guest, "revoked"), (away, "no longer open")):
        with pytest.raises(InputError, match=why):
            refused("a")
    owners.join(database, "home", "another list")  # the session moves along with its browser
    assert home("a") == "A"


@pytest.mark.parametrize(
    ("hosts", "is_local"),
    [
        (["127.0.0.1:8501", "127.3.2.1", "[::1]:80", "0.0.0.0", "LocalHost", "a.localhost."], True),
        (["192.0.2.7:8501", "[2001:db8::1]", "lab", "localhost.example.org"], False),
    ],
)
def test_an_address_is_local_only_if_it_leads_each_computer_to_itself(hosts, is_local, monkeypatch):
    for host in hosts:
        monkeypatch.setattr(address.st, "context", SimpleNamespace(url=f"http://{host}/rank"))
        assert address.is_local() == is_local, host
