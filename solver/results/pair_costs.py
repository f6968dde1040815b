"""Each pair's trips and cost, which the rule of a half needs when two runs are compared."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..equilibrium.columns.used_paths import UsedPaths
from ..equilibrium.problem import Problem
from ..equilibrium.solution import Solution
from ..equilibrium.solve import cheapest_paths
from ..inputs.region import Region
from ..model.arrays import Flags, Floats, Indices, indices
from ..model.control import Control
from ..model.vehicles import Demand, VehicleClass
from .path_groups import path_groups

# A pair with no trips needs a search of its own. Up to this many, in all classes, that is a small part of a run.
MOST_EMPTY_PAIRS = 250_000


class PairCosts(NamedTuple):
    """Of one class."""

    origin: Indices  # [pair] zone
    destination: Indices  # [pair] zone
    trips: Floats  # [pair] vehicles; 0 where only the cost is known
    cost: Floats  # [pair] money: the mean over a trip's paths, and over the slices of a spread


def pair_costs(region: Region, solution: Solution, control: Control) -> Iterator[tuple[str, PairCosts]]:
    """By class. Pairs with no trips are included where they are few, since another run may have trips there."""
    problem = region.problem
    zone_count = len(problem.zone_node)
    empty_count = sum(zone_count * (zone_count - 1) - len(vehicles.demand.trips) for vehicles in problem.classes)
    # The cheapest route under a toll rule is not found by a search.
    has_empty_pairs = 0 < empty_count <= MOST_EMPTY_PAIRS and problem.toll_rule is None

    for name in region.class_names:
        slices = tuple(problem.classes[number] for number in problem.slice_numbers(name))
        if slices[0].response is not None:
            costs = _least_costs(solution, name)
        elif solution.batches is None:
            costs = _mean_costs(cheapest_paths(replace(problem, classes=slices), solution.time, control), zone_count)
        else:
            costs = _mean_costs(path_groups(solution, name), zone_count)
        if has_empty_pairs:
            is_empty = pairs_on_different_nodes(problem)
            is_empty[slices[0].demand.origin, slices[0].demand.destination] = False
            empty = _mean_costs(cheapest_between(problem, slices, is_empty, solution.time, control), zone_count)
            costs = PairCosts(
                origin=np.concatenate([costs.origin, empty.origin]),
                destination=np.concatenate([costs.destination, empty.destination]),
                trips=np.concatenate([costs.trips, np.zeros(len(empty.trips))]),
                cost=np.concatenate([costs.cost, empty.cost]),
            )
        yield name, costs


def pairs_on_different_nodes(problem: Problem) -> Flags:
    """[origin, destination] The pairs between which there is anything to drive."""
    return problem.zone_node[:, None] != problem.zone_node


def cheapest_between(
    problem: Problem, classes: Sequence[VehicleClass], is_wanted: Flags, arc_time: Floats, control: Control
) -> Iterator[UsedPaths]:
    """The route that one vehicle of each class would take between each wanted [origin, destination]."""
    origin, destination = np.nonzero(is_wanted)
    one_each = Demand(indices(origin), indices(destination), trips=np.ones(len(origin)))
    travellers = tuple(replace(vehicles, demand=one_each) for vehicles in classes)
    return cheapest_paths(replace(problem, classes=travellers), arc_time, control)


def _least_costs(solution: Solution, class_name: str) -> PairCosts:
    """Where trips respond, a pair may have lost them all, and its paths with them.

    The slices count alike, as they do in the table, so that a cost does not fall because its poorest trips have gone.
    """
    numbers = solution.problem.slice_numbers(class_name)
    classes = solution.problem.classes
    trips = np.sum([classes[number].demand.trips for number in numbers], axis=0)
    money = np.mean([solution.least_costs[number] / classes[number].minutes_per_money for number in numbers], axis=0)
    demand = classes[numbers[0]].demand
    return PairCosts(demand.origin, demand.destination, trips, money)


def _mean_costs(batches: Iterable[UsedPaths], zone_count: int) -> PairCosts:
    """Of the pairs that have a path."""
    keys = [np.empty(0, np.int64)]
    trips = [np.empty(0)]
    money = [np.empty(0)]
    for paths in batches:
        demand = paths.demand
        has_path = np.bincount(paths.pair, minlength=len(demand.trips)) > 0
        keys.append((demand.origin.astype(np.int64) * zone_count + demand.destination)[has_path])
        trips.append(demand.trips[has_path])
        money.append(paths.sum_by_pair(paths.cost / paths.minutes_per_money)[has_path])

    # Each slice of a spread has the pair once.
    distinct, place = np.unique(np.concatenate(keys), return_inverse=True)
    total_trips = np.bincount(place, np.concatenate(trips), len(distinct)).astype(float)
    total_money = np.bincount(place, np.concatenate(money), len(distinct))
    return PairCosts(
        indices(distinct // zone_count), indices(distinct % zone_count), total_trips, total_money / total_trips
    )
