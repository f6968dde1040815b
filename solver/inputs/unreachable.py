"""Trips that no route can carry."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from ..equilibrium.problem import Problem
from ..messages import amount, listed, tr
from ..model.arrays import Flags
from ..model.vehicles import VehicleClass
from ..routing.reachability import has_route
from ..tables.findings import Places
from ..tables.ids import id_column
from .layout import Layout
from .roads.roads import Roads
from .turns.cut_off import blamed_zones, obstacle_findings
from .zones.zones import Zones


def without_unreachable(problem: Problem, layout: Layout, *, skip: bool) -> tuple[Problem, pd.DataFrame]:
    """The problem without such trips, and a table of them. They are an error, unless the user chose to skip them."""
    is_stranded = _pairs_without_route(problem)
    pairs = pd.concat(map(_pair_table, problem.classes, is_stranded))
    if len(pairs):
        # The slices of a class become one row.
        pairs = pairs.groupby(["origin", "destination", "class"], as_index=False, sort=False).sum()
        _report(pairs, layout.roads, layout.zones, skip)
        findings = layout.roads.links.findings
        report = findings.warn if skip else findings.error
        for obstacle in obstacle_findings(problem, layout, is_stranded):
            report(obstacle.message, obstacle.places)
        problem = replace(problem, classes=tuple(map(_without_pairs, problem.classes, is_stranded)))
    ids = id_column(layout.zones.ids)
    return problem, pairs.assign(origin=ids[pairs.origin], destination=ids[pairs.destination])


def _pairs_without_route(problem: Problem) -> list[Flags]:
    """For each of the problem's classes. The slices of a class share their pairs and roads, and so one search."""
    by_name = {}
    for class_index in problem.first_slices:
        vehicles = problem.classes[class_index]
        by_name[vehicles.name] = ~has_route(problem.router, problem.prices[class_index], vehicles.demand)
    return [by_name[vehicles.name] for vehicles in problem.classes]


def _pair_table(vehicles: VehicleClass, chosen: Flags) -> pd.DataFrame:
    demand = vehicles.demand
    columns = {
        "origin": demand.origin[chosen],
        "destination": demand.destination[chosen],
        "class": vehicles.name,
        "trips": demand.trips[chosen],
    }
    return pd.DataFrame(columns)


def _without_pairs(vehicles: VehicleClass, left_out: Flags) -> VehicleClass:
    return replace(vehicles, demand=vehicles.demand.of_pairs(~left_out))


def _report(pairs: pd.DataFrame, roads: Roads, zones: Zones, skip: bool) -> None:
    largest_first = pairs.sort_values("trips", ascending=False, kind="stable")
    described = (
        f"{zones.ids[origin]} → {zones.ids[destination]} ({class_name}, {amount(trips)})"
        for origin, destination, class_name, trips in largest_first.itertuples(index=False)
    )
    message = tr(
        "No route can carry {trips} trips, in {count} of the zone pairs: {pairs}.",
        trips=amount(pairs.trips.sum()),
        count=len(pairs),
        pairs=listed(described, len(pairs)),
    )
    places = _cut_off_zones(pairs, roads, zones)
    message += " " + tr("Most likely cut off: {zones}.", zones=listed(places.labels, len(places.labels)))
    findings = roads.links.findings
    if skip:
        findings.warn(f"{message} {tr('They are left out, and the result lists them as unreachable.')}", places)
    else:
        advice = tr(
            "Look for gaps, one-way links, zones that block a road and pairs missing from a fare table, "
            'or choose to go on without them ("skip_unreachable").'
        )
        findings.error(f"{message} {advice}", places)


def _cut_off_zones(pairs: pd.DataFrame, roads: Roads, zones: Zones) -> Places:
    blamed = blamed_zones(pairs.origin.to_numpy(), pairs.destination.to_numpy())
    trips = np.bincount(blamed, pairs.trips)
    cut_off = np.flatnonzero(trips)
    labels = [tr("zone {zone} ({trips} trips)", zone=zones.ids[zone], trips=amount(trips[zone])) for zone in cut_off]
    problem = tr("Trips to or from this zone have no route. Look for a gap or a one-way link near it.")
    return Places(zones.points[cut_off], roads.links.table.crs, labels, problem)
