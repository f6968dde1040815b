"""The result GeoPackage."""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..gis.output import Output, plain_table
from ..gis.run import RESULT_FORMAT
from ..gis.table import objects
from ..messages import tr
from ..model.control import Control
from .atomic import check_target, drafting, replacing
from .geopackage import add_table, open_read_only, write_geopackage
from .geopackage_reader import layer_names


def check_result_path(path: Path, inputs: Iterable[Path]) -> None:
    if path.suffix.lower() != ".gpkg" and not path.is_dir():
        raise InputError(tr('A result is a GeoPackage. Give "{path}" the ending .gpkg.', path=path))
    check_target(path, inputs)


def write_result(path: Path, outputs: Iterable[Output], control: Control | None = None) -> None:
    with replacing(path) as draft:
        write_geopackage(draft, outputs, control or Control())


def read_record(path: Path) -> dict[str, Any]:
    """The one row of a result's `run` table, with its scenario parsed, and under "tables" the names of all tables."""
    try:
        with open_read_only(path) as db:
            db.row_factory = sqlite3.Row
            record = dict(db.execute("SELECT * FROM run").fetchone())
            record["tables"], record["scenario"] = layer_names(path), json.loads(record["scenario"])
            record["has_styles"] = bool(
                db.execute("SELECT 1 FROM sqlite_master WHERE name = 'layer_styles'").fetchone()
            )
            is_newer = record["format"] > RESULT_FORMAT
    except (sqlite3.Error, TypeError, KeyError, ValueError) as error:
        raise InputError(tr('"{path}" is no tollpath result. Choose a file that a run wrote.', path=path)) from error
    if is_newer:
        raise InputError(tr('"{path}" was written by a newer tollpath. Upgrade tollpath.', path=path))
    return record


def store_styles(path: Path, styles: dict[str, str]) -> None:
    """Add each table's QGIS style, in the table where QGIS looks for a layer's default."""
    count = len(styles)
    columns: dict[str, list] = {
        "f_table_catalog": [""] * count,
        "f_table_schema": [""] * count,
        "f_table_name": list(styles),
        "f_geometry_column": ["geom"] * count,
        "styleName": list(styles),
        "styleQML": list(styles.values()),
        "useAsDefault": [True] * count,
        **{name: [None] * count for name in ("styleSLD", "description", "owner", "ui", "update_time")},
    }
    with drafting(path), closing(sqlite3.connect(path)) as db, db:
        db.execute("BEGIN")
        add_table(
            db, plain_table("layer_styles", {name: objects(values) for name, values in columns.items()}), Control()
        )
