"""One class's view of the network: its prices, and the graph on which to search at given arc times."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..jit import inlined
from ..model.arrays import NONE, Floats, Indices, floats, indices, offsets
from ..model.gates import Gates, find_gates
from ..model.prices import Prices
from ..model.problem import Problem, VehicleClass
from ..model.tariffs import DistanceTariff, FareTable, Tariff
from .fares import build_meters, fares_for
from .graph import StateGraph, arc_edges, merge_edges
from .labels import ROOT, Edges, Labels, States
from .visits import Forest, find_visits


class SearchGraph(NamedTuple):
    states: States
    edges: Edges
    forest: Forest


class Router:
    def __init__(self, problem: Problem, vehicles: VehicleClass, graph: StateGraph) -> None:
        network = self._network = problem.network
        self._graph = graph
        tariffs = vehicles.tariffs
        metered = np.array([isinstance(t, DistanceTariff) and not t.by_shortest for t in tariffs], dtype=bool)
        self._gates = {int(s): find_gates(network, problem.zone_node, s) for s in np.flatnonzero(~metered)}
        self._plain_arcs = np.flatnonzero(~np.isin(network.system, list(self._gates)))
        self.prices = Prices(
            minutes_per_money=vehicles.minutes_per_money,
            arc_toll=floats(vehicles.arc_toll),
            distance_cost=vehicles.distance_cost * network.length,
            system=network.system,
            charged_length=network.charged_length,
            areas=network.areas,
            area_charge=floats(vehicles.area_charge),
            metered=metered,
            meters=build_meters([t if isinstance(t, DistanceTariff) else DistanceTariff() for t in tariffs]),
            fare_row=np.zeros(network.arc_count, np.int64),
            fare_column=np.zeros(network.arc_count, np.int64),
            table=np.empty(0),
        )
        self._tables = {system: self._fare_matrix(gates, tariffs[system]) for system, gates in self._gates.items()}
        for system, gates in self._gates.items():
            self._append_table(gates, self._tables[system])
        self.additive_cost = vehicles.minutes_per_money * (self.prices.arc_toll + self.prices.distance_cost)

    def _fare_matrix(self, gates: Gates, tariff: Tariff) -> Floats:
        """Fares by entry and exit. A last row and column, all infinite, stand for nodes that are no gates."""
        matrix = np.full((len(gates.entries) + 1, len(gates.exits) + 1), np.inf)
        if isinstance(tariff, FareTable):
            entry, exit, fare = tariff.entry, tariff.exit, tariff.fare
        else:
            entry, exit, distance = self._shortest_distances(gates)
            fare = fares_for(tariff, distance)
        np.minimum.at(matrix, (_position(gates.entries, entry), _position(gates.exits, exit)), fare)
        matrix[-1, :] = matrix[:, -1] = np.inf
        return matrix

    def _shortest_distances(self, gates: Gates) -> tuple[Indices, Indices, Floats]:
        no_charges = self.prices._replace(area_charge=np.zeros_like(self.prices.area_charge))
        visits = find_visits(self._network, gates, no_charges, self._network.charged_length)
        useful = visits.useful
        return visits.entry[useful], self._network.head[visits.forest.arc[useful]], visits.cost[useful]

    def _append_table(self, gates: Gates, matrix: Floats) -> None:
        prices, network = self.prices, self._network
        row = _position(gates.entries, network.tail[gates.arcs])
        prices.fare_row[gates.arcs] = len(prices.table) + matrix.shape[1] * row
        prices.fare_column[gates.arcs] = _position(gates.exits, network.head[gates.arcs])
        self.prices = prices._replace(table=np.r_[prices.table, matrix.ravel()])

    def graph_at(self, time: Floats) -> SearchGraph:
        network, arc_state, arc_cost = self._network, self._graph.arc_state, time + self.additive_cost
        parts = [arc_edges(network, self._plain_arcs, arc_state, arc_cost)]
        forest = Forest(indices([]), indices([]))
        for system, gates in self._gates.items():
            visits = find_visits(network, gates, self.prices, arc_cost)
            arc, parent = visits.forest
            fare = self._tables[system][_position(gates.entries, visits.entry), self.prices.fare_column[arc]]
            kept = np.flatnonzero(visits.useful & np.isfinite(fare))
            start = len(forest.arc)
            parts.append(
                Edges(
                    first_out=offsets(np.bincount(visits.entry[kept], minlength=network.node_count)),
                    to_state=arc_state[arc[kept]],
                    cost=visits.cost[kept] + self.prices.minutes_per_money * fare[kept],
                    charged_length=np.zeros(len(kept)),
                    areas=visits.areas[kept],
                    step=indices(~(start + kept)),
                )
            )
            parent = np.where(parent == NONE, NONE, parent + start)
            forest = Forest(np.r_[forest.arc, arc], indices(np.r_[forest.parent, parent]))
        return SearchGraph(self._graph.states, merge_edges(parts), forest)


def _position(gates: Indices, nodes: Indices) -> np.ndarray:
    """Each node's place among the gates, or len(gates) if it is none."""
    place = np.searchsorted(gates, nodes)
    return np.where(np.r_[gates, NONE][place] == nodes, place, len(gates))


@inlined
def trace(graph: SearchGraph, labels: Labels, label: int, arcs: Indices, start: int) -> int:
    """Write a label's path into arcs[start:]. Returns where it ends, or NONE if there is no room."""
    end = start
    while label != ROOT:
        step = graph.edges.step[labels.edge[label]]
        inner = NONE if step >= 0 else ~step
        while True:
            if end == len(arcs):
                return NONE
            if inner == NONE:
                arcs[end] = step
            else:
                arcs[end], inner = graph.forest.arc[inner], graph.forest.parent[inner]
            end += 1
            if inner == NONE:
                break
        label = labels.parent[label]
    for i in range((end - start) // 2):
        arcs[start + i], arcs[end - 1 - i] = arcs[end - 1 - i], arcs[start + i]
    return end
