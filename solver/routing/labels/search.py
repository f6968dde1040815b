"""The search by labels over the whole network, one origin at a time. It takes any number of areas and gates."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...jit import inlined, kernel
from ...model.arrays import NONE, Flags, Floats, Indices, indices, order_by_row, row_starts, take_rows
from ...model.buffers import FULL
from ...model.vehicles import Demand
from ..graph import RoutingGraph
from ..heap import Heap
from ..path_tree import PathTree
from ..prices import Prices
from ..router import Router
from ..shortest_paths import ParallelMap, ShortestPaths, end_of_origin, extend_by_route
from .ceilings import NO_REVERSE_GRAPH, ReverseGraph, new_backward_heap, reverse, set_ceilings
from .label_setting import (
    ROOT,
    LabelGraph,
    Labels,
    cheapest_arrival,
    clear_labels,
    label_buffer_size,
    new_labels,
    running_tariffs,
    set_labels,
)
from .visits import CheapestVisits, VisitSearch, in_blocks, join_visits, unpack_visit

# Ceilings take two more searches from each origin. With fewer areas than this, those cost more than they save.
LEAST_AREAS_FOR_CEILINGS = 6
DONE, LABELS_FULL, TREE_FULL = range(3)


class ClassGraph(NamedTuple):
    """One class's graph at the present costs. In a system with a fare table, each whole visit is one edge."""

    forward: LabelGraph
    routing_edge: Indices  # [edge] NONE for a visit
    visit_step: Indices  # [edge] the last step of its visit
    visit_tree: PathTree
    backward: ReverseGraph  # empty if no ceilings are set


class LabelSearch:
    def __init__(self, router: Router, prices: Sequence[Prices], cancelled: Flags) -> None:
        self._router = router
        self._prices = prices
        self._cancelled = cancelled
        self._visit_search = VisitSearch(router.graph, router.systems, cancelled)
        self._label_count = label_buffer_size(router.graph.edge_count)
        self._graphs: dict[int, ClassGraph] = {}

    def set_costs(self, edge_costs: Mapping[int, Floats], in_parallel: ParallelMap) -> None:
        graphs = in_parallel(lambda number: self._class_graph(self._prices[number], edge_costs[number]), edge_costs)
        self._graphs = dict(zip(edge_costs, graphs))

    def find(self, vehicle_class: int, demand: Demand, shortest: ShortestPaths) -> bool:
        graph = self._router.graph
        class_graph = self._graphs[vehicle_class]
        prices = self._prices[vehicle_class]
        heap = new_backward_heap(class_graph.backward)

        def attempt(most_labels: int) -> int | None:
            labels = new_labels(graph.vertex_count, most_labels)
            status = _find(graph, class_graph, prices, demand, labels, heap, shortest, self._cancelled)
            return None if status == LABELS_FULL else status

        return self._label_count.fit(attempt) == DONE

    def _table_visits(self, prices: Prices, edge_cost: Floats) -> CheapestVisits:
        entries = np.flatnonzero(~prices.by_distance_driven[self._router.systems.entries.system])
        systems = self._visit_search.label_graph(prices, edge_cost, prices.charged_areas)
        return join_visits([self._visit_search.from_entries(systems, prices, block) for block in in_blocks(entries)])

    def _class_graph(self, prices: Prices, edge_cost: Floats) -> ClassGraph:
        graph = self._router.graph
        entries = self._router.systems.entries
        exits = self._router.systems.exits
        has_table = np.append(~prices.by_distance_driven, False)[graph.system]
        plain = np.flatnonzero(~has_table)

        # Each approach to an entry gets an edge for each visit from that entry.
        visits = self._table_visits(prices, edge_cost)
        first_of_entry = row_starts(visits.entry, len(entries.system))
        first_of_approach, visit = take_rows(first_of_entry, np.arange(len(visits.entry)), entries.approach_entry)
        visit_tail = np.repeat(entries.approach_vertex, np.diff(first_of_approach))

        tail = np.concatenate([graph.tail[plain], visit_tail])
        order = order_by_row(tail, graph.vertex_count)

        def by_edge(of_plain_edges: np.ndarray, of_visits: np.ndarray | float) -> np.ndarray:
            of_visits = np.broadcast_to(of_visits, len(visit)).astype(of_plain_edges.dtype)
            return np.concatenate([of_plain_edges, of_visits])[order]

        forward = LabelGraph(
            first_out=row_starts(tail, graph.vertex_count),
            head=by_edge(graph.head[plain], exits.vertex[visits.exit[visit]]),
            cost=by_edge(edge_cost[plain], visits.cost[visit]),
            tariff=by_edge(running_tariffs(graph, prices, plain), NONE),
            continues_visit=by_edge(graph.continues_visit[plain], False),
            charged_length=by_edge(graph.charged_length[plain], 0.0),
            areas=by_edge(graph.areas[plain] & prices.charged_areas, visits.areas[visit]),
        )
        sets_ceilings = np.count_nonzero(prices.area_charge) >= LEAST_AREAS_FOR_CEILINGS
        return ClassGraph(
            forward=forward,
            routing_edge=by_edge(indices(plain), NONE),
            visit_step=by_edge(np.full(len(plain), NONE, np.int32), visits.last_step[visit]),
            visit_tree=visits.tree,
            backward=reverse(forward) if sets_ceilings else NO_REVERSE_GRAPH,
        )


