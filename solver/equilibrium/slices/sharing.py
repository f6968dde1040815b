"""How the slices of a class share the flows of one pool (Leurent's cost versus time equilibrium).

A *pool* is a batch of the class's first slice, whose flows are the mean of all the slices' flows. No more need be
stored. The cheapest way to share them is always the same: line a pair's paths up by their money and the slices by
their value of time, and fill the paths in that order. So a pool keeps each pair's paths by rising money.

    slices    |  0  |  1  |  2  |  3  |
    paths     | free road   | tolled  |
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...jit import inlined, kernel
from ...model.arrays import Floats, floats
from ...routing.prices import generalised_cost
from ..columns.batches import Paths
from ..problem import Problem

# A path that ends this near to the end of a slice, in slices, ends there. Rounding must not give the next a sliver.
ROUNDING = 1e-12
GOLDEN_SECTION = 0.618  # Steps of this share of a range cover it most evenly.


class Slices(NamedTuple):
    """Those of one class, by rising value of time."""

    classes: list[int]
    minutes_per_money: Floats  # [slice]

    def merged(self, most: int) -> Floats:
        """The minutes per money of at most this many equally wide slices, which cover the same trips."""
        count = min(most, len(self.classes))
        return np.repeat(self.minutes_per_money, count).reshape(count, -1).mean(axis=1)

    def sample(self, most: int, turn: int) -> list[int]:
        """Some classes at even steps, and others at each turn. One alone is the middle one at turn 0."""
        count = min(most, len(self.classes))
        offset = (0.5 + turn * GOLDEN_SECTION) % 1
        return [self.classes[int((place + offset) * len(self.classes) / count)] for place in range(count)]


def slices_of(problem: Problem, vehicle_class: int) -> Slices:
    numbers = problem.slice_numbers(problem.classes[vehicle_class].name)
    classes = sorted(numbers, key=lambda number: problem.classes[number].value_of_time)
    return Slices(classes, floats([problem.classes[number].minutes_per_money for number in classes]))


class Places(NamedTuple):
    """Where each path stands in its pair's line, which is as long as there are slices."""

    start: Floats  # [path]
    end: Floats  # [path]


def new_places(paths: Paths) -> Places:
    return Places(np.empty(len(paths.flow)), np.empty(len(paths.flow)))


@inlined
def line_up(paths: Paths, pair: int, slice_count: int, places: Places) -> None:
    first = paths.first_path[pair]
    end = paths.first_path[pair + 1]
    if end - first == 1:  # as most pairs have
        places.start[first] = 0.0
        places.end[first] = slice_count
        return
    trips = 0.0
    for path in range(first, end):
        trips += paths.flow[path]

    flow_so_far = 0.0
    place = 0.0
    for path in range(first, end):
        places.start[path] = place
        flow_so_far += paths.flow[path]
        place = flow_so_far / trips * slice_count
        nearest_whole = np.floor(place + 0.5)
        if abs(place - nearest_whole) < ROUNDING:
            place = nearest_whole
        places.end[path] = place


@inlined
def share_of_slice(places: Places, path: int, number: int) -> float:
    """The share of a slice's trips that take this path."""
    return max(min(places.end[path], number + 1.0) - max(places.start[path], float(number)), 0.0)


@inlined
def sort_by_money(paths: Paths, pair: int) -> None:
    """By insertion, since the paths are few and mostly in order."""
    first = paths.first_path[pair]
    for unsorted in range(first + 1, paths.first_path[pair + 1]):
        path = unsorted
        while path > first and paths.money[path] < paths.money[path - 1]:
            _swap(paths.last_step, path)
            _swap(paths.flow, path)
            _swap(paths.fixed_minutes, path)
            _swap(paths.money, path)
            _swap(paths.toll, path)
            _swap(paths.signature, path)
            path -= 1


@inlined
def _swap(values: np.ndarray, path: int) -> None:
    values[path - 1], values[path] = values[path], values[path - 1]


@kernel
def sort_pool(paths: Paths) -> None:
    for pair in range(len(paths.first_path) - 1):
        sort_by_money(paths, pair)


@kernel
def total_fixed_cost(paths: Paths, trips: Floats, minutes_per_money: Floats, places: Places) -> float:
    """Of all the slices' flows, in vehicle minutes."""
    slice_count = len(minutes_per_money)
    total = 0.0
    for pair in range(len(trips)):
        line_up(paths, pair, slice_count, places)
        cost = 0.0
        for path in range(paths.first_path[pair], paths.first_path[pair + 1]):
            for number in range(int(places.start[path]), int(np.ceil(places.end[path]))):
                fixed_cost = generalised_cost(paths.fixed_minutes[path], paths.money[path], minutes_per_money[number])
                cost += share_of_slice(places, path, number) * fixed_cost
        total += trips[pair] * cost
    return total
