"""A table to be written. Its rows are made in chunks, so that millions of paths need little memory."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Callable, NamedTuple

import numpy as np

from ..model.arrays import Floats
from .table import Crs


class Chunk(NamedTuple):
    columns: dict[str, np.ndarray]  # NaN and None stand for NULL
    geometry: Sequence[bytes | None] = ()  # WKB


@dataclass(frozen=True)
class Output:
    name: str
    chunks: Callable[[], Iterable[Chunk]]  # at least one, though it may be empty
    geometry_type: str | None = None  # as a GeoPackage names it
    crs: Crs | None = None
    extent: tuple[float, ...] | None = None


def plain_table(name: str, columns: dict[str, np.ndarray]) -> Output:
    return Output(name, lambda: [Chunk(columns)])


def extent_of(points: Floats) -> tuple[float, ...] | None:
    placed = points[~np.isnan(points[:, 0])]
    return (*placed.min(axis=0).tolist(), *placed.max(axis=0).tolist()) if len(placed) else None
