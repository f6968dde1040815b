"""A result's tables in other formats: what is common to them, and CSV and GeoPackage."""

from __future__ import annotations

import csv
import os
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from ..model.control import Control
from .atomic import drafting, replacing
from .geopackage import identifier, open_read_only
from .result_file import read_record

SHORT_NAMES = {"free_flow_time": "free_time", "destination": "dest", "value_of_time": "vot", "transactions": "trans"}
SHORT_CLASS_PREFIXES = {
    "flow": "flow",
    "transactions": "trans",
    "revenue": "rev",
    "charge": "charge",
    "mean_toll": "toll",
}
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
ROWS_BETWEEN_CHECKS = 5000


def short_name(field: str, classes: Sequence[str]) -> str:
    """A field's name in a shapefile. A class is known there by its number, from 1."""
    by_class = {
        f"{prefix}_{name}": f"{short}_{number}"
        for prefix, short in SHORT_CLASS_PREFIXES.items()
        for number, name in enumerate(classes, start=1)
    }
    return by_class.get(field) or SHORT_NAMES.get(field, field)


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """With a byte-order mark, so that Excel reads UTF-8, and an apostrophe before text that it would calculate."""
    with path.open("w", newline="", encoding="utf-8-sig") as file:
        writer = csv.writer(file)
        writer.writerow(map(_inert, header))
        writer.writerows(map(_inert, row) for row in rows)


def _inert(value: object) -> object:
    if isinstance(value, str) and value.lstrip(" ").startswith(FORMULA_STARTS):
        return "'" + value
    return None if value != value else value


@contextmanager
def exporting(folder: Path) -> Iterator[Path]:
    """A draft folder, whose files move into the folder once all are whole."""
    with drafting(folder / "-") as drafts:
        yield drafts
        for file in sorted(drafts.iterdir()):
            os.replace(file, folder / file.name)


def watched(rows: Iterable, control: Control) -> Iterator:
    for number, row in enumerate(rows):
        if number % ROWS_BETWEEN_CHECKS == 0:
            control.check()
        yield row


def export_csv(result: Path, folder: Path, stem: str, control: Control) -> None:
    with exporting(folder) as drafts, open_read_only(result) as db:
        for table in read_record(result)["tables"]:
            names = [name for _, name, *_ in db.execute(f"PRAGMA table_info({identifier(table)})") if name != "geom"]
            rows = db.execute(f"SELECT {', '.join(map(identifier, names))} FROM {identifier(table)}")  # nosec B608
            write_csv(drafts / f"{stem}_{table}.csv", names, watched(rows, control))


def export_geopackage(result: Path, target: Path) -> None:
    # SQLite's own copy includes what is still in the journal of a file that QGIS has open.
    with replacing(target) as draft, open_read_only(result) as source, closing(sqlite3.connect(draft)) as copy:
        source.backup(copy)
        copy.execute("PRAGMA journal_mode = DELETE")
