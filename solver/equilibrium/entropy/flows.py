"""From an equilibrium to the one of greatest entropy (Bar-Gera), in which all who face one choice split alike.

The volumes of the arcs that congest are the same in every equilibrium. So this finds all equally cheap routes,
and the multipliers at which logit loading of those routes gives these volumes.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...model.arrays import NONE, Floats, indices, row_of_items
from ...routing.path_tree import path_sums
from ...routing.prices import generalised_cost
from ..columns.batches import Batch, repriced
from ..columns.generation import Columns
from ..columns.loading import total_load
from ..delay import congests
from ..monitor import Monitor
from ..problem import Problem
from .bushes import Bushes, BushFinder
from .dual import alternatives_of, fit_multipliers, join_graphs
from .listing import is_listable, list_paths
from .logit import LogitGraph, entropy_of, load

# The routes that are listed one by one. A million take about 200 MB in a result.
MOST_ROUTES = 5_000_000
MOST_ROUTES_AN_ORIGIN = 100_000
LEAST_ROUTES_A_PAIR = 4  # may always be listed, since a plain run has about half as many paths


class LikelyFlows(NamedTuple):
    batches: list[Batch]
    entropy: float
    misplaced_volume: float  # PCE, by which the proportional flows miss the equilibrium's volumes
    unlisted_trips: float  # from the origins whose routes are too many to list


class Listed(NamedTuple):
    batch: Batch
    entropy: float
    unlisted_trips: float


def most_likely_flows(
    problem: Problem, columns: Columns, arc_cost: Floats, tolerance: float, volume_share: float, monitor: Monitor
) -> LikelyFlows:
    """Routes within `tolerance` minutes are equally cheap. The volumes are kept to within `volume_share` of all."""
    batches = columns.batches
    finders = [BushFinder(problem, number, arc_cost, tolerance) for number in range(len(problem.classes))]
    edge_time = arc_cost[problem.graph.arc]
    # An arc's multiplier has its number. One more, at the end, stands for all arcs whose volume is free.
    multiplier_count = problem.network.arc_count + 1
    arc_multiplier = np.where(congests(problem.network.delay), np.arange(problem.network.arc_count), NONE)
    edge_multiplier = indices(np.append(arc_multiplier[problem.graph.arc], NONE))

    def find_bushes(number: int) -> Bushes:
        batch = batches[number]
        return finders[batch.vehicle_class].find(batch.demand, columns.least_costs[number], monitor.control.flag)

    def logit_graph(number: int) -> LogitGraph:
        batch = batches[number]
        batch_bushes = bushes[number]
        trips = np.zeros(batch_bushes.size[0])
        trips[batch_bushes.destination_node] = batch.demand.trips
        pce = np.full(len(batch_bushes.tail), problem.classes[batch.vehicle_class].pce)
        return LogitGraph(
            batch_bushes.first_in, batch_bushes.tail, edge_multiplier[batch_bushes.routing_edge], pce, trips
        )

    def on_cheap_paths(number: int) -> Batch:
        return _on_cheap_paths(problem, batches[number], edge_time, tolerance)

    numbers = range(len(batches))
    bushes = monitor.map(find_bushes, numbers)
    volume = np.append(total_load(problem, monitor.map(on_cheap_paths, numbers), monitor).volume, 0.0)

    graphs = []
    wanted_volume = volume.copy()
    for alternatives in monitor.stream(lambda number: alternatives_of(logit_graph(number), multiplier_count), numbers):
        graphs.append(alternatives.graph)
        wanted_volume -= alternatives.fixed_volume
    fit = fit_multipliers(join_graphs(graphs), wanted_volume, volume == 0, volume_share * volume.sum(), monitor.control)

    origin_count = sum(len(np.unique(batch.demand.origin)) for batch in batches)
    most_routes = min(MOST_ROUTES // origin_count, MOST_ROUTES_AN_ORIGIN)
    most_routes = max(most_routes, LEAST_ROUTES_A_PAIR * len(problem.zone_node))

    def list_batch(number: int) -> Listed:
        batch = batches[number]
        loading = load(logit_graph(number), fit.multipliers)
        listable = is_listable(bushes[number], loading, batch.demand, most_routes)
        paths = list_paths(bushes[number], loading, batch.demand, listable, monitor.scratchpad)
        paths = repriced(paths, problem.graph, problem.prices[batch.vehicle_class], monitor.scratchpad)
        return Listed(batch._replace(paths=paths), entropy_of(loading), float(batch.demand.trips[~listable].sum()))

    listed = monitor.map(list_batch, numbers)
    return LikelyFlows(
        batches=[part.batch for part in listed],
        entropy=sum(part.entropy for part in listed),
        misplaced_volume=fit.misplaced_volume,
        unlisted_trips=sum(part.unlisted_trips for part in listed),
    )


def largest_used_excess(problem: Problem, batches: list[Batch], arc_cost: Floats, least_flow: float) -> float:
    """The most minutes by which a path with more than this flow is dearer than its pair's cheapest."""
    edge_time = arc_cost[problem.graph.arc]
    excess_costs = (_excess_costs(problem, batch, edge_time)[batch.paths.flow > least_flow] for batch in batches)
    return max(float(excess_cost.max(initial=0)) for excess_cost in excess_costs)


def _excess_costs(problem: Problem, batch: Batch, edge_time: Floats) -> Floats:
    paths = batch.paths
    minutes = path_sums(paths.tree, paths.last_step, edge_time) + paths.fixed_minutes
    cost = generalised_cost(minutes, paths.money, problem.classes[batch.vehicle_class].minutes_per_money)
    return cost - np.minimum.reduceat(cost, paths.first_path[:-1])[row_of_items(paths.first_path)]


def _on_cheap_paths(problem: Problem, batch: Batch, edge_time: Floats, tolerance: float) -> Batch:
    """Move the last traces of flow off paths that are not equally cheap, so that the bushes can carry the volumes."""
    paths = batch.paths
    pair = row_of_items(paths.first_path)
    excess_cost = _excess_costs(problem, batch, edge_time)
    flow = np.where(excess_cost <= tolerance, paths.flow, 0.0)

    cheapest = np.empty(len(batch.demand.trips), int)
    is_cheapest = excess_cost == 0
    cheapest[pair[is_cheapest]] = np.flatnonzero(is_cheapest)
    flow[cheapest] += np.bincount(pair, paths.flow - flow, len(cheapest))
    return batch._replace(paths=paths._replace(flow=flow))
