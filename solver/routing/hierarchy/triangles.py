"""The two passes of a customisation (Dibbelt, Strasser and Wagner), over the triangles of the hierarchy.

Any two edges up from a vertex make a triangle with a third, which elimination has put there:

    middle ──across──▶ top
         \\            /
     to_middle    to_top
            vertex

The vertices of a *supernode* have edges to one another, and all to the same vertices outside it. Their edges lie side
by side, so their triangles are taken in long vector loops, as in a supernodal Cholesky factorisation.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from ...jit import inlined, kernel
from ...model.arrays import Floats
from .contraction import Hierarchy
from .lanes import lesser


class Weights(NamedTuple):
    """The costs of some edges of the hierarchy, towards their higher vertices and away from them."""

    up: Floats  # [edge]
    down: Floats  # [edge]


@inlined
def _edge_across(hierarchy: Hierarchy, start: int, to_top: int) -> int:
    """The middle vertex's edge to the top one. Its edges are sorted, so the search goes on from the last one found."""
    while hierarchy.upper[start] != hierarchy.upper[to_top]:
        start += 1
    return start


@inlined
def _part(weights: Weights, first: int, end: int) -> Weights:
    return Weights(weights.up[first:end], weights.down[first:end])


@inlined
def _lower_across(weights: Weights, to_middle: int, across: Weights) -> None:
    """Lower a middle's edges to the tops that follow it, by the ways through the vertex."""
    tops = _part(weights, to_middle + 1, to_middle + 1 + len(across.up))
    up_to_middle = weights.up[to_middle]
    down_from_middle = weights.down[to_middle]
    for i in range(len(across.up)):
        across.up[i] = lesser(across.up[i], down_from_middle + tops.up[i])
        across.down[i] = lesser(across.down[i], tops.down[i] + up_to_middle)


@inlined
def _lower_sides(weights: Weights, to_middle: int, across: Weights) -> None:
    """Lower a vertex's edges to a middle and to the tops that follow it, by the ways across."""
    tops = _part(weights, to_middle + 1, to_middle + 1 + len(across.up))
    up_to_middle = weights.up[to_middle]
    down_from_middle = weights.down[to_middle]
    least_up = up_to_middle
    least_down = down_from_middle
    for i in range(len(across.up)):
        least_up = lesser(least_up, tops.up[i] + across.down[i])
        least_down = lesser(least_down, across.up[i] + tops.down[i])
        tops.up[i] = lesser(tops.up[i], up_to_middle + across.up[i])
        tops.down[i] = lesser(tops.down[i], across.down[i] + down_from_middle)
    weights.up[to_middle] = least_up
    weights.down[to_middle] = least_down


@inlined
def _basic_vertex(hierarchy: Hierarchy, weights: Weights, vertex: int) -> None:
    up = weights.up
    down = weights.down
    end = hierarchy.first_up[vertex + 1]
    for to_middle in range(hierarchy.first_up[vertex], end - 1):
        up_to_middle = up[to_middle]
        down_from_middle = down[to_middle]
        across = hierarchy.first_up[hierarchy.upper[to_middle]]
        for to_top in range(to_middle + 1, end):
            across = _edge_across(hierarchy, across, to_top)
            up[across] = lesser(up[across], down_from_middle + up[to_top])
            down[across] = lesser(down[across], down[to_top] + up_to_middle)


@inlined
def _basic_supernode(hierarchy: Hierarchy, weights: Weights, lowest: int, highest: int, scratch: Weights) -> None:
    first_up = hierarchy.first_up
    for vertex in range(lowest, highest):
        for middle in range(vertex + 1, highest + 1):
            to_middle = first_up[vertex] + middle - vertex - 1
            _lower_across(weights, to_middle, _part(weights, first_up[middle], first_up[middle + 1]))

    # The edges of a middle outside are scattered, so the best ways through all the vertices are found first.
    end = first_up[highest + 1]
    for to_middle in range(first_up[highest], end - 1):
        best = _part(scratch, 0, end - to_middle - 1)
        best.up[:] = math.inf
        best.down[:] = math.inf
        for vertex in range(lowest, highest + 1):
            _lower_across(weights, first_up[vertex + 1] - (end - to_middle), best)
        across = first_up[hierarchy.upper[to_middle]]
        for i in range(len(best.up)):
            across = _edge_across(hierarchy, across, to_middle + 1 + i)
            weights.up[across] = lesser(weights.up[across], best.up[i])
            weights.down[across] = lesser(weights.down[across], best.down[i])


@kernel
def customise_basic(hierarchy: Hierarchy, weights: Weights, scratch: Weights) -> None:
    """From the bottom up, make each edge as cheap as the best way through lower vertices."""
    for supernode in range(len(hierarchy.first_of_supernode) - 1):
        lowest = hierarchy.first_of_supernode[supernode]
        highest = hierarchy.first_of_supernode[supernode + 1] - 1
        if lowest == highest:
            _basic_vertex(hierarchy, weights, lowest)
        else:
            _basic_supernode(hierarchy, weights, lowest, highest, scratch)


@inlined
def _perfect_supernode(hierarchy: Hierarchy, weights: Weights, lowest: int, highest: int, scratch: Weights) -> None:
    first_up = hierarchy.first_up
    end = first_up[highest + 1]
    for to_middle in range(first_up[highest], end - 1):
        gathered = _part(scratch, 0, end - to_middle - 1)
        across = first_up[hierarchy.upper[to_middle]]
        for i in range(len(gathered.up)):
            across = _edge_across(hierarchy, across, to_middle + 1 + i)
            gathered.up[i] = weights.up[across]
            gathered.down[i] = weights.down[across]
        for vertex in range(lowest, highest + 1):
            _lower_sides(weights, first_up[vertex + 1] - (end - to_middle), gathered)

    for vertex in range(highest - 1, lowest - 1, -1):
        for middle in range(vertex + 1, highest + 1):
            to_middle = first_up[vertex] + middle - vertex - 1
            _lower_sides(weights, to_middle, _part(weights, first_up[middle], first_up[middle + 1]))


@kernel
def customise_perfect(hierarchy: Hierarchy, weights: Weights, scratch: Weights) -> None:
    """From the top down, make each edge of the core as cheap as the best way through any vertices."""
    for supernode in range(len(hierarchy.first_of_supernode) - 2, -1, -1):
        lowest = hierarchy.first_of_supernode[supernode]
        highest = hierarchy.first_of_supernode[supernode + 1] - 1
        if highest < hierarchy.first_in_core:
            break
        _perfect_supernode(hierarchy, weights, lowest, highest, scratch)
