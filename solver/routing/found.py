"""What a search is asked, and what it answers."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Callable, NamedTuple, Protocol

from ..jit import inlined
from ..model.arrays import Floats, Indices, Offsets
from ..model.problem import Demand


class Found(NamedTuple):
    """A search gives each pair's least cost, and writes its route into `arcs` only if it beats `to_beat`."""

    to_beat: Floats  # [pair]
    least: Floats  # [pair] infinite until a route is known
    start: Indices  # [pair] NONE where no route was written
    end: Indices  # [pair]
    arcs: Indices
    filled: Offsets  # one number: the arcs in use


class Finder(Protocol):
    def set_times(self, time: Floats, in_parallel: Callable[[Callable, Iterable], list[Any]]) -> None: ...

    def find(self, vehicle_class: int, demand: Demand, found: Found) -> bool:
        """For the pairs of one batch, on any thread. False if there is no room for the routes."""


@inlined
def reverse(arcs: Indices, start: int, end: int) -> None:
    for i in range((end - start) // 2):
        arcs[start + i], arcs[end - 1 - i] = arcs[end - 1 - i], arcs[start + i]
