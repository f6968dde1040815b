"""CSV files and their kin."""

from __future__ import annotations

import csv
import io
import re
import warnings
from collections.abc import Sequence
from itertools import islice

import pandas as pd

from ..errors import InputError
from ..gis.table import Table
from ..messages import tr
from .grids import ROWS_SEARCHED_FOR_A_HEADER, find_header, to_table, too_many_values

# Where two fit as well, the first wins: a comma inside a file of semicolons is a decimal comma.
SEPARATORS = "\t;,|"
SPARE_COLUMNS = 2


def parse_delimited(text: str, title: str, fields: Sequence[str]) -> Table:
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\x00")
    if not text.strip():
        raise InputError(tr("{table} is empty. Choose another, or check its filter.", table=title))
    try:
        separator, header, lines = _find_layout(text, fields)
        # A first row of empty cells tells pandas the width. It stands for the header's line, and is dropped as blank.
        width = len(header) + SPARE_COLUMNS
        rows = separator * (width - 1) + "\n" + "".join(text.split("\n", lines)[lines:])
        with warnings.catch_warnings():
            warnings.simplefilter("error", pd.errors.ParserWarning)
            body = pd.read_csv(
                io.BytesIO(rows.encode()),
                sep=separator,
                header=None,
                names=range(width),
                index_col=False,
                dtype=object,
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=True,
            )
    except (csv.Error, pd.errors.ParserError, pd.errors.ParserWarning) as error:
        if line := re.search(r"fields in line (\d+)", str(error)):
            raise too_many_values(title, lines - 1 + int(line[1])) from error
        raise InputError(
            tr("{table} is no table of text, or a quote in it is never closed. Save it as CSV.", table=title)
        ) from error
    return to_table(title, header, body, lines, separator)


def _find_layout(text: str, fields: Sequence[str]) -> tuple[str, list[str], int]:
    """The separator, the header, and the number of the header's last line."""
    start = text[:2_000_000]
    declared = re.match(r'"?sep=(.)"?\n', start)
    layouts = []
    for separator in declared[1] if declared else SEPARATORS:
        reader = csv.reader(io.StringIO(start), delimiter=separator, skipinitialspace=True)
        rows, lines = zip(*((row, reader.line_num) for row in islice(reader, ROWS_SEARCHED_FOR_A_HEADER)))
        header, (named, _) = find_header(rows, fields)
        layouts.append(((named, sum(len(row) > 1 for row in rows)), (separator, rows[header], lines[header])))
    return max(layouts, key=lambda layout: layout[0])[1]
