"""Frank-Wolfe, the paper's baseline: move all flows part of the way towards the cheapest routes. It keeps no paths."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple, TypeVar

import numpy as np

from ...errors import Cancelled, InputError
from ...messages import tr
from ...model.arrays import Floats
from ..columns.batches import Batch, empty_batches
from ..columns.loading import total_load
from ..columns.tally import Tally, tally_classes
from ..objective import Load, Objective
from ..solution import Solution
from .method import Method

Amount = TypeVar("Amount", float, Floats)

STEP_TOLERANCE = 1e-14  # about the last bits of a step from 0 to 1


class Flows(NamedTuple):
    """Sums over paths. Path tolls are linear in path flows, so their sum is averaged just as the volumes are."""

    load: Load
    tallies: tuple[Tally, ...]

    def towards(self, target: Flows, step: float) -> Flows:
        def between(here: Amount, there: Amount) -> Amount:
            return here + step * (there - here)

        volume = between(self.load.volume, target.load.volume)
        fixed_cost = between(self.load.fixed_cost, target.load.fixed_cost)
        tallies = tuple(Tally._make(map(between, here, there)) for here, there in zip(self.tallies, target.tallies))
        return Flows(Load(volume, fixed_cost), tallies)


class FrankWolfe(Method):
    def solve(self, start: Solution | None = None) -> Solution:
        """It has no use for an earlier solution's paths."""
        if self.problem.responds:
            raise InputError(tr("Frank-Wolfe cannot solve demand that responds. Use the method gp."))
        no_paths = empty_batches(self.problem)
        current = self._all_or_nothing(self.search(no_paths, self.objective.free_flow_costs()).batches)
        measured = self.measure(no_paths, current.load)
        with suppress(Cancelled):
            while not self.monitor.finished:
                target = self._all_or_nothing(measured.batches)
                moved = current.towards(target, best_step(self.objective, current.load, target.load))
                measured = self.measure(no_paths, moved.load)
                current = moved
        return self.solution(measured, None, current.tallies)

    def _all_or_nothing(self, cheapest: list[Batch]) -> Flows:
        return Flows(total_load(self.problem, cheapest, self.monitor), tally_classes(self.problem, cheapest))


def best_step(objective: Objective, current: Load, target: Load) -> float:
    """Where the objective, with its path tolls, is least on the way to the target."""
    from scipy.optimize import brentq

    volume_change = target.volume - current.volume

    def slope(step: float) -> float:
        arc_cost = objective.traffic_at(current.volume + step * volume_change).cost
        return float(np.sum(arc_cost * volume_change)) + target.fixed_cost - current.fixed_cost

    if slope(1.0) <= 0:
        return 1.0
    if slope(0.0) >= 0:
        return 0.0
    return brentq(slope, 0.0, 1.0, xtol=STEP_TOLERANCE, disp=False)
