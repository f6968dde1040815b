"""The cheapest visits in the order in which a sweep reads them: by block of entries, and within a block by exit.

A block's entries fit in the processor's nearest cache, and a block none of whose entries got cheaper is passed over.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...model.arrays import Floats, Indices, Offsets, indices, offsets, order_by_row
from ..labels.visits import CheapestVisits, join_visits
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


NO_VISITS = VisitBlocks(offsets([]), indices([]), offsets([]), indices([]), np.empty(0), indices([]), new_tree(0))


def sorted_by_exit(visits: CheapestVisits, exit_count: int) -> CheapestVisits:
    order = order_by_row(visits.exit, exit_count)
    return CheapestVisits(
        entry=visits.entry[order],
        exit=visits.exit[order],
        cost=visits.cost[order],
        areas=visits.areas[order],
        last_step=visits.last_step[order],
        tree=visits.tree,
    )


def join_blocks(graph: ContractedGraph, blocks: Sequence[CheapestVisits]) -> VisitBlocks:
    """Each block is sorted by exit."""
    visits = join_visits(blocks)
    first_of_block = offsets([len(block.exit) for block in blocks])
    starts_row = np.ones(len(visits.exit) + 1, bool)
    starts_row[1:-1] = visits.exit[1:] != visits.exit[:-1]
    starts_row[first_of_block] = True
    first_visit = np.flatnonzero(starts_row).astype(np.int64)
    return VisitBlocks(
        first_row=np.searchsorted(first_visit, first_of_block).astype(np.int64),
        exit=visits.exit[first_visit[:-1]],
        first_visit=first_visit,
        entry_vertex=graph.entry_vertex[visits.entry],
        cost=visits.cost,
        last_step=visits.last_step,
        tree=visits.tree,
    )
