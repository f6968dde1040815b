"""Count who passes where, and what they pay."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...jit import kernel
from ...model.arrays import NONE, Floats, Indices, row_of_items
from ...model.buffers import Scratchpad
from ...routing.accounts import Itemised, itemise
from ...routing.prices import Prices
from ..problem import Problem
from .batches import Batch, Paths
from .loading import add_flows, by_arc


class Tally(NamedTuple):
    """One class's traffic and payments. Each entry is linear in path flows, so tallies can be averaged."""

    flow: Floats  # [arc] vehicles
    fixed_minutes: Floats  # [arc] of all those vehicles, at its plazas and at the turns and gates onto it
    entries: Floats  # [arc] visits that start with this arc
    exits: Floats  # [arc] visits that end with this arc
    fares: Floats  # [arc] what those visits pay
    area_trips: Floats  # [area]
    tolls_from: Floats  # [zone] all that trips from this zone pay
    reentries_from: Floats  # [zone] trips that leave a system and enter it again


def tally_classes(problem: Problem, batches: Iterable[Batch]) -> tuple[Tally, ...]:
    """It needs one batch at a time, and is quickest where those of a class follow one another."""
    tallies = tuple(_empty_tally(problem, number) for number in range(len(problem.classes)))
    scratchpad = Scratchpad()
    for number, of_class in groupby(batches, lambda batch: batch.vehicle_class):
        _add_batches(problem, problem.prices[number], of_class, tallies[number], scratchpad)
    return tallies


def _empty_tally(problem: Problem, vehicle_class: int) -> Tally:
    arc_count = problem.network.arc_count
    zone_count = len(problem.zone_node)
    return Tally(
        flow=np.zeros(arc_count),
        fixed_minutes=np.zeros(arc_count),
        entries=np.zeros(arc_count),
        exits=np.zeros(arc_count),
        fares=np.zeros(arc_count),
        area_trips=np.zeros(len(problem.prices[vehicle_class].area_charge)),
        tolls_from=np.zeros(zone_count),
        reentries_from=np.zeros(zone_count),
    )


def _add_batches(
    problem: Problem, prices: Prices, batches: Iterable[Batch], tally: Tally, scratchpad: Scratchpad
) -> None:
    graph = problem.graph
    edge_flow = np.zeros(graph.edge_count)
    for _, demand, paths in batches:
        add_flows(paths, 1.0, prices.minutes_per_money, edge_flow, scratchpad)
        origin = demand.origin[row_of_items(paths.first_path)]
        itemised = itemise(paths.tree, paths.last_step, graph, prices, scratchpad)
        last_visitor = np.full(len(prices.by_distance_driven), NONE, np.int32)
        _add_payments(paths, origin, itemised, last_visitor, tally)

    arc_count = problem.network.arc_count
    fixed_minutes = edge_flow * np.where(edge_flow > 0, prices.fixed_minutes, 0.0)
    tally.flow[:] += by_arc(graph, edge_flow, arc_count)
    tally.fixed_minutes[:] += by_arc(graph, fixed_minutes, arc_count)


@kernel
def _add_payments(paths: Paths, origin: Indices, itemised: Itemised, last_visitor: Indices, tally: Tally) -> None:
    """`last_visitor` holds, for each system, the last path that was seen in it."""
    for path in range(len(paths.flow)):
        tally.tolls_from[origin[path]] += paths.flow[path] * paths.toll[path]
        for area in range(len(tally.area_trips)):
            if itemised.areas[path] >> area & 1:
                tally.area_trips[area] += paths.flow[path]

    visits = itemised.visits
    last_to_reenter = NONE
    for visit in range(len(visits.path)):
        path = visits.path[visit]
        flow = paths.flow[path]
        tally.entries[visits.first_arc[visit]] += flow
        tally.exits[visits.last_arc[visit]] += flow
        tally.fares[visits.last_arc[visit]] += flow * visits.fare[visit]
        if last_visitor[visits.system[visit]] == path and last_to_reenter != path:
            tally.reentries_from[origin[path]] += flow
            last_to_reenter = path
        last_visitor[visits.system[visit]] = path
