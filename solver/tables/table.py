"""Features as columns: the one form in which files and QGIS layers reach the solver, and leave it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple, Protocol
from unicodedata import normalize

import numpy as np

from ..errors import InputError, suggestion
from ..messages import tr
from ..model.arrays import Flags, Floats
from ..scenario.spec import Source
from ..scenario.trucks import SOURCE_ID, TRUCK_FIELDS
from .geometry.datums import Shift

STUB_FIELD = "one_way_stub"  # marks imported links that are known to lead only into the network, or out of it
ILLUSTRATIVE_FIELD = "illustrative"  # marks the trips that a sketch has made up, wherever their table goes
# Fields that are used where a layer has them, though no scenario names them.
IMPLICIT_FIELDS = {
    "name": ("name",),
    "road_name": ("name", "road_name", "street", "ref"),
    "level": ("bridge", "tunnel", "layer", "level"),
    "stub": (STUB_FIELD,),
    "illustrative": (ILLUSTRATIVE_FIELD,),
    "trucks": (*(field.name for field in TRUCK_FIELDS), SOURCE_ID),
}
MATRIX_FIELDS = ("row", "column", "value")
UNSAVED_FORMULA = "#FORMULA"  # stands in a workbook's cell whose formula has no saved value


class Crs(NamedTuple):
    wkt: str
    code: str  # such as "EPSG:4326", or empty
    is_geographic: bool

    @property
    def definition(self) -> str:
        return self.code if self.code.startswith("EPSG:") else self.wkt


class Header(NamedTuple):
    """The row of a text file or a sheet that was taken for the names of the columns."""

    line: int
    cells: list[object]  # [column] as written


@dataclass(frozen=True)
class Table:
    title: str  # as a message starts: 'Layer "roads"'
    columns: dict[str, np.ndarray]  # of numbers, or of objects with None for NULL
    row_numbers: np.ndarray  # line numbers or feature ids, as the user sees them
    geometry: Sequence[bytes | None] | None = None  # WKB
    crs: Crs | None = None
    separator: str = ""  # of a text file
    is_matrix: bool = False  # a matrix as rows of MATRIX_FIELDS
    # The ids of all rows and of all columns, of a matrix that lists only its cells that are not 0. Empty ones are NaN.
    zeros_left_out: tuple[np.ndarray, np.ndarray] | None = None
    is_positional: bool = False  # a matrix with no ids of its own, whose rows and columns are numbered from 1
    warnings: tuple[str, ...] = ()  # from the reader, each a whole message
    failed_encoding: str | None = None  # that some text was not in; its stray bytes stand as codes, such as \xe9
    header: Header | None = None
    missing_cells: np.ndarray | None = None  # [row] by how many cells a line of text is shorter than the header
    names_of_ids: dict[str, str] | None = None  # of a matrix that gives its zones both numbers and names

    def __len__(self) -> int:
        return len(self.row_numbers)

    def only(self, rows: Flags) -> Table:
        return replace(
            self,
            columns={name: column[rows] for name, column in self.columns.items()},
            row_numbers=self.row_numbers[rows],
            geometry=None if self.geometry is None else [self.geometry[row] for row in np.flatnonzero(rows)],
            missing_cells=None if self.missing_cells is None else self.missing_cells[rows],
        )

    def find(self, field: str) -> str | None:
        """The table's own spelling of a field's name."""
        if field in self.columns:
            return field
        return next((name for name in self.columns if fold(name) == fold(field)), None)

    def column(self, field: str) -> np.ndarray:
        name = self.find(field)
        if name is None:
            hint = suggestion(field, self.columns)
            if self.header and any(name[:1].isdigit() for name in list(self.columns)[-1:]):
                hint += " " + tr("If it has no header, add one. If it is a square table, name no fields.")
            raise InputError(tr('{table} has no field "{field}". {hint}', table=self.title, field=field, hint=hint))
        return self.columns[name]


class Workspace(Protocol):
    """Where a scenario's sources are read: from files, or from the layers of a QGIS project."""

    def read(self, source: Source, fields: Sequence[str]) -> Table:
        """The fields are those that will be asked for; they tell a header from a title."""

    def file_of(self, source: str) -> Path:
        """For a source that is a whole file, and no table. Raises an InputError if there is none."""

    def transform(self, points: Floats, source_crs: str, target_crs: str) -> Floats:
        """Rows of x and y in another CRS, infinite where that fails. A CRS is a code, WKT or a PROJ string."""

    def shifts(self, point: Floats, source_crs: str, target_crs: str) -> list[Shift]:
        """The ways from one CRS to the other that hold at a point of the first."""


def fold(name: str) -> str:
    """A name without the differences that people do not mean."""
    return " ".join(normalize("NFKC", name).casefold().split())


def field_names(*values: object) -> list[str]:
    return [value for value in values if isinstance(value, str)]


def objects(values: Sequence[object]) -> np.ndarray:
    return np.fromiter(values, object, len(values))
