"""The system optimum, by partial linearisation (Patriksson) around gradient projection.

Each iteration fits a user equilibrium to the marginal costs of the present flows, takes one step of gradient
projection in it, and shortens that step if it overshoots. The gap is that of the marginal costs. Where classes differ
in weight the problem is not convex, and a gap of 0 marks a local optimum.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...model.arrays import Floats
from ..columns.batches import Batch, joined_by_class, repriced, trips_by_class
from ..columns.generation import ColumnGeneration
from ..columns.loading import add_flows, by_arc, total_load
from ..columns.tally import tally_classes
from ..delay import arc_times
from ..monitor import Monitor
from ..objective import Load, Objective, total_cost
from ..optimum.marginal_costs import MarginalCosts
from ..problem import Problem
from ..solution import Solution
from .gradient_projection import GradientProjection
from .method import Measured

OVERSHOOT_SHARE = 0.5  # A step may end on a slope of the objective that is this much as steep as at its start.
MOST_HALVINGS = 30  # by then a step moves a billionth of the flow


class SystemOptimum(GradientProjection):
    """`problem`, `objective` and `generation` are those of the latest fit."""

    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self._untolled = problem.without_tolls()
        self._costs = MarginalCosts(self._untolled)
        self._volumes = np.zeros((len(problem.classes), problem.network.arc_count))
        super().__init__(self._costs.problem_at(self._volumes), monitor)

    def solve(self, start: Solution | None = None) -> Solution:
        return self._in_true_minutes(super().solve(start))

    def measure_paths(self, batches: list[Batch]) -> Measured:
        self._volumes = self._class_volumes(batches)
        may_use_hierarchy = self.generation.uses_hierarchy
        self.problem = self._costs.problem_at(self._volumes)
        self.objective = Objective(self.problem.network.delay)
        self.generation = ColumnGeneration(self.problem, self.monitor)
        if not may_use_hierarchy:
            self.generation.give_up_hierarchy()
        return super().measure_paths(self._repriced(batches, self.problem))

    def objective_at(self, load: Load) -> float:
        """All weighted minutes. The paths' fixed costs hold the time of each class but for a weight of 1."""
        return total_cost(load, arc_times(self._untolled.network.delay, load.volume))

    def improve(self, current: Measured) -> list[Batch]:
        improved = super().improve(current)
        step = self._step_length(current, improved)
        if step == 1:
            return improved
        return [
            old.with_flows(
                (1 - step) * old.demand.trips + step * new.demand.trips,
                (1 - step) * old.paths.flow + step * new.paths.flow,
            )
            for old, new in zip(current.batches, improved)
        ]

    def _step_length(self, current: Measured, improved: list[Batch]) -> float:
        """The whole step, halved while it overshoots too far."""
        load = total_load(self.problem, improved, self.monitor)
        old_cost = self.objective.traffic_at(current.load.volume).cost
        descent = current.spent - total_cost(load, old_cost) + self._worth_of_added_trips(current.batches, improved)
        # The descent is at least the rise of the fitted slope, which rounding spares when the step is tiny.
        fitted_rise = (load.volume - current.load.volume) @ (self.objective.traffic_at(load.volume).cost - old_cost)
        descent = max(descent, float(fitted_rise))

        change = self._class_volumes(improved) - self._volumes
        marginal_cost = self._costs.at(self._volumes)
        step = 1.0
        for _ in range(MOST_HALVINGS):
            rise = np.sum(change * (self._costs.at(self._volumes + step * change) - marginal_cost))
            if rise <= (1 + OVERSHOOT_SHARE) * descent:
                break
            step /= 2
        return step

    def _worth_of_added_trips(self, old: list[Batch], new: list[Batch]) -> float:
        """At the inverse demand after the step, which errs towards a shorter one."""
        worth = 0.0
        classes = self.problem.classes
        for vehicles, before, after in zip(
            classes, trips_by_class(self.problem, old), trips_by_class(self.problem, new)
        ):
            if vehicles.response is not None and vehicles.responds:
                worth += vehicles.pce * float((after - before) @ vehicles.response.cost_at(after))
        return worth

    def _class_volumes(self, batches: Sequence[Batch]) -> Floats:
        problem = self._untolled
        edge_volumes = np.zeros((len(problem.classes), problem.graph.edge_count))
        for vehicle_class, _, paths in batches:
            pce = problem.classes[vehicle_class].pce
            add_flows(paths, pce, 0.0, edge_volumes[vehicle_class], self.monitor.scratchpad)
        return np.array([by_arc(problem.graph, of_class, problem.network.arc_count) for of_class in edge_volumes])

    def _repriced(self, batches: Sequence[Batch], problem: Problem) -> list[Batch]:
        scratchpad = self.monitor.scratchpad
        return [
            batch._replace(paths=repriced(batch.paths, problem.graph, problem.prices[batch.vehicle_class], scratchpad))
            for batch in batches
        ]

    def _in_true_minutes(self, fitted: Solution) -> Solution:
        """A responding pair's cost is the marginal one, at which its trips are made. Another's is its paths' mean."""
        problem = self._untolled.with_trips([vehicles.demand.trips for vehicles in fitted.problem.classes])
        batches = self._repriced(fitted.batches or (), problem)
        traffic = Objective(problem.network.delay).traffic_at(fitted.volume)
        solution = replace(
            fitted,
            problem=problem,
            time=traffic.cost,
            batches=tuple(batches),
            tallies=tally_classes(problem, batches),
            marginal_minutes=fitted.volume * traffic.slope,
        )

        spent = joined_by_class(problem, batches, [paths.sum_by_pair(paths.cost) for paths in solution.used_paths()])
        costs = []
        external_cost = 0.0
        for vehicles, weight, marginal, class_spent in zip(
            problem.classes, self._costs.weights, fitted.least_costs, spent
        ):
            trips = vehicles.demand.trips
            costs.append(marginal / weight if vehicles.responds else class_spent / trips)
            external_cost += float(np.sum(trips * costs[-1] - class_spent)) / vehicles.minutes_per_money
        return replace(solution, least_costs=tuple(costs), external_cost=external_cost)
