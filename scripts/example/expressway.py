"""The expressway: two carriageways, and a diamond of ramps where they cross a main road."""

from __future__ import annotations

import numpy as np
from shapely.geometry import LineString, Point

from .land import spline
from .streets import Road, cut_at

NAME = "Northern Expressway"
COURSE = [(2.2, 18.2), (7, 18.0), (13.6, 18.4), (19.4, 19.2), (25, 20.6), (30, 20.8), (35, 21.0), (38, 19.6), (42, 18)]
# Each interchange: its name, and the main road that it serves.
INTERCHANGES = (
    ("Westerby", "Hill Road"),
    ("Combe Cross", "Combe Road"),
    ("Aldermouth North", "North Road"),
    ("Oxley", "Ferry Road"),
    ("Thornfield West", "Old Bridge Road"),
    ("Thornfield South", "Point Road"),
)
HALF_WIDTH, RAMP_LENGTH, RAMP_SPREAD = 0.025, 0.55, 0.17


def add_expressway(roads: list[Road], main: list[Road]) -> dict[str, Point]:
    """Add it to the roads, and return its gates."""
    axis, line_of = spline(COURSE, 0.05), {road.name: road.line for road in main}
    gates = {name: axis & line_of[road] for name, road in INTERCHANGES}
    for line, interchanges in ((axis, INTERCHANGES), (LineString(axis.coords[::-1]), INTERCHANGES[::-1])):
        stops = []
        for number, (name, road) in enumerate(interchanges):
            along, crossing = line.project(gates[name]), line_of[road].project(gates[name])
            beside = Point(*_on_right(line, along, RAMP_SPREAD))
            sides = (line_of[road].interpolate(crossing + sign * RAMP_SPREAD) for sign in (-1, 1))
            terminal = cut_at(roads, min(sides, key=beside.distance))
            for sign, exists in ((-1, number > 0), (1, number < len(interchanges) - 1)):
                if exists:
                    nose = _on_right(line, along + sign * RAMP_LENGTH, HALF_WIDTH)
                    bend = _on_right(line, along + sign * RAMP_LENGTH * 0.55, 2.3 * HALF_WIDTH)
                    roads.append(Road(spline([terminal, bend, nose][::sign], 0.05), "ramp", name, one_way=True))
                    stops.append(along + sign * RAMP_LENGTH)
        for start, end in zip(stops, stops[1:]):
            points = [_on_right(line, at, HALF_WIDTH) for at in np.linspace(start, end, int((end - start) / 0.15) + 2)]
            roads.append(Road(LineString(points), "expressway", NAME, one_way=True))
    return gates


def _on_right(line: LineString, along: float, offset: float) -> np.ndarray:
    here, ahead = (np.array(line.interpolate(at).coords[0]) for at in (along, along + 0.05))
    east, north = (ahead - here) / np.hypot(*(ahead - here))
    return here + offset * np.array([north, -east])
