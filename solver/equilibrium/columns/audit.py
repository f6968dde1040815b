"""A second opinion on the least costs, before a run says that it has converged.

The gap is only as true as the search. So a few origins are searched again by another method.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...model.arrays import NONE, Floats
from ...model.vehicles import Demand
from ...routing.labels.search import LabelSearch
from ...routing.path_tree import new_tree, space_to_grow
from ...routing.prices import additive_costs
from ...routing.shortest_paths import new_shortest_paths, start_search
from ...routing.sparse import least_between_zones
from ..monitor import Monitor
from ..problem import Problem
from .generation import Columns

# A fault in a search shows from nearly every origin, and so few cost little beside a solve.
SAMPLED_ORIGINS = 6
TOLERANCE = 1e-9  # far above the rounding of two sums in different orders


class Sample(NamedTuple):
    """The pairs of one class and origin, and the least costs that the run found for them."""

    vehicle_class: int
    demand: Demand
    least_cost: Floats


class Bounds(NamedTuple):
    low: Floats
    high: Floats


def labels_agree(problem: Problem, columns: Columns, arc_cost: Floats, monitor: Monitor) -> bool:
    """For a run on the hierarchy: the search by labels is exact too, and uses no hierarchy."""
    samples = _sample(columns)
    classes = sorted({sample.vehicle_class for sample in samples})
    edge_time = arc_cost[problem.graph.arc]
    search = LabelSearch(problem.router, problem.prices, monitor.control.flag)
    search.set_costs({number: additive_costs(problem.prices[number], edge_time) for number in classes}, monitor.map)

    def agrees(sample: Sample) -> bool:
        no_tree = space_to_grow(new_tree(0), monitor.scratchpad)
        shortest = new_shortest_paths(len(sample.least_cost), no_tree, monitor.scratchpad)
        start_search(shortest)
        shortest.to_beat[:] = -np.inf  # Only the costs are wanted.
        search.find(sample.vehicle_class, sample.demand, shortest)
        return _is_within(sample.least_cost, Bounds(shortest.least_cost, shortest.least_cost))

    return all(monitor.map(agrees, samples))


def dijkstra_agrees(problem: Problem, columns: Columns, arc_cost: Floats) -> bool:
    """For a run by labels: SciPy's Dijkstra bounds each least cost, and gives it exactly where all tolls add up.

    No route costs less than the cheapest would without fares and area charges. None need cost more than the
    cheapest that keeps out of all systems and areas.
    """
    graph = problem.graph
    is_additive = (graph.system == NONE) & (graph.areas == 0)
    samples = _sample(columns)
    for number in sorted({sample.vehicle_class for sample in samples}):
        class_samples = [sample for sample in samples if sample.vehicle_class == number]
        origins = np.array([sample.demand.origin[0] for sample in class_samples])
        edge_cost = additive_costs(problem.prices[number], arc_cost[graph.arc])
        low = least_between_zones(graph, edge_cost, origins)
        high = (
            low if is_additive.all() else least_between_zones(graph, np.where(is_additive, edge_cost, np.inf), origins)
        )
        for row, sample in enumerate(class_samples):
            destinations = sample.demand.destination
            if not _is_within(sample.least_cost, Bounds(low[row, destinations], high[row, destinations])):
                return False
    return True


def _sample(columns: Columns) -> list[Sample]:
    """Origins that are spread evenly over the batches, and so over the classes and the lanes."""
    origins_of_batches = [_origins(batch.demand) for batch in columns.batches]
    candidates = [(number, origin) for number, origins in enumerate(origins_of_batches) for origin in origins]
    chosen = np.linspace(0, len(candidates) - 1, min(SAMPLED_ORIGINS, len(candidates))).astype(int)
    samples = []
    for number, origin in (candidates[place] for place in chosen):
        batch = columns.batches[number]
        pairs = slice(*np.searchsorted(batch.demand.origin, [origin, origin + 1]))
        samples.append(Sample(batch.vehicle_class, batch.demand.of_pairs(pairs), columns.least_costs[number][pairs]))
    return samples


def _origins(demand: Demand) -> list[int]:
    return demand.origin[demand.first_of_origins()].tolist()


def _is_within(cost: Floats, bounds: Bounds) -> bool:
    margin = TOLERANCE * (cost + 1.0)
    return bool(np.all((cost >= bounds.low - margin) & (cost <= bounds.high + margin)))
