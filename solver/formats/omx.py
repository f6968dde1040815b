"""Open Matrix files."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError, require_library, suggestion
from ..gis.table import MATRIX_FIELDS, Table, fold, objects
from ..messages import quoted, tr
from ..scenario import limits
from .layers import reading


def matrix_names(path: Path) -> list[str]:
    with reading(path), require_library("h5py").File(path, "r") as file:
        return list(file["data"])


def read_matrix(path: Path, name: str | None, mapping: str | None) -> Table:
    """As a long table. In a file with no mapping, the zones are 1, 2, 3 and so on."""
    with reading(path), require_library("h5py").File(path, "r") as file:
        name = _choose(path, name, list(file["data"]), "trips")
        shape, title = file["data"][name].shape, tr('File "{name}", matrix "{matrix}"', name=path.name, matrix=name)
        limits.refuse_past(limits.ZONES, max(shape), title)
        lookups = list(file.get("lookup", ()))
        ids = np.arange(1, shape[0] + 1)
        if lookups or mapping:
            ids = file["lookup"][_choose(path, mapping, lookups, "mapping")][:].ravel()
        if shape != (len(ids), len(ids)):
            raise InputError(
                tr("{table} is not square, or its mapping has another size. Export it again.", table=title)
            )
        values = np.array(file["data"][name], dtype=float).ravel()
    if ids.dtype.kind in "SO":
        ids = objects([own.decode("utf-8", "replace") for own in ids])
    columns = dict(zip(MATRIX_FIELDS, (np.repeat(ids, len(ids)), np.tile(ids, len(ids)), values)))
    return Table(title, columns, np.arange(len(values)), is_matrix=True)


def _choose(path: Path, wanted: str | None, names: list[str], key: str) -> str:
    if wanted is None and len(names) != 1:
        raise InputError(
            tr('File "{path}" holds {names}. Name one as "{key}".', path=path, names=quoted(names), key=key)
        )
    found = [name for name in names if wanted is None or fold(name) == fold(wanted)]
    if not found:
        hint = suggestion(wanted or "", names)
        raise InputError(tr('File "{path}" holds no "{name}". {hint}', path=path, name=wanted, hint=hint))
    return wanted if wanted in found else found[0]


def write_omx(path: Path, zone_ids: np.ndarray, matrices: dict[str, Any]) -> None:
    with require_library("h5py").File(path, "w") as file:
        file.attrs["OMX_VERSION"], file.attrs["SHAPE"] = np.bytes_("0.2"), np.array([len(zone_ids)] * 2, np.int32)
        ids = zone_ids if zone_ids.dtype != object else np.array([name.encode() for name in zone_ids])
        file.create_group("lookup").create_dataset("zone_id", data=ids)
        data = file.create_group("data")
        for name, matrix in matrices.items():
            data.create_dataset(
                name.replace("/", "∕"), data=matrix, compression="gzip", compression_opts=1, shuffle=True
            )
