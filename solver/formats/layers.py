"""GIS files, and coordinates transformed with pyproj. The plugin uses QGIS for both."""

from __future__ import annotations

import codecs
import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError, suggestion
from ..gis.table import Crs, Table, fold
from ..messages import quoted, tr
from ..model.arrays import Floats
from .geopackage_reader import has_curves, layer_names, read_geopackage
from .text import unreadable


def read_layer(path: Path, layer: str | None, encoding: str | None) -> Table:
    if path.suffix.lower() != ".gpkg":
        with reading(path):
            return _read_with_geopandas(path, choose_layer(path, layer, _layer_names(path)), encoding)
    table = read_geopackage_layer(path, layer)
    if not has_curves(table):
        return table
    with reading(path):
        return replace(table, geometry=_read_with_geopandas(path, geopackage_layer(path, layer), None).geometry)


def geopackage_layer(path: Path, wanted: str | None) -> str:
    with reading(path):
        return choose_layer(path, wanted, layer_names(path))


def read_geopackage_layer(path: Path, layer: str | None) -> Table:
    with reading(path):
        return read_geopackage(path, geopackage_layer(path, layer))


@contextmanager
def reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # SQLite, fiona and pyogrio each have exceptions of their own.
        raise unreadable(path, error) from error


def _read_with_geopandas(path: Path, layer: str, encoding: str | None) -> Table:
    import geopandas

    logging.getLogger("fiona").setLevel(logging.CRITICAL)
    encoding = encoding or _stated_encoding(path)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        frame = geopandas.read_file(path, layer=layer, **({"encoding": encoding} if encoding else {}))
    geometry = None
    if "geometry" in frame and frame["geometry"].notna().any():
        geometry = [None if shape is None else shape.wkb for shape in frame["geometry"]]
    columns = {str(name): _column(frame[name]) for name in frame.columns if name != "geometry"}
    crs = _describe(frame.crs) if geometry and frame.crs else None
    return Table(tr('Layer "{name}"', name=layer), columns, np.arange(len(frame)), geometry, crs)


def _stated_encoding(path: Path) -> str | None:
    """What a shapefile's .cpg says. GDAL stops heeding that file in a process where QGIS has opened a shapefile."""
    if path.suffix.lower() in (".shp", ".dbf"):
        for suffix in (".cpg", ".CPG"):
            with suppress(OSError, LookupError, ValueError):
                stated = path.with_suffix(suffix).read_text("utf-8-sig").strip()
                return codecs.lookup(stated).name.replace("_", "-").upper()
    return None


def choose_layer(path: Path, wanted: str | None, names: list[str]) -> str:
    """The layer or sheet that a source means."""
    if wanted is None:
        if len(names) != 1:
            raise InputError(
                tr('File "{path}" holds {names}. Name one as "{key}".', path=path, names=quoted(names), key="layer")
            )
        return names[0]
    for name in (*(name for name in names if name == wanted), *names):
        if fold(name) == fold(wanted):
            return name
    hint = suggestion(wanted, names)
    raise InputError(tr('File "{path}" has no layer "{name}". {hint}', path=path, name=wanted, hint=hint))


def _layer_names(path: Path) -> list[str]:
    import geopandas

    if hasattr(geopandas, "list_layers"):
        return list(geopandas.list_layers(path)["name"])
    import fiona

    return fiona.listlayers(str(path))


def _column(series: Any) -> np.ndarray:
    if isinstance(series.dtype, np.dtype) and series.dtype.kind in "biuf":
        return series.to_numpy()
    return series.to_numpy(dtype=object, na_value=None)


def parse_crs(text: str) -> Crs:
    import pyproj

    try:
        crs = _describe(pyproj.CRS.from_user_input(text))
    except pyproj.exceptions.CRSError:
        crs = None
    if crs is None:
        raise unknown_crs(text)
    return crs


def unknown_crs(text: str) -> InputError:
    return InputError(tr('"{name}" is no known CRS. Give a code such as "EPSG:4326".', name=text))


def _describe(crs: Any) -> Crs | None:
    # A GeoPackage stores "no CRS" as a CRS named "Undefined".
    if crs.is_engineering or crs.name.lower().startswith("undefined"):
        return None
    code = crs.to_authority("EPSG", min_confidence=90)
    return Crs(crs.to_wkt("WKT1_GDAL") or crs.to_wkt(), ":".join(code or ()), crs.is_geographic)


def transform(points: Floats, source_crs: str, target_crs: str) -> Floats:
    import pyproj

    try:
        transformer = pyproj.Transformer.from_crs(source_crs, target_crs, always_xy=True)
    except pyproj.exceptions.ProjError:
        return np.full_like(points, np.inf)
    # Lists, since pyproj takes an array of one element for a number.
    return np.column_stack(transformer.transform(points[:, 0].tolist(), points[:, 1].tolist()))
