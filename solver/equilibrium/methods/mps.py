"""The method of Kwon and Park (2000) as published, in part IV of their paper. The steps are numbered as there.

This file has the pass over the pairs, which is steps 5 to 9, and with no shifts steps 1 and 2. The outer loop of
path_method.py does the rest: costs and the objective (3, 4, 10 and 11), and the test for the end (12).
"""

from __future__ import annotations

import math
from typing import Any, Callable, NamedTuple

import numpy as np

from ...errors import InputError
from ...jit import inlined, kernel
from ...messages import tr
from ...model.arrays import NONE, Floats
from ...model.buffers import FULL, BufferSize
from ...model.vehicles import Demand
from ...routing.accounts import Accounts, account_at, clear_accounts, new_accounts
from ...routing.graph import RoutingGraph
from ...routing.path_tree import GrowingTree, extend, growing
from ...routing.prices import Prices
from ..columns.batches import (
    Batch,
    Paths,
    add_path,
    copy_used_paths,
    has_path,
    on_new_tree,
    space_for_one_more,
    without_spare_space,
)
from ..columns.generation import Columns
from ..demand.adjustment import with_adjusted_trips
from ..monitor import Monitor
from ..objective import Objective, Traffic
from ..problem import Problem
from ..segments.choices import (
    LEAST_USES,
    Choices,
    UseCounts,
    clear_use_counts,
    new_choices,
    new_use_counts,
    write_choice,
)
from ..segments.shift import cheapest_and_excess, shift
from .method import Measured
from .min_path import FOUND, PAST_BUDGET, MinPathSpace, RulePointer, min_path, new_space, set_link_costs
from .path_method import PathMethod, has_paths


class Shifting(NamedTuple):
    """What steps 6 and 7 work with."""

    is_on: bool
    pce: float
    objective: Objective
    traffic: Traffic
    choice: Choices  # space for one
    use_counts: UseCounts


class NewPaths(NamedTuple):
    """What a pass writes."""

    paths: Paths
    tree: GrowingTree
    accounts: Accounts
    least_cost: Floats  # [pair]


class PassOutcome(NamedTuple):
    status: int
    last_pair: int
    new: NewPaths
    traffic: Traffic


class KwonPark(PathMethod):
    """Each pair sees the costs that the pairs before it have left, so it runs on one thread."""

    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        super().__init__(problem, monitor)
        has_rule = problem.toll_rule is not None
        self._space = new_space(problem.graph, monitor.options.path_budget, has_rule, monitor.control.flag)
        self._buffer_size = BufferSize(LEAST_USES)
        self._search_count = 0
        self._rule_errors: list[BaseException] = []

    def search(self, batches: list[Batch], arc_cost: Floats) -> Columns:
        if self.problem.toll_rule is None and all(has_paths(batch) for batch in batches):
            # The gap is no part of the method. The default search measures it sooner, and independently.
            return Columns(batches, super().search(batches, arc_cost).least_costs)
        frozen = Traffic(volume=np.zeros_like(arc_cost), cost=arc_cost, slope=np.zeros_like(arc_cost))
        columns = Columns([], [])
        for batch in batches:
            new = self._pass_over(batch, frozen, shifts=False).new
            columns.batches.append(batch._replace(paths=without_spare_space(new.paths)))
            columns.least_costs.append(new.least_cost)
        return columns

    def improve(self, current: Measured) -> list[Batch]:
        traffic = self.objective.traffic_at(current.load.volume)
        batches = []
        for batch in current.batches:
            outcome = self._pass_over(batch, traffic, shifts=True)
            traffic = outcome.traffic
            batches.append(batch._replace(paths=without_spare_space(outcome.new.paths)))
        if self.problem.responds:
            return with_adjusted_trips(self.problem, self.objective, batches, traffic, self.monitor)
        return batches

    def notes(self) -> dict[str, float]:
        return {
            "mean_ranked_paths": int(self._space.ranked_in_all[0]) / max(self._search_count, 1),
            "most_ranked_paths": int(self._space.most_ranked[0]),
        }

    def _pass_over(self, batch: Batch, traffic: Traffic, *, shifts: bool) -> PassOutcome:
        """One pass over a batch's pairs. It leaves the batch and the traffic as they are."""
        problem = self.problem
        scratchpad = self.monitor.scratchpad
        prices = problem.prices[batch.vehicle_class]
        rule = RulePointer(self._rule_for(batch))
        ranked_before = self._space.ranked_in_all[0]

        def attempt(size: int) -> PassOutcome | None:
            self._space.ranked_in_all[0] = ranked_before
            shifting = Shifting(
                is_on=shifts,
                pce=problem.classes[batch.vehicle_class].pce,
                objective=self.objective,
                traffic=Traffic._make(values.copy() for values in traffic),
                choice=new_choices(1, size, size),
                use_counts=new_use_counts(problem.network.arc_count, size, scratchpad),
            )
            old = on_new_tree(batch.paths, size)
            tree = growing(old.tree, scratchpad)
            least_cost = np.empty(len(batch.demand.trips))
            new = NewPaths(space_for_one_more(old, tree.steps), tree, new_accounts(old.tree, scratchpad), least_cost)
            status, last_pair = _pass_over(self._space, prices, rule, shifting, batch.demand, old, new)
            return None if status == FULL else PassOutcome(status, last_pair, new, shifting.traffic)

        outcome = self._buffer_size.fit(attempt)
        if self._rule_errors:
            raise self._rule_errors[0]
        self.monitor.control.check()
        if outcome.status == PAST_BUDGET:
            raise self._past_budget(batch, outcome.last_pair)
        self._search_count += len(batch.demand.trips)
        return outcome

    def _rule_for(self, batch: Batch) -> Callable[[int, int, float], float]:
        rule = self.problem.toll_rule
        demand = batch.demand

        def toll(pair: int, length: int, usual_toll: float) -> float:
            if rule is None:
                return usual_toll
            arcs = self.problem.graph.arc[self._space.ranking.walk[:length]]
            try:
                return rule(
                    batch.vehicle_class, int(demand.origin[pair]), int(demand.destination[pair]), arcs, usual_toll
                )
            except BaseException as error:  # An exception cannot pass through the kernel.
                self._rule_errors.append(error)
                return math.nan

        return toll

    def _past_budget(self, batch: Batch, pair: int) -> InputError:
        problem = self.problem
        what = tr(
            'MPS passed its budget of {budget} ranked paths for class "{name}", zone {origin} to {destination}.',
            budget=f"{self._space.budget:,}",
            name=problem.classes[batch.vehicle_class].name,
            origin=problem.zone_names[batch.demand.origin[pair]],
            destination=problem.zone_names[batch.demand.destination[pair]],
        )
        if problem.toll_rule is None:
            fix = tr("Use the method gp, which finds the same equilibrium, or raise the path budget.")
        else:
            fix = tr("Raise the path budget, or put the toll into the scenario and use the method gp.")
        return InputError(f"{what} {fix}")


