"""Points to the turn rule or the closure that keeps some trips from their destination."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...equilibrium.problem import Problem
from ...messages import tr
from ...model.arrays import NONE, Flags
from ...model.turns import NO_TURN_RULES
from ...model.vehicles import VehicleClass
from ...routing.obstacles import Obstacle, find_obstacle
from ...routing.reachability import has_route
from ...tables.findings import Finding, Places
from ..layout import Layout

MOST_SEARCHES = 10  # for each class. Each searches the whole network, and a few places are enough to start on.


def obstacle_findings(problem: Problem, layout: Layout, is_stranded: list[Flags]) -> list[Finding]:
    """`is_stranded` is by the problem's class, and then by pair. The findings are errors."""
    has_closures = any(map(_has_closures, problem.classes))
    if problem.router.turns.allow_all and not has_closures:
        return []
    unruled = _without_rules(problem)
    findings = []
    for class_index in problem.first_slices:
        if not is_stranded[class_index].any():
            continue
        vehicles = problem.classes[class_index]
        pairs = vehicles.demand.of_pairs(is_stranded[class_index])
        pairs = pairs.of_pairs(has_route(unruled.router, unruled.prices[class_index], pairs))
        is_open = np.isfinite(problem.prices[class_index].fixed_minutes)
        pair_of_obstacle: dict[Obstacle, tuple[int, int]] = {}
        for origin, destination in _one_pair_for_each_zone(pairs.origin, pairs.destination)[:MOST_SEARCHES]:
            free_time = problem.network.delay.free_time
            obstacle = find_obstacle(problem.graph, is_open, unruled.graph, free_time, origin, destination)
            if obstacle is not None:
                pair_of_obstacle.setdefault(obstacle, (origin, destination))
        findings += [_finding(obstacle, pair, vehicles, layout) for obstacle, pair in pair_of_obstacle.items()]
    return findings


def _has_closures(vehicles: VehicleClass) -> bool:
    return vehicles.arc_minutes is not None and bool(np.isinf(vehicles.arc_minutes).any())


def blamed_zones(origin: np.ndarray, destination: np.ndarray) -> np.ndarray:
    """For each stranded pair. Of its two zones, the one with more such pairs is the likelier to be cut off."""
    pair_count = np.bincount(np.r_[origin, destination])
    return np.where(pair_count[origin] > pair_count[destination], origin, destination)


def _one_pair_for_each_zone(origin: np.ndarray, destination: np.ndarray) -> list[tuple[int, int]]:
    _, first = np.unique(blamed_zones(origin, destination), return_index=True)
    return list(zip(origin[first].tolist(), destination[first].tolist()))


def _without_rules(problem: Problem) -> Problem:
    classes = tuple(replace(vehicles, arc_minutes=None) for vehicles in problem.classes)
    return replace(problem, classes=classes).with_turn_rules(NO_TURN_RULES)


def _finding(obstacle: Obstacle, pair: tuple[int, int], vehicles: VehicleClass, layout: Layout) -> Finding:
    def name_of(arc: int) -> str:
        link = layout.arcs.link[arc]
        return tr("a connector") if link == NONE else tr("link {id}", id=layout.roads.ids[link])

    last_arc, next_arc = obstacle
    if vehicles.arc_minutes is not None and np.isinf(vehicles.arc_minutes[next_arc]):
        place = tr("{link} is closed to it", link=name_of(next_arc))
        point = layout.arcs.lines.middle(next_arc)
    else:
        place = tr("it may not turn from {link} to {next_link}", link=name_of(last_arc), next_link=name_of(next_arc))
        point = layout.arcs.node_points[layout.network.tail[next_arc]]
    origin, destination = (layout.zones.ids[zone] for zone in pair)
    message = tr(
        'Class "{name}" is cut off between zones {origin} and {destination}, because {place}. '
        "Lift that rule, or move the zone.",
        name=vehicles.name,
        origin=origin,
        destination=destination,
        place=place,
    )
    return Finding(True, message, Places(point[None], layout.roads.links.table.crs, [place]))
