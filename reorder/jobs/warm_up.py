"""The server's first job: fill the compiler's cache, so that no user waits for it."""

import reorder
from reorder.methods.registry import DEFAULT_METHOD, METHODS
from reorder.methods.run import load


def compile_all() -> None:
    for name in [DEFAULT_METHOD, *METHODS]:
        load(name)
    reorder.score([[0.0], [1.0]], metrics=["ar_events_rows"])
