"""A batch's paths as results and studies see them: by arc, with times, lengths and visits."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...model.arrays import NONE, Floats, Indices, Offsets, row_of_items
from ...model.buffers import Scratchpad
from ...routing.accounts import Itemised, itemise
from ...routing.path_tree import path_sums, unpack
from ...routing.prices import generalised_cost
from ..problem import Problem
from .batches import Batch
from .loading import step_flows


class Movements(NamedTuple):
    from_arc: Indices
    to_arc: Indices
    flow: Floats  # vehicles


class UsedPaths:
    """Every array is by path."""

    def __init__(self, problem: Problem, batch: Batch, arc_time: Floats, scratchpad: Scratchpad) -> None:
        self._graph = problem.graph
        self._prices = problem.prices[batch.vehicle_class]
        self._paths = batch.paths
        self._arc_time = arc_time
        self._scratchpad = scratchpad
        self.vehicle_class = batch.vehicle_class
        self.vehicles = problem.classes[batch.vehicle_class]
        self.demand = batch.demand
        self.pair = row_of_items(batch.paths.first_path)  # in `demand`
        self.origin = batch.demand.origin[self.pair]
        self.destination = batch.demand.destination[self.pair]
        self.flow = batch.paths.flow
        self.toll = batch.paths.toll

    def __len__(self) -> int:
        return len(self.flow)

    def sum_over_arcs(self, arc_values: Floats) -> Floats:
        return path_sums(self._paths.tree, self._paths.last_step, arc_values[self._graph.arc])

    @cached_property
    def time(self) -> Floats:
        """Minutes."""
        return self.sum_over_arcs(self._arc_time) + self._paths.fixed_minutes

    @property
    def minutes_per_money(self) -> Floats:
        return np.full(len(self), self.vehicles.minutes_per_money)

    @property
    def cost(self) -> Floats:
        """Generalised minutes."""
        return generalised_cost(self.time, self._paths.money, self.minutes_per_money)

    @cached_property
    def itemised(self) -> Itemised:
        return itemise(self._paths.tree, self._paths.last_step, self._graph, self._prices, self._scratchpad)

    def arcs(self) -> tuple[Offsets, Indices]:
        """The arcs of path p are arcs[first[p]:first[p + 1]]."""
        first, edges = unpack(self._paths.tree, self._paths.last_step, self._graph.edge_count)
        return first, self._graph.arc[edges]

    def movements(self) -> Movements:
        """From arc to arc. One movement may be listed several times."""
        tree = self._paths.tree
        flow = step_flows(self._paths, self._graph.edge_count)
        steps = np.flatnonzero((flow > 0) & (tree.parent[: len(flow)] != NONE))
        arc = self._graph.arc
        return Movements(arc[tree.edge[tree.parent[steps]]], arc[tree.edge[steps]], flow[steps])

    def sum_by_pair(self, values: Floats) -> Floats:
        """For each pair of `demand`: the sum over its vehicles of a value of their paths."""
        return np.bincount(self.pair, self.flow * values, len(self.demand.trips)).astype(float)
