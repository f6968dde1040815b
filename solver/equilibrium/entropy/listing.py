"""From loaded bushes to paths.

An origin's routes are listed one by one where they are few enough. Otherwise its flows are decomposed into a few
paths that give every edge of the bush its right flow.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...jit import inlined, kernel
from ...model.arrays import NONE, Flags, Floats, Indices, row_of_items
from ...model.buffers import FULL, BufferSize, Scratchpad
from ...model.vehicles import Demand
from ...routing.path_tree import GrowingTree, extend, growing, new_tree
from ..columns.batches import Paths, new_paths, without_spare_space
from .bushes import Bushes
from .logit import Loading

# An edge with less of its head's flow is one that the volumes force to stay empty. Its routes are not listed.
LEAST_SHARE = 1e-13


class Walk(NamedTuple):
    """Working space for following routes through a bush."""

    edges: Indices  # of the bush, from the destination back
    share: Floats  # [depth] of the pair's trips that take all edges so far
    flow_left: Floats  # [edge of the bush] that no path has yet taken


def is_listable(bushes: Bushes, loading: Loading, demand: Demand, most_routes: int) -> Flags:
    """For each pair: whether its origin has no more routes than that."""
    route_counts = np.zeros(bushes.size[0])
    _count_routes(bushes, loading.share, route_counts)
    of_origin = np.bincount(demand.origin, route_counts[bushes.destination_node])
    return of_origin[demand.origin] <= most_routes


@kernel
def _count_routes(bushes: Bushes, share: Floats, route_counts: Floats) -> None:
    for node in range(len(route_counts) - 1, -1, -1):
        if bushes.first_in[node] == bushes.first_in[node + 1]:
            route_counts[node] = 1.0
        for edge in range(bushes.first_in[node], bushes.first_in[node + 1]):
            if share[edge] >= LEAST_SHARE:
                route_counts[node] += route_counts[bushes.tail[edge]]


def list_paths(bushes: Bushes, loading: Loading, demand: Demand, listable: Flags, scratchpad: Scratchpad) -> Paths:
    """With their flows, and not yet with their costs."""
    node_count = int(bushes.size[0])

    def attempt(size: int) -> Paths | None:
        tree = growing(new_tree(size), scratchpad)
        paths = new_paths(len(demand.trips), size, tree.steps)
        walk = Walk(np.empty(node_count, np.int32), np.empty(node_count + 1), loading.flow.copy())
        step_at = np.full(node_count, FULL, np.int32)
        fits = _list_paths(bushes, loading.share, demand, listable, walk, step_at, tree, paths)
        return without_spare_space(paths) if fits else None

    # Where each node has one route, there is a step for each.
    paths = BufferSize(2 * node_count).fit(attempt)
    # The flows that were too small to list go to the others.
    pair = row_of_items(paths.first_path)
    listed_trips = np.bincount(pair, paths.flow, len(demand.trips))
    return paths._replace(flow=paths.flow * (demand.trips[pair] / listed_trips[pair]))


@inlined
def _add_walk(
    bushes: Bushes, walk: Walk, depth: int, flow: float, pair: int, step_at: Indices, tree: GrowingTree, paths: Paths
) -> bool:
    """Add the route that goes back by these edges to a node whose one route is in the tree. False if it is full."""
    node = bushes.tail[walk.edges[depth - 1]]
    step = NONE if bushes.first_in[node] == bushes.first_in[node + 1] else step_at[node]
    has_one_route = True
    for i in range(depth - 1, 0, -1):
        step = extend(tree, step, bushes.routing_edge[walk.edges[i]])
        node = bushes.tail[walk.edges[i - 1]]
        has_one_route &= bushes.first_in[node + 1] - bushes.first_in[node] == 1
        if has_one_route:
            step_at[node] = step

    path = paths.first_path[pair + 1]
    if step == FULL or path == len(paths.flow):
        return False
    paths.last_step[path] = step
    paths.flow[path] = flow
    paths.first_path[pair + 1] = path + 1
    return True


@inlined
def _ends_walk(bushes: Bushes, step_at: Indices, node: int) -> bool:
    """At the origin, or at a node whose only route is known. `step_at` is FULL for the others."""
    return bushes.first_in[node] == bushes.first_in[node + 1] or step_at[node] != FULL


@inlined
def _list_all(
    bushes: Bushes,
    share: Floats,
    pair: int,
    trips: float,
    walk: Walk,
    step_at: Indices,
    tree: GrowingTree,
    paths: Paths,
) -> bool:
    """Every route to one destination, by depth-first search."""
    destination = bushes.destination_node[pair]
    depth = 0
    walk.share[0] = 1.0
    walk.edges[0] = bushes.first_in[destination]
    while depth >= 0:
        head = destination if depth == 0 else bushes.tail[walk.edges[depth - 1]]
        edge = walk.edges[depth]
        if edge == bushes.first_in[head + 1]:
            depth -= 1
        elif share[edge] >= LEAST_SHARE:
            walk.share[depth + 1] = walk.share[depth] * share[edge]
            if not _ends_walk(bushes, step_at, bushes.tail[edge]):
                depth += 1
                walk.edges[depth] = bushes.first_in[bushes.tail[edge]]
                continue
            if not _add_walk(bushes, walk, depth + 1, trips * walk.share[depth + 1], pair, step_at, tree, paths):
                return False
        if depth >= 0:
            walk.edges[depth] += 1
    return True


@inlined
def _decompose(
    bushes: Bushes, pair: int, trips: float, walk: Walk, step_at: Indices, tree: GrowingTree, paths: Paths
) -> bool:
    """Send one destination's trips back along the edges with the most flow left. Each path uses up one edge."""
    trips_left = trips
    while trips_left > LEAST_SHARE * trips:
        node = bushes.destination_node[pair]
        flow = trips_left
        depth = 0
        while not _ends_walk(bushes, step_at, node):
            fullest = bushes.first_in[node]
            for edge in range(fullest + 1, bushes.first_in[node + 1]):
                if walk.flow_left[edge] > walk.flow_left[fullest]:
                    fullest = edge
            # Only rounding can leave a node with trips to send and no flow to take them.
            if walk.flow_left[fullest] > 0.0:
                flow = min(flow, walk.flow_left[fullest])
            walk.edges[depth] = fullest
            depth += 1
            node = bushes.tail[fullest]
        for edge in walk.edges[:depth]:
            walk.flow_left[edge] -= flow
        trips_left -= flow
        if not _add_walk(bushes, walk, depth, flow, pair, step_at, tree, paths):
            return False
        _merge_repeated(paths, pair)
    return True


@inlined
def _merge_repeated(paths: Paths, pair: int) -> None:
    """What rounding leaves over may take a path that the pair has already."""
    last = paths.first_path[pair + 1] - 1
    for path in range(paths.first_path[pair], last):
        if paths.last_step[path] == paths.last_step[last]:
            paths.flow[path] += paths.flow[last]
            paths.first_path[pair + 1] = last
            break


@kernel
def _list_paths(
    bushes: Bushes,
    share: Floats,
    demand: Demand,
    listable: Flags,
    walk: Walk,
    step_at: Indices,
    tree: GrowingTree,
    paths: Paths,
) -> bool:
    for pair in range(len(demand.trips)):
        paths.first_path[pair + 1] = paths.first_path[pair]
        if demand.trips[pair] == 0.0:
            continue
        if listable[pair]:
            fits = _list_all(bushes, share, pair, demand.trips[pair], walk, step_at, tree, paths)
        else:
            fits = _decompose(bushes, pair, demand.trips[pair], walk, step_at, tree, paths)
        if not fits:
            return False
    return True
