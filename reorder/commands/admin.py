"""`reorder admin`."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from reorder._support.wording import count
from reorder.errors import InputError


def describe(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action")
    actions.add_parser("use", help="show what each owner stores (the default)")
    actions.add_parser("gallery", help="list the gallery's entries")
    actions.add_parser("links", help="list every shared session, in the gallery or not")
    revoke = actions.add_parser(
        "revoke", aliases=["unlist"], help="end a shared link, and take it off the gallery"
    )
    revoke.add_argument("entry", help="the link, or its entry's id")
    delete = actions.add_parser("delete", help="delete all of an owner's data, for good")
    delete.add_argument("owner", help="the owner's id, or the name that the proxy gives")
    delete.add_argument("--yes", action="store_true", help="without it, only say what would go")


def run(given: argparse.Namespace) -> None:
    from reorder.store import admin
    from reorder.store.database import URL_VARIABLE, Database, database_url, plain_errors

    with plain_errors():
        url = database_url()
    if url.get_backend_name() == "sqlite" and not Path(url.database or "").is_file():
        raise InputError(f"There is no database yet. Check {URL_VARIABLE}.")
    database, short = Database(), admin.SHOWN_LETTERS
    if given.action in ("gallery", "links"):
        lines = [
            (link.id[:short], link.owner[:short], link.name)
            for link in admin.links(database)
            if link.in_gallery or given.action == "links"
        ]
        _print_table(("entry", "owner", "name"), lines)
    elif given.action in ("revoke", "unlist"):
        link = admin.revoke(database, given.entry)
        also = ", and took it off the gallery" if link.in_gallery else ""
        print(f"Revoked the link to {_printable(link.name)}, of owner {link.owner[:short]}{also}.")
    elif given.action == "delete":
        own = admin.find_owner(database, given.owner)
        what = f"{count(own.sessions, 'session')} and {count(own.experiments, 'experiment')}"
        if not given.yes:
            raise InputError(f"That would delete {what}, for good. Add --yes to go on.")
        admin.delete_owner(database, own.owner)
        print(f"Deleted {what}.")
    else:
        uses = [
            (
                own.owner[:short],
                *(own.sessions, own.in_gallery, own.experiments),
                f"{own.size / 1e6:.1f}",
                f"{own.last_active:%Y-%m-%d}",
            )
            for own in admin.use(database)
        ]
        _print_table(("owner", "sessions", "in gallery", "experiments", "MB", "last active"), uses)
    database.close()


def _printable(text: object) -> str:
    """A visitor's text must not give orders to the terminal."""
    return "".join(letter if letter.isprintable() else " " for letter in str(text))


def _print_table(headings: Sequence[str], lines: Sequence[Sequence[object]]) -> None:
    cells = [list(map(_printable, line)) for line in (headings, *lines)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for line in cells:
        print("  ".join(map(str.ljust, line, widths)).rstrip())
