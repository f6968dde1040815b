"""PHAST (Delling, Goldberg, Nowatzyk and Werneck): least costs from sixteen origins at once, with no heap.

A query is one pass up the hierarchy's ranks and one down, in the same order for every origin. Here the queries
take turns with the visits to closed systems, until no cost falls. That covers any number of visits.

The pass down is restricted to the vertices whose costs are wanted (RPHAST): until the last visit to those above the
entries, and then to the core. A vertex below the core gets its costs only when a route is looked for beside it.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...jit import inlined
from ...model.arrays import NONE, Flags, Floats, Indices
from ...model.vehicles import Demand
from ..labels.visits import ENTRIES_AT_A_TIME
from ..shortest_paths import starts_origin
from .contracted_graph import ContractedGraph
from .customisation import Customised, SweepEdges
from .lanes import LANES, new_lanes, relax, relax_all
from .visit_blocks import VisitBlocks


class Metric(NamedTuple):
    """The costs for a trip of one class that pays for a certain set of areas, and keeps out of all others."""

    area_cost: float  # minutes
    edge_cost: Floats  # [edge of the contracted graph]
    edges: Customised
    visits: VisitBlocks


class Sweep(NamedTuple):
    """One thread's working space, and afterwards its result. Each origin of a batch has a lane."""

    costs: Floats  # [vertex, lane]
    has_costs: Flags  # [vertex]
    has_fallen: Flags  # [vertex] since the last visits were added
    block_has_fallen: Flags  # [block of entries]
    visit_row: Indices  # [exit, lane] the row of visits that gave the exit its cost
    waiting: Indices  # a stack of vertices that wait for the costs of their parents


def new_sweep(graph: ContractedGraph) -> Sweep:
    vertex_count = len(graph.exit_at)
    return Sweep(
        costs=new_lanes(vertex_count),
        has_costs=np.ones(vertex_count, bool),
        has_fallen=np.zeros(vertex_count, bool),
        block_has_fallen=np.empty(len(graph.entries_by_rank) // ENTRIES_AT_A_TIME + 1, bool),
        visit_row=np.empty((len(graph.exit_vertex), LANES), np.int32),
        waiting=np.empty(vertex_count, np.int32),
    )


@inlined
def _forget_costs(costs: Floats, vertex: int) -> None:
    for lane in range(LANES):
        costs[vertex, lane] = math.inf


@inlined
def _start(graph: ContractedGraph, demand: Demand, sweep: Sweep) -> None:
    sweep.has_costs[: graph.hierarchy.first_in_core] = False
    for vertex in range(graph.hierarchy.first_in_core, len(sweep.costs)):
        _forget_costs(sweep.costs, vertex)
    lane = 0
    for pair in range(len(demand.origin)):
        if starts_origin(demand, pair):
            source = graph.departure[demand.origin[pair]]
            sweep.costs[source, lane] = 0.0
            sweep.has_fallen[source] = True
            lane += 1


@inlined
def _pass_up(graph: ContractedGraph, upward: SweepEdges, sweep: Sweep) -> None:
    """Pass the costs that have fallen on to higher vertices."""
    for vertex in range(graph.hierarchy.first_in_core, len(sweep.costs)):
        if sweep.has_fallen[vertex]:
            for edge in range(upward.first[vertex], upward.first[vertex + 1]):
                upper = upward.upper[edge]
                sweep.has_fallen[upper] |= relax(sweep.costs, upper, vertex, upward.cost[edge]) != 0


@inlined
def _take_from_above(downward: SweepEdges, costs: Floats, vertex: int) -> bool:
    """Returns whether the vertex's cost fell in any lane."""
    first = downward.first[vertex]
    end = downward.first[vertex + 1]
    return relax_all(costs, vertex, downward.upper[first:end], downward.cost[first:end]) != 0


@inlined
def _add_a_visit(graph: ContractedGraph, visits: VisitBlocks, sweep: Sweep) -> bool:
    """Lower the exits' costs by one more visit. Returns whether any fell."""
    sweep.block_has_fallen[:] = False
    for place, entry in enumerate(graph.entries_by_rank):
        sweep.block_has_fallen[place // ENTRIES_AT_A_TIME] |= sweep.has_fallen[graph.entry_vertex[entry]]
    sweep.has_fallen[graph.hierarchy.first_in_core :] = False

    any_fell = False
    for block in range(len(visits.first_row) - 1):
        if sweep.block_has_fallen[block]:
            for row in range(visits.first_row[block], visits.first_row[block + 1]):
                any_fell |= _add_row(graph, visits, row, sweep)
    return any_fell


@inlined
def _add_row(graph: ContractedGraph, visits: VisitBlocks, row: int, sweep: Sweep) -> bool:
    exit = visits.exit[row]
    vertex = graph.exit_vertex[exit]
    first = visits.first_visit[row]
    end = visits.first_visit[row + 1]
    fallen_lanes = relax_all(sweep.costs, vertex, visits.entry_vertex[first:end], visits.cost[first:end])
    if fallen_lanes == 0:
        return False
    sweep.has_fallen[vertex] = True
    for lane in range(LANES):
        # Arithmetic spares a branch that cannot be predicted.
        has_fallen = fallen_lanes >> lane & 1
        sweep.visit_row[exit, lane] = has_fallen * row + (1 - has_fallen) * sweep.visit_row[exit, lane]
    return True


@inlined
def sweep_core(graph: ContractedGraph, metric: Metric, demand: Demand, sweep: Sweep) -> None:
    """The least costs from up to LANES origins to every vertex of the core."""
    _start(graph, demand, sweep)
    while True:
        _pass_up(graph, metric.edges.upward, sweep)
        for vertex in graph.above_entries:
            sweep.has_fallen[vertex] |= _take_from_above(metric.edges.downward, sweep.costs, vertex)
        if not _add_a_visit(graph, metric.visits, sweep):
            break
    for vertex in graph.rest_of_core:
        _take_from_above(metric.edges.downward, sweep.costs, vertex)


@inlined
def sweep_down_to(graph: ContractedGraph, metric: Metric, sweep: Sweep, vertex: int) -> None:
    """Give a vertex its costs if it has none yet, after the vertices above it."""
    count = 0
    while vertex != NONE and not sweep.has_costs[vertex]:
        sweep.waiting[count] = vertex
        count += 1
        vertex = graph.hierarchy.parent[vertex]
    for place in range(count - 1, -1, -1):
        vertex = sweep.waiting[place]
        _forget_costs(sweep.costs, vertex)
        _take_from_above(metric.edges.downward, sweep.costs, vertex)
        sweep.has_costs[vertex] = True
