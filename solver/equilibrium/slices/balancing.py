"""Balancing for pools. Shifts move the boundaries between a pair's paths, so other slices may then have a choice."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from ...model.arrays import Floats
from ..columns.batches import Batch
from ..columns.loading import total_load
from ..monitor import Monitor
from ..objective import Load, Objective
from ..problem import Problem
from ..segments.balance import Balancer
from .sharing import Slices, new_places, total_fixed_cost
from .undecided import Undecided, as_batch, find_undecided, with_balanced_flows

# Balancing changes costs by a share of about the root of the gap. Paths within this part of that may become cheapest.
TOLERANCE_IN_ROOTS_OF_GAP = 0.05
MOST_TURNS = 4  # of finding the undecided slices and balancing them
SHARE_OF_FIRST_GAP = 0.05  # Once this little is left, a search for new paths does more good than another turn.


class PoolBalancer:
    def __init__(self, problem: Problem, objective: Objective, slices: Mapping[int, Slices], monitor: Monitor) -> None:
        """`slices` is by the class of a pool."""
        self._problem = problem
        self._objective = objective
        self._slices = slices
        self._monitor = monitor

    def load(self, pools: list[Batch]) -> Load:
        """That of all the slices."""
        of_all_slices = [
            pool.with_flows(pool.demand.trips, len(self._slices[pool.vehicle_class].classes) * pool.paths.flow)
            for pool in pools
        ]
        volume = total_load(self._problem, of_all_slices, self._monitor).volume
        return Load(volume, float(sum(self._monitor.map(self._fixed_cost, pools))))

    def _fixed_cost(self, pool: Batch) -> float:
        minutes_per_money = self._slices[pool.vehicle_class].minutes_per_money
        cost = total_fixed_cost(pool.paths, pool.demand.trips, minutes_per_money, new_places(pool.paths))
        return self._problem.classes[pool.vehicle_class].pce * cost

    def roughly(self, pools: list[Batch], volume: Floats, most_slices: int, share_left: float) -> list[Batch]:
        """As if each class had only a few wide slices, and until this share of their excess cost is left."""
        slices = {number: of_class.merged(most_slices) for number, of_class in self._slices.items()}
        undecided = self._undecided(pools, volume, slices, tolerance=0.0)
        pools, _ = self._balance(pools, undecided, volume, share_left * self._excess_cost(pools, undecided))
        return pools

    def closely(self, pools: list[Batch], volume: Floats, spent: float, gap: float, wanted_gap: float) -> list[Batch]:
        """From one relative gap towards another."""
        slices = {number: of_class.minutes_per_money for number, of_class in self._slices.items()}
        tolerance = TOLERANCE_IN_ROOTS_OF_GAP * math.sqrt(gap)
        for turn in range(MOST_TURNS):
            undecided = self._undecided(pools, volume, slices, tolerance)
            is_close = self._excess_cost(pools, undecided) <= max(SHARE_OF_FIRST_GAP * gap, wanted_gap) * spent
            if is_close and turn > 0:
                break
            pools, volume = self._balance(pools, undecided, volume, wanted_gap * spent)
            del undecided  # They are as large as the pools, and the next turn finds its own.
        return pools

    def _undecided(
        self, pools: list[Batch], volume: Floats, minutes_per_money: Mapping[int, Floats], tolerance: float
    ) -> list[Undecided]:
        edge_time = self._objective.traffic_at(volume).cost[self._problem.graph.arc]

        def find(pool: Batch) -> Undecided:
            of_class = minutes_per_money[pool.vehicle_class]
            width = len(self._slices[pool.vehicle_class].classes) / len(of_class)
            trips = width * pool.demand.trips
            return find_undecided(pool.paths, trips, of_class, edge_time, tolerance, self._monitor.scratchpad)

        return self._monitor.map(find, pools)

    def _excess_cost(self, pools: list[Batch], undecided: list[Undecided]) -> float:
        pces = [self._problem.classes[pool.vehicle_class].pce for pool in pools]
        return float(np.sum([pce * part.excess_cost[0] for pce, part in zip(pces, undecided)]))

    def _balance(
        self, pools: list[Batch], undecided: list[Undecided], volume: Floats, target: float
    ) -> tuple[list[Batch], Floats]:
        """Also gives the new volumes."""
        batches = [as_batch(pool, part) for pool, part in zip(pools, undecided)]
        balancer = Balancer(self._problem, self._objective, batches, volume, self._monitor)
        balancer.equilibrate(target)
        balanced = [
            with_balanced_flows(pool, len(self._slices[pool.vehicle_class].classes), part, batch)
            for pool, part, batch in zip(pools, undecided, balancer.batches())
        ]
        return balanced, balancer.traffic.volume
