"""Column generation: at frozen arc costs, find each pair's least cost, and add its cheapest path where that is new."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Callable, NamedTuple, TypeVar

from ...errors import InputError
from ...jit import inlined, kernel
from ...messages import tr
from ...model.arrays import NONE, Floats
from ...model.buffers import BufferSize
from ...model.vehicles import Demand
from ...routing.accounts import Accounts, account_at, clear_accounts, new_accounts
from ...routing.graph import RoutingGraph
from ...routing.hierarchy.lanes import LANES
from ...routing.hierarchy.search import HierarchySearch, suits_hierarchy
from ...routing.labels.search import LabelSearch
from ...routing.path_toll import path_toll
from ...routing.path_tree import list_children, space_to_grow, spare_steps, sum_to_steps
from ...routing.prices import Prices, additive_costs
from ...routing.shortest_paths import Search, ShortestPaths, new_shortest_paths, start_search
from ..monitor import Monitor
from ..problem import Problem
from .batches import (
    Batch,
    Paths,
    add_path,
    copy_used_paths,
    fixed_cost,
    has_path,
    new_paths,
    on_new_tree,
    without_spare_space,
)

Outcome = TypeVar("Outcome")

CLEARLY_LESS = 1.0 - 1e-14  # A route must be cheaper than the used ones by more than rounding can explain.
# A path crosses a square network in about the root of its vertices. This allows for networks that are long and thin.
PATH_LENGTHS_PER_ROOT = 8
# A tree is pruned and given new space once less than this share of the usual spare steps is left.
LEAST_SPARE_SHARE = 1 / 3
# In origins times edges. A search of fewer takes about a millisecond.
LEAST_WORK_FOR_THREADS = 100_000


class Columns(NamedTuple):
    """The outcome of a search."""

    batches: list[Batch]
    least_costs: list[Floats]  # [batch][pair]


class ColumnGeneration:
    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self._problem = problem
        self._monitor = monitor
        self.uses_hierarchy = suits_hierarchy(problem.router, problem.prices)
        kind = HierarchySearch if self.uses_hierarchy else LabelSearch
        self.search: Search = kind(problem.router, problem.prices, monitor.control.flag)
        origin_count = len(problem.zone_node) * len(problem.classes)
        monitor.is_tiny = self.uses_hierarchy and origin_count * problem.graph.edge_count < LEAST_WORK_FOR_THREADS

    def give_up_hierarchy(self) -> None:
        self.uses_hierarchy = False
        self.search = LabelSearch(self._problem.router, self._problem.prices, self._monitor.control.flag)

    def generate(self, batches: Sequence[Batch], arc_cost: Floats, negligible: float = 0.0) -> Columns:
        """Empty paths are dropped, and cheaper ones added. A pair with no path puts its trips on the cheapest.

        A path is not added if it would save its pair's trips only a negligible amount, in PCE minutes.
        """
        edge_time = self.set_costs(range(len(self._problem.classes)), arc_cost)
        outcomes = self._monitor.map(lambda batch: self._generate_for(batch, edge_time, negligible), batches)
        return Columns([batch for batch, _ in outcomes], [least_cost for _, least_cost in outcomes])

    def set_costs(self, classes: Iterable[int], arc_cost: Floats) -> Floats:
        """Make the search ready for these classes. Returns the arcs' costs by edge."""
        edge_time = arc_cost[self._problem.graph.arc]
        edge_costs = {number: additive_costs(self._problem.prices[number], edge_time) for number in classes}
        self.search.set_costs(edge_costs, self._monitor.map)
        return edge_time

    def _generate_for(self, batch: Batch, edge_time: Floats, negligible: float) -> tuple[Batch, Floats]:
        graph = self._problem.graph
        prices = self._problem.prices[batch.vehicle_class]
        pce = self._problem.classes[batch.vehicle_class].pce
        demand = batch.demand
        scratchpad = self._monitor.scratchpad

        # Few and long kernel calls, with no NumPy work between them, keep threads from queueing for the interpreter.
        def attempt(old: Paths) -> tuple[Batch, Floats] | None:
            shortest = new_shortest_paths(len(demand.trips), space_to_grow(old.tree, scratchpad), scratchpad)
            time_to_step = scratchpad.array("by_step", old.tree.size[0] + 1, float)
            used_count = _prepare_search(
                old, demand.trips, edge_time, prices.minutes_per_money, negligible / pce, time_to_step, shortest
            )
            if not self.search.find(batch.vehicle_class, demand, shortest):
                return None
            new = new_paths(len(demand.trips), used_count + shortest.route_count[0], shortest.tree.steps)
            _merge(old, shortest, graph, prices, demand, new_accounts(new.tree, scratchpad), new)
            return Batch(batch.vehicle_class, demand, without_spare_space(new)), shortest.least_cost

        return with_spare_steps(graph, batch, attempt)


