"""Get a file's bytes, unpacked, without ever holding more than the limit."""

import gzip
import io
import os
import zlib
from pathlib import Path
from typing import IO, Any

from reorder import limits
from reorder.errors import InputError
from reorder.wording import quote

Source = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[Any]

_CHUNK = 1 << 22


def load(source: Source) -> bytes:
    data = _raw(source)
    limits.check_bytes(len(data), "The file")
    if data.startswith(b"\x1f\x8b"):
        data = _gunzip(data)
    if not data or data.isspace():
        raise InputError("The file is empty. Check that it was saved, and choose it again.")
    return data


def _raw(source: Source) -> bytes:
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if isinstance(source, str) and "\n" in source:
        return source.encode(errors="replace")  # pasted cells
    try:
        if isinstance(source, str | os.PathLike):
            path = Path(source).expanduser()
            limits.check_bytes(path.stat().st_size, "The file")
            with path.open("rb") as file:
                return file.read() if path.is_file() else _read_within_limit(file)
        return _read_within_limit(source)
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError(f"There is no file {quote(source, 200)}. Check its name.") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"The file cannot be opened ({reason}). Choose another.") from None
    except AttributeError:
        raise InputError("Give a path, the bytes of a file, or an open file.") from None


def _read_within_limit(file: IO[Any]) -> bytes:
    chunks, size = [], 0
    while chunk := file.read(_CHUNK):
        chunks.append(chunk.encode(errors="replace") if isinstance(chunk, str) else chunk)
        size += len(chunks[-1])
        limits.check_bytes(size, "The file")
    return b"".join(chunks)


def _gunzip(data: bytes) -> bytes:
    """Measured first and kept second, because a small archive can unpack to anything."""
    try:
        size = marks = 0
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            while chunk := file.read(_CHUNK):
                size += len(chunk)
                limits.check_bytes(size, "Unpacked, the file")
                marks += max(map(chunk.count, (b",", b"\t", b";", b"\n")))
                if marks > 2 * limits.CELLS.value:  # twice, for decimal commas
                    limits.check_cells(marks, "Unpacked, the file")
        return gzip.decompress(data)
    except (OSError, EOFError, zlib.error):
        raise InputError(
            "This gzip archive is damaged or cut short. Download or pack it again."
        ) from None
