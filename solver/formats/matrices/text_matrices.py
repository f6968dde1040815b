"""What the text matrices of Emme and Visum have in common."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator, Sequence

import numpy as np

from ...errors import InputError
from ...messages import tr
from ...tables.numbers import read_number
from ...tables.table import MATRIX_FIELDS, Table, objects

CHARACTERS_SEARCHED = 20_000  # for the line that marks the format, which may follow many comments

LONGEST_TEXT_SHOWN = 40  # characters, which keeps a message on one line


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Those that are not blank, stripped."""
    lines = re.split(r"\r\n?|\n", text) if "\r" in text else text.split("\n")
    for number, line in enumerate(lines, 1):
        if stripped := line.strip(" \t\f\x1a"):
            yield number, stripped


def to_number(word: str, title: str, line: int) -> float:
    # These programs write no thousands separators, so a comma is a decimal mark.
    number = float(word) if word.replace(".", "", 1).isdecimal() else read_number(word.replace(",", "."), ".")
    if number is None:
        raise InputError(
            tr(
                '{table}, line {line}: "{word}" is no number. Correct it, or export the matrix again.',
                table=title,
                line=line,
                word=word[:LONGEST_TEXT_SHOWN],
            )
        )
    return number


def sparse_matrix(title: str, zones: Sequence[str], rows: np.ndarray, columns: np.ndarray, values: np.ndarray) -> Table:
    """A matrix that is 0 but for these cells, whose rows and columns are places among the zones."""
    ids = objects(zones)
    cells = dict(zip(MATRIX_FIELDS, (ids[rows], ids[columns], values)))
    return Table(title, cells, np.arange(len(values)), is_matrix=True, zeros_left_out=(ids, ids))


class CellList:
    """Collects the cells of a file that lists them with their origins."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.zones: dict[str, int] = {}
        self._rows = array("i")
        self._columns = array("i")
        self._values = array("d")

    def __len__(self) -> int:
        return len(self._values)

    def add(self, words: Sequence[str], line: int) -> None:
        """An origin, and then destinations, each with its value."""
        if len(words) % 2 == 0 or len(words) < 3:
            raise InputError(
                tr(
                    "{table}, line {line}: an origin, a destination and a value belong here. Add what is missing.",
                    table=self.title,
                    line=line,
                )
            )
        row = self.zones.setdefault(words[0], len(self.zones))
        for destination, value in zip(words[1::2], words[2::2]):
            self._rows.append(row)
            self._columns.append(self.zones.setdefault(destination, len(self.zones)))
            self._values.append(to_number(value, self.title, line))

    def to_table(self) -> Table:
        cells = (np.array(self._rows, int), np.array(self._columns, int), np.array(self._values, float))
        return sparse_matrix(self.title, list(self.zones), *cells)
