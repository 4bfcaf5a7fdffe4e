"""From bytes to text."""

import codecs
import re

from reorder._support.wording import count, quote
from reorder.errors import InputError
from reorder.io.options import Log

ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "utf-16": "Unicode (UTF-16)",
    "cp1252": "Western European (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "mac_roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp1251": "Cyrillic (Windows-1251)",
    "koi8_r": "Cyrillic (KOI8-R)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1257": "Baltic (Windows-1257)",
    "cp932": "Japanese (Shift JIS)",
    "gb18030": "Simplified Chinese (GB 18030)",
    "cp950": "Traditional Chinese (Big5)",
    "cp949": "Korean (EUC-KR)",
}
_LATIN = ("cp1252", "cp1250", "mac_roman", "cp850")
_OTHER_SCRIPTS = [name for name in ENCODINGS if name not in (*_LATIN, "utf-8", "utf-16")]
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CURE = "Save the table as CSV or as an Excel workbook, or paste its cells."

# The start of a file shows what it is, and looking at no more keeps a large one fast.
_HEAD_BYTES, _HEAD_CHARACTERS = 4000, 10_000
_SAMPLE_RUNS, _SAMPLE_BYTES = 2000, 1 << 20  # of bytes outside ASCII, by which a code page is told
_CHARACTERS_PER_CONTROL = 50  # text has a stray control character at most; binary data has many
# In UTF-16 each digit and separator has a zero byte, always on the same side. So there is more than
# one zero in so many bytes, and the other side has so many times fewer than that.
_BYTES_PER_ZERO, _ONE_SIDED = 5, 4
_ODD_PER_DAMAGED = 3  # characters outside ASCII for each bad one; with no more, it is not UTF-8
_RUN_OF_OTHER_SCRIPT = 1.7  # bytes on average: an accent takes one, and a word in Cyrillic several
_CONTEXT = 20  # characters on either side of the one that is shown as an example


def decode(data: bytes, log: Log) -> str:
    """Text with plain line ends."""
    encoding = log.options.encoding or _marked(data)
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"There is no encoding {quote(encoding)}. Try utf-8 or cp1252.") from None
    except ValueError:
        if encoding:
            raise InputError(
                f"The file is not valid {encoding} text. Choose another encoding, or save it again."
            ) from None
        encoding, text = _damaged_utf8(data, log) or _legacy(data, log)
    log.used["encoding"] = encoding or "utf-8"
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    head = text[:_HEAD_CHARACTERS]
    controls, zeros = len(re.findall(r"[\0-\x08\x0e-\x1a]", head)), text.count("\0")
    if (
        controls > len(head) / _CHARACTERS_PER_CONTROL
        or zeros > len(text) / _CHARACTERS_PER_CONTROL
    ):
        raise InputError(f"This file is neither text nor a spreadsheet. {_CURE}")
    if zeros:
        found = count(zeros, "NUL character")
        log.flag("encoding", f"Passed over {found}. Check that the file is not damaged.")
        text = text.replace("\0", "")
    return _unwrapped(re.sub(r"\r+\n|\r", "\n", text) if "\r" in text else text)


def _unwrapped(text: str) -> str:
    """Without a terminal's colours, or the fence around a copied block of code. Lines keep their
    numbers."""
    text = re.sub(r"\x1b\[[\d;]*m", "", text) if "\x1b" in text else text
    if (fence := re.match(r"(\s*)```[\w-]* *", text)) and text.rstrip().endswith("\n```"):
        return fence[1] + text[fence.end() :].rstrip().removesuffix("```")
    return text


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero in every other byte.
    even, odd = data[0:_HEAD_BYTES:2].count(0), data[1:_HEAD_BYTES:2].count(0)
    if max(even, odd) > len(data[:_HEAD_BYTES]) / _BYTES_PER_ZERO > _ONE_SIDED * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _damaged_utf8(data: bytes, log: Log) -> tuple[str, str] | None:
    """Other encodings rarely form valid UTF-8 by chance, so a few bad bytes among it are damage."""
    text = data.decode("utf-8", "replace")
    bad = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) <= _ODD_PER_DAMAGED * bad:
        return None
    line = text.count("\n", 0, text.index("\ufffd")) + 1
    log.ask("encoding", f"Found {count(bad, 'damaged character')}, the first on line {line}.")
    return "utf-8", text


def _legacy(data: bytes, log: Log) -> tuple[str, str]:
    """Nothing in such a file names its code page, so the guess is always flagged."""
    found = re.finditer(rb"[\x80-\xff]+", data)
    runs = [match.span() for match, _ in zip(found, range(_SAMPLE_RUNS), strict=False)]
    sample = b" ".join(data[max(0, a - 1) : b + 1] for a, b in runs)[:_SAMPLE_BYTES]
    candidates = sorted(_LATIN, key=lambda name: _oddities(sample.decode(name, "replace")))
    # Accents stand alone among plain letters; other scripts come in runs.
    if sum(b - a for a, b in runs) > _RUN_OF_OTHER_SCRIPT * len(runs):
        from charset_normalizer import from_bytes

        words = re.findall(rb"[\x80-\xff][\x40-\xff]*", data[runs[0][0] : runs[-1][1] + 1])
        matches = from_bytes(b" ".join(words), cp_isolation=_OTHER_SCRIPTS)
        candidates = [match.encoding for match in matches] + candidates
    for encoding in candidates:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        letters = rf"\w{{0,{_CONTEXT}}}"
        word = re.search(rf"{letters}[^\x00-\x7f]{letters}", text[max(0, runs[0][0] - _CONTEXT) :])
        log.ask(
            "encoding",
            f"Read the text as {ENCODINGS.get(encoding, encoding)}. "
            f"If {quote(word[0] if word else text)} looks wrong, choose another encoding.",
        )
        return encoding, text
    raise AssertionError("mac_roman decodes every byte")


def _oddities(text: str) -> int:
    """Signs of the wrong code page: symbols, or capitals, where a word has small letters."""
    odd = text.count("\ufffd")
    for before, char, after in zip(" " + text, text, text[1:] + " ", strict=False):
        if not char.isascii() and char not in "’–—\xa0°":
            beside_letter = before.isalpha() or after.isalpha()
            symbol = not char.isalpha() and beside_letter and char not in "“”‘«»²µ®™"
            if symbol or (char.isupper() and before.islower()) or char in "ŸƒÐÞ":
                odd += 1
    return odd
