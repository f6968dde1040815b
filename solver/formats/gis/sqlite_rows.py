"""Columns into SQLite, hundreds of rows to a statement. A statement for each row costs more than storing the row."""

from __future__ import annotations

import math
import sqlite3
from collections.abc import Sequence

import numpy as np
import pandas as pd

ROWS_A_STATEMENT = 500  # More would save little, and take long to compile.
MOST_PARAMETERS = 32_766 if sqlite3.sqlite_version_info >= (3, 32) else 999  # SQLite's limit for one statement
ROWS_A_SAMPLE = 97  # a prime, so that it keeps step with no pattern in the rows
NULL = math.nan  # SQLite stores this as NULL. Python passes it on several times as fast as None.


def identifier(name: str) -> str:
    """A name that stays a name in SQL. Every statement that Bandit is told to pass quotes its names with this."""
    return '"' + name.replace('"', '""') + '"'


def insert_rows(db: sqlite3.Connection, table: str, columns: dict[str, np.ndarray]) -> None:
    """NaN and None stand for NULL."""
    row_count = len(next(iter(columns.values())))
    rows_a_statement = max(min(ROWS_A_STATEMENT, MOST_PARAMETERS // len(columns)), 1)
    bulk_count = row_count - row_count % rows_a_statement
    if bulk_count:
        _insert_in_bulk(db, table, {name: column[:bulk_count] for name, column in columns.items()}, rows_a_statement)
    rest = [column[bulk_count:].tolist() for column in columns.values()]
    db.executemany(f"{_insert_into(table, list(columns))} VALUES {_marks(len(columns))}", zip(*rest))


def _insert_in_bulk(db: sqlite3.Connection, table: str, columns: dict[str, np.ndarray], rows_a_statement: int) -> None:
    """A column with one value throughout is passed once to each statement."""
    # The first column is always passed by row, since a row needs one value at least.
    uniform = [name for name in list(columns)[1:] if _is_uniform(columns[name])]
    varying = [name for name in columns if name not in uniform]
    shared_values = [columns[name][:1].tolist()[0] for name in uniform]
    rows = ", ".join([_marks(len(varying))] * rows_a_statement)
    selection = f"SELECT {'?, ' * len(uniform)}* FROM (VALUES {rows})"  # nosec B608
    statement = f"{_insert_into(table, uniform + varying)} {selection}"

    arrays = [_with_quick_nulls(columns[name]) for name in varying]
    parameters = shared_values + [NULL] * (rows_a_statement * len(varying))
    for start in range(0, len(arrays[0]), rows_a_statement):
        for place, array in enumerate(arrays, start=len(uniform)):
            parameters[place :: len(varying)] = array[start : start + rows_a_statement].tolist()
        db.execute(statement, parameters)


def _is_uniform(column: np.ndarray) -> bool:
    """Among objects, only for text and None, since 1, 1.0 and True are equal."""
    first = column[0]
    if column.dtype != object:
        return bool((column == first).all())
    if first is not None and type(first) is not str:
        return False
    return column[-1] == first and column.tolist().count(first) == len(column)


def _with_quick_nulls(column: np.ndarray) -> np.ndarray:
    """A few None are passed as they are, since looking for them would take longer."""
    if column.dtype != object or not pd.isna(column[::ROWS_A_SAMPLE]).any():
        return column
    column = column.copy()
    column[pd.isna(column)] = NULL
    return column


def _insert_into(table: str, names: Sequence[str]) -> str:
    return f"INSERT INTO {identifier(table)} ({', '.join(map(identifier, names))})"


def _marks(count: int) -> str:
    return f"({', '.join('?' * count)})"
