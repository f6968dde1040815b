"""The search step: at frozen arc times, find each pair's least cost, and add its cheapest path where that is new."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..errors import InputError
from ..jit import kernel
from ..messages import tr
from ..model.arrays import NONE, Floats
from ..model.gates import find_gates
from ..model.prices import Prices
from ..model.problem import Demand, Problem
from ..model.solution import Batch, Paths
from ..routing.found import Finder, Found
from ..routing.label_finder import LabelFinder
from ..routing.pricing import build_prices
from ..routing.room import Room
from ..routing.sweep_finder import SweepFinder, suits_sweeps
from ..routing.tolls import path_toll
from .monitor import Monitor
from .pool import CLEARLY_LESS, add_load, add_path, keep_used_paths, least_used_cost, successor, trimmed, with_room

LOADING_GROUPS = 8  # Volumes are summed in this many parts, however many threads there are.


@kernel
def _ask(paths: Paths, time: Floats, found: Found) -> None:
    for pair in range(len(found.least)):
        found.to_beat[pair] = CLEARLY_LESS * least_used_cost(paths, pair, time)
        found.least[pair], found.start[pair] = math.inf, NONE


@kernel
def _merge(old: Paths, found: Found, prices: Prices, demand: Demand, new: Paths) -> None:
    for pair in range(len(found.least)):
        keep_used_paths(old, new, pair)
        start, end = found.start[pair], found.end[pair]
        if start != NONE:
            add_path(new, pair, start, end, path_toll(prices, new.arcs, start, end), demand.trips[pair], prices)


class Renewal:
    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self._problem, self._monitor, network = problem, monitor, problem.network
        gates = [find_gates(network, problem.zone_node, system) for system in range(len(problem.classes[0].tariffs))]
        priced = [build_prices(network, vehicles, gates) for vehicles in problem.classes]
        self.prices, fares = tuple(prices for prices, _ in priced), [matrices for _, matrices in priced]
        self._finder: Finder = (
            SweepFinder(problem, gates, self.prices, fares)
            if suits_sweeps(problem, gates)
            else LabelFinder(problem, gates, self.prices, fares, monitor.cancel_flag)
        )
        self._arcs_a_path = 8 + int(math.sqrt(network.node_count))

    def __call__(self, batches: list[Batch], time: Floats) -> tuple[list[Batch], list[Floats]]:
        """The batches with empty paths dropped and cheaper ones added, and each pair's least cost."""
        self._finder.set_times(time, self._monitor.map)
        renewed = self._monitor.map(lambda batch: self._renew(batch, time), batches)
        return [batch for batch, _ in renewed], [least for _, least in renewed]

    def _renew(self, batch: Batch, time: Floats) -> tuple[Batch, Floats]:
        (number, demand, old), pairs = batch, len(batch.demand.trips)
        # Room that is never written to takes no memory.
        spare = Room(self._arcs_a_path * pairs)
        if len(old.arcs) == 0 or 4 * (len(old.arcs) - old.filled[0]) < spare.size:
            old = with_room(old, spare.size)
        while True:
            new, (start, end) = successor(old), np.empty((2, pairs), np.int32)
            found = Found(np.empty(pairs), np.empty(pairs), start, end, new.arcs, new.filled)
            _ask(old, time, found)
            if self._finder.find(number, demand, found):
                _merge(old, found, self.prices[number], demand, new)
                return batch._replace(paths=trimmed(new)), found.least
            spare.double()
            old = with_room(old, spare.size)


def load_of(problem: Problem, batches: Sequence[Batch], monitor: Monitor) -> tuple[Floats, float]:
    """The volumes, and the objective's second term: all tolls and distance costs, in PCE minutes."""

    def load(group: int) -> tuple[Floats, float]:
        volume = np.zeros(problem.network.arc_count)
        own = batches[group::LOADING_GROUPS]
        return volume, sum(add_load(paths, problem.classes[number].pce, volume) for number, _, paths in own)

    volumes, fixed_costs = zip(*monitor.map(load, range(LOADING_GROUPS)))
    return np.sum(volumes, axis=0), float(sum(fixed_costs))


def total_least_cost(problem: Problem, batches: Sequence[Batch], least_costs: Sequence[Floats]) -> float:
    """What all trips would cost on their cheapest routes, in PCE minutes."""
    total = 0.0
    for batch, least in zip(batches, least_costs):
        total += problem.classes[batch.vehicle_class].pce * float((batch.demand.trips * least).sum())
        # Reading a scenario finds such pairs too, but it cannot know of a toll rule that forbids all routes.
        if math.isinf(total):
            origin, destination = (problem.zone_names[ends[least.argmax()]] for ends in batch.demand[:2])
            raise InputError(
                tr("No route is allowed from zone {origin} to {destination}.", origin=origin, destination=destination)
            )
    return total
