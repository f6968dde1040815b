"""The result GeoPackage."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..gis.output import Output
from ..gis.run import RESULT_FORMAT
from ..messages import tr
from .atomic import check_target, replacing
from .geopackage import open_read_only, write_geopackage


def check_result_path(path: Path, inputs: Iterable[Path]) -> None:
    if path.suffix.lower() != ".gpkg" and not path.is_dir():
        raise InputError(tr('A result is a GeoPackage. Give "{path}" the ending .gpkg.', path=path))
    check_target(path, inputs)


def write_result(path: Path, outputs: Iterable[Output]) -> None:
    with replacing(path) as draft:
        write_geopackage(draft, outputs)


def read_record(path: Path) -> dict[str, Any]:
    """The one row of a result's `run` table, and under "tables" the names of all its tables."""
    try:
        with open_read_only(path) as db:
            db.row_factory = sqlite3.Row
            record = dict(db.execute("SELECT * FROM run").fetchone())
            record["tables"] = [name for (name,) in db.execute("SELECT table_name FROM gpkg_contents")]
            is_newer = record["format"] > RESULT_FORMAT
    except (sqlite3.Error, TypeError, KeyError) as error:
        raise InputError(tr('"{path}" is no tollpath result. Choose a file that a run wrote.', path=path)) from error
    if is_newer:
        raise InputError(tr('"{path}" was written by a newer tollpath. Upgrade tollpath.', path=path))
    return record
