"""A customisable contraction hierarchy (Dibbelt, Strasser and Wagner), searched by sweeps (PHAST).

Vertices are ranked, and shortcuts added, so that some cheapest route always climbs and then descends. A search
is then one pass up the ranks and one down, in the same order for every origin and with no heap.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..jit import inlined, kernel
from ..model.arrays import Flags, Floats, Indices, Offsets, indices, offsets
from .lanes import relax


class Hierarchy(NamedTuple):
    """The edges from vertex v to higher ones are first_up[v] to first_up[v + 1] - 1, by rising rank."""

    first_up: Offsets  # [vertex + 1]
    upper: Indices  # [edge]


class Weights(NamedTuple):
    up: Floats  # [edge]
    down: Floats  # [edge]


def contract(vertex_count: int, tail: np.ndarray, head: np.ndarray) -> tuple[Indices, Hierarchy]:
    """Each vertex's rank, and the hierarchy, in which a vertex is known by its rank."""
    from scipy.sparse import coo_matrix, diags
    from scipy.sparse.linalg import splu

    # Contracting vertices is Gaussian elimination, and shortcuts are its fill, so SuperLU finds a good order.
    # In a matrix that is nearly a Laplacian, no entry of the factor cancels out.
    apart = tail != head
    joined = coo_matrix((np.ones(apart.sum()), (tail[apart], head[apart])), (vertex_count, vertex_count)).tocsc()
    joined = joined + joined.T
    matrix = diags(np.asarray(joined.sum(axis=0)).ravel() + 1e-9) - joined
    factors = splu(matrix.tocsc(), "MMD_AT_PLUS_A", 0.0, 1, 1, {"SymmetricMode": True, "Equil": False})
    lower = factors.L.tocsc()
    lower.sort_indices()
    above = np.ones(lower.nnz, bool)
    above[lower.indptr[:-1]] = False
    return indices(factors.perm_c), Hierarchy(offsets(np.diff(lower.indptr) - 1), indices(lower.indices[above]))


def edges_between(hierarchy: Hierarchy, one: Indices, other: Indices) -> np.ndarray:
    count = len(hierarchy.first_up) - 1
    keys = np.repeat(np.arange(count, dtype=np.int64), np.diff(hierarchy.first_up)) * count + hierarchy.upper
    return np.searchsorted(keys, np.minimum(one, other).astype(np.int64) * count + np.maximum(one, other))


@kernel
def customise(hierarchy: Hierarchy, edge: Offsets, climbs: Flags, cost: Floats, weights: Weights) -> None:
    """Put each cost on its edge, and then make each edge as cheap as the best way round through lower vertices."""
    first_up, upper, up, down = hierarchy.first_up, hierarchy.upper, weights.up, weights.down
    for i in range(len(up)):
        up[i] = down[i] = math.inf
    for i in range(len(edge)):
        if climbs[i]:
            up[edge[i]] = min(up[edge[i]], cost[i])
        else:
            down[edge[i]] = min(down[edge[i]], cost[i])
    for vertex in range(len(first_up) - 1):
        for near in range(first_up[vertex], first_up[vertex + 1] - 1):
            across, to_near, from_near = first_up[upper[near]], up[near], down[near]
            if to_near == math.inf and from_near == math.inf:
                continue
            for far in range(near + 1, first_up[vertex + 1]):
                while upper[across] != upper[far]:
                    across += 1
                up[across] = min(up[across], from_near + up[far])
                down[across] = min(down[across], down[far] + to_near)


@inlined
def sweep(hierarchy: Hierarchy, weights: Weights, costs: Floats, has_fallen: Flags) -> None:
    """Spread the costs of the vertices whose costs have fallen to all others, and clear their flags."""
    first_up, upper = hierarchy.first_up, hierarchy.upper
    for vertex in range(len(has_fallen)):
        if has_fallen[vertex]:
            has_fallen[vertex] = False
            for edge in range(first_up[vertex], first_up[vertex + 1]):
                if weights.up[edge] < math.inf:
                    has_fallen[upper[edge]] |= relax(costs, upper[edge], vertex, weights.up[edge])
    for vertex in range(len(has_fallen) - 1, -1, -1):
        for edge in range(first_up[vertex], first_up[vertex + 1]):
            relax(costs, vertex, upper[edge], weights.down[edge])
