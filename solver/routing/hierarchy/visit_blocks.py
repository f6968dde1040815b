"""The cheapest visits in the order in which a sweep reads them: by block of entries, and within a block by exit.

A block's entries fit in the processor's nearest cache, and a block none of whose entries got cheaper is passed over.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...jit import kernel
from ...model.arrays import NONE, Floats, Indices, Offsets
from ..labels.visits import CheapestVisits
from ..path_tree import PathTree, new_tree
from .contracted_graph import ContractedGraph


class VisitBlocks(NamedTuple):
    """A *row* is the visits from one block of entries to one exit."""

    first_row: Offsets  # [block + 1]
    exit: Indices  # [row]
    first_visit: Offsets  # [row + 1]
    entry_vertex: Indices  # [visit]
    cost: Floats  # [visit]
    last_step: Indices  # [visit]
    tree: PathTree


def join_blocks(graph: ContractedGraph, blocks: Sequence[CheapestVisits]) -> VisitBlocks:
    exit_count = len(graph.exit_vertex)
    visit_count = sum(len(block.exit) for block in blocks)
    most_rows = min(visit_count, len(blocks) * exit_count)
    joined = VisitBlocks(
        first_row=np.zeros(len(blocks) + 1, np.int64),
        exit=np.empty(most_rows, np.int32),
        first_visit=np.zeros(most_rows + 1, np.int64),
        entry_vertex=np.empty(visit_count, np.int32),
        cost=np.empty(visit_count),
        last_step=np.empty(visit_count, np.int32),
        tree=new_tree(sum(len(block.tree.edge) for block in blocks)),
    )
    next_place = np.empty(exit_count, np.int64)
    for number, block in enumerate(blocks):
        _append_block(block, number, graph.entry_vertex, next_place, joined)
    return joined


@kernel
def _append_block(
    visits: CheapestVisits, block: int, entry_vertex: Indices, next_place: Offsets, joined: VisitBlocks
) -> None:
    """A counting sort. `next_place` is working space, by exit."""
    next_place[:] = 0
    for exit in visits.exit:
        next_place[exit] += 1
    row = joined.first_row[block]
    for exit in range(len(next_place)):
        count = next_place[exit]
        if count > 0:
            next_place[exit] = joined.first_visit[row]
            joined.exit[row] = exit
            joined.first_visit[row + 1] = joined.first_visit[row] + count
            row += 1
    joined.first_row[block + 1] = row

    first_step = joined.tree.size[0]
    for step in range(len(visits.tree.edge)):
        parent = visits.tree.parent[step]
        joined.tree.edge[first_step + step] = visits.tree.edge[step]
        joined.tree.parent[first_step + step] = NONE if parent == NONE else first_step + parent
    joined.tree.size[0] = first_step + len(visits.tree.edge)

    for visit in range(len(visits.exit)):
        place = next_place[visits.exit[visit]]
        next_place[visits.exit[visit]] = place + 1
        joined.entry_vertex[place] = entry_vertex[visits.entry[visit]]
        joined.cost[place] = visits.cost[visit]
        joined.last_step[place] = first_step + visits.last_step[visit]
