"""One call that a worker is to make, and what has become of it."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from reorder.jobs import worker

CANCELLED = "Cancelled."
_GRACE = 1.0  # seconds for a cancelled job to stop by itself


@dataclass(eq=False)
class Job:
    owner: str
    call: worker.Call | None
    is_wanted: Callable[[], bool]
    is_background: bool = False
    is_unasked: bool = False
    submitted: float = field(default_factory=time.monotonic)
    started: float | None = None  # None again after it has had to give up its worker
    seconds: float = 0.0  # that it has computed since then, without its pauses
    paused_seconds: float = 0.0
    is_long: bool = False  # it has proved so, and stays so if it starts again
    progress: float | None = None
    value: Any = None
    error: str = ""
    is_abandoned: bool = False
    # It lost its worker, or never got one, so the same call may yet succeed. A job that failed, was
    # cancelled or ran out of time was not interrupted.
    was_interrupted: bool = False
    finished: threading.Event = field(default_factory=threading.Event)
    last_wanted: float = field(default_factory=time.monotonic)
    stop: tuple[float, str] | None = None  # when it must have stopped, and why

    def cancel(self, why: str = CANCELLED, grace: float = _GRACE) -> None:
        self.stop = self.stop or (time.monotonic() + grace, why)

    def finish(self, value: Any, error: str) -> None:
        self.value, self.error = (None, self.stop[1]) if self.stop else (value, error)
        self.call = None
        self.finished.set()

    def interrupt(self, why: str) -> None:
        self.was_interrupted = self.stop is None
        self.finish(None, why)
