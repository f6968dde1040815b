"""From a grid of cells, as a text file or a spreadsheet holds it, to a table: past titles and blank rows."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..errors import InputError
from ..gis.keys import as_key
from ..gis.table import Table, fold
from ..messages import tr

ROWS_SEARCHED_FOR_A_HEADER = 50


def find_header(rows: Sequence[Sequence[object]], fields: Sequence[str]) -> tuple[int, tuple[int, int]]:
    """The header's place among the first rows, and how well it fits: the fields that it names, and its width."""
    filled = [[fold(as_key(cell)) for cell in row if as_key(cell)] for row in rows]
    wanted = {fold(field) for field in fields}
    named = [len(wanted.intersection(cells)) for cells in filled]
    if max(named, default=0) > 0:
        header = named.index(max(named))
    else:
        # A square table's corner may be empty, so its header can be one cell narrower than its rows.
        widest = max(map(len, filled), default=0)
        header = next((i for i, cells in enumerate(filled) if len(cells) >= max(widest - 1, min(widest, 2))), 0)
    return header, (named[header], len(filled[header])) if rows else (0, 0)


def to_table(title: str, header: Sequence[object], body: pd.DataFrame, first_line: int, separator: str) -> Table:
    """`body` holds the rows below the header, blank ones too, and `first_line` is the number of its first."""
    cells = [body[column].to_numpy(dtype=object) for column in body.columns]
    filled = [_filled(column) for column in cells]
    kept = np.logical_or.reduce(filled) if cells else np.zeros(len(body), bool)
    names = [as_key(cell) for cell in header] + [""] * (len(cells) - len(header))
    last_named = max((i for i, name in enumerate(names) if name), default=-1)
    columns: dict[str, np.ndarray] = {}
    for position, (name, column, has_value) in enumerate(zip(names, cells, filled)):
        if not name and not has_value.any():
            continue
        if position > last_named and separator:
            raise too_many_values(title, first_line + int(has_value.argmax()))
        if name and fold(name) in map(fold, columns):
            raise InputError(tr('{table} has two columns named "{name}". Rename one.', table=title, name=name))
        columns[name or f"#{position + 1}"] = column[kept]
    return Table(title, columns, first_line + np.flatnonzero(kept), separator=separator or "sheet")


def too_many_values(title: str, line: int | str) -> InputError:
    return InputError(
        tr(
            "{table}, line {line}: there are more values than columns. Quote any value that holds the separator.",
            table=title,
            line=line,
        )
    )


def _filled(column: np.ndarray) -> np.ndarray:
    codes, distinct = pd.factorize(column)
    return np.array([*(not isinstance(value, str) or bool(value.strip()) for value in distinct), False])[codes]
