"""The shape of a customisable contraction hierarchy (Dibbelt, Strasser and Wagner), which no cost changes.

Vertices are ranked, and shortcuts added, so that some cheapest route always climbs the ranks and then descends.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...jit import kernel
from ...model.arrays import NONE, Flags, Indices, Offsets, indices, offsets, order_by_row, row_of_items, row_starts

LEAST_DEGREE_IN_SUPERNODE = 12  # Vector instructions do not pay for fewer edges.


class Hierarchy(NamedTuple):
    """The edges from vertex v to higher ones are first_up[v] to first_up[v + 1] - 1, by rising rank."""

    first_up: Offsets  # [vertex + 1]
    upper: Indices  # [edge]
    parent: Indices  # [vertex] in the elimination tree: its lowest upper neighbour, which leads on to all the others
    first_of_supernode: Offsets  # [supernode + 1] vertex
    first_in_core: int  # A search between zones and gates needs no vertex below this one.


class LowerNeighbours(NamedTuple):
    """The neighbours of lower rank of vertex v are vertex[first[v]:first[v + 1]]."""

    first: Offsets
    vertex: Indices


def contract(vertex_count: int, tail: np.ndarray, head: np.ndarray, ends: np.ndarray) -> tuple[Indices, Hierarchy]:
    """Each vertex's rank, and the hierarchy, in which a vertex is known by its rank.

    `ends` are the vertices at which searches start and end. They and all above them make the core.
    """
    parent = np.empty(vertex_count, np.int32)
    seen_from = np.empty(vertex_count, np.int32)

    # Once to find the elimination tree and count each vertex's edges.
    first_rank = _minimum_degree_order(vertex_count, tail, head)
    degree = np.zeros(vertex_count, np.int64)
    _eliminate(_lower_neighbours(first_rank, tail, head), parent, seen_from, degree, indices([]))
    is_in_core = np.zeros(vertex_count, bool)
    is_in_core[first_rank[ends]] = True
    _mark_ancestors(parent, is_in_core)

    # Any order that keeps each vertex below its parent gives the same shortcuts.
    order = _postorder(parent)
    order = np.concatenate([order[~is_in_core[order]], order[is_in_core[order]]])
    rank = _places(order)[first_rank]

    # Again to write the edges down.
    first_up = offsets(degree[order])
    upper = np.empty(first_up[-1], np.int32)
    _eliminate(_lower_neighbours(rank, tail, head), parent, seen_from, first_up[:-1].copy(), upper)
    first_in_core = vertex_count - int(is_in_core.sum())
    return rank, Hierarchy(first_up, upper, parent, _supernodes(parent, degree[order]), first_in_core)


def _supernodes(parent: Indices, degree: Offsets) -> Offsets:
    """Where each starts. A vertex joins the next if it has an edge to that one, and otherwise the same edges."""
    joins_next = (parent[:-1] == np.arange(1, len(parent))) & (degree[:-1] == degree[1:] + 1)
    joins_next &= degree[:-1] >= LEAST_DEGREE_IN_SUPERNODE
    return np.flatnonzero(np.concatenate([[True], ~joins_next, [True]])).astype(np.int64)


def _lower_neighbours(rank: Indices, tail: np.ndarray, head: np.ndarray) -> LowerNeighbours:
    lower = np.minimum(rank[tail], rank[head])
    higher = np.maximum(rank[tail], rank[head])
    return LowerNeighbours(row_starts(higher, len(rank)), indices(lower[order_by_row(higher, len(rank))]))


def _places(order: np.ndarray) -> Indices:
    """Where each vertex stands in an order. From such places it gives the order back."""
    place = np.empty(len(order), np.int32)
    place[order] = np.arange(len(order))
    return place


def _postorder(parent: Indices) -> Indices:
    """The vertices, each straight after all that are below it in the tree.

    Vertices that are near in the network are then near in memory, and their edges come in long runs.
    """
    place = np.empty_like(parent)
    _place_subtrees(parent, np.ones(len(parent) + 1, np.int32), place)
    return _places(place)


@kernel
def _place_subtrees(parent: Indices, size: Indices, place: Indices) -> None:
    """`size` starts as ones. Its last entry, which NONE indexes, stands for a root above all roots."""
    for vertex in range(len(parent)):
        size[parent[vertex]] += size[vertex]
    # From the top down, a vertex's size gives way to the highest place that is still free below it.
    free_below = size
    free_below[NONE] = len(parent) - 1
    for vertex in range(len(parent) - 1, -1, -1):
        place[vertex] = free_below[parent[vertex]]
        free_below[parent[vertex]] -= size[vertex]
        free_below[vertex] = place[vertex] - 1


def _minimum_degree_order(vertex_count: int, tail: np.ndarray, head: np.ndarray) -> Indices:
    """Ranks that need few shortcuts. Any ranks would give exact routes, only more slowly.

    Contraction is Gaussian elimination, and shortcuts are its fill. SciPy gives SuperLU's order only along with
    a factorisation, so this asks for the cheapest: an incomplete one that drops all but the diagonal.
    """
    from scipy.sparse import coo_matrix, diags
    from scipy.sparse.linalg import spilu

    joined = coo_matrix((np.ones(len(tail)), (tail, head)), (vertex_count, vertex_count))
    joined = joined + joined.T
    dominant_diagonal = diags(4.0 * np.asarray(joined.sum(axis=0)).ravel() + 1.0)
    factors = spilu(
        (dominant_diagonal - joined).tocsc(),
        drop_tol=1.0,
        fill_factor=1.0,
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0.0,
        relax=1,
        panel_size=1,
        options={"SymmetricMode": True, "Equil": False, "RowPerm": "NOROWPERM"},
    )
    return indices(factors.perm_c)


@kernel
def _eliminate(
    neighbours: LowerNeighbours, parent: Indices, seen_from: Indices, next_edge: Offsets, upper: Indices
) -> None:
    """Symbolic elimination by the elimination tree (Liu), with no floating point in which a shortcut could vanish.

    A vertex has an edge to each of its lower neighbours, and to their ancestors below it in that tree.
    If `upper` is empty, the edges are only counted.
    """
    for vertex in range(len(parent)):
        parent[vertex] = NONE
        seen_from[vertex] = vertex
        for i in range(neighbours.first[vertex], neighbours.first[vertex + 1]):
            below = neighbours.vertex[i]
            while seen_from[below] != vertex:
                seen_from[below] = vertex
                if len(upper) > 0:
                    upper[next_edge[below]] = vertex
                next_edge[below] += 1
                if parent[below] == NONE:
                    parent[below] = vertex
                below = parent[below]


def edges_between(hierarchy: Hierarchy, one: Indices, other: Indices) -> Offsets:
    """The hierarchy's edge between each two vertices."""
    vertex_count = np.int64(len(hierarchy.first_up) - 1)
    keys = row_of_items(hierarchy.first_up) * vertex_count + hierarchy.upper
    wanted = np.minimum(one, other).astype(np.int64) * vertex_count + np.maximum(one, other)
    return np.searchsorted(keys, wanted).astype(np.int64)


def upward_closure(hierarchy: Hierarchy, vertices: Indices) -> Flags:
    """These vertices, and all that can be reached from them by edges up the ranks."""
    is_reached = np.zeros(len(hierarchy.first_up) - 1, bool)
    is_reached[vertices] = True
    _mark_ancestors(hierarchy.parent, is_reached)
    return is_reached


@kernel
def _mark_ancestors(parent: Indices, is_marked: Flags) -> None:
    for vertex in range(len(is_marked)):
        if is_marked[vertex] and parent[vertex] != NONE:
            is_marked[parent[vertex]] = True
