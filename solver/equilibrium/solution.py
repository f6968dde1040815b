"""What the solver finds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..model.arrays import Floats
from ..model.buffers import Scratchpad
from ..model.control import Progress
from ..model.vehicles import MINUTES_AN_HOUR
from .columns.batches import Batch
from .columns.tally import Tally
from .columns.used_paths import UsedPaths
from .demand.measures import demand_gap, users_surplus
from .problem import Problem
from .slices.unpooling import SliceBatches


@dataclass(frozen=True)
class Solution:
    problem: Problem  # Where demand responds, its classes hold the trips that are made.
    volume: Floats  # [arc] PCE, without the background
    time: Floats  # [arc]
    least_costs: tuple[Floats, ...]  # [class][pair] generalised minutes
    batches: Sequence[Batch] | None  # None from a method that keeps no paths
    tallies: tuple[Tally, ...]  # [class]
    history: tuple[Progress, ...]
    converged: bool
    warnings: tuple[str, ...]
    notes: dict[str, float] = field(default_factory=dict)  # figures that only one method has
    pools: tuple[Batch, ...] = ()  # the same flows, where the slices of a class shared their paths
    # Of the system optimum
    marginal_minutes: Floats | None = None  # [arc] volume times the slope of time
    external_cost: float = 0.0  # money. The pairs' costs count it as a toll, but nobody pays it

    @property
    def seconds(self) -> float:
        return self.history[-1].seconds

    @property
    def revenue(self) -> float:
        return float(sum(tally.tolls_from.sum() for tally in self.tallies))

    @property
    def hours(self) -> float:
        """Of all assigned vehicles."""
        minutes = sum(np.sum(tally.flow * self.time + tally.fixed_minutes) for tally in self.tallies)
        return float(minutes) / MINUTES_AN_HOUR

    @property
    def demand_gap(self) -> float:
        return demand_gap(self.problem, [vehicles.demand.trips for vehicles in self.problem.classes], self.least_costs)

    @property
    def users_surplus(self) -> list[Floats]:
        """In money, by class and pair. Only its difference between two runs means anything."""
        return list(map(users_surplus, self.problem.classes, self.least_costs))

    @property
    def welfare(self) -> float:
        """In money. Tolls are no loss, since they pass from the users to the operator."""
        return self.revenue + self.external_cost + float(sum(surplus.sum() for surplus in self.users_surplus))

    def batches_of(self, class_name: str | None = None) -> Iterator[Batch]:
        """Those of one class, or of all."""
        if class_name is None:
            return iter(self.batches or ())
        classes = set(self.problem.slice_numbers(class_name))
        if isinstance(self.batches, SliceBatches):
            return self.batches.of_classes(classes)
        return (batch for batch in self.batches or () if batch.vehicle_class in classes)

    def used_paths(self, class_name: str | None = None) -> Iterator[UsedPaths]:
        """Those of one class, or of all. They come batch by batch, so that millions of paths need little memory."""
        scratchpad = Scratchpad()
        return (UsedPaths(self.problem, batch, self.time, scratchpad) for batch in self.batches_of(class_name))
