"""The `reorder` command."""

import argparse
import os
import sys
from collections.abc import Sequence

from reorder import limits
from reorder.commands import admin, backup, experiment, sort
from reorder.errors import InputError

_COMMANDS = {
    "sort": (sort, "write a table reordered"),
    "experiment": (experiment, "run methods on a grid of synthetic tables"),
    "admin": (admin, "show use by owner, revoke links, or remove an owner's data"),
    "backup": (backup, "copy the database to a new file, even while the app runs"),
    "restore": (backup, "copy a backup into an empty database"),
}


def main(arguments: Sequence[str] | None = None) -> int:
    given = _parser().parse_args(arguments)
    try:
        if given.demo:
            _become_a_demo()
        limits.check_settings()
        if given.command:
            _COMMANDS[given.command][0].run(given)
        else:
            from reorder.ui.shell.server import serve

            serve(given.host, given.port)
    except InputError as error:
        print(f"reorder: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _become_a_demo() -> None:
    """Through the environment, which the workers inherit. A limit that is set there stays."""
    from reorder.store import database

    with database.plain_errors():
        os.environ[database.URL_VARIABLE] = database.demo_url()
    for limit in limits.ALL:
        if limit.demo is not None:
            os.environ.setdefault(limit.variable, str(limit.demo))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="reorder",
        description="Find the pattern in a table by reordering its rows and columns. "
        "Without a command, start the app.",
    )
    parser.add_argument(
        "--host", help="0.0.0.0 opens the app to your network (default: this computer only)"
    )
    parser.add_argument("--port", type=int, help="default: 8501, or the next that is free")
    parser.add_argument(
        "--demo",
        action="store_true",
        help="for the public: low limits, and a database of its own in which everything expires",
    )
    commands = parser.add_subparsers(dest="command")
    for name, (module, what) in _COMMANDS.items():
        module.describe(commands.add_parser(name, help=what))
    return parser
