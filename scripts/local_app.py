"""Run the real app on a free loopback port, for tests, benchmarks and screenshots."""

import os
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Mapping, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
STREAMLIT_RUN = (sys.executable, "-m", "streamlit", "run", "app.py", "--server.port")
NO_PROXY = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class LocalApp:
    """`folder` gets the database and the log. `command` must end with the flag for the port."""

    def __init__(
        self,
        folder: Path,
        command: Sequence[str] = STREAMLIT_RUN,
        cwd: Path = ROOT,
        env: Mapping[str, str] | None = None,
    ) -> None:
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = folder / "server.log"
        self._command, self._cwd = [*command, str(self.port)], cwd
        database = {"REORDER_DATABASE_URL": f"sqlite:///{folder / 'sessions.sqlite'}"}
        self._env = {**os.environ, **database, **(env or {})}

    def start(self) -> None:
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                self._command, cwd=self._cwd, env=self._env, stdout=log, stderr=log
            )
        deadline = time.monotonic() + 90
        while time.monotonic() < deadline and self.process.poll() is None:
            try:
                base = self._env.get("STREAMLIT_SERVER_BASE_URL_PATH", "")
                NO_PROXY.open(
                    f"{self.url}/{base}".rstrip("/") + "/_stcore/health", timeout=2
                ).close()
                return
            except OSError:
                time.sleep(0.1)
        self.stop()
        raise RuntimeError(f"The app did not start:\n{self.log.read_text()}")

    def stop(self) -> None:
        self.process.terminate()
        try:
            self.process.wait(15)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()

    def __enter__(self) -> "LocalApp":
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
