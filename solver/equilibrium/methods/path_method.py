"""The outer loop of a method that keeps paths: measure the gap, improve the flows, and again."""

from __future__ import annotations

from abc import abstractmethod
from contextlib import suppress

import numpy as np

from ...errors import Cancelled
from ...model.arrays import Floats
from ..columns.batches import Batch, empty_batches, only_used_paths
from ..columns.generation import total_least_cost
from ..columns.loading import total_load
from ..columns.tally import tally_classes
from ..columns.warm_start import can_start_from, carry_over
from ..solution import Solution
from .method import Measured, Method


class PathMethod(Method):
    @abstractmethod
    def improve(self, current: Measured) -> list[Batch]:
        """Batches with better flows. The current ones are left as they are."""

    def solve(self, start: Solution | None = None) -> Solution:
        current = self.iterate(self.measure_paths(self._first_flows(start)))
        used = [only_used_paths(batch) for batch in current.batches]
        return self.solution(current, used, tally_classes(self.problem, used))

    def iterate(self, current: Measured) -> Measured:
        with suppress(Cancelled):
            while not self.monitor.finished:
                current = self.measure_paths(self.improve(current))
        return current

    def measure_paths(self, batches: list[Batch]) -> Measured:
        # Summing the volumes afresh keeps the rounding errors of many shifts out of the gap.
        return self.measure(batches, total_load(self.problem, batches, self.monitor))

    def _first_flows(self, start: Solution | None) -> list[Batch]:
        """An earlier solution's paths where they fit, and otherwise the cheapest."""
        batches = empty_batches(self.problem)
        if start is not None and start.batches and can_start_from(start.problem, self.problem):
            batches = carry_over(start.problem, start.batches, self.problem, batches, self.monitor)
        if all(has_paths(batch) for batch in batches):
            return batches
        return self.load_first_paths(batches)

    def load_first_paths(self, batches: list[Batch]) -> list[Batch]:
        return self.all_or_nothing(batches, self.objective.free_flow_costs())

    def all_or_nothing(self, batches: list[Batch], arc_cost: Floats) -> list[Batch]:
        """Each pair with no path puts its trips on the cheapest."""
        columns = self.search(batches, arc_cost)
        total_least_cost(self.problem, columns)  # refuses a pair with no route
        return columns.batches


def has_paths(batch: Batch) -> bool:
    """Whether each of its pairs has one."""
    return bool(np.diff(batch.paths.first_path).all())