@inlined
def _add_route(
    graph: RoutingGraph, class_graph: ClassGraph, labels: Labels, label: int, shortest: ShortestPaths
) -> int:
    """Add a label's route to the tree. Returns its last step, or FULL."""
    route = shortest.route
    start = len(route)
    while label != ROOT:
        if start <= 0:
            return FULL
        edge = labels.edge[label]
        label = labels.parent[label]
        if class_graph.routing_edge[edge] == NONE:
            last_step = class_graph.visit_step[edge]
            start = unpack_visit(graph, class_graph.visit_tree, last_step, labels.vertex[label], route, start)
        else:
            start -= 1
            route[start] = class_graph.routing_edge[edge]
    return extend_by_route(shortest, NONE, start)


@inlined
def _read_least_costs(graph: RoutingGraph, labels: Labels, destinations: Indices, least_cost: Floats) -> None:
    for i in range(len(destinations)):
        label = cheapest_arrival(graph, labels, destinations[i])
        least_cost[i] = math.inf if label == NONE else labels.total[label]


@kernel
def _find(
    graph: RoutingGraph,
    class_graph: ClassGraph,
    prices: Prices,
    demand: Demand,
    labels: Labels,
    backward_heap: Heap,
    shortest: ShortestPaths,
    cancelled: Flags,
) -> int:
    sets_ceilings = len(class_graph.backward.first_in) > 0
    first = 0
    while first < len(demand.origin):
        end = end_of_origin(demand, first)
        source = graph.departure[demand.origin[first]]
        destinations = demand.destination[first:end]
        least_cost = shortest.least_cost[first:end]

        # For ceilings, a quick search comes before the exact one, and finds the routes that it has to beat.
        is_exact = not sets_ceilings
        while True:
            count = set_labels(class_graph.forward, prices, source, is_exact, labels, cancelled)
            if count == FULL:
                return LABELS_FULL
            _read_least_costs(graph, labels, destinations, least_cost)
            if is_exact:
                break
            clear_labels(labels, count)
            set_ceilings(graph, class_graph.backward, destinations, least_cost, labels.ceiling, backward_heap)
            is_exact = True

        for pair in range(first, end):
            if shortest.least_cost[pair] < shortest.to_beat[pair]:
                label = cheapest_arrival(graph, labels, demand.destination[pair])
                shortest.last_step[pair] = _add_route(graph, class_graph, labels, label, shortest)
                shortest.route_count[0] += 1
                if shortest.last_step[pair] == FULL:
                    return TREE_FULL
        clear_labels(labels, count)
        if sets_ceilings:
            for vertex in range(len(labels.ceiling)):
                labels.ceiling[vertex] = math.inf
        first = end
    return DONE
