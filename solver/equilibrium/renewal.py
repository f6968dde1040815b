"""The search step: at frozen arc times, find each pair's least cost, and add its cheapest path where that is new."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..errors import InputError
from ..jit import kernel
from ..messages import tr
from ..model.arrays import NONE, Flags, Floats, Indices
from ..model.prices import Prices
from ..model.problem import Demand, Problem
from ..model.solution import Batch, Paths
from ..routing.graph import state_graph
from ..routing.labels import Labels, new_labels, search
from ..routing.room import Room
from ..routing.router import Router, SearchGraph, trace
from ..routing.tolls import path_toll
from .monitor import Monitor
from .pool import CLEARLY_LESS, close_path, keep_used_paths, least_used_cost, new_paths, trimmed

DONE, NEEDS_LABELS, NEEDS_PATHS = range(3)


@kernel
def _renew(
    graph: SearchGraph,
    prices: Prices,
    time: Floats,
    zone_node: Indices,
    demand: Demand,
    old: Paths,
    new: Paths,
    least_cost: Floats,
    labels: Labels,
    cancelled: Flags,
) -> int:
    origin = NONE
    for pair in range(len(demand.trips)):
        if demand.origin[pair] != origin:
            if cancelled[0]:
                break
            origin = demand.origin[pair]
            if search(graph.states, graph.edges, prices, zone_node[origin], labels) == NONE:
                return NEEDS_LABELS
        if not keep_used_paths(old, new, pair):
            return NEEDS_PATHS
        label = labels.cheapest[zone_node[demand.destination[pair]]]
        least_cost[pair] = math.inf if label == NONE else labels.total[label]
        if least_cost[pair] < CLEARLY_LESS * least_used_cost(new, pair, time):
            start = new.first_arc[new.first_path[pair + 1]]
            end = trace(graph, labels, label, new.arcs, start)
            if end == NONE:
                return NEEDS_PATHS
            close_path(new, pair, end, path_toll(prices, new.arcs, start, end), demand.trips[pair], prices)
    return DONE


class Renewal:
    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self._problem, self._monitor = problem, monitor
        graph = state_graph(problem.network)
        self.routers = [Router(problem, vehicles, graph) for vehicles in problem.classes]
        self.prices = tuple(router.prices for router in self.routers)
        self._label_room = 2 * problem.network.arc_count + 2
        self._arcs_per_pair = 64

    def __call__(self, batches: list[Batch], time: Floats) -> tuple[list[Batch], list[Floats]]:
        """The batches with empty paths dropped and cheaper ones added, and each pair's least cost."""
        graphs = self._monitor.map(lambda router: router.graph_at(time), self.routers)
        renewed = self._monitor.map(lambda batch: self._renew(batch, graphs[batch.vehicle_class], time), batches)
        return [batch for batch, _ in renewed], [least for _, least in renewed]

    def _renew(self, batch: Batch, graph: SearchGraph, time: Floats) -> tuple[Batch, Floats]:
        old, pairs = batch.paths, len(batch.demand.trips)
        prices, zone_node = self.prices[batch.vehicle_class], self._problem.zone_node
        label_room, arc_room = Room(self._label_room), Room(self._arcs_per_pair * pairs)
        least_cost = np.empty(pairs)
        while True:
            new = new_paths(pairs, len(old.flow) + pairs, len(old.arcs) + arc_room.size)
            labels = new_labels(len(graph.states.node), label_room.size)
            flag = self._monitor.cancel_flag
            status = _renew(graph, prices, time, zone_node, batch.demand, old, new, least_cost, labels, flag)
            if status == DONE:
                self._label_room, self._arcs_per_pair = label_room.size, arc_room.size // pairs
                return batch._replace(paths=trimmed(new)), least_cost
            (label_room if status == NEEDS_LABELS else arc_room).double()


def total_least_cost(problem: Problem, batches: Sequence[Batch], least_costs: Sequence[Floats]) -> float:
    """What all trips would cost on their cheapest routes, in PCE minutes."""
    for batch, least in zip(batches, least_costs):
        # Reading a scenario finds such pairs too, but it cannot know of a toll rule that forbids all routes.
        if np.isinf(least).any():
            origin, destination = (problem.zone_names[ends[np.isinf(least).argmax()]] for ends in batch.demand[:2])
            raise InputError(
                tr("No route is allowed from zone {origin} to {destination}.", origin=origin, destination=destination)
            )
    return sum(
        problem.classes[batch.vehicle_class].pce * float(np.sum(batch.demand.trips * least))
        for batch, least in zip(batches, least_costs)
    )
