"""Count who passes where, and what they pay."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..jit import kernel
from ..model.arrays import NONE, Indices, Offsets
from ..model.prices import Prices
from ..model.problem import Problem
from ..model.solution import Batch, Paths, Tally
from ..routing.tolls import end_of_run, visit_fare


@kernel
def _add(prices: Prices, origin: Indices, paths: Paths, tally: Tally, last_visitor: Offsets) -> None:
    for pair in range(len(origin)):
        for path in range(paths.first_path[pair], paths.first_path[pair + 1]):
            flow, start, end = paths.flow[path], paths.start[path], paths.end[path]
            tally.tolls_from[origin[pair]] += flow * paths.toll[path]
            areas, reenters = 0, False
            for i in range(start, end):
                tally.flow[paths.arcs[i]] += flow
                areas |= prices.areas[paths.arcs[i]]
            for area in range(len(tally.area_trips)):
                if areas >> area & 1:
                    tally.area_trips[area] += flow
            while start < end:
                run_end, system = end_of_run(prices, paths.arcs, start, end), prices.system[paths.arcs[start]]
                if system != NONE:
                    tally.entries[paths.arcs[start]] += flow
                    tally.exits[paths.arcs[run_end - 1]] += flow
                    tally.fares[paths.arcs[run_end - 1]] += flow * visit_fare(prices, paths.arcs, start, run_end)
                    reenters = reenters or last_visitor[system] == path
                    last_visitor[system] = path
                start = run_end
            if reenters:
                tally.reentries_from[origin[pair]] += flow


def tallies_of(problem: Problem, prices: Sequence[Prices], batches: Sequence[Batch]) -> tuple[Tally, ...]:
    arcs, zones = problem.network.arc_count, len(problem.zone_node)
    tallies = tuple(
        Tally(*(np.zeros(size) for size in (arcs, arcs, arcs, arcs, len(own.area_charge), zones, zones)))
        for own in prices
    )
    for number, demand, paths in batches:
        last_visitor = np.full(len(prices[number].metered), NONE, np.int64)
        _add(prices[number], demand.origin, paths, tallies[number], last_visitor)
    return tallies
