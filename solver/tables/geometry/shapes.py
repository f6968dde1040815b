"""Geometry between WKB and arrays. All use of shapely is here, in calls that versions 1.8 and 2 share."""

from __future__ import annotations

import math
import struct
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from ...model.arrays import NONE, Flags, Floats, Indices, Offsets, indices, offsets, spans

# How WKB starts, for a little-endian shape with x and y alone.
_POINT = b"\x01\x01\x00\x00\x00"
_LINE = b"\x01\x02\x00\x00\x00"
_LINE_HEADER = len(_LINE) + 4  # with the count of points
_POINT_BYTES = 16  # two doubles
LARGEST_COORDINATE = 1e12  # The earth is 4e10 millimetres round. Programs write far more, such as 1e38, for no data.


class Lines(NamedTuple):
    """Line i runs through points[first[i]:first[i + 1]]. It has two points or more, or none."""

    first: Offsets
    points: Floats  # rows of x and y

    @property
    def sizes(self) -> Offsets:
        return np.diff(self.first)

    def of(self, line: int) -> Floats:
        return self.points[self.first[line] : self.first[line + 1]]

    def line_of_points(self) -> np.ndarray:
        return np.repeat(np.arange(len(self.sizes)), self.sizes)

    def segment_starts(self) -> np.ndarray:
        """The points that another of the same line follows."""
        return np.flatnonzero(np.diff(self.line_of_points()) == 0)

    def lengths(self) -> Floats:
        starts = self.segment_starts()
        distances = np.hypot(*(self.points[starts + 1] - self.points[starts]).T)
        return np.bincount(self.line_of_points()[starts], distances, minlength=len(self.sizes)).astype(float)

    def along(self) -> Floats:
        """Each point's distance from the first, along one line after another, with a gap of 1 between lines.

        Such a distance is a *place*: one number that says both which line, and where on it.
        """
        distances = np.ones(len(self.points))
        starts = self.segment_starts()
        distances[starts + 1] = np.hypot(*(self.points[starts + 1] - self.points[starts]).T)
        return np.cumsum(distances)

    def ends(self) -> tuple[Floats, Floats]:
        """Each line's first and last point, NaN where it has none."""
        padded = np.r_[self.points, [[np.nan, np.nan]]]
        drawn = self.sizes > 0
        first_point = np.where(drawn, self.first[:-1], NONE)
        last_point = np.where(drawn, self.first[1:] - 1, NONE)
        return padded[first_point], padded[last_point]

    def middle(self, line: int) -> Floats:
        points = self.of(line)
        if len(points) == 0:
            return np.full(2, np.nan)
        along = np.r_[0, np.cumsum(np.hypot(*np.diff(points, axis=0).T))]
        return points_at(along[-1:] / 2, along, points)[0]

    def take(self, lines: np.ndarray, backwards: Flags | None = None) -> Lines:
        sizes = self.sizes[lines]
        at = spans(self.first[lines], sizes)
        if backwards is not None:
            mirrored = np.repeat(self.first[lines] + self.first[lines + 1] - 1, sizes) - at
            at = np.where(np.repeat(backwards, sizes), mirrored, at)
        return Lines(offsets(sizes), self.points[at])

    def followed_by(self, other: Lines) -> Lines:
        return Lines(offsets(np.r_[self.sizes, other.sizes]), np.r_[self.points, other.points])

    def to_wkb(self) -> list[bytes | None]:
        if len(self.points) == 0:
            return [None] * len(self.sizes)
        data = np.ascontiguousarray(self.points, "<f8").tobytes()
        first = self.first.tolist()
        return [
            _LINE + struct.pack("<I", end - start) + data[_POINT_BYTES * start : _POINT_BYTES * end]
            if end > start
            else None
            for start, end in zip(first, first[1:])
        ]


def points_at(places: Floats, along: Floats, points: Floats) -> Floats:
    """The x and y of some places, where `along` is the place of each point (see `Lines.along`)."""
    return np.column_stack([np.interp(places, along, axis) for axis in points.T])


def straight_lines(starts: Floats, ends: Floats) -> Lines:
    return Lines(offsets(np.full(len(starts), 2)), np.stack([starts, ends], axis=1).reshape(-1, 2))


def points_to_wkb(points: Floats) -> list[bytes | None]:
    return [_POINT + struct.pack("<2d", x, y) if not math.isnan(x) else None for x, y in points.tolist()]


def to_shape(wkb: bytes | None) -> Any:
    """A shapely geometry, or None for one that is missing, empty or unreadable."""
    import shapely.errors
    import shapely.wkb

    try:
        with np.errstate(invalid="ignore"):  # shapely 2 warns of a coordinate that is no number.
            shape = shapely.wkb.loads(wkb) if wkb else None
        if shape is not None and shape.geom_type == "GeometryCollection":
            _members(shape, "Point")  # shapely 2 refuses a curve in a collection only on reaching it.
    except (shapely.errors.ShapelyError, NotImplementedError):
        return None
    return None if shape is None or shape.is_empty else shape


def _members(shape: Any, kind: str) -> list[Any]:
    if hasattr(shape, "geoms"):
        return [member for part in shape.geoms for member in _members(part, kind)]
    return [shape] if shape is not None and shape.geom_type == kind and not shape.is_empty else []


