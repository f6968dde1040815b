"""Emme's matrix files: "t matrices", and for each matrix a line that declares it, followed by its cells."""

from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

from ...errors import InputError, suggestion
from ...messages import quoted, tr
from ...tables.numbers import read_number
from ...tables.table import Table, fold
from .text_matrices import CHARACTERS_SEARCHED, CellList, numbered_lines

_START = re.compile(r"^(t[ \t]+matrices\b|a[ \t]+matrix[ \t]*=)", re.IGNORECASE | re.MULTILINE)
# The codes are those for add, modify and delete. Only a full matrix, "mf", has origins and destinations.
_DECLARATION = re.compile(r"([amd])\s+(?:matrix\s*=\s*)?(m[fods]\S+)(.*)", re.IGNORECASE)
_COMMENT = re.compile(r"c(\s|$)|c[-=*]|/|t\s+matrices", re.IGNORECASE)
_WORD = re.compile(r"""(?:(\w+)=\s*)?('[^']*'|"[^"]*"|\S+)""")


class _Matrix(NamedTuple):
    number: str  # such as "mf7"
    name: str
    default: float  # the value of the cells that are not listed
    lines: list[tuple[int, str]]


def is_emme(text: str) -> bool:
    return _START.search(text[:CHARACTERS_SEARCHED].replace("\r", "\n")) is not None


def emme_matrix_names(text: str) -> list[str]:
    return _labels(_full_matrices(text, ""))


def parse_emme(text: str, path: Path, wanted: str | None) -> Table:
    """`wanted` is a matrix's name or number. It may be left out if the file has only one."""
    matrix = _choose(_full_matrices(text, tr('File "{name}"', name=path.name)), path, wanted)
    title = tr('File "{name}", matrix "{matrix}"', name=path.name, matrix=matrix.name or matrix.number)
    cells = CellList(title)
    for number, line in matrix.lines:
        words = line.lower().partition("/")[0].replace(":", " ").split()
        if "all" not in words:
            cells.add(words, number)
        elif words[:-1] != ["all", "all"] or read_number(words[-1], ".") != 0 or len(cells):
            raise _unlisted_cells(title)
    if matrix.default != 0 and len(cells) < max(len(cells.zones), 1) ** 2:
        raise _unlisted_cells(title)
    return cells.to_table()


def _unlisted_cells(title: str) -> InputError:
    return InputError(
        tr(
            '{table} gives a value to cells that it does not list, by its default or by "all", and does not say '
            "which zones there are. Export it with a default of 0, or as OMX.",
            table=title,
        )
    )


def _full_matrices(text: str, title: str) -> list[_Matrix]:
    matrices: dict[str, _Matrix] = {}
    current = None
    for number, line in numbered_lines(text):
        if declared := _DECLARATION.match(line):
            code = declared[1].lower()
            matrix = _declared_matrix(declared[2], declared[3])
            if code == "d":
                matrices.pop(matrix.number, None)
                current = None
            else:
                current = matrices.setdefault(matrix.number, matrix)
        elif _COMMENT.match(line):
            continue
        elif current is not None:
            current.lines.append((number, line))
        elif line[0].isdigit():
            raise InputError(
                tr(
                    '{table}, line {line}: these cells belong to no matrix. Put a line such as "a matrix=mf01" first.',
                    table=title,
                    line=number,
                )
            )
    return [matrix for matrix in matrices.values() if matrix.number.startswith("mf")]


def _declared_matrix(number: str, rest: str) -> _Matrix:
    """The name, the default and a description follow the number, in that order or as key=value."""
    words = [(key.lower(), word.strip("'\"")) for key, word in _WORD.findall(rest)]
    by_key = dict(words)
    in_order = [word for key, word in words if not key]
    name = by_key.get("name", "")
    # A number that is followed by no other is the default of a matrix with no name.
    is_number = [read_number(word, ".") is not None for word in in_order[:2]]
    if not name and in_order and (not is_number[0] or is_number == [True, True]):
        name = in_order.pop(0)
    default = by_key.get("default", in_order[0] if in_order else "0")
    return _Matrix(_plain_number(number), name, read_number(default, ".") or 0.0, [])


def _plain_number(number: str) -> str:
    """Emme takes mf07 and mf7 for one matrix."""
    return re.sub(r"^(m[fods])0+", r"\1", fold(number))


def _labels(matrices: list[_Matrix]) -> list[str]:
    names = [matrix.name for matrix in matrices]
    return [matrix.name if matrix.name and names.count(matrix.name) == 1 else matrix.number for matrix in matrices]


def _choose(matrices: list[_Matrix], path: Path, wanted: str | None) -> _Matrix:
    if not matrices:
        raise InputError(tr('File "{path}" holds no full matrix (mf). Export one from Emme.', path=path))
    found = [
        matrix
        for matrix in matrices
        if wanted is None or fold(wanted) == fold(matrix.name) or _plain_number(wanted) == matrix.number
    ]
    labels = _labels(matrices)
    if not found:
        hint = suggestion(wanted or "", labels)
        raise InputError(tr('File "{path}" holds no "{name}". {hint}', path=path, name=wanted, hint=hint))
    if len(found) > 1:
        raise InputError(
            tr('File "{path}" holds {names}. Name one as "{key}".', path=path, names=quoted(labels), key="layer")
        )
    return found[0]
