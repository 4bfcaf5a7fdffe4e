"""Start, pause and end a worker's process."""

import contextlib
import os
import signal
import subprocess
import sys
from pathlib import Path

from reorder.jobs import worker

# The cores are shared out by process, and threads within each would only fight over them. The last
# variable is for Apple's Accelerate, which threadpoolctl cannot limit.
_ONE_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)


def cores() -> int:
    """Return how many cores this process may use."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


class Process:
    def __init__(self) -> None:
        # Arrow's own allocator reserves a gigabyte at once, which would count against the limit.
        allocator = {"ARROW_DEFAULT_MEMORY_POOL": "system"}
        self._popen = subprocess.Popen(
            [sys.executable, "-m", worker.__name__, str(os.getpid())],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=Path(__file__).parents[2],
            env=os.environ | _ONE_THREAD | allocator,
            # In a group of its own, its signals also reach a parser that it has started. And if the
            # server dies while the group is paused, the system hangs up on it, which ends it.
            process_group=None if sys.platform == "win32" else 0,
        )
        assert self._popen.stdin and self._popen.stdout
        self.pid, self.calls, self.answers = self._popen.pid, self._popen.stdin, self._popen.stdout
        self.is_paused = False

    def is_alive(self) -> bool:
        return self._popen.poll() is None

    def set_paused(self, is_paused: bool) -> None:
        """Windows has no such signals, so there the jobs share the cores."""
        if sys.platform != "win32" and is_paused != self.is_paused:
            self.is_paused = is_paused
            self._signal(signal.SIGSTOP if is_paused else signal.SIGCONT)

    def kill(self) -> None:
        if sys.platform == "win32":
            self._popen.kill()
        else:
            self._signal(signal.SIGKILL)

    def end(self) -> None:
        self.kill()
        with contextlib.suppress(OSError), self._popen:
            pass  # leaving the block closes its pipes, and waits

    def _signal(self, number: int) -> None:
        if self.is_alive():  # or its id may be another's by now
            with contextlib.suppress(OSError):
                os.killpg(self.pid, number)
