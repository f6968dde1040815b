"""Lifts the ban on U-turns where trips would otherwise have no route."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...equilibrium.problem import Problem
from ...messages import tr
from ...model.turns import NO_RULE, TurnRule, TurnRules
from ...routing.obstacles import fewest_u_turns
from ...routing.reachability import has_route
from ...tables.findings import Places, warning_text
from ..layout import Layout

UTurn = tuple[int, int]  # two arcs


def with_needed_u_turns(problem: Problem, layout: Layout) -> Problem:
    """One pair at a time, since the U-turn that one needs usually serves all the others of its zone."""
    banning = problem.router.turns
    if not banning.bans_u_turns:
        return problem
    allowing: Problem | None = None
    needed: list[UTurn] = []
    for class_index in problem.first_slices:
        demand = problem.classes[class_index].demand
        prices = problem.prices[class_index]
        stranded = np.flatnonzero(~has_route(problem.router, prices, demand))
        if len(stranded) == 0:
            continue
        allowing = allowing or problem.with_turn_rules(replace(banning, bans_u_turns=False))
        is_open = np.isfinite(allowing.prices[class_index].fixed_minutes)
        pairs = demand.of_pairs(stranded)
        pairs = pairs.of_pairs(has_route(allowing.router, allowing.prices[class_index], pairs))
        while len(pairs.trips):
            u_turns = fewest_u_turns(problem.network, allowing.graph, is_open, pairs.origin[0], pairs.destination[0])
            new = [u_turn for u_turn in u_turns if u_turn not in needed]
            if not new:
                break  # A fare table is in the way too, and the trips are reported as having no route.
            needed += new
            problem = problem.with_turn_rules(_listing(banning, needed))
            pairs = pairs.of_pairs(~has_route(problem.router, problem.prices[class_index], pairs))
    if needed:
        _warn(needed, layout)
    return problem


def _listing(turns: TurnRules, u_turns: list[UTurn]) -> TurnRules:
    """A U-turn that is listed without a ban is allowed."""
    class_count = len(turns.class_names)
    listed = [TurnRule(arcs, (NO_RULE,) * class_count, (0.0,) * class_count) for arcs in u_turns]
    return replace(turns, rules=(*turns.rules, *listed))


def _warn(u_turns: list[UTurn], layout: Layout) -> None:
    links = layout.roads.links
    arcs = [arc for arc, _ in u_turns]
    ids = [layout.roads.ids[link] for link in layout.arcs.link[arcs]]
    problem = tr(
        "a U-turn is allowed here, since some trips have no other route. If none is possible, check the turn rules."
    )
    places = Places(layout.arcs.node_points[layout.network.head[arcs]], links.table.crs, ids)
    links.findings.warn(warning_text(problem, links.table.title, tr("link"), ids, len(ids)), places)
