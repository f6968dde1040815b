"""The cheapest routes, read off the costs that PHAST has found. It keeps no predecessors."""

from __future__ import annotations

import sys
from typing import NamedTuple

import numpy as np

from ...jit import inlined, kernel
from ...model.arrays import NONE, Floats, Indices
from ...model.buffers import FULL
from ...model.vehicles import Demand
from ..graph import RoutingGraph
from ..labels.visits import unpack_visit
from ..path_tree import extend
from ..shortest_paths import ShortestPaths, extend_by_route, starts_origin
from .contracted_graph import ContractedGraph
from .phast import Metric, Sweep, new_sweep, sweep_core, sweep_down_to
from .visit_blocks import VisitBlocks

EPSILON = sys.float_info.epsilon
LEAST_TERMS = 500  # a small graph is allowed the rounding of a sum of this many terms, which is 1e-13


class Query(NamedTuple):
    """One thread's working space."""

    sweep: Sweep
    traced_for: Indices  # [vertex] the lane whose route to it is in the tree
    step: Indices  # [vertex] the last step of that route
    tried_for: Indices  # [vertex] the pair whose route was last looked for through it
    edge_in: Indices  # [vertex] by which that route reaches it, or NONE for a visit
    visit_in: Indices  # [vertex] that visit
    stack: Indices  # the vertices of a route, from its end


def new_query(graph: ContractedGraph) -> Query:
    vertex_count = len(graph.exit_at)
    return Query(
        sweep=new_sweep(graph),
        traced_for=np.empty(vertex_count, np.int32),
        step=np.empty(vertex_count, np.int32),
        tried_for=np.empty(vertex_count, np.int32),
        edge_in=np.empty(vertex_count, np.int32),
        visit_in=np.empty(vertex_count, np.int32),
        stack=np.empty(vertex_count, np.int32),
    )


@inlined
def _choose_way_in(graph: ContractedGraph, metric: Metric, query: Query, vertex: int, lane: int, pair: int) -> int:
    """Note the vertex's cheapest way in from one not yet tried. Returns that one, or NONE if none gives its cost."""
    costs = query.sweep.costs
    # The hierarchy adds costs up in another order than a route does, so they agree only to within rounding.
    rounding = EPSILON * max(len(costs), LEAST_TERMS)
    least = costs[vertex, lane] * (1.0 + rounding)
    before = NONE
    for edge in range(graph.first_in[vertex], graph.first_in[vertex + 1]):
        tail = graph.tail[edge]
        sweep_down_to(graph, metric, query.sweep, tail)
        cost = costs[tail, lane] + metric.edge_cost[edge]
        if cost <= least and query.tried_for[tail] != pair:
            least = cost
            before = tail
            query.edge_in[vertex] = edge

    exit = graph.exit_at[vertex]
    if exit != NONE:
        visits = metric.visits
        row = query.sweep.visit_row[exit, lane]
        for visit in range(visits.first_visit[row], visits.first_visit[row + 1]):
            entry = visits.entry_vertex[visit]
            cost = costs[entry, lane] + visits.cost[visit]
            if cost <= least and query.tried_for[entry] != pair:
                least = cost
                before = entry
                query.edge_in[vertex] = NONE
                query.visit_in[vertex] = visit
    return before


@inlined
def _trace_back(graph: ContractedGraph, metric: Metric, query: Query, arrival: int, lane: int, pair: int) -> int:
    """Stack the route's vertices, back to one whose route is in the tree. Returns that one's place on the stack.

    A cycle of no cost fits the costs too, so this may have to back out of a vertex. Returns NONE if no route fits.
    """
    depth = 0
    query.stack[0] = arrival
    query.tried_for[arrival] = pair
    while depth != NONE and query.traced_for[query.stack[depth]] != lane:
        before = _choose_way_in(graph, metric, query, query.stack[depth], lane, pair)
        if before == NONE:
            depth -= 1
        else:
            depth += 1
            query.stack[depth] = before
            query.tried_for[before] = pair
    return depth


@inlined
def _add_route(
    routing: RoutingGraph,
    graph: ContractedGraph,
    visits: VisitBlocks,
    query: Query,
    depth: int,
    origin: int,
    shortest: ShortestPaths,
) -> int:
    """Add the stacked route to the tree. Returns its last step, or FULL."""
    lane = query.traced_for[query.stack[depth]]
    step = query.step[query.stack[depth]]
    for place in range(depth - 1, -1, -1):
        vertex = query.stack[place]
        edge = query.edge_in[vertex]
        if edge == NONE:
            approach = routing.departure[origin] if step == NONE else routing.head[shortest.tree.steps.edge[step]]
            last_step = visits.last_step[query.visit_in[vertex]]
            start = unpack_visit(routing, visits.tree, last_step, approach, shortest.route, len(shortest.route))
            step = extend_by_route(shortest, step, start)
        elif graph.routing_edge[edge] != NONE:
            step = extend(shortest.tree, step, graph.routing_edge[edge])
        if step == FULL:
            return FULL
        query.traced_for[vertex] = lane
        query.step[vertex] = step
    return step


@inlined
def _cheapest_arrival(graph: ContractedGraph, costs: Floats, zone: int, lane: int) -> int:
    best = graph.arrival[graph.first_arrival[zone]]
    for i in range(graph.first_arrival[zone] + 1, graph.first_arrival[zone + 1]):
        if costs[graph.arrival[i], lane] < costs[best, lane]:
            best = graph.arrival[i]
    return best


@kernel
def find_routes(
    routing: RoutingGraph, graph: ContractedGraph, metric: Metric, demand: Demand, query: Query, shortest: ShortestPaths
) -> bool:
    """For the pairs of up to LANES origins. False if their routes do not fit in the tree."""
    sweep_core(graph, metric, demand, query.sweep)
    query.traced_for[:] = NONE
    query.tried_for[:] = NONE

    lane = -1
    for pair in range(len(demand.origin)):
        origin = demand.origin[pair]
        if starts_origin(demand, pair):
            lane += 1
            query.traced_for[graph.departure[origin]] = lane
            query.step[graph.departure[origin]] = NONE
        arrival = _cheapest_arrival(graph, query.sweep.costs, demand.destination[pair], lane)
        cost = query.sweep.costs[arrival, lane] + metric.area_cost
        shortest.least_cost[pair] = min(shortest.least_cost[pair], cost)
        if cost < shortest.to_beat[pair]:
            depth = _trace_back(graph, metric, query, arrival, lane, pair)
            if depth == NONE:
                raise RuntimeError("no route fits its cost")
            shortest.to_beat[pair] = cost
            shortest.route_count[0] += 1
            shortest.last_step[pair] = _add_route(routing, graph, metric.visits, query, depth, origin, shortest)
            if shortest.last_step[pair] == FULL:
                return False
    return True
