"""Start from an earlier solution's paths, at the new prices."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...jit import kernel
from ...model.arrays import NONE, Flags, Indices, row_of_items
from ...model.buffers import Scratchpad
from ...routing.graph import RoutingGraph, edge_along
from ...routing.path_tree import PathTree
from ..monitor import Monitor
from ..problem import Problem
from .batches import Batch, Paths, on_new_tree, only_paths, repriced

SPARE_SHARE = 0.5  # of a tree's steps, for the new paths that new prices bring


def can_start_from(old: Problem, new: Problem) -> bool:
    """Whether the arcs and the pairs are the same. Tolls, systems, times and numbers of trips may differ."""

    def shape(problem: Problem) -> list[np.ndarray]:
        arrays = [problem.network.tail, problem.network.head, problem.zone_node]
        for vehicles in problem.classes:
            arrays += [vehicles.demand.origin, vehicles.demand.destination]
        return arrays

    if new.toll_rule is not None or len(old.classes) != len(new.classes):
        return False
    return all(map(np.array_equal, shape(old), shape(new)))


def carry_over(
    old: Problem, old_batches: Sequence[Batch], new: Problem, batches: Sequence[Batch], monitor: Monitor
) -> list[Batch]:
    """The new problem's empty batches, with those of the old paths that may still be driven."""
    departure_at = np.full(new.network.node_count, NONE, np.int32)
    departure_at[new.zone_node] = new.graph.departure

    def carry(old_and_empty: tuple[Batch, Batch]) -> Batch:
        old_batch, batch = old_and_empty
        paths = _on_graph(old_batch.paths, old.graph, new.graph, departure_at)
        if new.classes[batch.vehicle_class].responds:
            batch = batch._replace(demand=old_batch.demand)
        return _with_trips(batch, _priced_and_legal(paths, new, batch.vehicle_class, monitor.scratchpad))

    return monitor.map(carry, zip(old_batches, batches))


def _on_graph(paths: Paths, old: RoutingGraph, new: RoutingGraph, departure_at: Indices) -> Paths:
    # The tree is copied, since two runs that start from one solution would append to the same one.
    paths = on_new_tree(paths, int(SPARE_SHARE * paths.tree.size[0]))
    is_legal = np.empty(paths.tree.size[0] + 1, bool)
    _follow_arcs(paths.tree, old, new, departure_at, is_legal)
    return only_paths(paths, is_legal[paths.last_step])


@kernel
def _follow_arcs(tree: PathTree, old: RoutingGraph, new: RoutingGraph, departure_at: Indices, is_legal: Flags) -> None:
    """Put in each step the new graph's edge along the same arc. A step with none keeps an edge that no path uses."""
    is_legal[NONE] = True
    for step in range(tree.size[0]):
        old_edge = tree.edge[step]
        parent = tree.parent[step]
        edge = NONE
        if is_legal[parent]:
            vertex = departure_at[old.node[old.tail[old_edge]]] if parent == NONE else new.head[tree.edge[parent]]
            edge = edge_along(new, vertex, old.arc[old_edge])
        is_legal[step] = edge != NONE
        tree.edge[step] = edge


def _priced_and_legal(paths: Paths, problem: Problem, vehicle_class: int, scratchpad: Scratchpad) -> Paths:
    """A path costs infinitely much if its class may not drive it, or if a fare table lacks one of its visits."""
    paths = repriced(paths, problem.graph, problem.prices[vehicle_class], scratchpad)
    return only_paths(paths, np.isfinite(paths.fixed_minutes + paths.money))


def _with_trips(batch: Batch, paths: Paths) -> Batch:
    """Each pair's trips share its paths as the old flows did."""
    pair = row_of_items(paths.first_path)
    old_trips = np.bincount(pair, paths.flow, len(batch.demand.trips))
    return batch._replace(paths=paths._replace(flow=paths.flow * (batch.demand.trips[pair] / old_trips[pair])))
