"""The search on the hierarchy: it prepares each iteration's metrics, and runs PHAST on them.

An area is paid once, however often it is entered. So there is a metric for each set of areas, in which a trip pays
for that set and keeps out of the others. A route is found at its true cost under the set that it touches.

No route costs less than the cheapest would if all areas were free. So a set is passed over where that cost and the
set's charges are, for every pair of a batch, no less than the cost of a route that is already known.
"""

from __future__ import annotations

import math
import threading
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, Callable, NamedTuple

import numpy as np

from ...model.arrays import Flags, Floats, Indices
from ...model.vehicles import Demand
from ..labels.label_setting import LabelGraph
from ..labels.visits import CheapestVisits, VisitSearch, in_blocks
from ..prices import Prices, charge_for, generalised_cost
from ..router import Router
from ..shortest_paths import ParallelMap, ShortestPaths
from ..systems import count_gate_pairs
from .customisation import Customised, customise, pruning_pays
from .lanes import LANES
from .phast import Metric
from .routes import find_routes, new_query
from .visit_blocks import join_blocks

MOST_AREAS = 3  # Each area doubles the metrics. From four on, labels are about as quick, in less memory.
MOST_GATE_PAIRS = 4_000_000  # Their visits take about 100 MB for each metric.
# Customising costs as much as a number of plain searches that grows as the root of the vertices: about a quarter of it.
LEAST_ZONES_PER_ROOT_OF_VERTICES = 0.25
LEAST_METRICS_TO_BOUND = 8  # The bound takes a sweep of its own, which two areas would not repay.
USUAL_SWEEPS_WITH_VISITS = 4  # one before any visit, and one after each of up to three


def suits_hierarchy(router: Router, prices: Sequence[Prices]) -> bool:
    """A hierarchy pays off with many origins, and with few enough areas and gates."""
    most_areas = max(np.count_nonzero(class_prices.area_charge) for class_prices in prices)
    least_zones = LEAST_ZONES_PER_ROOT_OF_VERTICES * math.sqrt(router.graph.vertex_count)
    return (
        most_areas <= MOST_AREAS
        and count_gate_pairs(router.systems) <= MOST_GATE_PAIRS
        and len(router.zone_node) >= least_zones
    )


class Access(NamedTuple):
    """A class, and the set of areas that its trips keep out of."""

    vehicle_class: int
    closed_areas: int


class VisitTask(NamedTuple):
    access: Access
    systems: LabelGraph
    entries: Indices


