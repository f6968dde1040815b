"""What the scaled tolls do at one price, against the run in which they are free."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ...equilibrium.columns.batches import joined_by_class
from ...equilibrium.problem import Problem
from ...equilibrium.solution import Solution
from ...model.arrays import Flags, Floats, floats
from ...results.payments import is_free
from ..diversion import PARTS, split_trips
from ..scaling import ChosenTolls

MEASURES = ("trips", *PARTS, "gain", "revenue_change", "welfare_change")


class Travel(NamedTuple):
    """Of one slice of a class at one price. It holds no paths, so it is quickly sent to a cluster."""

    trips: Floats  # [pair]
    tolled_trips: Floats  # [pair] on the roads of the scaled tolls; NaN from a method that keeps no paths
    surplus: Floats  # [pair] money
    tolls_from: Floats  # [zone]


def travel_of(solution: Solution, unscaled: Problem, tolls: ChosenTolls) -> list[Travel]:
    """By slice. The unscaled problem tells which roads charge a class, also where the scale makes them free."""
    classes = solution.problem.classes
    if solution.batches is None:
        tolled_trips = [np.full(len(vehicles.demand.trips), np.nan) for vehicles in classes]
    else:
        is_tolled = [_tolled_arcs(unscaled, tolls, number).astype(float) for number in range(len(classes))]
        by_batch = (
            paths.sum_by_pair(np.minimum(paths.sum_over_arcs(is_tolled[paths.vehicle_class]), 1.0))
            for paths in solution.used_paths()
        )
        tolled_trips = joined_by_class(solution.problem, solution.batches, by_batch)
    return [
        Travel(vehicles.demand.trips, tolled, surplus, tally.tolls_from)
        for vehicles, tolled, surplus, tally in zip(classes, tolled_trips, solution.users_surplus, solution.tallies)
    ]


def unknown_like(travel: Travel) -> Travel:
    """In place of a run that is no equilibrium, against which nothing can be measured."""
    return Travel._make(np.full(len(values), np.nan) for values in travel)


def effects_of(problem: Problem, free: list[Travel], priced: list[Travel]) -> dict[str, Floats]:
    """By class: [measure, zone] for the trips that start in each zone."""
    zone_count = len(problem.zone_node)
    effects: dict[str, Floats] = {}
    for vehicles, before, after in zip(problem.classes, free, priced):
        by_pair = {
            "trips": after.trips,
            **split_trips(before.trips, before.tolled_trips, after.trips, after.tolled_trips),
            "gain": after.surplus - before.surplus,
        }
        origin = vehicles.demand.origin
        by_zone = {name: floats(np.bincount(origin, values, zone_count)) for name, values in by_pair.items()}
        by_zone["revenue_change"] = after.tolls_from - before.tolls_from
        by_zone["welfare_change"] = by_zone["gain"] + by_zone["revenue_change"]
        of_slice = np.array([by_zone[name] for name in MEASURES], float)
        effects[vehicles.name] = effects.get(vehicles.name, 0.0) + of_slice
    return effects


def effect_figures(effects: dict[str, Floats]) -> dict[str, float]:
    """Each measure in all, and then for each class."""
    by_class = np.array([by_zone.sum(axis=1) for by_zone in effects.values()])
    return dict(zip([*MEASURES, *class_fields(effects)], [*by_class.sum(axis=0).tolist(), *by_class.ravel().tolist()]))


def class_fields(class_names: Iterable[str]) -> list[str]:
    """Such as paying_car."""
    return [f"{measure}_{name}" for name in class_names for measure in MEASURES]


def _tolled_arcs(problem: Problem, tolls: ChosenTolls, slice_number: int) -> Flags:
    vehicles = problem.classes[slice_number]
    network = problem.network
    systems = [system for system in np.flatnonzero(tolls.systems) if not is_free(vehicles.tariffs[system])]
    is_tolled = (tolls.arc_toll[slice_number] > 0) | np.isin(network.system, systems)
    for area in np.flatnonzero(tolls.areas & (vehicles.area_charge > 0)).tolist():
        is_tolled |= (network.areas >> area & 1).astype(bool)
    return is_tolled
