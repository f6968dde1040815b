"""Shifts flow between travelling and not travelling, for all pairs at once.

Not travelling costs a pair its inverse demand (Gartner's excess-demand arc). Whole paths share most of their arcs,
so pair by pair this would be slow. It is one step of Newton's method, with conjugate gradients and a line search.
"""

from __future__ import annotations

from typing import Callable

import numpy as np

from ...model.arrays import Floats, offsets
from ...model.response import Response
from ..columns.batches import Batch
from ..linear import solve_positive
from ..monitor import Monitor
from ..objective import Objective, Traffic
from ..problem import Problem
from .measures import total_base_trips
from .route_shares import RouteShares

# Paths take flow from one another afterwards, which changes the costs by more than a rough step leaves.
CG_TOLERANCE = 0.3
MOST_CG_STEPS = 30
OVERSHOOT_SHARE = 0.5  # A step may end on a slope of the objective that is this much as steep as at its start.
MOST_HALVINGS = 60  # by then a step is below the last bit of its trips


class TripAdjustment:
    """At given flows. Every array by pair has the pairs of the responding classes, one class after another."""

    def __init__(
        self, problem: Problem, objective: Objective, batches: list[Batch], traffic: Traffic, monitor: Monitor
    ) -> None:
        self._objective = objective
        self._batches = batches
        self._traffic = traffic
        self._responds = [problem.classes[batch.vehicle_class].responds for batch in batches]
        responding = [batch for batch, responds in zip(batches, self._responds) if responds]
        self._shares = RouteShares(problem, responding, monitor)
        self._responses = [vehicles.response for vehicles in problem.classes if vehicles.response and vehicles.responds]
        self._first_pair = offsets([len(response.base_trips) for response in self._responses])

        self._cost = self._shares.mean_sums(traffic.cost) + self._shares.fixed_cost
        self._wanted_trips = self._by_response(Response.trips_at, self._cost)
        self.gap = float(np.abs(self._wanted_trips - self._shares.trips).sum() / total_base_trips(problem))

    def step(self) -> tuple[list[Batch], Traffic]:
        """All the batches with better numbers of trips, and the traffic that they make."""
        shares = self._shares
        excess_cost = self._cost - self._by_response(Response.cost_at, shares.trips)
        change = self._by_response(Response.trips_at, self._cost + self._cost_change()) - shares.trips
        slope = float(np.sum(shares.pce * change * excess_cost))
        if slope >= 0:
            # Newton's step can point uphill where trips reach 0. Ignoring congestion never does.
            change = self._wanted_trips - shares.trips
            slope = float(np.sum(shares.pce * change * excess_cost))
        step, traffic = self._line_search(change, first_slope=slope)
        adjusted = iter(shares.batches_with(np.maximum(shares.trips + step * change, 0.0)))
        batches = [next(adjusted) if responds else batch for batch, responds in zip(self._batches, self._responds)]
        return batches, traffic

    def _by_response(self, function: Callable[..., Floats], *arrays: Floats) -> Floats:
        ends = zip(self._first_pair, self._first_pair[1:])
        return np.concatenate(
            [
                function(response, *(values[start:end] for values in arrays))
                for response, (start, end) in zip(self._responses, ends)
            ]
        )

    def _cost_change(self) -> Floats:
        """By pair, once the trips fit their costs, if all curves were straight.

        The unknowns are the arcs' changes of volume, times the roots of their slopes, which makes it symmetric.
        """
        shares = self._shares
        root = np.sqrt(self._traffic.slope)
        loss = self._by_response(Response.loss_a_minute, self._cost, self._wanted_trips)

        def times(scaled_change: Floats) -> Floats:
            return scaled_change + root * shares.volume_of(loss * shares.mean_sums(root * scaled_change))

        lacking_volume = shares.volume_of(self._wanted_trips - shares.trips)
        diagonal = 1 + self._traffic.slope * shares.volume_of(loss)
        scaled_change = solve_positive(times, root * lacking_volume, diagonal, CG_TOLERANCE, MOST_CG_STEPS)
        return shares.mean_sums(root * scaled_change)

    def _line_search(self, change: Floats, first_slope: float) -> tuple[float, Traffic]:
        """The whole step, halved while it overshoots too far."""
        shares = self._shares
        volume_change = shares.volume_of(change)
        step = 1.0
        for _ in range(MOST_HALVINGS):
            traffic = self._objective.traffic_at(self._traffic.volume + step * volume_change)
            cost_of_staying = self._by_response(Response.cost_at, shares.trips + step * change)
            slope = np.sum(shares.pce * change * (self._cost - cost_of_staying))
            slope += np.sum(volume_change * (traffic.cost - self._traffic.cost))
            if slope <= -OVERSHOOT_SHARE * first_slope:
                return step, traffic
            step /= 2
        return 0.0, self._traffic


def with_adjusted_trips(
    problem: Problem, objective: Objective, batches: list[Batch], traffic: Traffic, monitor: Monitor
) -> list[Batch]:
    adjusted, _ = TripAdjustment(problem, objective, batches, traffic, monitor).step()
    return adjusted
