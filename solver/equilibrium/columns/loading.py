"""Network loading: from path flows to arc volumes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...jit import inlined, kernel
from ...model.arrays import Floats, floats
from ...model.buffers import Scratchpad
from ...routing.graph import RoutingGraph
from ...routing.path_tree import PathTree
from ..monitor import Monitor
from ..objective import Load
from ..problem import Problem
from .batches import Batch, Paths, fixed_cost

# Volumes are summed in this many parts, however many threads there are, so that they always have the same bits.
PARTS = 8


@inlined
def pass_to_edges(tree: PathTree, passing: Floats, edge_flow: Floats) -> None:
    """`passing` starts as the flow that ends at each step. Each step passes its flow on to its parent."""
    for step in range(tree.size[0] - 1, -1, -1):
        edge_flow[tree.edge[step]] += passing[step]
        passing[tree.parent[step]] += passing[step]


@kernel
def _add_flows(paths: Paths, weight: float, minutes_per_money: float, edge_flow: Floats, passing: Floats) -> float:
    """Returns the fixed cost of the flows."""
    for step in range(len(passing)):
        passing[step] = 0.0
    total_fixed_cost = 0.0
    for path in range(len(paths.flow)):
        flow = weight * paths.flow[path]
        passing[paths.last_step[path]] += flow
        total_fixed_cost += flow * fixed_cost(paths, path, minutes_per_money)
    pass_to_edges(paths.tree, passing, edge_flow)
    return total_fixed_cost


def add_flows(
    paths: Paths, weight: float, minutes_per_money: float, edge_flow: Floats, scratchpad: Scratchpad
) -> float:
    """Add the paths' flows, times a weight, to their edges. Returns the fixed cost of those flows."""
    passing = scratchpad.array("by_step", paths.tree.size[0] + 1, float)
    return _add_flows(paths, weight, minutes_per_money, edge_flow, passing)


def step_flows(paths: Paths, edge_count: int) -> Floats:
    """The flow through each step of the paths' tree."""
    passing = np.empty(paths.tree.size[0] + 1)
    _add_flows(paths, 1.0, 0.0, np.zeros(edge_count), passing)
    return passing[:-1]


def by_arc(graph: RoutingGraph, edge_flow: Floats, arc_count: int) -> Floats:
    return floats(np.bincount(graph.arc, edge_flow, arc_count))


def total_load(problem: Problem, batches: Sequence[Batch], monitor: Monitor) -> Load:
    def load_part(part: int) -> tuple[Floats, float]:
        edge_volume = np.zeros(problem.graph.edge_count)
        part_fixed_cost = 0.0
        for batch in batches[part::PARTS]:
            vehicles = problem.classes[batch.vehicle_class]
            part_fixed_cost += add_flows(
                batch.paths, vehicles.pce, vehicles.minutes_per_money, edge_volume, monitor.scratchpad
            )
        return edge_volume, part_fixed_cost

    edge_volumes, fixed_costs = zip(*monitor.map(load_part, range(PARTS)))
    volume = by_arc(problem.graph, np.sum(edge_volumes, axis=0), problem.network.arc_count)
    return Load(volume, float(sum(fixed_costs)))
