"""The decorator for inner loops. Import this module only from a module that is itself imported
lazily: numba takes a third of a second to load."""

from collections.abc import Callable
from typing import TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., object])

# Enough for the compiler to turn `min` into vector instructions, while sums keep their order,
# so that a result does not depend on the processor's vector width.
_FINITE_MATH = {"nnan", "nsz"}


def kernel(function: F) -> F:
    """Compile on first use and cache on disk. The GIL is released, so other users go on."""
    return cast(F, numba.njit(cache=True, nogil=True, fastmath=_FINITE_MATH)(function))


def inlined(function: F) -> F:
    """A small part of a kernel that makes no arrays. Counting references to the arrays passed in
    would cost more than the work itself, so it is compiled without."""
    return cast(
        F, numba.njit(cache=True, _nrt=False, forceinline=True, fastmath=_FINITE_MATH)(function)
    )
