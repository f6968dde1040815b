"""What a search for the cheapest routes is asked, and what it answers."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any, Callable, NamedTuple, Protocol

import numpy as np

from ..jit import inlined
from ..model.arrays import NONE, Floats, Indices, Offsets
from ..model.buffers import FULL, Scratchpad
from ..model.vehicles import Demand
from .path_tree import GrowingTree, extend

# Does some work for each item on the run's threads, and gives the outcomes in order.
ParallelMap = Callable[[Callable[[Any], Any], Iterable[Any]], list[Any]]


class ShortestPaths(NamedTuple):
    """A search gives each pair's least cost, and adds its route to the tree only if that beats `to_beat`."""

    to_beat: Floats  # [pair]
    least_cost: Floats  # [pair] infinite until a route is known
    last_step: Indices  # [pair] of the route that was added, or NONE
    route_count: Offsets  # one number: the routes that were added
    tree: GrowingTree
    route: Indices  # a buffer for the edges of one route, which is filled from its end


def new_shortest_paths(pair_count: int, tree: GrowingTree, scratchpad: Scratchpad) -> ShortestPaths:
    """Only space, which `start_search` fills."""
    return ShortestPaths(
        to_beat=scratchpad.array("to_beat", pair_count, float),
        least_cost=np.empty(pair_count),
        last_step=scratchpad.array("last_step", pair_count, np.int32),
        route_count=np.empty(1, np.int64),
        tree=tree,
        # A longer route would not fit in the tree either.
        route=scratchpad.array("route", len(tree.steps.edge), np.int32),
    )


class Search(Protocol):
    def set_costs(self, edge_costs: Mapping[int, Floats], in_parallel: ParallelMap) -> None:
        """Prepare to search for some classes, each at its additive costs."""

    def find(self, vehicle_class: int, demand: Demand, shortest: ShortestPaths) -> bool:
        """Search for the pairs of one batch, on any thread. False if their routes do not fit in the tree."""


@inlined
def start_search(shortest: ShortestPaths) -> None:
    """No route is known yet. The caller sets the costs to beat."""
    shortest.least_cost[:] = math.inf
    shortest.last_step[:] = NONE
    shortest.route_count[0] = 0


@inlined
def extend_by_route(shortest: ShortestPaths, step: int, start: int) -> int:
    """Extend a path in the tree by the edges in shortest.route[start:]. Returns its last step, or FULL."""
    if start == FULL:
        return FULL
    for i in range(start, len(shortest.route)):
        step = extend(shortest.tree, step, shortest.route[i])
    return step


@inlined
def starts_origin(demand: Demand, pair: int) -> bool:
    """Whether this is the first pair of its origin."""
    return pair == 0 or demand.origin[pair] != demand.origin[pair - 1]


@inlined
def end_of_origin(demand: Demand, pair: int) -> int:
    """The first pair after this one that has another origin."""
    end = pair
    while end < len(demand.origin) and demand.origin[end] == demand.origin[pair]:
        end += 1
    return end
