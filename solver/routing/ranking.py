"""MPS (Martins, Pascoal and Santos): the walks from one node to another, in the order of their link cost.

This is the paper's "subroutine MPS". A walk follows the tree of shortest paths to the destination, but for
its deviations. Since no reduced cost is negative, no walk is cheaper than the one that it deviates from.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..jit import inlined
from ..model.arrays import NONE, Flags, Floats, Indices, Offsets, indices, offsets
from ..model.network import Network
from .heap import Heap, drop_least, new_heap, push

ARRIVE = -2  # in place of an arc: the walk ends here
NO_MORE, NO_ROOM = -1, -2


class Roads(NamedTuple):
    tail: Indices  # [arc]
    head: Indices  # [arc]
    system: Indices  # [arc]
    passable: Flags  # [node]
    first_out: Offsets  # [node + 1]
    first_in: Offsets  # [node + 1]
    in_arcs: Indices  # by head


class Ranking(NamedTuple):
    """A candidate is its parent's walk up to some position, then the arc of some rank, and then the tree."""

    ranks_all_loops: bool
    link_cost: Floats  # [arc]
    to_go: Floats  # [node] the paper's π
    tree_arc: Indices  # [node]
    reduced_cost: Floats  # [arc]
    side_arcs: Indices  # the arcs off the tree, from first_out[node] on, by rising reduced cost
    side_count: Indices  # [node]
    parent: Indices  # [candidate]
    position: Indices  # [candidate]
    rank: Indices  # [candidate] among the side arcs
    heap: Heap
    counts: Offsets  # the candidates made, and those waiting in the heap
    walk: Indices  # the walk that was ranked last
    deviation_at: Indices  # [position] the rank of the side arc taken there, or NONE


def roads_of(network: Network) -> Roads:
    first_out, first_in = (
        offsets(np.bincount(end, minlength=network.node_count)) for end in (network.tail, network.head)
    )
    in_arcs = indices(np.argsort(network.head, kind="stable"))
    return Roads(network.tail, network.head, network.system, network.passable, first_out, first_in, in_arcs)


def new_ranking(network: Network, candidates: int, *, ranks_all_loops: bool) -> Ranking:
    nodes, arcs = network.node_count, network.arc_count
    longest_walk = 4 * arcs + 1000
    parent, position, rank = (np.empty(candidates + 1, np.int32) for _ in range(3))
    return Ranking(
        ranks_all_loops=ranks_all_loops,
        link_cost=np.empty(arcs),
        to_go=np.empty(nodes),
        tree_arc=np.empty(nodes, np.int32),
        reduced_cost=np.empty(arcs),
        side_arcs=np.empty(arcs, np.int32),
        side_count=np.empty(nodes, np.int32),
        parent=parent,
        position=position,
        rank=rank,
        heap=new_heap(max(candidates, arcs) + 2),
        counts=np.zeros(2, np.int64),
        walk=np.empty(longest_walk, np.int32),
        deviation_at=np.full(longest_walk + 1, NONE, np.int32),
    )


@inlined
def grow_tree(roads: Roads, ranking: Ranking, destination: int) -> None:
    """Step 1: the shortest path from every node to the destination."""
    for node in range(len(ranking.to_go)):
        ranking.to_go[node] = math.inf
    ranking.to_go[destination], ranking.tree_arc[destination] = 0.0, ARRIVE
    waiting = push(ranking.heap, 0, 0.0, destination)
    while waiting > 0:
        cost, node = ranking.heap.key[0], ranking.heap.item[0]
        waiting = drop_least(ranking.heap, waiting)
        if cost > ranking.to_go[node] or not (roads.passable[node] or node == destination):
            continue
        for i in range(roads.first_in[node], roads.first_in[node + 1]):
            arc = roads.in_arcs[i]
            tail, through = roads.tail[arc], cost + ranking.link_cost[arc]
            if through < ranking.to_go[tail]:
                ranking.to_go[tail], ranking.tree_arc[tail] = through, arc
                waiting = push(ranking.heap, waiting, through, tail)


@inlined
def sort_forward_star(roads: Roads, ranking: Ranking, destination: int) -> None:
    """Steps 2 and 3: reduced costs, and each node's side arcs in their order. The tree arc, at 0, precedes them."""
    for node in range(len(ranking.to_go)):
        first, count = roads.first_out[node], 0
        for arc in range(first, roads.first_out[node + 1]):
            head = roads.head[arc]
            is_open = ranking.to_go[head] < math.inf and (roads.passable[head] or head == destination)
            if not is_open or arc == ranking.tree_arc[node] or (node == destination and not roads.passable[node]):
                continue
            ranking.reduced_cost[arc] = reduced = ranking.to_go[head] + ranking.link_cost[arc] - ranking.to_go[node]
            slot = first + count
            while slot > first and ranking.reduced_cost[ranking.side_arcs[slot - 1]] > reduced:
                ranking.side_arcs[slot] = ranking.side_arcs[slot - 1]
                slot -= 1
            ranking.side_arcs[slot] = arc
            count += 1
        ranking.side_count[node] = count