def with_spare_steps(graph: RoutingGraph, batch: Batch, attempt: Callable[[Paths], Outcome | None]) -> Outcome:
    """The outcome of an attempt to add paths. It gets the batch's paths, and returns None if their tree is full."""
    spare = BufferSize(_usual_new_steps(graph, batch.demand))

    def attempt_with(spare_size: int) -> Outcome | None:
        is_retry = spare_size > spare.size
        if is_retry or spare_steps(batch.paths.tree) < LEAST_SPARE_SHARE * spare_size:
            return attempt(on_new_tree(batch.paths, spare_size))
        return attempt(batch.paths)

    return spare.fit(attempt_with)


def _usual_new_steps(graph: RoutingGraph, demand: Demand) -> int:
    """An iteration seldom adds more than a whole tree for each origin, or a whole path for each pair."""
    whole_trees = LANES * graph.vertex_count
    whole_paths = len(demand.trips) * PATH_LENGTHS_PER_ROOT * (math.isqrt(graph.vertex_count) + 1)
    return min(whole_trees, whole_paths)


@inlined
def cost_to_beat(least_known: float, trips: float, negligible: float) -> float:
    """What a route must cost less than, to be added. `negligible` is in vehicle minutes."""
    return CLEARLY_LESS * least_known - (negligible / trips if trips > 0.0 and least_known < math.inf else 0.0)


@kernel
def _prepare_search(
    paths: Paths,
    trips: Floats,
    edge_time: Floats,
    minutes_per_money: float,
    negligible: float,
    time_to_step: Floats,
    shortest: ShortestPaths,
) -> int:
    """Returns the number of used paths."""
    start_search(shortest)
    list_children(shortest.tree)
    sum_to_steps(paths.tree, edge_time, time_to_step)
    used_count = 0
    for pair in range(len(trips)):
        least_used = math.inf
        for path in range(paths.first_path[pair], paths.first_path[pair + 1]):
            if paths.flow[path] > 0.0:
                cost = time_to_step[paths.last_step[path]] + fixed_cost(paths, path, minutes_per_money)
                least_used = min(least_used, cost)
                used_count += 1
        shortest.to_beat[pair] = cost_to_beat(least_used, trips[pair], negligible)
    return used_count


@kernel
def _merge(
    old: Paths,
    shortest: ShortestPaths,
    graph: RoutingGraph,
    prices: Prices,
    demand: Demand,
    accounts: Accounts,
    new: Paths,
) -> None:
    clear_accounts(accounts)
    for pair in range(len(demand.trips)):
        copy_used_paths(old, new, pair)
        last_step = shortest.last_step[pair]
        if last_step != NONE and not has_path(new, pair, last_step):
            account = account_at(accounts, new.tree, graph, prices, last_step)
            add_path(new, pair, last_step, account, path_toll(account, graph, prices), demand.trips[pair])


def total_least_cost(problem: Problem, columns: Columns) -> float:
    """What all trips would spend on their cheapest routes, in PCE minutes."""
    total = 0.0
    for batch, least_cost in zip(columns.batches, columns.least_costs):
        if least_cost.max() == math.inf:
            raise _no_route(problem, batch.demand, int(least_cost.argmax()))
        total += problem.classes[batch.vehicle_class].pce * float((batch.demand.trips * least_cost).sum())
    return total


def _no_route(problem: Problem, demand: Demand, pair: int) -> InputError:
    """Reading a scenario finds such pairs too, but it cannot know of a toll rule that forbids all routes."""
    origin = problem.zone_names[demand.origin[pair]]
    destination = problem.zone_names[demand.destination[pair]]
    text = tr("No route is allowed from zone {origin} to {destination}.", origin=origin, destination=destination)
    return InputError(text)
