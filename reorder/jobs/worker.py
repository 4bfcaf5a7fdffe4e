"""A worker process. It takes one call at a time from its parent, on its standard input.

Messages are pickled, which is safe here: they pass only between this server's own processes.
"""

import contextlib
import ctypes
import errno
import os
import pickle
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from typing import IO, Any

from reorder import limits
from reorder._support import clock
from reorder.errors import InputError

_REPORT_EVERY = 0.1  # seconds
_PR_SET_PDEATHSIG = 1
# Pages come first. Much nicer, and other programs on a shared server would starve the workers.
_NICENESS = 5
# The libraries alone take about 300 MB, and fail in unforeseeable ways when they have less.
_LEAST_MEGABYTES = 500

Call = tuple[bytes, list[pickle.PickleBuffer]]


class _CancelledError(Exception):
    pass


def frozen(function: Callable[..., Any], arguments: tuple[Any, ...], reports: bool) -> Call:
    """The call as it is now, since its caller goes on while it waits. Arrays are not copied."""
    arrays: list[pickle.PickleBuffer] = []
    return pickle.dumps((function, arguments, reports), 5, buffer_callback=arrays.append), arrays


def send(pipe: IO[bytes], message: Any) -> None:
    pickle.dump(message, pipe, pickle.HIGHEST_PROTOCOL)
    pipe.flush()


def _hear(calls: IO[bytes]) -> Any:
    """Only here does a lost pipe mean that the server has gone. A job's own files can fail too."""
    try:
        return pickle.load(calls)
    except (EOFError, pickle.UnpicklingError):
        os._exit(0)


def _tell(answers: IO[bytes], message: tuple[str, Any]) -> None:
    try:
        send(answers, message)
    except OSError:  # the server has gone
        os._exit(0)


def _restrain() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then stops us
    if sys.platform != "win32":
        os.nice(_NICENESS)
        clock.leave_out_pauses()
    if sys.platform == "linux":
        import resource

        most = max(limits.JOB_MEGABYTES.value, _LEAST_MEGABYTES) * 10**6
        with contextlib.suppress(ValueError):  # the system's own limit is lower already
            resource.setrlimit(resource.RLIMIT_DATA, (most, most))


def _end_with(server: int) -> None:
    """An idle worker sees its input close. A busy one would go on to the end of its job."""
    if sys.platform == "linux":  # this works even while a library holds the GIL
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    else:
        threading.Thread(target=_watch, args=(server,), daemon=True).start()


def _watch(server: int) -> None:
    """By its id, because on Windows our parent is a launcher that stands between us."""
    import psutil

    with contextlib.suppress(psutil.NoSuchProcess):
        psutil.Process(server).wait()
    os._exit(0)


def _reporter(calls: IO[bytes], answers: IO[bytes]) -> Callable[[float], None]:
    """Each report is answered by whether to go on, so a cancelled job costs no new process."""
    last = time.monotonic()

    def report(share: float) -> None:
        nonlocal last
        if time.monotonic() > last + _REPORT_EVERY:
            _tell(answers, ("progress", share))
            if not _hear(calls):
                raise _CancelledError
            last = time.monotonic()

    return report


def _explained(error: Exception) -> str:
    is_no_room_for_library = isinstance(error, ImportError) and "failed to map" in str(error)
    is_refused = isinstance(error, OSError) and error.errno == errno.ENOMEM
    if isinstance(error, MemoryError) or is_no_room_for_library or is_refused:
        return str(limits.JOB_MEGABYTES.refusal("This needs too much memory"))
    traceback.print_exception(error)
    return (
        f"Something went wrong in Reorder ({type(error).__name__}). Try other settings. "
        "Whoever runs Reorder can find the details in its log."
    )


def _answer(calls: IO[bytes], answers: IO[bytes]) -> None:
    call, arrays = _hear(calls)
    try:
        function, arguments, reports = pickle.loads(call, buffers=arrays)
        _tell(answers, ("begun", None))
        keywords = {"progress": _reporter(calls, answers)} if reports else {}
        outcome = "value", function(*arguments, **keywords)
    except (InputError, _CancelledError) as error:
        outcome = "error", str(error)
    except Exception as error:
        outcome = "error", _explained(error)
    _tell(answers, outcome)


def main() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not pass for an answer
    _end_with(int(sys.argv[1]))
    _restrain()
    while True:
        _answer(sys.stdin.buffer, answers)


if __name__ == "__main__":
    main()
