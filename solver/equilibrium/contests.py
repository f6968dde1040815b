"""Contests: the pairs that have several paths, each cut down to the arcs on which its paths differ."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..jit import inlined, kernel
from ..model.arrays import NONE, Floats, Indices, Offsets, indices, offsets, spans
from ..model.solution import Paths


class Contests(NamedTuple):
    """A contest's uses are a matrix, a row for each path and a column for each arc.

    An entry says how many more times that path uses that arc than the contest's first path does.
    """

    first_path: Offsets  # [contest + 1]
    first_arc: Offsets  # [contest + 1]
    first_use: Offsets  # [contest + 1]
    pce: Floats  # [contest]
    flow: Floats  # [path]
    fixed_cost: Floats  # [path] beyond that of the contest's first path
    arcs: Indices
    uses: np.ndarray


class Scratch(NamedTuple):
    """Working space, left as it was found."""

    balance: Indices  # [arc] all 0
    column: Indices  # [arc] all NONE


def new_scratch(arc_count: int) -> Scratch:
    return Scratch(np.zeros(arc_count, np.int32), np.full(arc_count, NONE, np.int32))


def new_contests(pce: Floats, path_room: int, arc_room: int, use_room: int) -> Contests:
    first_path, first_arc, first_use = (np.zeros(len(pce) + 1, np.int64) for _ in range(3))
    arcs, uses = np.empty(arc_room, np.int32), np.empty(use_room, np.int16)
    return Contests(first_path, first_arc, first_use, pce, np.empty(path_room), np.empty(path_room), arcs, uses)


@inlined
def _count_uses(paths: Paths, path: int, sign: int, scratch: Scratch) -> None:
    for i in range(paths.first_arc[path], paths.first_arc[path + 1]):
        scratch.balance[paths.arcs[i]] += sign


@inlined
def _list_unbalanced(paths: Paths, path: int, scratch: Scratch, arcs: Indices, start: int, width: int) -> int:
    for i in range(paths.first_arc[path], paths.first_arc[path + 1]):
        arc = paths.arcs[i]
        if scratch.balance[arc] != 0 and scratch.column[arc] == NONE:
            scratch.column[arc], arcs[start + width] = width, arc
            width += 1
    return width


@inlined
def cut_down(paths: Paths, pair: int, contests: Contests, contest: int, scratch: Scratch) -> None:
    """Write one pair as the next contest."""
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
        contests.flow[row] = paths.flow[path]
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


@kernel
def _cut_down_all(paths: Paths, pairs: Indices, contests: Contests, scratch: Scratch) -> None:
    for contest in range(len(pairs)):
        cut_down(paths, pairs[contest], contests, contest, scratch)


def find_contests(paths: Paths, pce: float, arc_count: int) -> tuple[Contests, Offsets]:
    """The contests among these paths, and for each of their paths its number in `paths`."""
    path_counts, arc_counts = np.diff(paths.first_path), np.diff(paths.first_arc[paths.first_path])
    pairs = np.flatnonzero(path_counts > 1)
    path_counts, arc_counts = path_counts[pairs], arc_counts[pairs]
    contests = new_contests(
        np.full(len(pairs), pce), path_counts.sum(), arc_counts.sum(), np.sum(path_counts * arc_counts)
    )
    _cut_down_all(paths, indices(pairs), contests, new_scratch(arc_count))
    arcs, uses = contests.arcs[: contests.first_arc[-1]].copy(), contests.uses[: contests.first_use[-1]].copy()
    return contests._replace(arcs=arcs, uses=uses), spans(paths.first_path[pairs], path_counts)


def join_contests(parts: list[Contests]) -> Contests:
    columns = list(zip(*parts))
    starts = [offsets(np.concatenate([np.diff(first) for first in column])) for column in columns[:3]]
    return Contests._make([*starts, *(np.concatenate(column) for column in columns[3:])])
