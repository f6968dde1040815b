"""The exact search from sixteen origins at once: sweep the skeleton, add a visit, and again until no cost falls."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..jit import inlined, kernel
from ..model.arrays import NONE, Flags, Floats, Indices, Offsets
from ..model.problem import Demand
from .found import Found, reverse
from .hierarchy import Weights, sweep
from .lanes import LANES, new_lanes, relax
from .skeleton import Skeleton
from .visits import Forest

# The hierarchy adds costs up in another order than a route does, so an edge fits only to within rounding.
FITS = 1.0 + 1e-13


class BestVisits(NamedTuple):
    """The cheapest visit, with its fare, to each exit from each entry. By exit."""

    first: Offsets  # [exit + 1]
    entry: Indices  # [visit] vertex
    cost: Floats  # [visit]
    step: Indices  # [visit] its last, in the forest
    forest: Forest


class Layer(NamedTuple):
    """The costs for a trip that pays for a certain set of areas, and keeps out of all others."""

    charge: float  # minutes
    edge_cost: Floats  # [edge of the skeleton]
    weights: Weights
    visits: BestVisits


class Space(NamedTuple):
    costs: Floats  # [vertex, lane]
    has_fallen: Flags  # [vertex]
    way_in: Indices  # [vertex] an edge, or ~(a visit)
    settled: Indices  # [vertex] the lane for which the way in leads back to the origin
    tried: Indices  # [vertex] the pair for which it was last tried
    stack: Indices


def new_space(vertex_count: int) -> Space:
    indexed = (np.empty(vertex_count, np.int32) for _ in range(4))
    return Space._make([new_lanes(vertex_count), np.zeros(vertex_count, bool), *indexed])


@inlined
def spread(skeleton: Skeleton, layer: Layer, demand: Demand, space: Space) -> None:
    costs, visits, lane = space.costs, layer.visits, NONE
    for vertex in range(len(costs)):
        space.settled[vertex] = space.tried[vertex] = NONE
        for own in range(LANES):
            costs[vertex, own] = math.inf
    for pair in range(len(demand.origin)):
        if pair == 0 or demand.origin[pair] != demand.origin[pair - 1]:
            lane, source = lane + 1, skeleton.source[demand.origin[pair]]
            costs[source, lane], space.has_fallen[source] = 0.0, True
    any_fell = True
    while any_fell:
        sweep(skeleton.hierarchy, layer.weights, costs, space.has_fallen)
        any_fell = False
        for exit in range(len(skeleton.exit)):
            vertex, fell = skeleton.exit[exit], False
            for visit in range(visits.first[exit], visits.first[exit + 1]):
                fell |= relax(costs, vertex, visits.entry[visit], visits.cost[visit])
            space.has_fallen[vertex], any_fell = fell, any_fell or fell


@inlined
def best_way_in(skeleton: Skeleton, layer: Layer, space: Space, vertex: int, lane: int, pair: int) -> int:
    """Choose the vertex's cheapest way in from one not yet tried. Returns that one, or NONE if none fits."""
    least, before, exit, visits = space.costs[vertex, lane] * FITS, NONE, skeleton.exit_at[vertex], layer.visits
    for edge in range(skeleton.first_in[vertex], skeleton.first_in[vertex + 1]):
        tail = skeleton.tail[edge]
        cost = space.costs[tail, lane] + layer.edge_cost[edge]
        if cost <= least and space.tried[tail] != pair:
            least, before, space.way_in[vertex] = cost, tail, edge
    if exit != NONE:
        for visit in range(visits.first[exit], visits.first[exit + 1]):
            tail = visits.entry[visit]
            cost = space.costs[tail, lane] + visits.cost[visit]
            if cost <= least and space.tried[tail] != pair:
                least, before, space.way_in[vertex] = cost, tail, ~visit
    return before


@inlined
def settle(skeleton: Skeleton, layer: Layer, space: Space, sink: int, lane: int, pair: int) -> None:
    """Find the ways in from the sink back to a settled vertex. It backtracks, since a cycle of no cost fits too."""
    depth, space.stack[0], space.tried[sink] = 0, sink, pair
    while space.settled[space.stack[depth]] != lane:
        before = best_way_in(skeleton, layer, space, space.stack[depth], lane, pair)
        if before != NONE:
            depth += 1
            space.stack[depth], space.tried[before] = before, pair
        elif depth > 0:
            depth -= 1
        else:
            raise RuntimeError("no route fits its cost")
    for i in range(depth):
        space.settled[space.stack[i]] = lane


@inlined
def write_route(skeleton: Skeleton, visits: BestVisits, space: Space, source: int, vertex: int, found: Found) -> int:
    """Returns where the route ends in found.arcs, or NONE if there is no room."""
    end, step = found.filled[0], NONE
    while vertex != source or step != NONE:
        if end == len(found.arcs):
            return NONE
        if step != NONE:
            found.arcs[end], step, end = visits.forest.arc[step], visits.forest.parent[step], end + 1
        elif space.way_in[vertex] < 0:
            step, vertex = visits.step[~space.way_in[vertex]], visits.entry[~space.way_in[vertex]]
        else:
            found.arcs[end], vertex = skeleton.arc[space.way_in[vertex]], skeleton.tail[space.way_in[vertex]]
            end += int(found.arcs[end] != NONE)
    reverse(found.arcs, found.filled[0], end)
    return end


@kernel
def find_by_sweeps(skeleton: Skeleton, layer: Layer, demand: Demand, space: Space, found: Found) -> bool:
    """False if there is no room for the routes."""
    spread(skeleton, layer, demand, space)
    lane = source = NONE
    for pair in range(len(demand.origin)):
        if pair == 0 or demand.origin[pair] != demand.origin[pair - 1]:
            lane, source = lane + 1, skeleton.source[demand.origin[pair]]
            space.settled[source] = lane
        sink = skeleton.sink[demand.destination[pair]]
        cost = space.costs[sink, lane] + layer.charge
        found.least[pair] = min(found.least[pair], cost)
        if cost < found.to_beat[pair]:
            settle(skeleton, layer, space, sink, lane, pair)
            end = write_route(skeleton, layer.visits, space, source, sink, found)
            if end == NONE:
                return False
            found.to_beat[pair], found.start[pair], found.end[pair], found.filled[0] = cost, found.filled[0], end, end
    return True
