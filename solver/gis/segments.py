"""Finding the lines near a point."""

from __future__ import annotations

import numpy as np

from ..model.arrays import Floats
from .shapes import Lines


class Segments:
    """The straight segments of some lines, for finding those near a point."""

    def __init__(self, lines: Lines) -> None:
        starts = lines.segment_starts()
        starts = starts[(lines.points[starts + 1] != lines.points[starts]).any(axis=1)]
        self._line, self._start, end = lines.line_of_points()[starts], lines.points[starts], lines.points[starts + 1]
        self._vector, self._low, self._high = (
            end - self._start,
            np.minimum(self._start, end),
            np.maximum(self._start, end),
        )

    def near(self, point: Floats, reach: float) -> tuple[np.ndarray, Floats, Floats]:
        """The lines within reach, their distances, and their headings where they come nearest."""
        boxed = np.flatnonzero((self._low[:, 0] <= point[0] + reach) & (self._high[:, 0] >= point[0] - reach))
        offset, vector = point - self._start[boxed], self._vector[boxed]
        along = np.clip((offset * vector).sum(axis=1) / (vector * vector).sum(axis=1), 0, 1)
        distance = np.hypot(*(offset - along[:, None] * vector).T)
        order = np.argsort(distance, kind="stable")[: np.count_nonzero(distance <= reach)]
        lines, first = np.unique(self._line[boxed[order]], return_index=True)
        return lines, distance[order[first]], vector[order[first]]
