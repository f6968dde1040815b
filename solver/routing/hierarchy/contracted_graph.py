"""The routing graph outside the closed systems, with its contraction hierarchy.

A system's edges are left out, since their cost depends on the whole visit. In their place, each entry gets a vertex,
and a search jumps from there to the exits by the cheapest visits:

    approach ──(no cost)──▶ entry ┄┄ cheapest visit ┄┄▶ exit ──▶ free road, or the entry of another system
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...model.arrays import NONE, Flags, Indices, Offsets, indices, order_by_row, row_starts
from ..graph import RoutingGraph
from ..systems import SystemGraph
from .contraction import Hierarchy, contract, edges_between, upward_closure


class ContractedGraph(NamedTuple):
    """A vertex is known by its rank. The edges that enter vertex v are first_in[v] to first_in[v + 1] - 1."""

    hierarchy: Hierarchy
    first_in: Offsets  # [vertex + 1]
    tail: Indices  # [edge]
    routing_edge: Indices  # [edge] NONE from an approach to its entry
    place_in_hierarchy: Offsets  # [edge]
    climbs: Flags  # [edge] whether its head has the higher rank
    departure: Indices  # [zone] vertex
    first_arrival: Offsets  # [zone + 1]
    arrival: Indices  # vertices
    entry_vertex: Indices  # [entry]
    entries_by_rank: Indices  # Entries that are near in this order are near in the network.
    exit_vertex: Indices  # [exit]
    exit_at: Indices  # [vertex] the exit that it is, or NONE
    above_entries: Indices  # the entries, and all vertices from which a pass down can reach one, by falling rank
    rest_of_core: Indices  # by falling rank


def contract_graph(graph: RoutingGraph, systems: SystemGraph) -> ContractedGraph:
    entries = systems.entries
    entry_vertex = graph.vertex_count + np.arange(len(entries.system))
    vertex_count = graph.vertex_count + len(entry_vertex)

    # An edge that returns to its own vertex is on no cheapest route.
    free_edges = np.flatnonzero((graph.system == NONE) & (graph.tail != graph.head))
    tail = np.concatenate([graph.tail[free_edges], entries.approach_vertex])
    head = np.concatenate([graph.head[free_edges], entry_vertex[entries.approach_entry]])
    routing_edge = np.concatenate([free_edges, np.full(len(entries.approach_vertex), NONE)])

    ends = np.concatenate([graph.departure, graph.arrival, entry_vertex, systems.exits.vertex])
    rank, hierarchy = contract(vertex_count, tail, head, ends)
    order = order_by_row(rank[head], vertex_count)
    tail = rank[tail[order]]
    head = rank[head[order]]

    exit_vertex = rank[systems.exits.vertex]
    exit_at = np.full(vertex_count, NONE, np.int32)
    exit_at[exit_vertex] = np.arange(len(exit_vertex))
    is_above_entry = upward_closure(hierarchy, rank[entry_vertex])
    core = np.arange(hierarchy.first_in_core, vertex_count)[::-1]
    return ContractedGraph(
        hierarchy=hierarchy,
        first_in=row_starts(head, vertex_count),
        tail=tail,
        routing_edge=indices(routing_edge[order]),
        place_in_hierarchy=edges_between(hierarchy, tail, head),
        climbs=tail < head,
        departure=rank[graph.departure],
        first_arrival=graph.first_arrival,
        arrival=rank[graph.arrival],
        entry_vertex=rank[entry_vertex],
        entries_by_rank=indices(np.argsort(rank[entry_vertex])),
        exit_vertex=exit_vertex,
        exit_at=exit_at,
        above_entries=indices(core[is_above_entry[core]]),
        rest_of_core=indices(core[~is_above_entry[core]]),
    )
