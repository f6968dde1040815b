"""What one class pays on a path: the one definition of a path's toll."""

from __future__ import annotations

import numpy as np

from ..jit import inlined, kernel
from ..model.arrays import NONE, Floats, Indices, Offsets
from ..model.prices import Prices
from .fares import distance_fare


@inlined
def charge_for(prices: Prices, areas: int) -> float:
    charge, area = 0.0, 0
    while areas:
        if areas & 1:
            charge += prices.area_charge[area]
        areas >>= 1
        area += 1
    return charge


@inlined
def end_of_run(prices: Prices, arcs: Indices, start: int, end: int) -> int:
    """Where the visit, or the run of arcs outside all systems, that begins at arcs[start] is over."""
    system = prices.system[arcs[start]]
    while start < end and prices.system[arcs[start]] == system:
        start += 1
    return start


@inlined
def charged_distance(prices: Prices, arcs: Indices, start: int, end: int) -> float:
    distance = 0.0
    for i in range(start, end):
        distance += prices.charged_length[arcs[i]]
    return distance


@inlined
def visit_fare(prices: Prices, arcs: Indices, start: int, end: int) -> float:
    system = prices.system[arcs[start]]
    if prices.metered[system]:
        return distance_fare(prices.meters, system, charged_distance(prices, arcs, start, end))
    return prices.table[prices.fare_row[arcs[start]] + prices.fare_column[arcs[end - 1]]]


@inlined
def nonadditive_toll(prices: Prices, arcs: Indices, start: int, end: int) -> float:
    """The fares and area charges of the path arcs[start:end]."""
    areas = 0
    for i in range(start, end):
        areas |= prices.areas[arcs[i]]
    toll = charge_for(prices, areas)
    while start < end:
        run_end = end_of_run(prices, arcs, start, end)
        if prices.system[arcs[start]] != NONE:
            toll += visit_fare(prices, arcs, start, run_end)
        start = run_end
    return toll


@inlined
def sum_over(values: Floats, arcs: Indices, start: int, end: int) -> float:
    total = 0.0
    for i in range(start, end):
        total += values[arcs[i]]
    return total


@inlined
def path_toll(prices: Prices, arcs: Indices, start: int, end: int) -> float:
    return sum_over(prices.arc_toll, arcs, start, end) + nonadditive_toll(prices, arcs, start, end)


@kernel
def _list_fares(prices: Prices, first_arc: Offsets, arcs: Indices, first_visit: Offsets, fares: Floats) -> None:
    count = 0
    for path in range(len(first_arc) - 1):
        start, end = first_arc[path], first_arc[path + 1]
        while start < end:
            run_end = end_of_run(prices, arcs, start, end)
            if prices.system[arcs[start]] != NONE:
                fares[count] = visit_fare(prices, arcs, start, run_end)
                count += 1
            start = run_end
        first_visit[path + 1] = count


def visit_fares(prices: Prices, first_arc: Offsets, arcs: Indices) -> tuple[Offsets, Floats]:
    """The fares of each path's visits, as a ragged array."""
    first_visit, fares = np.zeros_like(first_arc), np.empty(len(arcs))
    _list_fares(prices, first_arc, arcs, first_visit, fares)
    return first_visit, fares[: first_visit[-1]]
