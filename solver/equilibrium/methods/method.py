"""What all methods share: how an iteration is measured, and checked before it counts as converged."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from ...messages import tr
from ...model.arrays import Floats
from ..columns.audit import TOLERANCE, dijkstra_agrees, labels_agree
from ..columns.batches import Batch, joined_by_class, trips_by_class
from ..columns.generation import ColumnGeneration, Columns, total_least_cost
from ..columns.tally import Tally
from ..delay import arc_times
from ..demand.measures import cost_of_trips_not_made, demand_gap
from ..monitor import Monitor
from ..objective import Load, Objective, relative_gap, total_cost
from ..problem import Problem
from ..solution import Solution


class Measured(NamedTuple):
    """Flows whose gap is known."""

    columns: Columns  # as the search left them
    load: Load
    spent: float  # by all trips, in PCE minutes

    @property
    def batches(self) -> list[Batch]:
        return self.columns.batches


class Method(ABC):
    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self.problem = problem
        self.monitor = monitor
        self.objective = Objective(problem.network.delay)
        self.generation = ColumnGeneration(problem, monitor)

    @abstractmethod
    def solve(self, start: Solution | None = None) -> Solution:
        """The last flows whose gap was measured, also when cancelled."""

    def search(self, batches: list[Batch], arc_cost: Floats) -> Columns:
        """Each pair's least cost. Flows stay, but a pair with no path puts its trips on the cheapest."""
        return self.generation.generate(batches, arc_cost)

    def notes(self) -> dict[str, float]:
        """Figures for the summary that only this method has."""
        return {}

    def objective_at(self, load: Load) -> float:
        return self.objective.value(load)

    def measure(self, batches: list[Batch], load: Load) -> Measured:
        """Search at the costs of this load, and close the iteration with its objective and its gap."""
        arc_cost = self.objective.traffic_at(load.volume).cost
        columns = self.search(batches, arc_cost)
        spent = total_cost(load, arc_cost)
        least = total_least_cost(self.problem, columns)
        objective = self.objective_at(load)
        gap = relative_gap(spent, least)
        trips_gap = 0.0
        if self.problem.has_response:
            trips = trips_by_class(self.problem, columns.batches)
            least_costs = joined_by_class(self.problem, columns.batches, columns.least_costs)
            objective += cost_of_trips_not_made(self.problem, trips)
            trips_gap = demand_gap(self.problem, trips, least_costs)

        if self.monitor.would_converge(objective, max(gap, trips_gap)):
            is_possible = least <= spent * (1 + TOLERANCE)  # No used path can cost less than the least.
            if not (is_possible and self._passes_audit(columns, arc_cost)):
                if self.generation.uses_hierarchy:
                    self._fall_back_on_labels()
                    return self.measure(batches, load)
                self.monitor.distrust(
                    tr("The route search failed its check, so this result cannot be trusted. Please report this fault.")
                )
        self.monitor.record(objective, gap, trips_gap)
        return Measured(columns, load, spent)

    def _fall_back_on_labels(self) -> None:
        self.monitor.warn(
            tr(
                "The fast route search failed its check, so the run went on with the slow one. "
                "The result is right. Please report this fault."
            )
        )
        self.generation.give_up_hierarchy()

    def _passes_audit(self, columns: Columns, arc_cost: Floats) -> bool:
        if self.problem.toll_rule is not None:
            return True  # No other search knows the rule's tolls.
        if self.generation.uses_hierarchy:
            return labels_agree(self.problem, columns, arc_cost, self.monitor)
        return dijkstra_agrees(self.problem, columns, arc_cost)

    def solution(self, last: Measured, batches: Sequence[Batch] | None, tallies: tuple[Tally, ...]) -> Solution:
        problem = self.problem
        if problem.has_response:
            problem = problem.with_trips(trips_by_class(problem, last.batches))
        return Solution(
            problem=problem,
            volume=last.load.volume,
            time=arc_times(problem.network.delay, last.load.volume),
            least_costs=tuple(joined_by_class(problem, last.batches, last.columns.least_costs)),
            batches=batches,
            tallies=tallies,
            history=tuple(self.monitor.history),
            converged=self.monitor.converged,
            warnings=tuple(self.monitor.warnings),
            notes=self.notes(),
        )
