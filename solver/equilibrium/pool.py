"""The path pool: every pair's paths, in batches.

Batches depend on the demand alone, and sums over them run in their order. That is why any number of threads
gives the same bits.
"""

from __future__ import annotations

import math

import numpy as np

from ..jit import inlined, kernel
from ..model.arrays import Floats, offsets, take_rows
from ..model.prices import Prices
from ..model.problem import Demand, Problem
from ..model.solution import Batch, Paths
from ..routing.tolls import sum_over

ORIGINS_PER_BATCH = 16
# A route must be cheaper than the used ones by more than rounding can explain.
CLEARLY_LESS = 1.0 - 1e-14


def new_paths(pairs: int, path_room: int, arc_room: int) -> Paths:
    """Pairs with no paths yet, and room for some."""
    first_path, first_arc = np.zeros(pairs + 1, np.int64), np.zeros(path_room + 1, np.int64)
    return Paths(first_path, first_arc, np.empty(arc_room, np.int32), *(np.empty(path_room) for _ in range(3)))


def empty_batches(problem: Problem) -> list[Batch]:
    batches = []
    for number, vehicles in enumerate(problem.classes):
        origin, destination, trips = vehicles.demand
        starts = np.flatnonzero(np.diff(origin, prepend=-1))[::ORIGINS_PER_BATCH]
        for start, end in zip(starts, [*starts[1:], len(origin)]):
            demand = Demand(origin[start:end], destination[start:end], trips[start:end])
            batches.append(Batch(number, demand, new_paths(end - start, 0, 0)))
    return batches


def trimmed(paths: Paths) -> Paths:
    """A copy without the spare room."""
    count = paths.first_path[-1]
    per_path = (values[:count].copy() for values in (paths.flow, paths.toll, paths.fixed_cost))
    first_arc = paths.first_arc[: count + 1].copy()
    return Paths(paths.first_path, first_arc, paths.arcs[: first_arc[-1]].copy(), *per_path)


def without_empty_paths(batch: Batch) -> Batch:
    paths = batch.paths
    used = paths.flow > 0
    first_arc, arcs = take_rows(paths.first_arc, paths.arcs, np.flatnonzero(used))
    first_path = offsets(used)[paths.first_path]
    return batch._replace(
        paths=Paths(first_path, first_arc, arcs, paths.flow[used], paths.toll[used], paths.fixed_cost[used])
    )


@inlined
def least_used_cost(paths: Paths, pair: int, time: Floats) -> float:
    least = math.inf
    for path in range(paths.first_path[pair], paths.first_path[pair + 1]):
        minutes = sum_over(time, paths.arcs, paths.first_arc[path], paths.first_arc[path + 1])
        least = min(least, paths.fixed_cost[path] + minutes)
    return least


@inlined
def keep_used_paths(old: Paths, new: Paths, pair: int) -> bool:
    """Copy a pair's paths that carry flow. False if that would leave no room for one more path."""
    count = new.first_path[pair]
    first, last = old.first_path[pair], old.first_path[pair + 1]
    if count + last - first >= len(new.flow):
        return False
    if new.first_arc[count] + old.first_arc[last] - old.first_arc[first] > len(new.arcs):
        return False
    for path in range(first, last):
        if old.flow[path] > 0.0:
            end = new.first_arc[count]
            for i in range(old.first_arc[path], old.first_arc[path + 1]):
                new.arcs[end] = old.arcs[i]
                end += 1
            new.first_arc[count + 1] = end
            new.flow[count], new.toll[count] = old.flow[path], old.toll[path]
            new.fixed_cost[count] = old.fixed_cost[path]
            count += 1
    new.first_path[pair + 1] = count
    return True


@inlined
def close_path(paths: Paths, pair: int, end: int, toll: float, trips: float, prices: Prices) -> None:
    """Make a path of the arcs that were written after the pair's last one. A pair's first path takes its trips."""
    path = paths.first_path[pair + 1]
    money = toll + sum_over(prices.distance_cost, paths.arcs, paths.first_arc[path], end)
    paths.first_arc[path + 1] = end
    paths.flow[path] = trips if path == paths.first_path[pair] else 0.0
    paths.toll[path], paths.fixed_cost[path] = toll, prices.minutes_per_money * money
    paths.first_path[pair + 1] = path + 1


@kernel
def add_volume(paths: Paths, pce: float, volume: Floats) -> None:
    for path in range(len(paths.flow)):
        load = pce * paths.flow[path]
        for i in range(paths.first_arc[path], paths.first_arc[path + 1]):
            volume[paths.arcs[i]] += load


def volume_of(problem: Problem, batches: list[Batch]) -> Floats:
    volume = np.zeros(problem.network.arc_count)
    for batch in batches:
        add_volume(batch.paths, problem.classes[batch.vehicle_class].pce, volume)
    return volume


def fixed_cost_of(problem: Problem, batches: list[Batch]) -> float:
    """The objective's second term: all tolls and distance costs, in PCE minutes."""
    return float(sum(problem.classes[b.vehicle_class].pce * np.sum(b.paths.flow * b.paths.fixed_cost) for b in batches))
