"""The gradient projection step of Kwon and Park: move flow from a choice's dearer alternatives to its cheapest.

It is their equation 13 with a step size of 1. The *excess cost* is the difference of two path costs (equation 14),
and the *curvature* is their H, the sum of the slopes on the arcs where two paths differ (equation 15).
"""

from __future__ import annotations

import math

from ...jit import inlined
from ..objective import Objective, Traffic, add_volume
from .choices import Choices

MOST_HALVINGS = 60  # by then a step is below the last bit of its flow
OVERSHOOT_SHARE = 0.5  # A careful step may leave the costs this much as far apart the other way.
ROUNDING = 1e-13  # minutes


@inlined
def newton_shift(flow: float, excess_cost: float, curvature: float) -> float:
    """Flow to move to the cheapest path: all of it where no differing arc congests."""
    return flow if curvature == 0.0 else min(flow, excess_cost / curvature)


@inlined
def use_offset(choices: Choices, choice: int, alternative: int) -> int:
    """The alternative's use of the arc choices.arcs[i] is choices.uses[offset + i]."""
    first_arc = choices.first_arc[choice]
    arc_count = choices.first_arc[choice + 1] - first_arc
    row = alternative - choices.first_alternative[choice]
    return choices.first_use[choice] + row * arc_count - first_arc


@inlined
def cheapest_and_excess(choices: Choices, choice: int, traffic: Traffic) -> tuple[int, float]:
    """A choice's cheapest alternative, and what its flow spends beyond that one's cost, in PCE minutes."""
    # Costs are measured from that of the first alternative.
    first = choices.first_alternative[choice]
    cheapest = first
    least_cost = 0.0
    spent = 0.0
    total_flow = choices.flow[first]
    for alternative in range(first + 1, choices.first_alternative[choice + 1]):
        offset = use_offset(choices, choice, alternative)
        cost = choices.fixed_cost[alternative]
        for i in range(choices.first_arc[choice], choices.first_arc[choice + 1]):
            cost += choices.uses[offset + i] * traffic.cost[choices.arcs[i]]
        if cost < least_cost:
            cheapest = alternative
            least_cost = cost
        spent += choices.flow[alternative] * cost
        total_flow += choices.flow[alternative]
    return cheapest, spent - total_flow * least_cost


@inlined
def _compare(choices: Choices, choice: int, dearer: int, cheaper: int, traffic: Traffic) -> tuple[float, float]:
    """How much more one alternative costs than another, and how fast that falls with each PCE moved."""
    dearer_offset = use_offset(choices, choice, dearer)
    cheaper_offset = use_offset(choices, choice, cheaper)
    excess_cost = choices.fixed_cost[dearer] - choices.fixed_cost[cheaper]
    curvature = 0.0
    for i in range(choices.first_arc[choice], choices.first_arc[choice + 1]):
        extra_uses = float(choices.uses[dearer_offset + i] - choices.uses[cheaper_offset + i])
        excess_cost += extra_uses * traffic.cost[choices.arcs[i]]
        curvature += extra_uses * extra_uses * traffic.slope[choices.arcs[i]]
    return excess_cost, curvature


@inlined
def _move_volume(
    choices: Choices, choice: int, dearer: int, cheaper: int, flow: float, objective: Objective, traffic: Traffic
) -> float:
    """Move the volume of some flow to the cheaper alternative. Returns how much more the dearer one then costs."""
    dearer_offset = use_offset(choices, choice, dearer)
    cheaper_offset = use_offset(choices, choice, cheaper)
    excess_cost = choices.fixed_cost[dearer] - choices.fixed_cost[cheaper]
    for i in range(choices.first_arc[choice], choices.first_arc[choice + 1]):
        extra_uses = choices.uses[dearer_offset + i] - choices.uses[cheaper_offset + i]
        if extra_uses != 0:
            arc = choices.arcs[i]
            add_volume(objective, traffic, arc, -extra_uses * flow)
            excess_cost += extra_uses * traffic.cost[arc]
    return excess_cost


@inlined
def shift(choices: Choices, choice: int, cheapest: int, objective: Objective, traffic: Traffic, careful: bool) -> None:
    """Take Newton's step from each alternative to the cheapest, and reprice the arcs at once.

    The step overshoots where a delay curve bends sharply, and can then swing for ever. If `careful`,
    a step that overshoots too far is halved until it does not.
    """
    for alternative in range(choices.first_alternative[choice], choices.first_alternative[choice + 1]):
        if alternative == cheapest or choices.flow[alternative] == 0.0:
            continue
        excess_cost, curvature = _compare(choices, choice, alternative, cheapest, traffic)
        if excess_cost <= 0.0:
            continue
        least_allowed = -OVERSHOOT_SHARE * excess_cost - ROUNDING if careful else -math.inf
        step = newton_shift(choices.flow[alternative], excess_cost, curvature)
        moved = 0.0
        for _ in range(MOST_HALVINGS):
            moved += step
            if _move_volume(choices, choice, alternative, cheapest, step, objective, traffic) >= least_allowed:
                break
            step = -0.5 * moved
        choices.flow[alternative] -= moved
        choices.flow[cheapest] += moved
