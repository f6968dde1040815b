"""Alternative segments, as in Bar-Gera's TAPAS: a pair's paths, cut down to the arcs on which they differ.

A *choice* is a set of two or more such *alternatives*. Shifting flow within it touches no other arc.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ...jit import inlined, kernel
from ...model.arrays import NONE, Floats, Indices, Offsets
from ...model.buffers import FULL, BufferSize, Scratchpad
from ..columns.batches import Paths, fixed_cost

# A first guess at the buffers. Two alternatives on a city's network seldom differ in more than a hundred arcs.
USUAL_USES_A_CHOICE = 512
LEAST_USES = 4096


class Choices(NamedTuple):
    """A choice's uses are a matrix, with a row for each alternative and a column for each of its arcs.

    An entry says how many more times that alternative drives that arc than the choice's first alternative does.
    """

    first_alternative: Offsets  # [choice + 1]
    first_arc: Offsets  # [choice + 1]
    first_use: Offsets  # [choice + 1]
    flow: Floats  # [alternative] PCE
    fixed_cost: Floats  # [alternative] beyond that of the choice's first
    arcs: Indices
    uses: np.ndarray


class UseCounts(NamedTuple):
    """Working space: how often each path of one pair drives each arc that any of them drives after they part."""

    place_of_arc: Indices  # [arc] All are NONE between calls.
    arc_at_place: Indices  # [place]
    counts: np.ndarray  # [place, path of the pair]


def new_use_counts(arc_count: int, most_uses: int, scratchpad: Scratchpad) -> UseCounts:
    """Only space, which `clear_use_counts` makes ready."""
    return UseCounts(
        place_of_arc=scratchpad.array("place_of_arc", arc_count, np.int32),
        arc_at_place=scratchpad.array("arc_at_place", arc_count, np.int32),
        counts=scratchpad.array("counts", most_uses, np.int8),
    )


@inlined
def clear_use_counts(counted: UseCounts) -> None:
    counted.place_of_arc[:] = NONE


def new_choices(count: int, most_alternatives: int, most_uses: int) -> Choices:
    return Choices(
        first_alternative=np.zeros(count + 1, np.int64),
        first_arc=np.zeros(count + 1, np.int64),
        first_use=np.zeros(count + 1, np.int64),
        flow=np.empty(most_alternatives),
        fixed_cost=np.empty(most_alternatives),
        arcs=np.empty(most_uses // 2, np.int32),  # An arc has a use for each of two alternatives at least.
        uses=np.empty(most_uses, np.int8),
    )


@inlined
def _last_shared_step(paths: Paths, pair: int) -> int:
    """Where a pair's paths part. A step's number is above its parent's, so the higher of two must go back."""
    shared = paths.last_step[paths.first_path[pair]]
    for path in range(paths.first_path[pair] + 1, paths.first_path[pair + 1]):
        step = paths.last_step[path]
        while step != shared:
            if step > shared:
                step = paths.tree.parent[step]
            else:
                shared = paths.tree.parent[shared]
    return shared


@inlined
def _forget_places(counted: UseCounts, place_count: int) -> None:
    for place in range(place_count):
        counted.place_of_arc[counted.arc_at_place[place]] = NONE


@inlined
def _count_uses(paths: Paths, pair: int, arc_of_edge: Indices, counted: UseCounts) -> int:
    """Returns the number of arcs that were met, or FULL."""
    first = paths.first_path[pair]
    path_count = paths.first_path[pair + 1] - first
    shared = _last_shared_step(paths, pair)
    place_count = 0
    for i in range(path_count):
        step = paths.last_step[first + i]
        while step != shared:
            arc = arc_of_edge[paths.tree.edge[step]]
            if counted.place_of_arc[arc] == NONE:
                if (place_count + 1) * path_count > len(counted.counts):
                    _forget_places(counted, place_count)
                    return FULL
                counted.place_of_arc[arc] = place_count
                counted.arc_at_place[place_count] = arc
                for cell in range(place_count * path_count, (place_count + 1) * path_count):
                    counted.counts[cell] = 0
                place_count += 1
            counted.counts[counted.place_of_arc[arc] * path_count + i] += 1
            step = paths.tree.parent[step]
    _forget_places(counted, place_count)
    return place_count


