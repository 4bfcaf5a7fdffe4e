"""Get a file's bytes, unpacked, without ever holding more than the limit."""

import bz2
import gzip
import io
import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import IO, Any

from reorder import limits
from reorder._support.wording import quote
from reorder.errors import InputError
from reorder.io.options import Log
from reorder.io.picking import pick

Source = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[Any]

_CHUNK = 1 << 22  # bytes between two checks of the limit
_DAMAGED = "This {} is damaged or cut short. Download or save it again."
_PACKINGS: dict[str, tuple[bytes, Callable[..., Any]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh[1-9]1AY", bz2.open),
    "xz": (rb"\xfd7zXZ\0", lzma.open),
}
_BROKEN = (OSError, EOFError, zlib.error, lzma.LZMAError)
# Hidden files, such as a Mac adds, and the texts that come with a download.
_NO_TABLE = re.compile(
    r"(?i)(^|/)(\.(?!\.?/)|__MACOSX/|(read[ _-]?me[^/.]*|licen[cs]e)(\.(txt|md|rst|html?|pdf))?$)"
)


def load(source: Source) -> bytes:
    data = _raw(source)
    limits.check_bytes(len(data), "The file")
    data = _decompressed(data)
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


def _decompressed(data: bytes) -> bytes:
    for name, (signature, opener) in _PACKINGS.items():
        if re.match(signature, data):
            try:
                return _unpacked(partial(_opened, opener, data))
            except _BROKEN:
                raise InputError(_DAMAGED.format(f"{name} archive")) from None
    return data


def _opened(opener: Callable[..., Any], data: bytes) -> IO[bytes]:
    return opener(io.BytesIO(data))


def _unpacked(opened: Callable[[], IO[bytes]]) -> bytes:
    """Measured first and kept second, because a small archive can unpack to anything."""
    size = marks = 0
    with opened() as file:
        while chunk := file.read(_CHUNK):
            size += len(chunk)
            limits.check_bytes(size, "Unpacked, the file")
            marks += max(map(chunk.count, (b",", b"\t", b";", b"\n")))
            limits.check_file_cells(marks // 2, "Unpacked, the file")  # half may be decimal commas
    # Not gzip.decompress, which copies all the rest after each member of an archive.
    with opened() as file:
        return file.read(size)


def unzipped(data: bytes, log: Log) -> bytes:
    """The table inside a zip archive. A workbook, or anything else, is returned as it is."""
    if not data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return data
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
            if any(member.filename.startswith(("xl/", "content.xml")) for member in members):
                limits.check_bytes(sum(m.file_size for m in members), "Unpacked, the workbook")
                return data
            member = _member(members, log)
            if member.flag_bits & 1:
                raise InputError(
                    "This zip archive has a password. Unpack it, and choose the table."
                )
            inner = load(_unpacked(lambda: archive.open(member)))
    except InputError:
        raise
    except (zipfile.BadZipFile, ValueError, NotImplementedError, *_BROKEN):
        raise InputError(_DAMAGED.format("workbook or zip archive")) from None
    if inner.startswith(b"PK") and b"xl/" not in inner and b"content.xml" not in inner:
        raise InputError("This zip archive holds another. Unpack it, and choose the table inside.")
    return unzipped(inner, log)


def _member(members: list[zipfile.ZipInfo], log: Log) -> zipfile.ZipInfo:
    """The largest file, apart from notes and from those that a Mac adds."""
    files = {m.filename: m for m in members if m.file_size and not _NO_TABLE.search(m.filename)}
    if not files or "[Content_Types].xml" in files or any(".iwa" in name for name in files):
        raise InputError(
            "This is a document or an archive without a table that Reorder reads. "
            "Export the table as CSV or as an Excel workbook, or paste its cells."
        )
    largest = max(files, key=lambda name: files[name].file_size)
    return files[pick(log, "member", files, largest, "file", "archive")]
