"""Reads GeoPackages with SQLite alone, which keeps the feature ids."""

from __future__ import annotations

import sqlite3
import struct
from pathlib import Path

import numpy as np

from ..gis.table import Crs, Table, objects
from ..messages import tr
from .geopackage import identifier, open_read_only

ENVELOPE_BYTES = (0, 32, 48, 48, 64)
LAST_STRAIGHT_TYPE = 7  # of WKB; the curves come after it


def layer_names(path: Path) -> list[str]:
    with open_read_only(path) as db:
        rows = db.execute("SELECT table_name FROM gpkg_contents WHERE data_type IN ('features', 'attributes')")
        return [name for (name,) in rows if name != "layer_styles"]


def read_geopackage(path: Path, layer: str) -> Table:
    with open_read_only(path) as db:
        geometry_column, crs = _geometry_column(db, layer)
        info = db.execute(f"PRAGMA table_info({identifier(layer)})").fetchall()
        names = [name for _, name, *_ in info]
        rows = db.execute(f"SELECT * FROM {identifier(layer)}").fetchall()  # nosec B608
    cells = dict(zip(names, zip(*rows) if rows else [()] * len(names)))
    geometry = [_to_wkb(blob) for blob in cells.pop(geometry_column)] if geometry_column in cells else None
    columns = {name: to_column(values) for name, values in cells.items()}
    fids = next((columns[name] for _, name, *_, is_key in info if is_key), np.arange(1, len(rows) + 1))
    return Table(tr('Layer "{name}"', name=layer), columns, fids, geometry, crs)


def to_column(values: tuple | list) -> np.ndarray:
    return np.array(values) if set(map(type, values)) in ({int}, {float}) else objects(values)


def has_curves(table: Table) -> bool:
    kinds = {wkb[:5] for wkb in table.geometry or () if wkb}
    codes = (struct.unpack("<I" if kind[0] else ">I", kind[1:])[0] for kind in kinds)
    return any((code & 0xFFFF) % 1000 > LAST_STRAIGHT_TYPE for code in codes)


def _geometry_column(db: sqlite3.Connection, layer: str) -> tuple[str, Crs | None]:
    try:
        row = db.execute(
            "SELECT column_name, organization, organization_coordsys_id, definition, srs_name"
            " FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name = ?",
            (layer,),
        ).fetchone()
    except sqlite3.OperationalError:  # A file of plain tables need not list geometry columns.
        row = None
    if row is None:
        return "", None
    column, organization, number, wkt, name = row
    code = f"EPSG:{number}" if str(organization).upper() == "EPSG" else ""
    if not code and (wkt in (None, "undefined") or name.lower().startswith("undefined") or wkt.startswith("LOCAL_CS")):
        return column, None
    is_projected = "PROJCS" in wkt or "PROJCRS" in wkt
    return column, Crs(wkt, code, is_geographic=not is_projected)


def _to_wkb(blob: bytes | None) -> bytes | None:
    return blob[8 + ENVELOPE_BYTES[blob[3] >> 1 & 7] :] if blob else None
