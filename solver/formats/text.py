"""Text files in the encodings that people save them in."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from ..errors import InputError
from ..messages import tr

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Everyday Korean has both bytes of a character in this range. An accent among Latin letters stands alone.
_KOREAN = re.compile(rb"[\xa1-\xfe]{2}")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")


def unreadable(path: Path, error: Exception) -> InputError:
    if isinstance(error, FileNotFoundError):
        return InputError(tr('There is no file "{path}". Check its name and its folder.', path=path))
    reason = getattr(error, "strerror", None) or str(error)
    return InputError(tr('File "{path}" cannot be read: {reason}', path=path, reason=reason))


def read_text(path: Path, encoding: str | None = None, most_bytes: int = -1) -> str:
    """With `most_bytes`, the whole lines among the first so many bytes."""
    try:
        with path.open("rb") as file:
            data = file.read(most_bytes)
    except (OSError, ValueError) as error:
        raise unreadable(path, error) from error
    if len(data) == most_bytes:
        end = data.rfind(b"\n") + 1
        data = data[: end + (end % 2 if data[end : end + 1] == b"\0" else 0)]
    encoding = encoding or guess_encoding(data)
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except (UnicodeError, LookupError) as error:
        raise InputError(
            tr(
                'File "{path}" is not text in {encoding}. Save it as UTF-8, or set "encoding" beside its source.',
                path=path,
                encoding=encoding,
            )
        ) from error


def guess_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:4096]
    if start.count(0) > len(start) / 8:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    if _decodes(data, "utf-8"):
        return "utf-8"
    mostly_pairs = 2 * len(_KOREAN.findall(data)) >= 0.8 * len(_HIGH_BYTE.findall(data))
    return "cp949" if mostly_pairs and _decodes(data, "cp949") else "cp1252"


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeError:
        return False
    return True
