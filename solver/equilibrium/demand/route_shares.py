"""Each pair's trips as one bundle, which splits among the pair's paths in fixed shares."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...jit import kernel
from ...model.arrays import Floats, offsets
from ...routing.path_tree import sum_to_steps
from ..columns.batches import Batch, Paths, fixed_cost
from ..columns.loading import PARTS, by_arc, pass_to_edges
from ..monitor import Monitor
from ..problem import Problem


class RouteShares:
    """Its pairs are those of all the given batches, one batch after another."""

    def __init__(self, problem: Problem, batches: Sequence[Batch], monitor: Monitor) -> None:
        self._problem = problem
        self._monitor = monitor
        self._batches = batches
        first_pair = offsets([len(batch.demand.trips) for batch in batches])
        self._pairs = [slice(start, end) for start, end in zip(first_pair, first_pair[1:])]
        self._shares = [np.empty_like(batch.paths.flow) for batch in batches]
        self.trips = np.concatenate([batch.demand.trips for batch in batches])
        self.pce = np.repeat([problem.classes[batch.vehicle_class].pce for batch in batches], np.diff(first_pair))
        self.fixed_cost = np.empty_like(self.trips)  # [pair] the mean over its paths
        for batch, share, pairs in zip(batches, self._shares, self._pairs):
            minutes_per_money = problem.classes[batch.vehicle_class].minutes_per_money
            _write_shares(batch.paths, minutes_per_money, share, self.fixed_cost[pairs])

    def mean_sums(self, arc_values: Floats) -> Floats:
        """For each pair, the mean over its paths of the sum of a value of their arcs."""
        edge_values = arc_values[self._problem.graph.arc]
        means = np.empty_like(self.trips)

        def sum_batch(number: int) -> None:
            paths = self._batches[number].paths
            _mean_sums(paths, self._shares[number], edge_values, self._by_step(paths), means[self._pairs[number]])

        self._monitor.map(sum_batch, range(len(self._batches)))
        return means

    def volume_of(self, trips: Floats) -> Floats:
        """By arc, in PCE. The trips may be a change, and so negative."""
        pce_trips = self.pce * trips

        def load_part(part: int) -> Floats:
            edge_volume = np.zeros(self._problem.graph.edge_count)
            for number in range(part, len(self._batches), PARTS):
                paths = self._batches[number].paths
                _load(paths, self._shares[number], pce_trips[self._pairs[number]], self._by_step(paths), edge_volume)
            return edge_volume

        edge_volumes = self._monitor.map(load_part, range(min(PARTS, len(self._batches))))
        return by_arc(self._problem.graph, np.sum(edge_volumes, axis=0), self._problem.network.arc_count)

    def batches_with(self, trips: Floats) -> list[Batch]:
        return [
            batch.with_flows(trips[pairs], share * np.repeat(trips[pairs], np.diff(batch.paths.first_path)))
            for batch, share, pairs in zip(self._batches, self._shares, self._pairs)
        ]

    def _by_step(self, paths: Paths) -> Floats:
        return self._monitor.scratchpad.array("by_step", paths.tree.size[0] + 1, float)


@kernel
def _write_shares(paths: Paths, minutes_per_money: float, share: Floats, mean_fixed_cost: Floats) -> None:
    """A pair with no trips would start with its newest path, which the last search found."""
    for pair in range(len(mean_fixed_cost)):
        first = paths.first_path[pair]
        end = paths.first_path[pair + 1]
        trips = 0.0
        for path in range(first, end):
            trips += paths.flow[path]
        mean_fixed_cost[pair] = 0.0
        for path in range(first, end):
            share_without_trips = 1.0 if path == end - 1 else 0.0
            share[path] = paths.flow[path] / trips if trips > 0.0 else share_without_trips
            mean_fixed_cost[pair] += share[path] * fixed_cost(paths, path, minutes_per_money)


@kernel
def _mean_sums(paths: Paths, share: Floats, edge_values: Floats, sum_to_step: Floats, means: Floats) -> None:
    sum_to_steps(paths.tree, edge_values, sum_to_step)
    for pair in range(len(means)):
        mean = 0.0
        for path in range(paths.first_path[pair], paths.first_path[pair + 1]):
            mean += share[path] * sum_to_step[paths.last_step[path]]
        means[pair] = mean


@kernel
def _load(paths: Paths, share: Floats, trips: Floats, passing: Floats, edge_volume: Floats) -> None:
    for step in range(len(passing)):
        passing[step] = 0.0
    for pair in range(len(trips)):
        for path in range(paths.first_path[pair], paths.first_path[pair + 1]):
            passing[paths.last_step[path]] += share[path] * trips[pair]
    pass_to_edges(paths.tree, passing, edge_volume)