@inlined
def start_ranking(roads: Roads, ranking: Ranking, origin: int, destination: int) -> None:
    """Step 4: the first candidate is the shortest path, which deviates nowhere."""
    grow_tree(roads, ranking, destination)
    sort_forward_star(roads, ranking, destination)
    ranking.counts[0] = ranking.counts[1] = 0
    if ranking.to_go[origin] < math.inf:
        add_candidate(ranking, ranking.to_go[origin], NONE, NONE, NONE)


@inlined
def add_candidate(ranking: Ranking, link_cost: float, parent: int, position: int, rank: int) -> None:
    candidate = ranking.counts[0]
    ranking.parent[candidate], ranking.position[candidate], ranking.rank[candidate] = parent, position, rank
    ranking.counts[0], ranking.counts[1] = candidate + 1, push(ranking.heap, ranking.counts[1], link_cost, candidate)


@inlined
def spell_out(roads: Roads, ranking: Ranking, origin: int, candidate: int) -> int:
    """Write a candidate's arcs into ranking.walk, and return their number."""
    while ranking.position[candidate] != NONE:
        ranking.deviation_at[ranking.position[candidate]] = ranking.rank[candidate]
        candidate = ranking.parent[candidate]
    node = origin
    for position in range(len(ranking.walk)):
        rank, ranking.deviation_at[position] = ranking.deviation_at[position], NONE
        arc = ranking.tree_arc[node] if rank == NONE else ranking.side_arcs[roads.first_out[node] + rank]
        if arc == ARRIVE:
            return position
        ranking.walk[position], node = arc, roads.head[arc]
    return NO_ROOM


@inlined
def first_of_visit(roads: Roads, walk: Indices, position: int) -> int:
    """The arc on which the visit at this position began, or NONE outside all systems."""
    if position < 0 or roads.system[walk[position]] == NONE:
        return NONE
    while position > 0 and roads.system[walk[position - 1]] == roads.system[walk[position]]:
        position -= 1
    return walk[position]


@inlined
def closes_idle_loop(roads: Roads, ranking: Ranking, position: int) -> bool:
    """Whether the walk is back at a node, outside all systems again or in a visit that began on the same arc.

    Such a loop cannot lower a tariff's toll, so no walk that starts with it need be ranked. Where the toll is
    any rule, only a loop of no link cost counts, once it repeats an arc: going round it would never end.
    """
    walk, node = ranking.walk, roads.head[ranking.walk[position]]
    for earlier in range(position - 1, -2, -1):
        if ranking.ranks_all_loops:
            if earlier < 0 or ranking.link_cost[walk[earlier + 1]] > 0.0:
                return False
            is_back = walk[earlier] == walk[position]
        else:
            is_back = roads.tail[walk[earlier + 1]] == node
        if is_back and first_of_visit(roads, walk, earlier) == first_of_visit(roads, walk, position):
            return True
    return False


@inlined
def next_walk(roads: Roads, ranking: Ranking, origin: int, below: float) -> int:
    """Steps 5 to 8: write the next walk into ranking.walk, and return its number of arcs.

    Returns NO_MORE if its link cost is not below the bound, which must not rise from call to call.
    """
    if ranking.counts[1] == 0 or ranking.heap.key[0] >= below:
        return NO_MORE
    link_cost, candidate = ranking.heap.key[0], ranking.heap.item[0]
    ranking.counts[1] = drop_least(ranking.heap, ranking.counts[1])
    length, own = spell_out(roads, ranking, origin, candidate), ranking.position[candidate]
    if length == NO_ROOM or ranking.counts[0] + length + 1 >= len(ranking.parent):
        return NO_ROOM
    # At each node from its own deviation on, take the first arc that no walk with the same start has taken.
    for position in range(max(own, 0), length + 1):
        node = origin if position == 0 else roads.head[ranking.walk[position - 1]]
        parent, rank, start_cost = candidate, 0, link_cost
        if position == own:
            parent, rank = ranking.parent[candidate], ranking.rank[candidate] + 1
            start_cost -= ranking.reduced_cost[ranking.walk[position]]
        if rank < ranking.side_count[node]:
            cost = start_cost + ranking.reduced_cost[ranking.side_arcs[roads.first_out[node] + rank]]
            if cost < below:
                add_candidate(ranking, cost, parent, position, rank)
        if position < length and closes_idle_loop(roads, ranking, position):
            break
    return length
