"""Fill the compiler's cache in the background, so that the first user does not wait for it."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import reorder
from reorder.methods.registry import METHODS
from reorder.methods.run import load


@contextmanager
def in_background() -> Iterator[None]:
    beside_package = Path(reorder.__file__).parents[1]
    process = subprocess.Popen([sys.executable, "-m", __name__], cwd=beside_package)
    try:
        yield
    finally:
        process.terminate()
        process.wait()


def compile_all() -> None:
    for name in METHODS:
        load(name)
    reorder.score([[0.0], [1.0]], metrics=["ar_events_rows"])


if __name__ == "__main__":
    if sys.platform != "win32":
        os.nice(10)
    compile_all()