@inlined
def _keep_differing_arcs(counted: UseCounts, place_count: int, path_count: int) -> int:
    """Move the arcs that the paths do not all drive equally often to the front, and return their number."""
    kept = 0
    for place in range(place_count):
        row = place * path_count
        differs = False
        for i in range(1, path_count):
            differs |= counted.counts[row + i] != counted.counts[row]
        if differs:
            counted.arc_at_place[kept] = counted.arc_at_place[place]
            for i in range(path_count):
                counted.counts[kept * path_count + i] = counted.counts[row + i]
            kept += 1
    return kept


@inlined
def write_choice(
    paths: Paths,
    pair: int,
    arc_of_edge: Indices,
    minutes_per_money: float,
    counted: UseCounts,
    out: Choices,
    choice: int,
) -> bool:
    """Write one pair as the next choice, all but its flows. False if it does not fit."""
    first = paths.first_path[pair]
    path_count = paths.first_path[pair + 1] - first
    place_count = _count_uses(paths, pair, arc_of_edge, counted)
    if place_count == FULL:
        return False
    arc_count = _keep_differing_arcs(counted, place_count, path_count)

    first_alternative = out.first_alternative[choice]
    first_arc = out.first_arc[choice]
    first_use = out.first_use[choice]
    out.first_alternative[choice + 1] = first_alternative + path_count
    out.first_arc[choice + 1] = first_arc + arc_count
    out.first_use[choice + 1] = first_use + path_count * arc_count
    if out.first_alternative[choice + 1] > len(out.flow) or out.first_use[choice + 1] > len(out.uses):
        return False

    for place in range(arc_count):
        out.arcs[first_arc + place] = counted.arc_at_place[place]
    first_fixed_cost = fixed_cost(paths, first, minutes_per_money)
    for i in range(path_count):
        out.fixed_cost[first_alternative + i] = fixed_cost(paths, first + i, minutes_per_money) - first_fixed_cost
        for place in range(arc_count):
            row = place * path_count
            out.uses[first_use + i * arc_count + place] = counted.counts[row + i] - counted.counts[row]
    return True


@kernel
def _write_choices(
    paths: Paths, pairs: Indices, arc_of_edge: Indices, minutes_per_money: float, counted: UseCounts, out: Choices
) -> bool:
    clear_use_counts(counted)
    fits = True
    for choice in range(len(pairs)):
        fits = fits and write_choice(paths, pairs[choice], arc_of_edge, minutes_per_money, counted, out, choice)
    return fits


def find_choices(
    paths: Paths, pairs: Indices, arc_of_edge: Indices, arc_count: int, minutes_per_money: float, scratchpad: Scratchpad
) -> Choices:
    """The choices of some pairs, all but their flows."""

    def attempt(most_uses: int) -> Choices | None:
        choices = new_choices(len(pairs), len(paths.flow), most_uses)
        counted = new_use_counts(arc_count, most_uses, scratchpad)
        if not _write_choices(paths, pairs, arc_of_edge, minutes_per_money, counted, choices):
            return None
        return choices._replace(
            flow=choices.flow[: choices.first_alternative[-1]],
            fixed_cost=choices.fixed_cost[: choices.first_alternative[-1]],
            arcs=choices.arcs[: choices.first_arc[-1]],
            uses=choices.uses[: choices.first_use[-1]],
        )

    return BufferSize(LEAST_USES + USUAL_USES_A_CHOICE * len(pairs)).fit(attempt)


def join_choices(parts: Iterable[Choices]) -> Choices:
    """Each part is let go once it is appended. Concatenating them would need memory for all twice."""
    no_choices: Sequence[np.ndarray] = new_choices(0, 0, 0)
    buffers = [bytearray(values.data) for values in no_choices]
    alternative_count = 0
    arc_count = 0
    use_count = 0
    for part in parts:
        moved_on: Sequence[np.ndarray] = part._replace(
            first_alternative=part.first_alternative[1:] + alternative_count,
            first_arc=part.first_arc[1:] + arc_count,
            first_use=part.first_use[1:] + use_count,
        )
        for buffer, values in zip(buffers, moved_on):
            buffer += values.data
        alternative_count += len(part.flow)
        arc_count += len(part.arcs)
        use_count += len(part.uses)
    return Choices._make(np.frombuffer(buffer, values.dtype) for buffer, values in zip(buffers, no_choices))
