"""Decorators for inner loops, which numba compiles once that is worth the wait.

Loading numba and its cache takes half a second, and compiling takes several. So a small task runs
as plain Python, with the same arithmetic and the same result.
"""

import threading
import time
from collections.abc import Callable
from functools import cache, wraps
from typing import Any, TypeVar, cast

F = TypeVar("F", bound=Callable[..., Any])

SMALL = 64  # items; up to here, plain Python is done before numba has loaded
_PATIENCE = 1.5  # seconds of plain Python in one process, after which more work is likely to come
# Enough for the compiler to turn `min` into vector instructions, while sums keep their order,
# so that a result does not depend on the processor's vector width.
_FINITE_MATH = {"nnan", "nsz"}

_lock = threading.Lock()
_unregistered: list[tuple[Callable[..., Any], dict[str, Any]]] = []
_plain_seconds = 0.0


def is_preferred() -> bool:
    """Whether even small tasks are compiled."""
    return _plain_seconds > _PATIENCE


def prefer() -> None:
    """For a process that has much work ahead, or that times it."""
    global _plain_seconds
    _plain_seconds = float("inf")


def kernel(
    is_small: Callable[..., bool], plain: Callable[..., Any] | None = None
) -> Callable[[F], F]:
    """A loop that Python code calls. `is_small` takes the same arguments, and `plain` is a quicker
    way than the loop itself to get the very same result without compiling."""

    def decorate(function: F) -> F:
        @wraps(function)
        def run(*arguments: Any) -> Any:
            global _plain_seconds
            if is_preferred() or not is_small(*arguments):
                return _compiled(function)(*arguments)
            started = time.process_time()
            result = (plain or function)(*arguments)
            _plain_seconds += time.process_time() - started
            return result

        return cast(F, run)

    return decorate


def part(function: F) -> F:
    """A function that only kernels call."""
    _unregistered.append((function, {}))
    return function


def inlined(function: F) -> F:
    """A small part of a kernel that makes no arrays. Counting references to the arrays passed in
    would cost more than the work itself, so it is compiled without."""
    _unregistered.append((function, {"_nrt": False, "forceinline": True}))
    return function


@cache
def _compiled(function: Callable[..., Any]) -> Callable[..., Any]:
    """It releases the GIL, and is cached on disk."""
    import numba
    from numba.extending import register_jitable

    from reorder._support import compiled_cache

    with _lock:
        while _unregistered:
            inner, options = _unregistered.pop()
            register_jitable(fastmath=_FINITE_MATH, **options)(inner)
    dispatcher = numba.njit(nogil=True, fastmath=_FINITE_MATH)(function)
    compiled_cache.enable(dispatcher)
    return dispatcher
