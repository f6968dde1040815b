"""Customisation of a contraction hierarchy: from the edges' costs to those of the shortcuts that a sweep needs."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...jit import kernel
from ...model.arrays import Floats, Indices, Offsets
from .contracted_graph import ContractedGraph
from .contraction import Hierarchy
from .triangles import Weights, customise_basic, customise_perfect

CLEARLY_LESS = 1.0 - 1e-9  # A way round that is cheaper only by rounding must not remove an edge.
# What pruning costs, as the edges that a sweep must pass for it to pay.
EDGES_PER_TRIANGLE = 0.4  # of any triangle
EDGES_PER_SCATTERED_TRIANGLE = 4  # more for one of a supernode's highest vertex, whose edge across must be looked for


class SweepEdges(NamedTuple):
    """The edges that a sweep needs between vertex v and higher ones are first[v] to first[v + 1] - 1."""

    first: Offsets  # [vertex + 1]
    upper: Indices  # [edge]
    cost: Floats  # [edge]


class Customised(NamedTuple):
    upward: SweepEdges
    downward: SweepEdges


def pruning_pays(hierarchy: Hierarchy, sweep_count: int) -> bool:
    degree = np.diff(hierarchy.first_up)
    degree[: hierarchy.first_in_core] = 0
    triangles = degree * (degree - 1) // 2
    scattered = triangles[hierarchy.first_of_supernode[1:] - 1]
    cost = EDGES_PER_TRIANGLE * triangles.sum() + EDGES_PER_SCATTERED_TRIANGLE * scattered.sum()
    return bool(sweep_count * degree.sum() > cost)


def customise(graph: ContractedGraph, edge_cost: Floats, *, prunes: bool) -> Customised:
    """`edge_cost` is by edge of the contracted graph. Pruning is the paper's perfect customisation."""
    hierarchy = graph.hierarchy
    edge_count = len(hierarchy.upper)
    vertex_count = len(hierarchy.parent)
    scratch = Weights(np.empty(vertex_count), np.empty(vertex_count))
    basic = Weights(np.empty(edge_count), np.empty(edge_count))
    _place_costs(graph, edge_cost, basic)
    customise_basic(hierarchy, basic, scratch)
    perfect = basic
    if prunes:
        perfect = Weights(basic.up.copy(), basic.down.copy())
        customise_perfect(hierarchy, perfect, scratch)
    return Customised(_needed(hierarchy, basic.up, perfect.up), _needed(hierarchy, basic.down, perfect.down))


def _needed(hierarchy: Hierarchy, basic: Floats, perfect: Floats) -> SweepEdges:
    edges = SweepEdges(np.empty_like(hierarchy.first_up), np.empty_like(hierarchy.upper), np.empty_like(basic))
    _keep_needed(hierarchy, basic, perfect, edges)
    return edges


@kernel
def _place_costs(graph: ContractedGraph, edge_cost: Floats, weights: Weights) -> None:
    """A shortcut starts at infinity, and any other edge of the hierarchy at the least of its parallel edges."""
    weights.up[:] = math.inf
    weights.down[:] = math.inf
    for edge in range(len(edge_cost)):
        costs = weights.up if graph.climbs[edge] else weights.down
        place = graph.place_in_hierarchy[edge]
        costs[place] = min(costs[place], edge_cost[edge])


@kernel
def _keep_needed(hierarchy: Hierarchy, basic: Floats, perfect: Floats, edges: SweepEdges) -> None:
    """An edge is on no cheapest route if it cannot be driven, or if a way through higher vertices beats it."""
    count = 0
    edges.first[0] = 0
    for vertex in range(len(hierarchy.first_up) - 1):
        for edge in range(hierarchy.first_up[vertex], hierarchy.first_up[vertex + 1]):
            # Writing first and counting afterwards spares a branch that cannot be predicted.
            edges.upper[count] = hierarchy.upper[edge]
            edges.cost[count] = basic[edge]
            count += int((basic[edge] < math.inf) & (perfect[edge] >= CLEARLY_LESS * basic[edge]))
        edges.first[vertex + 1] = count
