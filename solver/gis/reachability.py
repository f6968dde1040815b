"""Trips that no route can carry."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from ..equilibrium.solve import cheapest_paths
from ..messages import amount, listed, tr
from ..model.control import Control
from ..model.problem import Demand, Problem
from ..model.tariffs import FareTable
from .checks import components
from .findings import Places
from .keys import id_column
from .roads import Roads
from .zones import Zones


def _is_surely_connected(problem: Problem) -> bool:
    """Whether all zones have arcs to and from one strong component. That spares most networks a search."""
    network = problem.network
    if any(isinstance(tariff, FareTable) for tariff in problem.classes[0].tariffs):
        return False
    component = components(network, network.passable[network.tail] & network.passable[network.head], "strong")
    in_core = (component == np.bincount(component).argmax()) & network.passable
    reaches, is_reached = in_core.copy(), in_core.copy()
    reaches[network.tail[in_core[network.head]]] = is_reached[network.head[in_core[network.tail]]] = True
    return all(
        reaches[problem.zone_node[demand.origin]].all() and is_reached[problem.zone_node[demand.destination]].all()
        for demand in (vehicles.demand for vehicles in problem.classes)
    )


def without_unreachable(
    problem: Problem, roads: Roads, zones: Zones, control: Control, *, skip: bool
) -> tuple[Problem, pd.DataFrame]:
    """The problem without such trips, and a table of them. They are an error, unless the user chose to skip them."""
    if _is_surely_connected(problem):
        stranded = [np.zeros(len(vehicles.demand.trips), bool) for vehicles in problem.classes]
    else:
        batches = cheapest_paths(problem, problem.network.delay.free_time, control)
        stranded = [
            np.concatenate(
                [np.empty(0, bool), *(np.diff(paths.first_path) == 0 for own, _, paths in batches if own == number)]
            )
            for number in range(len(problem.classes))
        ]
    pairs = pd.concat(
        pd.DataFrame(
            {
                "origin": c.demand.origin[own],
                "destination": c.demand.destination[own],
                "class": c.name,
                "trips": c.demand.trips[own],
            }
        )
        for c, own in zip(problem.classes, stranded)
    )
    if len(pairs):
        pairs = pairs.groupby(["origin", "destination", "class"], as_index=False, sort=False).sum()
        _report(pairs, roads, zones, skip)
        classes = tuple(
            replace(vehicles, demand=Demand._make(values[~own] for values in vehicles.demand))
            for vehicles, own in zip(problem.classes, stranded)
        )
        problem = replace(problem, classes=classes)
    ids = id_column(zones.ids)
    return problem, pairs.assign(origin=ids[pairs.origin], destination=ids[pairs.destination])


def _report(pairs: pd.DataFrame, roads: Roads, zones: Zones, skip: bool) -> None:
    ids, largest = zones.ids, pairs.sort_values("trips", ascending=False, kind="stable")
    described = (
        f"{ids[a]} → {ids[b]} ({name}, {amount(trips)})" for a, b, name, trips in largest.itertuples(index=False)
    )
    message = tr(
        "No route can carry {trips} trips, in {count} of the zone pairs: {pairs}.",
        trips=amount(pairs.trips.sum()),
        count=len(pairs),
        pairs=listed(described, len(pairs)),
    )
    # Of a pair's two zones, the one with more such pairs is the likelier to be cut off.
    count = np.bincount(np.r_[pairs.origin, pairs.destination], minlength=len(ids))
    blamed = np.where(count[pairs.origin] > count[pairs.destination], pairs.origin, pairs.destination)
    trips = np.bincount(blamed, pairs.trips)
    cut_off = np.flatnonzero(trips)
    labels = [tr("zone {zone}, {trips} trips", zone=ids[zone], trips=amount(trips[zone])) for zone in cut_off]
    places, findings = Places(zones.points[cut_off], roads.links.table.crs, labels), roads.links.findings
    if skip:
        findings.warn(f"{message} {tr('They are left out, and the result lists them as unreachable.')}", places)
    else:
        advice = tr(
            "Look for gaps, one-way links, zones that block a road and pairs missing from a fare table, "
            'or choose to go on without them ("skip_unreachable").'
        )
        findings.error(f"{message} {advice}", places)
