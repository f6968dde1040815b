"""Balancing, or the restricted master problem: shift flow among the known paths until little excess cost is left."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...model.arrays import Floats, Indices
from ..columns.batches import Batch
from ..monitor import Monitor
from ..objective import Objective, Traffic
from ..problem import Problem
from .choices import Choices, find_choices, join_choices
from .grouping import add_to_alternatives, join_groups, new_groups, share_out
from .rounds import Rounds
from .softening import balance_softly

# Balancing ends once it has cost a few searches, since a search for new paths then does more good.
MOST_ROUNDS = 40
LEAST_ROUNDS = 8
STALLED_SHARE = 0.3  # Balancing has stalled if all those rounds leave more than this share of the excess cost.


class GroupedBatch(NamedTuple):
    batch: Batch
    alternative_of: Indices  # [path] of a pair that has several
    representatives: Indices  # the pairs that represent a group


class Balancer:
    """The choices among some batches' known paths, and the traffic that their flows make."""

    def __init__(
        self, problem: Problem, objective: Objective, batches: list[Batch], volume: Floats, monitor: Monitor
    ) -> None:
        def choices_of(grouped: GroupedBatch) -> Choices:
            return find_choices(
                grouped.batch.paths,
                grouped.representatives,
                problem.graph.arc,
                problem.network.arc_count,
                problem.classes[grouped.batch.vehicle_class].minutes_per_money,
                monitor.scratchpad,
            )

        self._problem = problem
        self._objective = objective
        self._monitor = monitor
        self.grouped, flow = _group(problem, batches, monitor)
        self.choices = join_choices(monitor.stream(choices_of, self.grouped))._replace(flow=flow)
        self.traffic = objective.traffic_at(volume)
        # Work is counted and not timed, so that every run takes the same steps.
        work_of_a_search = len(batches) * problem.graph.edge_count
        work_of_a_pass = max(len(self.choices.uses), 1)
        affordable_rounds = int(MOST_ROUNDS * (work_of_a_search / work_of_a_pass))
        self._most_rounds = min(LEAST_ROUNDS + affordable_rounds, MOST_ROUNDS)

    def equilibrate(self, target: float) -> None:
        """Shift flow until the excess cost among the known paths is about `target` at most."""
        rounds = Rounds(self.choices, target, self._monitor.control)
        excess_costs = rounds.until_target(self._objective, self.traffic, self._most_rounds)
        if excess_costs[-1] > max(target, STALLED_SHARE * excess_costs[0]):
            self._soften(rounds)

    def _soften(self, rounds: Rounds) -> None:
        """Softening need not lower the objective. Where it did not, it is undone."""
        choices = self.choices
        objective = self._objective
        flow = choices.flow.copy()
        traffic = balance_softly(choices, rounds, objective, self.traffic, len(self._monitor.history))
        rounds.until_target(objective, traffic, self._most_rounds)
        fixed_cost_change = float(np.sum((choices.flow - flow) * choices.fixed_cost))
        if objective.change(self.traffic, traffic) + fixed_cost_change < 0:
            self.traffic = traffic
        else:
            choices.flow[:] = flow

    def batches(self) -> list[Batch]:
        """With the flows as they are now."""
        choices = self.choices
        sizes = np.diff(choices.first_alternative)
        flow_of_choice = np.repeat(np.add.reduceat(choices.flow, choices.first_alternative[:-1]), sizes)
        # A choice is left with no flow if all its trips respond by not being made.
        share = np.divide(choices.flow, flow_of_choice, out=np.zeros_like(choices.flow), where=flow_of_choice > 0)
        return [_with_shares(grouped, share) for grouped in self.grouped]

    def reload(self, batches: list[Batch], traffic: Traffic) -> None:
        """Take other flows on the same paths."""
        self.traffic = traffic
        self.grouped = [grouped._replace(batch=batch) for grouped, batch in zip(self.grouped, batches)]
        self.choices.flow[:] = 0.0
        for batch, alternative_of, _ in self.grouped:
            pce = self._problem.classes[batch.vehicle_class].pce
            add_to_alternatives(batch.paths, pce, alternative_of, self.choices.flow)


def _group(problem: Problem, batches: list[Batch], monitor: Monitor) -> tuple[list[GroupedBatch], Floats]:
    """Also returns each alternative's flow, in PCE."""
    # A pair with a choice has at least one path beyond its first, and at most twice as many paths as those.
    extra_paths = sum(len(batch.paths.flow) - len(batch.demand.trips) for batch in batches)
    groups = new_groups(extra_paths, 2 * extra_paths)
    grouped_batches = []
    for batch in batches:
        monitor.control.check()
        vehicles = problem.classes[batch.vehicle_class]
        alternative_of = np.empty(len(batch.paths.flow), np.int32)
        pairs = np.empty(len(batch.demand.trips), np.int32)
        count = join_groups(batch.paths, vehicles.pce, vehicles.minutes_per_money, groups, alternative_of, pairs)
        grouped_batches.append(GroupedBatch(batch, alternative_of, pairs[:count]))
    alternative_count = groups.first_alternative[groups.size[0]]
    return grouped_batches, groups.flow[:alternative_count]


def _with_shares(grouped: GroupedBatch, share: Floats) -> Batch:
    batch = grouped.batch
    flow = np.empty_like(batch.paths.flow)
    share_out(batch.paths, batch.demand.trips, grouped.alternative_of, share, flow)
    return batch.with_flows(batch.demand.trips, flow)
