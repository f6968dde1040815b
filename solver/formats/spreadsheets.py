"""Excel workbooks."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from contextlib import closing
from itertools import islice
from pathlib import Path

import pandas as pd

from ..errors import InputError, require_library
from ..gis.table import Table
from ..messages import tr
from .grids import ROWS_SEARCHED_FOR_A_HEADER, find_header, to_table
from .layers import choose_layer, reading


def read_sheet(path: Path, sheet: str | None, fields: Sequence[str], most_rows: int | None = None) -> Table:
    """With no sheet named: the only one that has anything in it, or the only one that has the fields."""
    openpyxl = require_library("openpyxl")
    with reading(path), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        with closing(openpyxl.load_workbook(path, read_only=True, data_only=True)) as book:
            sheets = {own.title: own for own in book.worksheets}
            for own in sheets.values():
                own.reset_dimensions()  # Some programs record too small a size.
            starts = {name: list(islice(own.values, ROWS_SEARCHED_FOR_A_HEADER)) for name, own in sheets.items()}
            fit = {name: find_header(rows, fields)[1] for name, rows in starts.items()}
            likely = [name for name, (named, width) in fit.items() if width and named == max(fit.values())[0]]
            if not likely:
                raise InputError(tr("{table} is empty. Choose another, or check its filter.", table=path.name))
            sheet = choose_layer(path, sheet, likely if sheet is None else list(sheets))
            rows = list(islice(sheets[sheet].values, most_rows)) or [()]
    header, _ = find_header(starts[sheet], fields)
    title = tr('File "{name}", sheet "{sheet}"', name=path.name, sheet=sheet)
    body = pd.DataFrame([[*row, *[None] * (len(rows[header]) - len(row))] for row in rows[header + 1 :]], dtype=object)
    return to_table(title, rows[header], body, header + 2, "")
