"""Gradient projection where values of time are spread: the slices of a class share one pool of paths.

The equilibrium is that of the slices as separate classes, and each iteration searches for every slice. Before the
first, a few slices look for paths on behalf of all, which brings the flows near the equilibrium at little cost.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from ...model.arrays import Floats
from ...model.options import Options
from ..columns.batches import Batch, empty_batches, on_new_tree, only_used_paths
from ..columns.generation import Columns, total_least_cost
from ..columns.tally import tally_classes
from ..columns.warm_start import can_start_from, carry_over
from ..monitor import Monitor
from ..objective import total_cost
from ..problem import Problem
from ..slices.balancing import PoolBalancer
from ..slices.searching import PoolSearch
from ..slices.sharing import slices_of, sort_pool
from ..slices.unpooling import batches_of_slices
from ..solution import Solution
from .method import Measured
from .pacing import SHARE_OF_LAST_GAP, gap_to_balance_to, negligible_saving
from .path_method import PathMethod, has_paths


class RoughRound(NamedTuple):
    """A search and a balancing before the first iteration."""

    searching: int  # the slices of a class that search
    told_apart: int  # the slices that balancing takes it to have
    usual_gap: float  # at its start


ROUGH_ROUNDS = (
    RoughRound(searching=1, told_apart=1, usual_gap=1e-1),
    RoughRound(searching=3, told_apart=1, usual_gap=1e-1),
    RoughRound(searching=3, told_apart=3, usual_gap=1e-2),
    RoughRound(searching=3, told_apart=3, usual_gap=3e-3),
    RoughRound(searching=3, told_apart=10, usual_gap=1e-3),
)


def can_pool_slices(problem: Problem, options: Options) -> bool:
    """Trips that respond differ from slice to slice, which a pool cannot hold. No iterations mean all or nothing."""
    has_spread = len(problem.first_slices) < len(problem.classes)
    return has_spread and not problem.has_response and options.iteration_limit > 0


class PooledSlices(PathMethod):
    """The batches that it improves are pools. In its columns, each slice has a batch with its pool's paths."""

    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        super().__init__(problem, monitor)
        self._slices = {number: slices_of(problem, number) for number in problem.first_slices}
        self._balancer = PoolBalancer(problem, self.objective, self._slices, monitor)
        self._negligible_saving = 0.0

    def solve(self, start: Solution | None = None) -> Solution:
        current = self.iterate(self.measure_paths(self._first_pools(start)))
        pools = [_compacted(pool) for pool in self._pools_among(current.batches)]
        batches = batches_of_slices(pools, self._slices)
        solution = self.solution(current, batches, tally_classes(self.problem, batches))
        return replace(solution, pools=tuple(pools))

    def measure_paths(self, batches: list[Batch]) -> Measured:
        return self.measure(batches, self._balancer.load(batches))

    def search(self, batches: list[Batch], arc_cost: Floats) -> Columns:
        _, columns = self._extend(batches, arc_cost, {number: each.classes for number, each in self._slices.items()})
        return columns

    def improve(self, current: Measured) -> list[Batch]:
        gap = self.monitor.history[-1].relative_gap
        self._negligible_saving = negligible_saving(self.problem, gap, current.spent)
        pools = self._pools_among(current.batches)
        return self._balancer.closely(pools, current.load.volume, current.spent, gap, gap_to_balance_to(self.monitor))

    def _pools_among(self, batches: list[Batch]) -> list[Batch]:
        return [batch for batch in batches if batch.vehicle_class in self._slices]

    def _first_pools(self, start: Solution | None) -> list[Batch]:
        problem = self.problem
        pools = empty_batches(problem, problem.first_slices)
        if start is None or not start.pools or not _has_same_pools(start.problem, problem):
            return self._after_rough_rounds(self._with_a_path_for_each_pair(pools))
        pools = carry_over(start.problem, start.pools, problem, pools, self.monitor)
        for pool in pools:
            sort_pool(pool.paths)  # New prices may have changed their order.
        return pools if all(map(has_paths, pools)) else self._with_a_path_for_each_pair(pools)

    def _with_a_path_for_each_pair(self, pools: list[Batch]) -> list[Batch]:
        pools, columns = self._extend(pools, self.objective.free_flow_costs(), self._sample_of_slices(1, 0))
        total_least_cost(self.problem, columns)  # refuses a pair with no route
        return pools

    def _after_rough_rounds(self, pools: list[Batch]) -> list[Batch]:
        for turn, rough in enumerate(ROUGH_ROUNDS):
            load = self._balancer.load(pools)
            arc_cost = self.objective.traffic_at(load.volume).cost
            self._negligible_saving = negligible_saving(self.problem, rough.usual_gap, total_cost(load, arc_cost))
            pools, _ = self._extend(pools, arc_cost, self._sample_of_slices(rough.searching, turn))
            pools = self._balancer.roughly(pools, load.volume, rough.told_apart, SHARE_OF_LAST_GAP)
        return pools

    def _sample_of_slices(self, count: int, turn: int) -> dict[int, list[int]]:
        return {number: slices.sample(count, turn) for number, slices in self._slices.items()}

    def _extend(
        self, pools: list[Batch], arc_cost: Floats, searching: Mapping[int, list[int]]
    ) -> tuple[list[Batch], Columns]:
        """The pools with new paths, and the columns of the slices that searched. Those are by the class of a pool."""
        generation = self.generation
        edge_time = generation.set_costs([number for classes in searching.values() for number in classes], arc_cost)
        search = PoolSearch(
            self.problem, generation.search, edge_time, self._negligible_saving, self.monitor.scratchpad
        )
        outcomes = self.monitor.map(lambda pool: search.extend(pool, searching[pool.vehicle_class]), pools)
        columns = Columns([], [])
        for pool, least_costs in outcomes:
            columns.batches.extend(pool._replace(vehicle_class=number) for number in searching[pool.vehicle_class])
            columns.least_costs.extend(least_costs)
        return [pool for pool, _ in outcomes], columns


def _compacted(pool: Batch) -> Batch:
    """Its slices will share its tree. That has no spare step, so that nobody appends to it."""
    return pool._replace(paths=on_new_tree(only_used_paths(pool).paths, spare_steps=0))


def _has_same_pools(old: Problem, new: Problem) -> bool:
    return can_start_from(old, new) and old.first_slices == new.first_slices
