"""Run linear algebra on one thread. More threads add up a sum in another order, and its last digit
can tip a choice between two orders. This does not reach Apple's Accelerate, which obeys only the
variable VECLIB_MAXIMUM_THREADS, as it was when the process started."""

import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import lru_cache

from threadpoolctl import ThreadpoolController

_lock = threading.Lock()
_limits = ExitStack()
_users = 0


@lru_cache(maxsize=1)
def _controller(modules_loaded: int) -> ThreadpoolController:
    """Finding the libraries takes milliseconds, so it is done again only after an import."""
    return ThreadpoolController()


@contextmanager
def single_threaded() -> Iterator[None]:
    """The limit holds for the whole process, so it is lifted only when the last user is done."""
    global _users
    with _lock:
        _users += 1
        controller = _controller(len(sys.modules))
        if any(library.num_threads > 1 for library in controller.lib_controllers):
            _limits.enter_context(controller.limit(limits=1))
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if not _users:
                _limits.close()
