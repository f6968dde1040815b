"""Array types, and helpers for ragged arrays: row r of one is values[first[r]:first[r + 1]]."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int32]
Offsets = NDArray[np.int64]
Flags = NDArray[np.bool_]
AreaSets = NDArray[np.int64]  # bit k stands for area k

NONE = -1


def floats(values: ArrayLike) -> Floats:
    """A copy in the one layout that kernels are compiled for."""
    return np.array(values, dtype=np.float64, order="C")


def indices(values: ArrayLike) -> Indices:
    return np.array(values, dtype=np.int32, order="C")


def offsets(sizes: ArrayLike) -> Offsets:
    """Where rows of these sizes start, and where the last one ends."""
    return np.concatenate(([0], np.cumsum(sizes, dtype=np.int64)))


def spans(starts: np.ndarray, sizes: np.ndarray) -> Offsets:
    """The ranges starts[i] to starts[i] + sizes[i] - 1, one after another."""
    first = offsets(sizes)
    return np.repeat(starts - first[:-1], sizes) + np.arange(first[-1])


def take_rows(first: Offsets, values: np.ndarray, rows: np.ndarray) -> tuple[Offsets, np.ndarray]:
    sizes = first[rows + 1] - first[rows]
    return offsets(sizes), values[spans(first[rows], sizes)]


def row_starts(row: np.ndarray, row_count: int) -> Offsets:
    """Where each row starts, once some items are sorted by the row that each belongs to."""
    return offsets(np.bincount(row, minlength=row_count))


def order_by_row(row: np.ndarray, row_count: int) -> Offsets:
    """The order that sorts items by their rows, and keeps their order within a row."""
    # NumPy sorts 16-bit numbers in linear time, so larger ones are sorted by their lower half and then their upper.
    order = np.argsort(row.astype(np.uint16), kind="stable")
    if row_count > np.iinfo(np.uint16).max:
        order = order[np.argsort((row[order] >> 16).astype(np.uint16), kind="stable")]
    return order


def row_of_items(first: np.ndarray) -> Offsets:
    """The row that each item of a ragged array belongs to."""
    return np.repeat(np.arange(len(first) - 1), np.diff(first))