def _xy(line: Any) -> Floats:
    return np.array(line.coords)[:, :2]


def _rings(polygon: Any) -> list[Floats]:
    return [_xy(ring) for ring in (polygon.exterior, *polygon.interiors) if not ring.is_empty]


def is_on_a_map(points: Floats) -> Flags:
    """False for a point with a coordinate that is no number, or is too large for any CRS."""
    return (np.abs(points) < LARGEST_COORDINATE).all(axis=1)


def _to_sound_shape(wkb: bytes | None) -> Any:
    """None also where a point is on no map, since GEOS cannot compute with such a shape."""
    shape = to_shape(wkb)
    parts = [_xy(member) for kind in ("Point", "LineString") for member in _members(shape, kind)]
    parts += [ring for polygon in _members(shape, "Polygon") for ring in _rings(polygon)]
    return shape if parts and is_on_a_map(np.concatenate(parts)).all() else None


def _is_plain_line(wkb: bytes) -> bool:
    count = int.from_bytes(wkb[len(_LINE) : _LINE_HEADER], "little")
    return wkb.startswith(_LINE) and len(wkb) == _LINE_HEADER + count * _POINT_BYTES


def read_lines(geometry: Sequence[bytes | None]) -> tuple[Lines, Indices]:
    """Every part of every feature, and its row. A feature that is no line gets one part with no points.

    A point that is on no map is infinite.
    """
    if not any(geometry):
        return Lines(np.zeros(len(geometry) + 1, np.int64), np.empty((0, 2))), indices(np.arange(len(geometry)))
    chunks: list[bytes] = []
    rows: list[int] = []
    for row, wkb in enumerate(geometry):
        if wkb and _is_plain_line(wkb):
            parts = [wkb[_LINE_HEADER:]] if len(wkb) >= _LINE_HEADER + 2 * _POINT_BYTES else []
        else:
            parts = [_xy(line).astype("<f8").tobytes() for line in _members(to_shape(wkb), "LineString")]
        chunks += parts or [b""]
        rows += [row] * (len(parts) or 1)
    points = np.frombuffer(b"".join(chunks), "<f8").reshape(-1, 2)
    if not is_on_a_map(points).all():
        points = np.where(is_on_a_map(points)[:, None], points, np.inf)
    return Lines(offsets([len(chunk) // _POINT_BYTES for chunk in chunks]), points), indices(rows)


def marker_points(geometry: Sequence[bytes | None]) -> Floats:
    """A point that stands for each feature: itself, a line's middle or a polygon's centre. NaN where there is none."""
    points = np.full((len(geometry), 2), np.nan)
    for row, wkb in enumerate(geometry):
        if wkb and wkb.startswith(_POINT) and len(wkb) == len(_POINT) + _POINT_BYTES:
            points[row] = struct.unpack_from("<2d", wkb, len(_POINT))
        elif (shape := _to_sound_shape(wkb)) is not None:
            # On a ring of too few points, shapely 1.8 raises, or finds a centre that is empty.
            with suppress(ValueError, IndexError):
                points[row] = _marker(shape).coords[0][:2]
    points[~is_on_a_map(points)] = np.nan
    return points


def _marker(shape: Any) -> Any:
    if lines := _members(shape, "LineString"):
        return lines[0].interpolate(lines[0].length / 2)
    centre = shape.centroid
    if shape.area > 0 and shape.is_valid and not shape.contains(centre):
        return shape.representative_point()
    return centre


def read_polygons(wkb: bytes | None) -> list[list[Floats]]:
    """Each polygon of a feature as its rings, the outer one first."""
    return [_rings(polygon) for polygon in _members(_to_sound_shape(wkb), "Polygon")]


def lines_entering(lines: Lines, rings: list[Floats], margin: float) -> Flags | None:
    """Which lines reach further than the margin into a polygon. None if its outline crosses itself."""
    from shapely.geometry import LineString, Polygon
    from shapely.prepared import prep

    polygon = Polygon(rings[0], rings[1:])
    if not polygon.is_valid:
        return None
    inner = prep(polygon.buffer(-margin))
    starts = lines.segment_starts()
    # Only a segment whose box overlaps the polygon's can enter it.
    low = np.minimum(lines.points[starts], lines.points[starts + 1])
    high = np.maximum(lines.points[starts], lines.points[starts + 1])
    near = ((high >= rings[0].min(axis=0)) & (low <= rings[0].max(axis=0))).all(axis=1)
    entering = np.zeros(len(lines.sizes), bool)
    for line in np.unique(lines.line_of_points()[starts[near]]):
        entering[line] = inner.intersects(LineString(lines.of(line)))
    return entering


def wkt_to_wkb(text: str) -> bytes | None:
    import shapely.errors
    import shapely.wkt

    # WKT is ASCII. On anything else, shapely 1.8 may fail to decode GEOS's complaint, and prints a traceback.
    text = text.strip()
    if not text or not text.isascii():
        return None
    try:
        return shapely.wkt.loads(text).wkb
    except (shapely.errors.ShapelyError, ValueError, NotImplementedError):
        return None
