"""A scenario's sources, read from files."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..gis.table import Crs, Table
from ..messages import tr
from ..model.arrays import Floats
from ..scenario.spec import Source
from . import layers
from .delimited import parse_delimited
from .omx import matrix_names, read_matrix
from .spreadsheets import read_sheet
from .text import read_text, unreadable

PEEKED_BYTES = 500_000
PEEKED_ROWS = 100
TEXT_SUFFIXES, SHEET_SUFFIXES, MATRIX_SUFFIX = (".csv", ".tsv", ".txt"), (".xlsx", ".xlsm"), ".omx"
TABLE_SUFFIXES = (*TEXT_SUFFIXES, *SHEET_SUFFIXES, MATRIX_SUFFIX)


def locate(folder: Path, source: str) -> Path:
    """A source's file. A path written on Windows is found elsewhere too."""
    return folder / source.replace("\\", "/")


def is_plain_table(path: Path) -> bool:
    """Whether tollpath reads this file itself, and not as a GIS layer."""
    return path.suffix.lower() in TABLE_SUFFIXES


def table_patterns() -> str:
    return " ".join(f"*{suffix}" for suffix in TABLE_SUFFIXES)


def peek_fields(path: Path, encoding: str | None, layer: str | None) -> list[str]:
    """The field names of a plain table, without reading all of it."""
    if path.suffix.lower() == MATRIX_SUFFIX:
        return matrix_names(path)
    if path.suffix.lower() in SHEET_SUFFIXES:
        return list(read_sheet(path, layer, [], PEEKED_ROWS).columns)
    text = read_text(path, encoding, most_bytes=PEEKED_BYTES)
    return list(parse_delimited(text, tr('File "{name}"', name=path.name), []).columns)


class FileWorkspace:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.files_read: set[Path] = set()

    def read(self, source: Source, fields: Sequence[str]) -> Table:
        table = self.read_source(source, fields)
        return table if source.crs is None else replace(table, crs=self.parse_crs(source.crs))

    def read_source(self, source: Source, fields: Sequence[str]) -> Table:
        path = locate(self.folder, source.path)
        try:
            path.stat()
        except (OSError, ValueError) as error:
            raise unreadable(path, error) from error
        self.files_read.add(path)
        if path.suffix.lower() == MATRIX_SUFFIX:
            return read_matrix(path, source.layer, source.mapping)
        if path.suffix.lower() in SHEET_SUFFIXES:
            return read_sheet(path, source.layer, fields)
        if is_plain_table(path):
            return parse_delimited(read_text(path, source.encoding), tr('File "{name}"', name=path.name), fields)
        return self.read_layer(path, source)

    def read_layer(self, path: Path, source: Source) -> Table:
        return layers.read_layer(path, source.layer, source.encoding)

    def parse_crs(self, text: str) -> Crs:
        return layers.parse_crs(text)

    def transform(self, points: Floats, source_crs: str, target_crs: str) -> Floats:
        return layers.transform(points, source_crs, target_crs)
