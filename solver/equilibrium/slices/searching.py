"""Column generation for a pool. A path that one slice finds is there for all, and is traced and stored once."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...jit import inlined, kernel
from ...model.arrays import NONE, Floats, Indices
from ...model.buffers import Scratchpad
from ...routing.accounts import Accounts, account_at, clear_accounts, new_accounts
from ...routing.graph import RoutingGraph
from ...routing.path_toll import path_toll
from ...routing.path_tree import list_children, space_to_grow, sum_to_steps
from ...routing.prices import Prices, generalised_cost
from ...routing.shortest_paths import Search, ShortestPaths, new_shortest_paths, start_search
from ..columns.batches import Batch, Paths, add_path, copy_used_paths, has_path, new_paths, without_spare_space
from ..columns.generation import cost_to_beat, with_spare_steps
from ..problem import Problem
from .sharing import sort_by_money


class Known(NamedTuple):
    """What a slice's routes have to beat: the pool's used paths, and the last route that was found for each pair.

    A pair's least cost is concave in the minutes per money, so no route that was found before that one can be cheaper.
    """

    time_to_step: Floats  # [step + 1]
    minutes: Floats  # [path] infinite for a path with no flow
    found_minutes: Floats  # [pair] infinite until one is found
    found_money: Floats  # [pair]
    found_step: Indices  # [slice that is searched, pair] the last step of its route, or NONE
    accounts: Accounts


class PoolSearch(NamedTuple):
    """One search of all pools, whose costs are set."""

    problem: Problem
    search: Search
    edge_time: Floats
    negligible: float  # PCE minutes, for a pair of one slice
    scratchpad: Scratchpad

    def extend(self, pool: Batch, classes: list[int]) -> tuple[Batch, list[Floats]]:
        """The pool with the cheaper paths of these slices, and each one's least costs. They stand by value of time."""
        graph = self.problem.graph
        trips = pool.demand.trips
        scratchpad = self.scratchpad
        pool_prices = self.problem.prices[pool.vehicle_class]
        negligible = self.negligible / self.problem.classes[pool.vehicle_class].pce

        def attempt(old: Paths) -> tuple[Batch, list[Floats]] | None:
            tree = space_to_grow(old.tree, scratchpad)
            known = _new_known(old, len(classes), scratchpad)
            least_costs = []
            route_count = 0
            for place, vehicle_class in enumerate(classes):
                prices = self.problem.prices[vehicle_class]
                shortest = new_shortest_paths(len(trips), tree, scratchpad)
                _prepare_search(old, trips, self.edge_time, prices, negligible, place == 0, known, shortest)
                if not self.search.find(vehicle_class, pool.demand, shortest):
                    return None
                _note_routes(shortest, graph, prices, known, place)
                least_costs.append(shortest.least_cost)
                route_count += shortest.route_count[0]
            new = new_paths(len(trips), len(old.flow) + route_count, tree.steps)
            _merge(old, trips, graph, pool_prices, known, new)
            return Batch(pool.vehicle_class, pool.demand, without_spare_space(new)), least_costs

        return with_spare_steps(graph, pool, attempt)


def _new_known(paths: Paths, slice_count: int, scratchpad: Scratchpad) -> Known:
    pair_count = len(paths.first_path) - 1
    return Known(
        time_to_step=scratchpad.array("by_step", paths.tree.size[0] + 1, float),
        minutes=scratchpad.array("path_minutes", len(paths.flow), float),
        found_minutes=scratchpad.array("found_minutes", pair_count, float),
        found_money=scratchpad.array("found_money", pair_count, float),
        found_step=scratchpad.array("found_step", slice_count * pair_count, np.int32).reshape(slice_count, pair_count),
        accounts=new_accounts(paths.tree, scratchpad),
    )


@inlined
def _start(paths: Paths, edge_time: Floats, known: Known) -> None:
    sum_to_steps(paths.tree, edge_time, known.time_to_step)
    for path in range(len(paths.flow)):
        minutes = known.time_to_step[paths.last_step[path]] + paths.fixed_minutes[path]
        known.minutes[path] = minutes if paths.flow[path] > 0.0 else math.inf
    known.found_minutes[:] = math.inf
    known.found_money[:] = 0.0
    clear_accounts(known.accounts)


@kernel
def _prepare_search(
    paths: Paths,
    trips: Floats,
    edge_time: Floats,
    prices: Prices,
    negligible: float,
    is_first: bool,
    known: Known,
    shortest: ShortestPaths,
) -> None:
    if is_first:
        list_children(shortest.tree)
        _start(paths, edge_time, known)
    start_search(shortest)
    for pair in range(len(trips)):
        least = generalised_cost(known.found_minutes[pair], known.found_money[pair], prices.minutes_per_money)
        for path in range(paths.first_path[pair], paths.first_path[pair + 1]):
            least = min(least, generalised_cost(known.minutes[path], paths.money[path], prices.minutes_per_money))
        shortest.to_beat[pair] = cost_to_beat(least, trips[pair], negligible)


@kernel
def _note_routes(shortest: ShortestPaths, graph: RoutingGraph, prices: Prices, known: Known, place: int) -> None:
    for pair in range(len(shortest.last_step)):
        last_step = shortest.last_step[pair]
        known.found_step[place, pair] = last_step
        if last_step != NONE:
            account = account_at(known.accounts, shortest.tree.steps, graph, prices, last_step)
            money = path_toll(account, graph, prices) + account["distance_cost"]
            known.found_money[pair] = money
            known.found_minutes[pair] = shortest.least_cost[pair] - prices.minutes_per_money * money


@kernel
def _merge(old: Paths, trips: Floats, graph: RoutingGraph, prices: Prices, known: Known, new: Paths) -> None:
    for pair in range(len(trips)):
        copy_used_paths(old, new, pair)
        if known.found_minutes[pair] == math.inf:
            continue
        for last_step in known.found_step[:, pair]:
            if last_step != NONE and not has_path(new, pair, last_step):
                account = known.accounts.of_step[last_step]
                add_path(new, pair, last_step, account, path_toll(account, graph, prices), trips[pair])
        sort_by_money(new, pair)
