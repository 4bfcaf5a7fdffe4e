"""A PostgreSQL server for the tests, on loopback. Run as a program, install Debian's if need be."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from scripts import debian
from scripts.local_app import free_port


def programs() -> Path | None:
    found = [*sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")), shutil.which("initdb")]
    return next((Path(path).resolve().parent for path in found if path), None)


@contextmanager
def server() -> Iterator[str]:
    """Yields its URL, without a database's name."""
    import psycopg

    binaries, port = programs(), free_port()
    assert binaries, "Install PostgreSQL: python -m scripts.postgres"
    with tempfile.TemporaryDirectory() as folder:
        options = {"cwd": folder, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        if os.geteuid() == 0:  # it refuses to run as root
            shutil.chown(folder, "nobody")
            options["user"] = "nobody"
        initial = ["-D", "data", "-U", "reorder", "-A", "trust", "-E", "UTF8", "--no-locale", "-N"]
        subprocess.run([binaries / "initdb", *initial], check=True, **options)
        start = [binaries / "postgres", "-D", "data", "-h", "127.0.0.1", "-p", str(port), "-k", ""]
        with subprocess.Popen(start, **options) as process:
            try:
                url = f"postgresql://reorder@127.0.0.1:{port}"
                for _ in range(300):
                    try:
                        psycopg.connect(f"{url}/postgres").close()
                        break
                    except psycopg.OperationalError:
                        time.sleep(0.1)
                yield url
            finally:
                process.send_signal(signal.SIGQUIT)


if __name__ == "__main__" and programs() is None and not debian.install("postgresql"):
    sys.exit("The tests need PostgreSQL's server. Install it, and put initdb on the PATH.")