class HierarchySearch:
    def __init__(self, router: Router, prices: Sequence[Prices], cancelled: Flags) -> None:
        self._graph = router.graph
        self._contracted = router.contracted
        self._prices = prices
        self._visit_search = VisitSearch(router.graph, router.systems, cancelled)
        self._entry_blocks = in_blocks(self._contracted.entries_by_rank)
        self._areas_on_systems = int(np.bitwise_or.reduce(router.graph.areas[router.systems.routing_edge]))
        self._accesses = [
            Access(number, closed_areas)
            for number, class_prices in enumerate(prices)
            for closed_areas in _closed_by_rising_charges(class_prices)
        ]
        sweeps_a_batch = USUAL_SWEEPS_WITH_VISITS if self._entry_blocks else 1
        self._prunes = pruning_pays(self._contracted.hierarchy, sweeps_a_batch * len(router.zone_node) // LANES)
        self._metrics: list[list[Metric]] = []  # [class] by rising charges
        self._per_thread = threading.local()

    def set_costs(self, edge_costs: Mapping[int, Floats], in_parallel: ParallelMap) -> None:
        accesses = [access for access in self._accesses if access.vehicle_class in edge_costs]
        # Both kinds of work are handed out together, or one metric's customisation would leave the other threads idle.
        visit_tasks = self._visit_tasks(accesses, edge_costs)
        jobs: list[Callable[[], Any]] = [
            partial(self._customised, access, edge_costs[access.vehicle_class]) for access in accesses
        ]
        jobs += [partial(self._find_visits, task) for task in visit_tasks]
        self._metrics = []  # so that the old ones are freed first
        outcomes = in_parallel(lambda job: job(), jobs)
        customised = dict(zip(accesses, outcomes))
        visits: dict[Access, list[CheapestVisits]] = {self._within_systems(access): [] for access in accesses}
        for task, found in zip(visit_tasks, outcomes[len(customised) :]):
            visits[task.access].append(found)
        blocks = dict(zip(visits, in_parallel(partial(join_blocks, self._contracted), visits.values())))

        self._metrics = [[] for _ in self._prices]
        for access, (edge_cost, edges) in customised.items():
            prices = self._prices[access.vehicle_class]
            charge = charge_for(prices, prices.charged_areas & ~access.closed_areas)
            area_cost = float(generalised_cost(0.0, charge, prices.minutes_per_money))
            metric = Metric(area_cost, edge_cost, edges, blocks[self._within_systems(access)])
            self._metrics[access.vehicle_class].append(metric)

    def find(self, vehicle_class: int, demand: Demand, shortest: ShortestPaths) -> bool:
        metrics = self._metrics[vehicle_class]
        if len(metrics) < LEAST_METRICS_TO_BOUND:
            return all(self._find_routes(metric, demand, shortest) for metric in metrics)
        uncharged = self._costs_without_charges(metrics[-1], demand, shortest)
        for metric in metrics:
            if not (uncharged + metric.area_cost < shortest.least_cost).any():
                break  # The metrics that follow pay more still.
            if not self._find_routes(metric, demand, shortest):
                return False
        return True

    def _costs_without_charges(self, all_open: Metric, demand: Demand, shortest: ShortestPaths) -> Floats:
        """By pair. No route is added."""
        costs = np.full(len(demand.trips), math.inf)
        costs_only = shortest._replace(least_cost=costs, to_beat=-costs)
        self._find_routes(all_open._replace(area_cost=0.0), demand, costs_only)
        return costs

    def _find_routes(self, metric: Metric, demand: Demand, shortest: ShortestPaths) -> bool:
        if not hasattr(self._per_thread, "query"):
            self._per_thread.query = new_query(self._contracted)
        return find_routes(self._graph, self._contracted, metric, demand, self._per_thread.query, shortest)

    def _within_systems(self, access: Access) -> Access:
        """Visits differ only by the areas that some system runs through."""
        return access._replace(closed_areas=access.closed_areas & self._areas_on_systems)

    def _open_costs(self, edge_cost: Floats, closed_areas: int) -> Floats:
        return np.where(self._graph.areas & closed_areas, np.inf, edge_cost) if closed_areas else edge_cost

    def _visit_tasks(self, accesses: list[Access], edge_costs: Mapping[int, Floats]) -> list[VisitTask]:
        if not self._entry_blocks:
            return []
        tasks = []
        for access in dict.fromkeys(map(self._within_systems, accesses)):
            edge_cost = self._open_costs(edge_costs[access.vehicle_class], access.closed_areas)
            systems = self._visit_search.label_graph(self._prices[access.vehicle_class], edge_cost, areas=0)
            tasks += [VisitTask(access, systems, entries) for entries in self._entry_blocks]
        return tasks

    def _find_visits(self, task: VisitTask) -> CheapestVisits:
        # The metric pays for the areas. With no charges, the labels need not allow for them.
        prices = self._prices[task.access.vehicle_class]._replace(area_charge=np.empty(0))
        return self._visit_search.from_entries(task.systems, prices, task.entries)

    def _customised(self, access: Access, edge_cost: Floats) -> tuple[Floats, Customised]:
        """Also gives the costs by edge of the contracted graph."""
        # NONE, for an edge to an entry, indexes the 0 at the end.
        padded = np.append(self._open_costs(edge_cost, access.closed_areas), 0.0)
        contracted_cost = padded[self._contracted.routing_edge]
        return contracted_cost, customise(self._contracted, contracted_cost, prunes=self._prunes)


def _closed_by_rising_charges(prices: Prices) -> list[int]:
    """Every set of areas to keep out of, from the one that leaves the least to pay."""
    areas = prices.charged_areas
    subsets = [areas]
    while subsets[-1]:
        subsets.append((subsets[-1] - 1) & areas)
    return sorted(subsets, key=lambda closed: charge_for(prices, areas & ~closed))
