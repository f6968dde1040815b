"""Visum's text matrices: $V lists every cell, $O one pair a line, and $E one origin a line."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from ...errors import InputError
from ...messages import tr
from ...scenario import limits
from ...tables.ids import as_key
from ...tables.numbers import read_column
from ...tables.table import Table, objects
from .text_matrices import CHARACTERS_SEARCHED, CellList, numbered_lines, sparse_matrix, to_number

# After the form's letter, M announces a mode of transport, and N that there is no period and no factor.
# Visum takes the digit 0 for the letter O.
_CODE = re.compile(r"\$([VOEST]|0)([MNR]*)[ \t]*(;[ \t]*[A-Z]\w*[ \t]*)*;?", re.IGNORECASE)

Lines = Iterator[tuple[int, str]]


def is_visum(text: str) -> bool:
    _, first = next(_without_comments(text[:CHARACTERS_SEARCHED]), (0, ""))
    return _CODE.fullmatch(first) is not None


def parse_visum(text: str, title: str) -> Table:
    """With the file's factor applied."""
    lines = _without_comments(text)
    code = _CODE.fullmatch(next(lines)[1].upper())
    if code is None or code[1] in "ST":
        raise InputError(tr("{table} is in a form of Visum that is not read. Save it as $V, $O or OMX.", table=title))
    form = code[1]
    flags = code[2]
    if "M" in flags:
        _next_words(lines, title, 1)
    factor = 1.0 if "N" in flags else _read_factor(lines, title)
    names: dict[str, str] = {}
    data = _until_names(lines, names, title)
    table = _read_square(data, title) if form == "V" else _read_list(data, title, form)
    with np.errstate(over="ignore", invalid="ignore"):
        columns = table.columns | {"value": table.columns["value"] * factor}
    return replace(table, columns=columns, names_of_ids=names)


def _without_comments(text: str) -> Lines:
    return ((number, line) for number, line in numbered_lines(text) if not line.startswith("*"))


def _next_words(lines: Lines, title: str, count: int) -> tuple[int, list[str]]:
    """The next line of the header, which must have so many words."""
    number, line = next(lines, (0, ""))
    if len(line.split()) != count:
        raise _bad_header(title)
    return number, line.split()


def _bad_header(title: str) -> InputError:
    return InputError(
        tr(
            "{table} lacks a part of Visum's header: the period, the factor or the number of zones. Export it again.",
            table=title,
        )
    )


def _read_factor(lines: Lines, title: str) -> float:
    _next_words(lines, title, 2)  # the period, from and to
    number, (factor,) = _next_words(lines, title, 1)
    return to_number(factor, title, number)


def _until_names(lines: Lines, names: dict[str, str], title: str) -> Lines:
    """The lines of the cells. When they end, `names` is filled from the block that may follow them."""
    for number, line in lines:
        if line.upper().startswith("$NAMES"):
            break
        yield number, line
    for number, line in lines:
        if _CODE.fullmatch(line):
            raise InputError(
                tr("{table}, line {line}: a second matrix starts here. Give each a file.", table=title, line=number)
            )
        zone, *name = line.split(maxsplit=1)
        names[as_key(zone)] = as_key("".join(name).strip('"'))


def _read_list(lines: Lines, title: str, form: str) -> Table:
    cells = CellList(title)
    origin: list[str] = []
    for number, line in lines:
        words = line.split()
        if form == "E":
            # A minus marks an origin. A line without one goes on with the last.
            if line.startswith("-"):
                origin = [words.pop(0)[1:]]
            words = origin + words
        cells.add(words, number)
    return cells.to_table()


def _read_square(lines: Lines, title: str) -> Table:
    _, (stated,) = _next_words(lines, title, 1)
    if not re.fullmatch(r"[0-9]{1,18}", stated) or int(stated) == 0:
        raise _bad_header(title)
    size = int(stated)
    limits.refuse_past(limits.ZONES, size, title)
    groups = _in_groups(lines, size)
    zones = next(groups, ([], []))[0]
    columns = []
    values = []
    for words, line_numbers in islice(groups, size):
        if len(words) < size:
            break
        row = read_column(objects(words), ".")
        for odd in np.flatnonzero(~np.isfinite(row) | _has_comma(words)):
            row[odd] = to_number(words[odd], title, line_numbers[odd])
        columns.append(np.flatnonzero(row))
        values.append(row[columns[-1]])
    if len(values) < size or next(groups, None):
        raise InputError(
            tr(
                "{table} states {count} zones, but has too few or too many values for them: a row is short or long. "
                "Export it again.",
                table=title,
                count=size,
            )
        )
    rows = np.repeat(np.arange(size), [len(filled) for filled in columns])
    return sparse_matrix(title, zones, rows, np.concatenate(columns), np.concatenate(values))


def _has_comma(words: list[str]) -> np.ndarray | bool:
    return "," in "".join(words) and np.array(["," in word for word in words])


def _in_groups(lines: Lines, size: int) -> Iterator[tuple[list[str], list[int]]]:
    """So many words at a time, however the lines are wrapped, with each word's line. The last may be fewer."""
    words: list[str] = []
    line_numbers: list[int] = []
    for number, line in lines:
        more = line.split()
        words += more
        line_numbers += [number] * len(more)
        while len(words) >= size:
            yield words[:size], line_numbers[:size]
            del words[:size], line_numbers[:size]
    if words:
        yield words, line_numbers
