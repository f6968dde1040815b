"""The form in which every study answers, whoever asks: the dock, Processing, the command or the API."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from ..errors import InputError
from ..formats.atomic import check_target, replacing
from ..formats.exports import write_csv
from ..formats.result_file import write_result
from ..gis.output import Output, frame_table, plain_table
from ..gis.table import objects
from ..messages import tr


class Series(NamedTuple):
    label: str
    x: Sequence[float]
    y: Sequence[float]
    dots: bool = False  # and no line


class Plot(NamedTuple):
    x_title: str
    y_title: str
    series: list[Series]
    from_zero: bool = True
    logarithmic: bool = False


@dataclass(frozen=True)
class Answer:
    """`figures`, `tables` and `write` are public."""

    figures: dict[str, Any]
    tables: dict[str, pd.DataFrame]  # the main one first
    maps: dict[str, Output] = field(default_factory=dict)  # the tables that have a geometry, with it
    plots: list[Plot] = field(default_factory=list)
    inputs: Iterable[Path] = ()

    def write(self, path: str | os.PathLike[str]) -> None:
        """A GeoPackage gets the figures and all tables, and a CSV file the first table."""
        path = Path(path)
        check_target(path, self.inputs)
        if path.suffix.lower() == ".csv":
            write_frame(path, next(iter(self.tables.values())))
        elif path.suffix.lower() == ".gpkg":
            figures = plain_table("figures", {name: objects([value]) for name, value in self.figures.items()})
            write_result(
                path, [*(self.maps.get(name) or frame_table(name, own) for name, own in self.tables.items()), figures]
            )
        else:
            raise InputError(tr('Give "{path}" the ending .gpkg or .csv.', path=path))


def write_frame(path: Path, frame: pd.DataFrame) -> None:
    with replacing(path) as draft:
        write_csv(draft, list(frame.columns), frame.itertuples(index=False))
