"""A cache of compiled loops that only ever saves time. Numba's own fails the call if one of its
files is damaged, as after a power cut, or cannot be written."""

import contextlib
import logging
from typing import Any

from numba.core.caching import FunctionCache

_log = logging.getLogger(__name__)


class _ForgivingCache(FunctionCache):
    def load_overload(self, *arguments: Any) -> Any:
        try:
            return super().load_overload(*arguments)
        except MemoryError:
            raise
        except Exception:  # a damaged pickle can raise anything
            with contextlib.suppress(OSError):
                self.flush()  # so that the loop, once compiled again, replaces what was damaged
            return None

    def save_overload(self, *arguments: Any) -> None:
        try:
            super().save_overload(*arguments)
        except Exception as error:
            _log.warning(
                "Compiled code cannot be kept in %s (%r), so each start compiles it again. "
                "Set NUMBA_CACHE_DIR to a folder that can be written to.",
                self.cache_path,
                error,
            )


def enable(dispatcher: Any) -> None:
    """Do what `cache=True` does, for which numba takes no class."""
    with contextlib.suppress(RuntimeError):  # no folder for the cache can be written to
        dispatcher._cache = _ForgivingCache(dispatcher.py_func)
