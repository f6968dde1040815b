"""Gradient projection (Jayakrishnan and others) under path tolls (Kwon and Park): the default method.

Each iteration generates columns for all pairs at once, and then balances the flows among the known paths.
"""

from __future__ import annotations

import math

import numpy as np

from ...model.arrays import Floats
from ..columns.batches import Batch
from ..columns.generation import Columns
from ..columns.loading import total_load
from ..demand.adjustment import TripAdjustment
from ..segments.balance import Balancer
from .method import Measured
from .pacing import SHARE_OF_LAST_GAP, gap_to_balance_to, negligible_saving, parts_of_table
from .path_method import PathMethod

# The next search's new paths change the costs again, so until the last iteration the trips need not be near them.
SHARE_OF_LAST_GAP_FOR_TRIPS = 0.3
USUAL_GAIN = 30  # The relative gap seldom falls by more than this factor in an iteration.
USUAL_GAP_LEFT = 0.2  # of the demand gap, after one adjustment of the trips
MOST_ADJUSTMENTS = 30  # Strong responses on steep links take many.


class GradientProjection(PathMethod):
    _negligible_saving = 0.0  # for a pair, in PCE minutes

    def search(self, batches: list[Batch], arc_cost: Floats) -> Columns:
        return self.generation.generate(batches, arc_cost, self._negligible_saving)

    def load_first_paths(self, batches: list[Batch]) -> list[Batch]:
        """Incremental assignment: a part of the origins at a time, at the costs that the parts before it have left."""
        problem = self.problem
        part_count = min(parts_of_table(problem), len(batches))
        if part_count < 2 or self.monitor.options.iteration_limit == 0:  # No iterations mean all or nothing.
            return super().load_first_paths(batches)
        loaded = list(batches)
        volume = np.zeros(problem.network.arc_count)
        for part in range(part_count):
            # The parts to come will add traffic, but not on all the same roads. The root is a fair middle.
            expected_volume = volume * math.sqrt(part_count / max(part, 1))
            arc_cost = self.objective.traffic_at(expected_volume).cost
            loaded[part::part_count] = self.all_or_nothing(batches[part::part_count], arc_cost)
            volume += total_load(problem, loaded[part::part_count], self.monitor).volume
        return loaded

    def improve(self, current: Measured) -> list[Batch]:
        monitor = self.monitor
        self._negligible_saving = negligible_saving(self.problem, monitor.history[-1].relative_gap, current.spent)
        gap = gap_to_balance_to(monitor)
        balancer = Balancer(self.problem, self.objective, current.batches, current.load.volume, monitor)
        if self.problem.responds:
            return self._balance_with_trips(balancer, gap, current.spent)
        balancer.equilibrate(gap * current.spent)
        return balancer.batches()

    def _balance_with_trips(self, balancer: Balancer, gap: float, spent: float) -> list[Batch]:
        """Not travelling is one more choice of each pair. It is shifted in turn with the choices between paths."""
        monitor = self.monitor
        trips_gap = monitor.demand_gap
        wanted_trips_gap = monitor.larger_gaps[-1] * SHARE_OF_LAST_GAP_FOR_TRIPS
        may_be_last = monitor.history[-1].relative_gap <= USUAL_GAIN * monitor.wanted_gap
        if may_be_last:
            wanted_trips_gap = min(monitor.wanted_gap, monitor.larger_gaps[-1]) * SHARE_OF_LAST_GAP_FOR_TRIPS
        for _ in range(MOST_ADJUSTMENTS):
            balancer.equilibrate(max(gap, SHARE_OF_LAST_GAP * trips_gap) * spent)
            adjustment = TripAdjustment(self.problem, self.objective, balancer.batches(), balancer.traffic, monitor)
            trips_gap = adjustment.gap
            if trips_gap > 0:
                balancer.reload(*adjustment.step())
            if USUAL_GAP_LEFT * trips_gap <= wanted_trips_gap:
                break
        balancer.equilibrate(gap * spent)
        return balancer.batches()
