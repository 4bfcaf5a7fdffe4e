"""Where a command's result goes."""

import os
import sys
from pathlib import Path

from reorder.errors import InputError
from reorder.wording import quote


def _refusal(path: Path, reason: str | None) -> InputError:
    return InputError(f"Cannot write {quote(path, 200)} ({reason}). Choose another place.")


def check_writable(path: Path | None) -> None:
    """Before long work, rather than after it."""
    if path and (path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK)):
        raise _refusal(path, "no such folder, or no permission")


def write(content: bytes, path: Path | None) -> None:
    if path is None:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
        return
    try:
        path.write_bytes(content)
    except OSError as error:
        raise _refusal(path, error.strerror) from None
