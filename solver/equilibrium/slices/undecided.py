"""The part of a pool that balancing must look at: each slice of a pair that has a real choice.

Most slices are well inside the range of values of time for which their one path is best. The others become the pairs
of an ordinary batch, with the paths that they use or might use. It is balanced as any other, and then put back.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...jit import inlined, kernel
from ...model.arrays import Floats, Indices, Offsets
from ...model.buffers import BufferSize, Scratchpad
from ...routing.path_tree import sum_to_steps
from ...routing.prices import generalised_cost
from ..columns.batches import Batch, Paths, copy_path, new_paths, without_spare_space
from .sharing import Places, line_up, new_places, share_of_slice


class Undecided(NamedTuple):
    """A pair here is one slice of a pair of the pool. Its paths' money is counted in their fixed minutes."""

    paths: Paths
    trips: Floats  # [pair]
    pool_pair: Indices  # [pair]
    pool_path: Indices  # [path]
    decided_flow: Floats  # [path of the pool] the sum over the other slices
    pair_count: Offsets  # one number
    excess_cost: Floats  # one number: what the pool's trips spend beyond their cheapest paths, in vehicle minutes


class Pricing(NamedTuple):
    """How the paths of a pool are compared."""

    edge_time: Floats
    minutes_per_money: Floats  # [slice]
    tolerance: float  # A path is worth a slice's thought if it is dearer than the cheapest by at most this share.
    time_to_step: Floats  # [step + 1] working space
    minutes: Floats  # [path] working space
    places: Places  # working space


def find_undecided(
    paths: Paths, trips: Floats, minutes_per_money: Floats, edge_time: Floats, tolerance: float, scratchpad: Scratchpad
) -> Undecided:
    """`trips` are those of one slice, by pair of the pool, and `minutes_per_money` is by slice."""
    pricing = Pricing(
        edge_time=edge_time,
        minutes_per_money=minutes_per_money,
        tolerance=tolerance,
        time_to_step=scratchpad.array("by_step", paths.tree.size[0] + 1, float),
        minutes=scratchpad.array("path_minutes", len(paths.flow), float),
        places=new_places(paths),
    )

    def attempt(most_paths: int) -> Undecided | None:
        out = Undecided(
            paths=new_paths(most_paths, most_paths, paths.tree),
            trips=np.empty(most_paths),
            pool_pair=np.empty(most_paths, np.int32),
            pool_path=np.empty(most_paths, np.int32),
            decided_flow=np.empty(len(paths.flow)),
            pair_count=np.zeros(1, np.int64),
            excess_cost=np.zeros(1),
        )
        if not _write_undecided(paths, trips, pricing, out):
            return None
        first_path = out.paths.first_path[: out.pair_count[0] + 1].copy()
        return out._replace(
            paths=without_spare_space(out.paths._replace(first_path=first_path)),
            trips=out.trips[: out.pair_count[0]].copy(),
            pool_pair=out.pool_pair[: out.pair_count[0]].copy(),
            pool_path=out.pool_path[: first_path[-1]].copy(),
        )

    # A path beyond a pair's first makes a choice of two for about half of the slices.
    return BufferSize(len(minutes_per_money) * (len(paths.flow) - len(trips))).fit(attempt)


def as_batch(pool: Batch, undecided: Undecided) -> Batch:
    demand = pool.demand.of_pairs(undecided.pool_pair)._replace(trips=undecided.trips)
    return Batch(pool.vehicle_class, demand, undecided.paths)


def with_balanced_flows(pool: Batch, slice_count: int, undecided: Undecided, balanced: Batch) -> Batch:
    flow = undecided.decided_flow + np.bincount(undecided.pool_path, balanced.paths.flow, len(pool.paths.flow))
    return pool.with_flows(pool.demand.trips, flow / slice_count)


@inlined
def _cost(pool: Paths, path: int, pricing: Pricing, number: int) -> float:
    return generalised_cost(pricing.minutes[path], pool.money[path], pricing.minutes_per_money[number])


@inlined
def _is_clearly_best(pool: Paths, pair: int, path: int, pricing: Pricing, number: int) -> bool:
    limit = (1.0 + pricing.tolerance) * _cost(pool, path, pricing, number)
    within_limit = 0
    for other in range(pool.first_path[pair], pool.first_path[pair + 1]):
        within_limit += int(_cost(pool, other, pricing, number) <= limit)
    return within_limit == 1


@inlined
def _decided_slices(pool: Paths, pair: int, path: int, pricing: Pricing) -> tuple[int, int]:
    """The first and the end of the slices that use this path alone, and for which it is clearly best.

    Costs are straight in the minutes per money, so a path that is best for two slices is best for all between.
    """
    first = int(np.ceil(pricing.places.start[path]))
    end = max(int(pricing.places.end[path]), first)
    while first < end and not _is_clearly_best(pool, pair, path, pricing, first):
        first += 1
    while first + 1 < end and not _is_clearly_best(pool, pair, path, pricing, end - 1):
        end -= 1
    return first, end


@inlined
def _write_slice(pool: Paths, pair: int, trips: float, pricing: Pricing, number: int, out: Undecided) -> bool:
    """Write a slice of a pair, with the paths that it uses or that are nearly cheapest. False if it does not fit."""
    first = pool.first_path[pair]
    end = pool.first_path[pair + 1]
    count = out.pair_count[0]
    copy = out.paths.first_path[count]
    if copy + end - first > len(out.pool_path):
        return False
    least = math.inf
    for path in range(first, end):
        least = min(least, _cost(pool, path, pricing, number))

    for path in range(first, end):
        flow = trips * share_of_slice(pricing.places, path, number)
        cost = _cost(pool, path, pricing, number)
        if flow > 0.0 or cost <= (1.0 + pricing.tolerance) * least:
            copy_path(pool, path, out.paths, copy)
            out.paths.flow[copy] = flow
            out.paths.fixed_minutes[copy] += pricing.minutes_per_money[number] * pool.money[path]
            out.paths.money[copy] = 0.0
            out.pool_path[copy] = path
            out.excess_cost[0] += flow * (cost - least)
            copy += 1
    out.trips[count] = trips
    out.pool_pair[count] = pair
    out.paths.first_path[count + 1] = copy
    out.pair_count[0] = count + 1
    return True


@kernel
def _write_undecided(pool: Paths, trips: Floats, pricing: Pricing, out: Undecided) -> bool:
    """False if they do not fit."""
    slice_count = len(pricing.minutes_per_money)
    sum_to_steps(pool.tree, pricing.edge_time, pricing.time_to_step)
    for path in range(len(pool.flow)):
        pricing.minutes[path] = pricing.time_to_step[pool.last_step[path]] + pool.fixed_minutes[path]

    for pair in range(len(trips)):
        first = pool.first_path[pair]
        end = pool.first_path[pair + 1]
        if end - first == 1:
            out.decided_flow[first] = slice_count * trips[pair]
            continue
        line_up(pool, pair, slice_count, pricing.places)
        next_slice = 0
        for path in range(first, end):
            first_decided, end_decided = _decided_slices(pool, pair, path, pricing)
            out.decided_flow[path] = (end_decided - first_decided) * trips[pair]
            for number in range(next_slice, first_decided):
                if not _write_slice(pool, pair, trips[pair], pricing, number, out):
                    return False
            next_slice = max(next_slice, end_decided)
        for number in range(next_slice, slice_count):
            if not _write_slice(pool, pair, trips[pair], pricing, number, out):
                return False
    return True
