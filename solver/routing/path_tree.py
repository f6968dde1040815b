"""Paths as a prefix tree, so that paths which start alike store that start once.

A *step* of the tree is one edge, driven after its parent step. A path is known by its last step.

An array with a value for each step often has one entry more. NONE, which is -1, indexes that last entry,
so the empty path at the root needs no special case.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..jit import inlined, kernel
from ..model.arrays import NONE, Floats, Indices, Offsets, offsets
from ..model.buffers import FULL, Scratchpad


class PathTree(NamedTuple):
    """A step comes after its parent. The arrays may be longer than the steps in use."""

    edge: Indices  # [step]
    parent: Indices  # [step] NONE for a path's first step
    size: Offsets  # one number: the steps in use


class GrowingTree(NamedTuple):
    """A tree with the lists of each step's children, by which a path that is there already is found."""

    steps: PathTree
    first_child: Indices  # [step + 1]
    next_sibling: Indices  # [step]


class EdgeLists(NamedTuple):
    """The edges of path p are edges[first[p]:first[p + 1]]."""

    first: Offsets
    edges: Indices


def new_tree(most_steps: int) -> PathTree:
    return PathTree(np.empty(most_steps, np.int32), np.empty(most_steps, np.int32), np.zeros(1, np.int64))


def spare_steps(tree: PathTree) -> int:
    return len(tree.edge) - int(tree.size[0])


@inlined
def _adopt(tree: GrowingTree, step: int) -> None:
    """Put a new step first among its parent's children."""
    parent = tree.steps.parent[step]
    tree.first_child[step] = NONE
    tree.next_sibling[step] = tree.first_child[parent]
    tree.first_child[parent] = step


@inlined
def list_children(tree: GrowingTree) -> None:
    tree.first_child[NONE] = NONE
    for step in range(tree.steps.size[0]):
        _adopt(tree, step)


@kernel
def _list_children(tree: GrowingTree) -> None:
    list_children(tree)


def space_to_grow(tree: PathTree, scratchpad: Scratchpad) -> GrowingTree:
    """As `growing`, for a kernel that calls `list_children` itself."""
    most_steps = len(tree.edge)
    return GrowingTree(
        steps=PathTree(tree.edge, tree.parent, tree.size.copy()),
        first_child=scratchpad.array("first_child", most_steps + 1, np.int32),
        next_sibling=scratchpad.array("next_sibling", most_steps, np.int32),
    )


def growing(tree: PathTree, scratchpad: Scratchpad) -> GrowingTree:
    """It shares the tree's arrays. Steps are only appended, so those who hold the old tree see no change."""
    grown = space_to_grow(tree, scratchpad)
    _list_children(grown)
    return grown


@inlined
def extend(tree: GrowingTree, step: int, edge: int) -> int:
    """The step that follows this one along the edge, which is added if it is new. FULL if it does not fit."""
    if step == FULL:
        return FULL
    steps = tree.steps
    child = tree.first_child[step]
    while child != NONE and steps.edge[child] != edge:
        child = tree.next_sibling[child]
    if child != NONE:
        return child

    new = steps.size[0]
    if new == len(steps.edge):
        return FULL
    steps.edge[new] = edge
    steps.parent[new] = step
    steps.size[0] = new + 1
    _adopt(tree, new)
    return new


@inlined
def unpack_before(tree: PathTree, step: int, edges: Indices, end: int) -> int:
    """Write the edges that lead to a step so that they end before edges[end]. Returns their start, or FULL."""
    while step != NONE:
        if end <= 0:
            return FULL
        end -= 1
        edges[end] = tree.edge[step]
        step = tree.parent[step]
    return end


@inlined
def sum_to_steps(tree: PathTree, edge_values: Floats, sums: Floats) -> None:
    """Each step's sum of a value over the edges that lead to it."""
    sums[NONE] = 0.0
    for step in range(tree.size[0]):
        sums[step] = sums[tree.parent[step]] + edge_values[tree.edge[step]]


@kernel
def _sum_to_steps(tree: PathTree, edge_values: Floats, sums: Floats) -> None:
    sum_to_steps(tree, edge_values, sums)


def path_sums(tree: PathTree, last_steps: Indices, edge_values: Floats) -> Floats:
    """Each path's sum of a value of its edges."""
    sums = np.empty(tree.size[0] + 1)
    _sum_to_steps(tree, edge_values, sums)
    return sums[last_steps]


@kernel
def _unpack_all(tree: PathTree, last_steps: Indices, lists: EdgeLists) -> None:
    for path in range(len(last_steps)):
        unpack_before(tree, last_steps[path], lists.edges, lists.first[path + 1])


def unpack(tree: PathTree, last_steps: Indices, edge_count: int) -> EdgeLists:
    sizes = path_sums(tree, last_steps, np.ones(edge_count))
    first = offsets(sizes.astype(np.int64))
    lists = EdgeLists(first, np.empty(first[-1], np.int32))
    _unpack_all(tree, last_steps, lists)
    return lists


@kernel
def _renumber_needed(tree: PathTree, last_steps: Indices, new_number: Indices) -> int:
    """Number the steps that lead to these last ones, and return their count. The others keep NONE."""
    needed = 0  # any mark but NONE
    for step in last_steps:
        new_number[step] = needed
    for step in range(tree.size[0] - 1, -1, -1):
        if new_number[step] != NONE:
            new_number[tree.parent[step]] = needed
    new_number[NONE] = NONE

    count = 0
    for step in range(tree.size[0]):
        if new_number[step] != NONE:
            new_number[step] = count
            count += 1
    return count


@kernel
def _copy_needed(old: PathTree, new_number: Indices, new: PathTree) -> None:
    for step in range(old.size[0]):
        if new_number[step] != NONE:
            new.edge[new_number[step]] = old.edge[step]
            new.parent[new_number[step]] = new_number[old.parent[step]]


def pruned(tree: PathTree, last_steps: Indices, spare: int) -> tuple[PathTree, Indices]:
    """A new tree with only these paths and `spare` free steps, and each old step's number in it."""
    new_number = np.full(tree.size[0] + 1, NONE, np.int32)
    count = _renumber_needed(tree, last_steps, new_number)
    new = new_tree(count + spare)
    new.size[0] = count
    _copy_needed(tree, new_number, new)
    return new, new_number
