"""Contests: the pairs that have several paths, each cut down to the arcs on which its paths differ."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..jit import inlined, kernel
from ..model.arrays import NONE, Floats, Indices, Offsets, offsets
from ..model.solution import Paths


class Contests(NamedTuple):
    """A contest's uses are a matrix, a row for each path and a column for each arc.

    An entry says how many more times that path uses that arc than the contest's first path does.
    """

    first_path: Offsets  # [contest + 1]
    first_arc: Offsets  # [contest + 1]
    first_use: Offsets  # [contest + 1]
    flow: Floats  # [path] PCE
    fixed_cost: Floats  # [path] beyond that of the contest's first path
    arcs: Indices
    uses: np.ndarray


class Scratch(NamedTuple):
    """Working space, left as it was found."""

    balance: Indices  # [arc] all 0
    column: Indices  # [arc] all NONE


def new_scratch(arc_count: int) -> Scratch:
    return Scratch(np.zeros(arc_count, np.int32), np.full(arc_count, NONE, np.int32))


def new_contests(count: int, path_room: int, arc_room: int, use_room: int) -> Contests:
    first_path, first_arc, first_use = (np.zeros(count + 1, np.int64) for _ in range(3))
    arcs, uses = np.empty(arc_room, np.int32), np.empty(use_room, np.int16)
    return Contests(first_path, first_arc, first_use, np.empty(path_room), np.empty(path_room), arcs, uses)


@inlined
def _count_uses(paths: Paths, path: int, sign: int, scratch: Scratch) -> None:
    for i in range(paths.start[path], paths.end[path]):
        scratch.balance[paths.arcs[i]] += sign


@inlined
def _list_unbalanced(paths: Paths, path: int, scratch: Scratch, arcs: Indices, start: int, width: int) -> int:
    for i in range(paths.start[path], paths.end[path]):
        arc = paths.arcs[i]
        if scratch.balance[arc] != 0 and scratch.column[arc] == NONE:
            scratch.column[arc], arcs[start + width] = width, arc
            width += 1
    return width


@inlined
def cut_down(paths: Paths, pair: int, contests: Contests, contest: int, scratch: Scratch) -> None:
    """Write one pair as the next contest, all but its flows."""
    first, last = paths.first_path[pair], paths.first_path[pair + 1]
    start, width = contests.first_arc[contest], 0
    _count_uses(paths, first, -1, scratch)
    for path in range(first + 1, last):
        _count_uses(paths, path, 1, scratch)
        width = _list_unbalanced(paths, first, scratch, contests.arcs, start, width)
        width = _list_unbalanced(paths, path, scratch, contests.arcs, start, width)
        _count_uses(paths, path, -1, scratch)

    row, use = contests.first_path[contest], contests.first_use[contest]
    for path in range(first, last):
        contests.fixed_cost[row] = paths.fixed_cost[path] - paths.fixed_cost[first]
        _count_uses(paths, path, 1, scratch)
        for column in range(width):
            contests.uses[use + column] = scratch.balance[contests.arcs[start + column]]
        _count_uses(paths, path, -1, scratch)
        row, use = row + 1, use + width

    _count_uses(paths, first, 1, scratch)
    for column in range(width):
        scratch.column[contests.arcs[start + column]] = NONE
    contests.first_path[contest + 1], contests.first_use[contest + 1] = row, use
    contests.first_arc[contest + 1] = start + width


@inlined
def size_of(paths: Paths, pair: int) -> tuple[int, int]:
    """A pair's number of paths, and the most arcs on which they can differ."""
    arcs = 0
    for path in range(paths.first_path[pair], paths.first_path[pair + 1]):
        arcs += paths.end[path] - paths.start[path]
    return paths.first_path[pair + 1] - paths.first_path[pair], arcs


@kernel
def _room_for(paths: Paths, pairs: Indices) -> tuple[int, int, int]:
    all_paths = all_arcs = all_uses = 0
    for pair in pairs:
        count, arcs = size_of(paths, pair)
        all_paths, all_arcs, all_uses = all_paths + count, all_arcs + arcs, all_uses + count * arcs
    return all_paths, all_arcs, all_uses


@kernel
def _cut_down_all(paths: Paths, pairs: Indices, contests: Contests, first: int, scratch: Scratch) -> None:
    for i in range(len(pairs)):
        cut_down(paths, pairs[i], contests, first + i, scratch)


def find_contests(chosen: list[tuple[Paths, Indices]], arc_count: int) -> Contests:
    """The contests of some pairs of each batch, all but their flows."""
    room = np.sum([(0, 0, 0), *(_room_for(paths, pairs) for paths, pairs in chosen)], axis=0)
    first = offsets([len(pairs) for _, pairs in chosen])
    contests, scratch = new_contests(first[-1], *room), new_scratch(arc_count)
    for (paths, pairs), start in zip(chosen, first):
        _cut_down_all(paths, pairs, contests, start, scratch)
    return contests
