"""Ids of links, nodes, zones and gates. 7, 7.0 and " 7 " are one id."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple
from unicodedata import normalize

import numpy as np
import pandas as pd

from ..model.arrays import NONE, Indices, indices
from .table import fold, objects

_WHOLE_NUMBER = re.compile(r"(-?\d+)\.0*|(-?\d+),0{1,2}")  # not 7,000, which may be seven thousand
INTEGER_LIMIT = 10**18  # 64 bits are sure to hold 18 digits
_GROUPED_INTEGER = re.compile(r"\d{1,3}([,. '’]\d{3})+")
_TRUTH_AS_NUMBER = {"true": "1", "false": "0"}  # A scenario may name the values of a Boolean field in words.


class CodedIds(NamedTuple):
    """A column of ids, in which each row holds a code for its id."""

    codes: Indices  # [row] the id's place in `names`, or NONE where it is empty
    names: list[str]  # each id once

    def of_rows(self) -> np.ndarray:
        return objects([*self.names, None])[self.codes]


def as_key(value: object) -> str:
    """The one spelling of an id, by which it is compared. It is empty for a NULL."""
    if isinstance(value, (float, np.floating)):
        if np.isnan(value):
            return ""
        return str(int(value)) if float(value).is_integer() else str(value)
    if value is None:
        return ""
    # QGIS takes a column of a CSV file for true and false if it holds only 1 and 0.
    if isinstance(value, (bool, np.bool_)):
        return str(int(value))
    text = str(value).strip()
    if text.isdigit():
        return text
    whole = _WHOLE_NUMBER.fullmatch(text)
    if whole:
        return whole[1] or whole[2]
    return normalize("NFC", text)


def read_keys(column: np.ndarray) -> CodedIds:
    codes, distinct = pd.factorize(column)
    if column.dtype.kind in "iu":
        return CodedIds(indices(codes), list(map(str, distinct.tolist())))
    values = distinct.tolist()
    if _are_digits(values):
        return CodedIds(indices(codes), values)
    # Values that differ, such as 7 and "7", may be one id.
    code_of_id: dict[str, int] = {}
    merged = [code_of_id.setdefault(key, len(code_of_id)) if key else NONE for key in map(as_key, values)]
    return CodedIds(indices([*merged, NONE])[codes], list(code_of_id))


def _are_digits(values: list) -> bool:
    """Most ids are text of digits alone, which has no other spelling."""
    try:
        return all(map(str.isdigit, values))
    except TypeError:
        return False


def joined_keys(first: CodedIds, second: CodedIds) -> CodedIds:
    """Two columns, one below the other."""
    codes, names = pd.factorize(objects(first.names + second.names))
    first_codes, second_codes = np.split(codes, [len(first.names)])
    rows = [np.append(first_codes, NONE)[first.codes], np.append(second_codes, NONE)[second.codes]]
    return CodedIds(indices(np.concatenate(rows)), names.tolist())


def match(keys: CodedIds, known: Sequence[str]) -> Indices:
    """Each row's place among the known ids, or NONE.

    Where an id is unknown as written, one that differs only as programs change ids will do, if it is alone.
    """
    exact = {name: place for place, name in enumerate(known)}
    places = [exact.get(name, NONE) for name in keys.names]
    if NONE in places:
        loose: dict[str, int] = {}
        for place, name in enumerate(map(_loosened, known)):
            loose[name] = NONE if name in loose else place
        for code, name in enumerate(keys.names):
            if places[code] == NONE:
                places[code] = loose.get(_loosened(name), NONE)
    return indices([*places, NONE])[keys.codes]


def _loosened(name: str) -> str:
    name = fold(name)
    name = _TRUTH_AS_NUMBER.get(name, name)
    if _GROUPED_INTEGER.fullmatch(name):
        name = re.sub(r"\D", "", name)
    return name.lstrip("0") if name.isdigit() else name


def id_column(names: Sequence[str]) -> np.ndarray:
    """Ids for a result: integers if all of them are, and otherwise text."""
    with suppress(ValueError, OverflowError):
        numbers = np.fromiter(map(int, names), np.int64, len(names))
        # Python also reads such ids as 007, +7 and 7_000, which must stay as they are.
        is_plain = list(map(str, numbers.tolist())) == list(names)
        if is_plain and ((numbers > -INTEGER_LIMIT) & (numbers < INTEGER_LIMIT)).all():
            return numbers
    return objects(names)
