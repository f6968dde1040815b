"""Numbers that are stored as text, with a decimal point or comma and with or without thousands separators."""

from __future__ import annotations

import re
from collections.abc import Iterable
from unicodedata import normalize

import numpy as np

from ..model.arrays import Floats

NULL_WORDS = frozenset({"", "null", "none", "na", "n/a", "#n/a", "-", "–", "—"})
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_PATTERNS = {
    decimal: re.compile(rf"[+-]?(([1-9]\d{{0,2}}(\{other}\d{{3}})+|\d+)(\{decimal}\d*)?|\{decimal}\d+)([eE][+-]?\d+)?")
    for decimal, other in (".,", ",.")
}


def is_null(value: object) -> bool:
    return value is None or value != value or (isinstance(value, str) and value.strip().casefold() in NULL_WORDS)


def read_number(text: str, decimal: str) -> float | None:
    text = _SPACED_THOUSANDS.sub("", normalize("NFKC", text).strip().replace("−", "-"))
    if not _PATTERNS[decimal].fullmatch(text):
        return None
    return float(text.replace("," if decimal == "." else ".", "").replace(",", "."))


def marked(values: Iterable[object]) -> Iterable[str]:
    return (value for value in values if isinstance(value, str) and ("." in value or "," in value))


def evident_decimal(values: Iterable[object]) -> str | None:
    """The decimal mark, if some value can be read with that one alone."""
    for text in marked(values):
        with_point, with_comma = read_number(text, "."), read_number(text, ",")
        if (with_point is None) != (with_comma is None):
            return "," if with_point is None else "."
    return None


def ambiguous_value(values: Iterable[object], separator: str) -> str | None:
    """Where no mark is evident: a value, such as 1,234, that could be meant either way."""
    if separator == ",":
        return None
    for text in marked(values):
        # Only in the lands of the semicolon may a point separate thousands.
        if ("," in text or separator == ";") and read_number(text, ".") != read_number(text, ","):
            return text
    return None


def read_numbers(values: np.ndarray, decimal: str) -> Floats:
    """NaN for a NULL, and infinity for what is no number."""
    if decimal == "." and not any(isinstance(value, str) and "_" in value for value in values):
        try:
            numbers = values.astype(float)
            if np.isfinite(numbers).all():
                return numbers
        except (ValueError, TypeError, OverflowError):
            pass
    read = (np.nan if is_null(value) else _number_or_none(value, decimal) for value in values)
    return np.array([np.inf if number is None else number for number in read], dtype=float)


def _number_or_none(value: object, decimal: str) -> float | None:
    return read_number(value, decimal) if isinstance(value, str) else read_number(str(value), ".")
