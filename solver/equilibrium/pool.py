"""The path pool: every pair's paths, in batches.

Batches depend on the demand alone, and sums over them run in their order. That is why any number of threads
gives the same bits. A batch's arcs are only ever appended to, so a round copies none, and an earlier state of
the batch stays valid for a run that is cancelled.
"""

from __future__ import annotations

import math

import numpy as np

from ..jit import inlined, kernel
from ..model.arrays import Floats, Indices, indices, offsets
from ..model.prices import Prices
from ..model.problem import Demand, Problem
from ..model.solution import Batch, Paths
from ..routing.lanes import LANES
from ..routing.tolls import sum_over

# A route must be cheaper than the used ones by more than rounding can explain.
CLEARLY_LESS = 1.0 - 1e-14


def new_paths(pairs: int, room: int, arcs: Indices, filled: int) -> Paths:
    """Pairs with no paths yet, and room for some."""
    start, end = np.empty((2, room), np.int32)
    flow, toll, fixed_cost = (np.empty(room) for _ in range(3))
    first_path, signature = np.zeros(pairs + 1, np.int64), np.empty(room, np.int64)
    return Paths(first_path, start, end, flow, toll, fixed_cost, signature, arcs, np.array([filled], np.int64))


def no_paths(pairs: int) -> Paths:
    return new_paths(pairs, 0, indices([]), 0)


def successor(paths: Paths) -> Paths:
    """Room for these paths and one more for each pair, on the same arcs."""
    pairs = len(paths.first_path) - 1
    return new_paths(pairs, len(paths.flow) + pairs, paths.arcs, paths.filled[0])


def empty_batches(problem: Problem) -> list[Batch]:
    batches = []
    for number, vehicles in enumerate(problem.classes):
        origin, destination, trips = vehicles.demand
        starts = np.flatnonzero(np.diff(origin, prepend=-1))[::LANES]
        for start, end in zip(starts, [*starts[1:], len(origin)]):
            batches.append(
                Batch(
                    number, Demand(origin[start:end], destination[start:end], trips[start:end]), no_paths(end - start)
                )
            )
    return batches


def _some_paths(paths: Paths, chosen: slice | np.ndarray) -> Paths:
    return Paths._make([paths.first_path, *(values[chosen] for values in paths[1:-2]), *paths[-2:]])


def trimmed(paths: Paths) -> Paths:
    return _some_paths(paths, slice(paths.first_path[-1]))


def without_empty_paths(batch: Batch) -> Batch:
    used = batch.paths.flow > 0
    return batch._replace(
        paths=_some_paths(batch.paths, used)._replace(first_path=offsets(used)[batch.paths.first_path])
    )


@kernel
def _copy_used_arcs(old: Paths, new: Paths) -> None:
    filled = 0
    for path in range(len(old.flow)):
        new.start[path] = filled
        if old.flow[path] > 0.0:
            for i in range(old.start[path], old.end[path]):
                new.arcs[filled] = old.arcs[i]
                filled += 1
        new.end[path] = filled
    new.filled[0] = filled


def with_room(paths: Paths, spare: int) -> Paths:
    """The same paths on new arcs, with this many to spare, and without those of paths that carry no flow."""
    size = int(np.sum((paths.end - paths.start)[paths.flow > 0])) + spare
    start, end = np.empty((2, len(paths.flow)), np.int32)
    roomy = paths._replace(start=start, end=end, arcs=np.empty(size, np.int32), filled=paths.filled.copy())
    _copy_used_arcs(paths, roomy)
    return roomy


@inlined
def least_used_cost(paths: Paths, pair: int, time: Floats) -> float:
    least = math.inf
    for path in range(paths.first_path[pair], paths.first_path[pair + 1]):
        if paths.flow[path] > 0.0:
            least = min(least, paths.fixed_cost[path] + sum_over(time, paths.arcs, paths.start[path], paths.end[path]))
    return least


@inlined
def keep_used_paths(old: Paths, new: Paths, pair: int) -> None:
    kept = new.first_path[pair]
    for path in range(old.first_path[pair], old.first_path[pair + 1]):
        if old.flow[path] > 0.0:
            new.start[kept], new.end[kept], new.signature[kept] = old.start[path], old.end[path], old.signature[path]
            new.flow[kept], new.toll[kept], new.fixed_cost[kept] = old.flow[path], old.toll[path], old.fixed_cost[path]
            kept += 1
    new.first_path[pair + 1] = kept


@inlined
def add_path(paths: Paths, pair: int, start: int, end: int, toll: float, trips: float, prices: Prices) -> None:
    """Add arcs[start:end] to the last pair, unless it has that path. A pair's first path takes its trips."""
    first, path, signature, money = paths.first_path[pair], paths.first_path[pair + 1], 0, toll
    for i in range(start, end):
        signature += prices.signature[paths.arcs[i]]
        money += prices.distance_cost[paths.arcs[i]]
    for other in range(first, path):
        if paths.signature[other] == signature and paths.toll[other] <= toll:
            return
    paths.start[path], paths.end[path], paths.signature[path] = start, end, signature
    paths.flow[path] = trips if path == first else 0.0
    paths.toll[path], paths.fixed_cost[path] = toll, prices.minutes_per_money * money
    paths.first_path[pair + 1] = path + 1


@kernel
def add_load(paths: Paths, pce: float, volume: Floats) -> float:
    """Add the paths' volume. Returns their tolls and distance costs, in PCE minutes."""
    fixed_cost = 0.0
    for path in range(len(paths.flow)):
        load = pce * paths.flow[path]
        if load > 0.0:
            fixed_cost += load * paths.fixed_cost[path]
            for i in range(paths.start[path], paths.end[path]):
                volume[paths.arcs[i]] += load
    return fixed_cost
