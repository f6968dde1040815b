"""What the methods minimise: Beckmann's objective, plus the fixed cost of every path's flow (Kwon and Park).

It is their equation 12. A path's fixed cost is their T, its toll in minutes, with its distance cost and fixed minutes.

The methods know an arc only by its *cost*, which is the objective's derivative by the arc's volume, and by the slope
of that cost. At the user equilibrium the cost is the arc's time.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..jit import inlined, kernel
from ..messages import tr
from ..model.arrays import Floats
from ..model.network import Delay
from .delay import bpr_after_small_change, has_costly_power, time_and_slope, time_integral

LARGEST_COST = 1e200  # leaves room to multiply by volumes and to add up, short of infinity
# Of a delay, as a share. The series then errs by under 1e-8 of the change, and each iteration starts from exact costs.
SMALL_CHANGE = 0.02


class Load(NamedTuple):
    """All that the objective needs to know of some path flows."""

    volume: Floats  # [arc] PCE
    fixed_cost: float  # of all paths: their money and fixed minutes, in PCE minutes


class Traffic(NamedTuple):
    volume: Floats  # [arc]
    cost: Floats  # [arc] minutes
    slope: Floats  # [arc] of cost by volume


class Objective(NamedTuple):
    delay: Delay

    def value(self, load: Load) -> float:
        return time_integral(self.delay, load.volume) + load.fixed_cost

    def change(self, old: Traffic, new: Traffic) -> float:
        """Of the arcs' part, by Simpson's rule. A difference of two values would lose a small change in rounding."""
        middle = self.traffic_at((old.volume + new.volume) / 2)
        mean_cost = (old.cost + 4 * middle.cost + new.cost) / 6
        return float(np.sum(mean_cost * (new.volume - old.volume)))

    def traffic_at(self, volume: Floats) -> Traffic:
        traffic = Traffic(volume.copy(), np.empty_like(volume), np.empty_like(volume))
        _fill_traffic(self, traffic)
        if not traffic.cost.max(initial=0) < LARGEST_COST:
            raise InputError(
                tr("Link times grow too large to compute. Check the capacities, the powers and the trips.")
            )
        return traffic

    def free_flow_costs(self) -> Floats:
        return self.traffic_at(np.zeros_like(self.delay.capacity)).cost


def total_cost(load: Load, arc_cost: Floats) -> float:
    """What all trips spend on their paths at these arc costs, in PCE minutes."""
    return float(np.sum(load.volume * arc_cost)) + load.fixed_cost


def relative_gap(spent: float, least: float) -> float:
    """The share of what trips spend that their cheapest routes would save."""
    return max(spent - least, 0.0) / spent if spent > 0 else 0.0


@inlined
def cost_and_slope(objective: Objective, arc: int, volume: float) -> tuple[float, float]:
    return time_and_slope(objective.delay, arc, volume)


@inlined
def set_volume(objective: Objective, traffic: Traffic, arc: int, volume: float) -> None:
    traffic.volume[arc] = volume
    traffic.cost[arc], traffic.slope[arc] = cost_and_slope(objective, arc, volume)


@inlined
def add_volume(objective: Objective, traffic: Traffic, arc: int, change: float) -> None:
    """Most shifts are small, and a series is then several times quicker than raising to a power."""
    delay = objective.delay
    volume = traffic.volume[arc]
    if has_costly_power(delay, arc) and abs(change) * max(delay.beta[arc], 1.0) < SMALL_CHANGE * volume:
        share = change / (volume + delay.background[arc])
        rise, traffic.slope[arc] = bpr_after_small_change(delay.beta[arc], traffic.slope[arc], change, share)
        traffic.cost[arc] += rise
        traffic.volume[arc] = volume + change
    else:
        set_volume(objective, traffic, arc, volume + change)


@kernel
def _fill_traffic(objective: Objective, traffic: Traffic) -> None:
    for arc in range(len(traffic.volume)):
        set_volume(objective, traffic, arc, traffic.volume[arc])