@inlined
def _shift_pair(paths: Paths, pair: int, graph: RoutingGraph, prices: Prices, shifting: Shifting) -> bool:
    """False if the pair's paths do not fit in the working space."""
    first = paths.first_path[pair]
    end = paths.first_path[pair + 1]
    if end - first < 2:
        return True
    choice = shifting.choice
    if not write_choice(paths, pair, graph.arc, prices.minutes_per_money, shifting.use_counts, choice, 0):
        return False
    for path in range(first, end):
        choice.flow[path - first] = shifting.pce * paths.flow[path]
    cheapest, _ = cheapest_and_excess(choice, 0, shifting.traffic)
    shift(choice, 0, cheapest, shifting.objective, shifting.traffic, False)
    for path in range(first, end):
        paths.flow[path] = choice.flow[path - first] / shifting.pce
    return True


@kernel
def _pass_over(
    space: MinPathSpace, prices: Prices, rule: Any, shifting: Shifting, demand: Demand, old: Paths, new: NewPaths
) -> tuple[int, int]:
    """Returns a status of `min_path`, or FULL, and the pair at which it stopped."""
    clear_accounts(new.accounts)
    clear_use_counts(shifting.use_counts)
    for pair in range(len(demand.trips)):
        set_link_costs(space, prices, shifting.traffic.cost)
        best = min_path(space, prices, rule, pair, demand.origin[pair], demand.destination[pair])  # steps 1 and 5
        if best.status != FOUND:
            return best.status, pair
        new.least_cost[pair] = best.cost

        copy_used_paths(old, new.paths, pair)  # step 9, of the pass before
        last_step = NONE
        for edge in space.best_walk[: best.length]:
            last_step = extend(new.tree, last_step, edge)
        if last_step == FULL:
            return FULL, pair
        if last_step != NONE and not has_path(new.paths, pair, last_step):  # steps 2 and 8
            account = account_at(new.accounts, new.tree.steps, space.graph, prices, last_step)
            add_path(new.paths, pair, last_step, account, best.toll, demand.trips[pair])

        if shifting.is_on and not _shift_pair(new.paths, pair, space.graph, prices, shifting):  # steps 6 and 7
            return FULL, pair
    return FOUND, NONE
