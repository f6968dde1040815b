"""How an equilibrium answers a small change in tolls, by the adjoint method of sensitivity analysis.

While the used paths stay the same, flow can *shift* from a pair's busiest path to each of its others, and a pair that
responds can make more trips. The shifts that keep all costs equal solve a symmetric linear system. One solve of it
gives the derivative of a figure, such as the revenue, by the toll of every path.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from ..model.arrays import Floats, Indices, floats, offsets, row_of_items
from ..model.buffers import Scratchpad
from ..routing.path_tree import path_sums, unpack
from .columns.batches import Batch, repriced
from .columns.loading import add_flows, by_arc
from .linear import solve_positive
from .objective import Objective
from .problem import Problem
from .solution import Solution

# Path flows are not unique, which makes the system singular. So a path resists a shift as if it took a difference of
# this share of the mean trip's cost to move all its flow.
DAMPING = 1e-5
CG_TOLERANCE = 1e-5
MOST_CG_STEPS = 200  # A gradient only points the way, and one that is cut short still does.


class Sensitivity:
    """An array by path has the used paths of all batches, one batch after another. So has one by pair."""

    def __init__(self, solution: Solution) -> None:
        problem = self._problem = solution.problem
        batches = self._batches = tuple(solution.batches or ())
        self._scratchpad = Scratchpad()
        self.slope = Objective(problem.network.delay).traffic_at(solution.volume).slope  # [arc] of time by volume
        self._first_path = offsets([len(batch.paths.flow) for batch in batches])
        self.flow = _joined([batch.paths.flow for batch in batches])
        self.toll = _joined([batch.paths.toll for batch in batches])
        self.fixed_minutes = _joined([batch.paths.fixed_minutes for batch in batches])

        classes = [problem.classes[batch.vehicle_class] for batch in batches]
        path_counts = np.diff(self._first_path)
        self._pce = np.repeat([vehicles.pce for vehicles in classes], path_counts)
        self._minutes_per_money = np.repeat([vehicles.minutes_per_money for vehicles in classes], path_counts)
        paths_of_pairs = _joined([np.diff(batch.paths.first_path) for batch in batches]).astype(int)
        self._pair = row_of_items(offsets(paths_of_pairs))
        self._trips = np.bincount(self._pair, self.flow, len(paths_of_pairs))
        self._share = self.flow / self._trips[self._pair]

        mean_cost = self.flow @ (self.sums(solution.time) + self.fixed_minutes) / max(self.flow.sum(), 1.0)
        self._find_shifts(DAMPING * (float(mean_cost) or 1.0))
        self._find_responses(solution)

    def tolls_under(self, problem: Problem) -> Floats:
        """What the same paths would pay at other prices."""
        tolls = [
            repriced(paths, problem.graph, problem.prices[vehicle_class], self._scratchpad).toll
            for vehicle_class, _, paths in self._batches
        ]
        return _joined(tolls)

    def by_toll(self, a_vehicle: Floats | float, a_pce: Floats) -> Floats:
        """By path, the derivative of a figure by that path's toll, through the flows alone.

        The figure grows by `a_vehicle` for each vehicle more on a path, and by `a_pce` for each PCE more on an arc.
        """
        gain = a_vehicle / self._pce + self.sums(a_pce)
        right_side = np.concatenate([gain[self._shifted] - gain[self._busiest], self._means(gain)])
        adjoint = solve_positive(self._times, right_side, self._diagonal, CG_TOLERANCE, MOST_CG_STEPS)
        shifts, trips = np.split(adjoint, [len(self._shifted)])
        change = self._spread(trips)
        change[self._shifted] += shifts
        np.subtract.at(change, self._busiest, shifts)
        return -self._minutes_per_money * change

    def _find_shifts(self, damping_minutes: float) -> None:
        by_falling_flow = np.lexsort((-self.flow, self._pair))
        busiest = by_falling_flow[np.searchsorted(self._pair, self._pair)]
        self._shifted = np.flatnonzero(busiest != np.arange(len(busiest)))
        self._busiest = busiest[self._shifted]
        # [shift, arc] The arcs that both paths drive cancel.
        self._differences = self._incidence(self._shifted) - self._incidence(self._busiest)

        volume = self._pce * self.flow
        # A flow that rounding has left over must not overflow the quotient.
        volume = np.maximum(volume, np.finfo(float).eps * volume.max(initial=0))
        self._damping = damping_minutes * (1 / volume[self._shifted] + 1 / volume[self._busiest])
        # Many pairs face one choice. Conjugate gradients are much quicker if that counts once.
        signature = np.concatenate([np.empty(0, np.int64), *(batch.paths.signature for batch in self._batches)])
        _, choice = np.unique(np.abs(signature[self._shifted] - signature[self._busiest]), return_inverse=True)
        ease_of_choice = np.bincount(choice, 1 / self._damping)[choice]
        curvature = self._differences.power(2) @ self.slope
        self._diagonal = self._damping * (1 + curvature * ease_of_choice)

    def _find_responses(self, solution: Solution) -> None:
        loss = []  # [class][pair] PCE a minute
        for vehicles, cost in zip(self._problem.classes, solution.least_costs):
            if vehicles.response is not None and vehicles.responds:
                loss.append(vehicles.pce * vehicles.response.loss_a_minute(cost, vehicles.demand.trips))
            else:
                loss.append(np.zeros_like(cost))
        # The batches stand in the order of their classes.
        pair_loss = _joined(loss)
        self._responding = np.flatnonzero((pair_loss > 0) & (self._trips > 0))
        self._inverse_slope = 1 / pair_loss[self._responding]
        self._diagonal = np.concatenate([self._diagonal, self._inverse_slope + self._means(self.sums(self.slope))])

    def _times(self, unknowns: Floats) -> Floats:
        """The change in the cost of each shift, and of each pair beyond its inverse demand."""
        shifts, trips = np.split(unknowns, [len(self._shifted)])
        volume_change = self._differences.T @ shifts
        if len(trips):
            volume_change = volume_change + self._volume_of(self._spread(trips))
        time_change = self.slope * volume_change
        of_shifts = self._differences @ time_change + self._damping * shifts
        if not len(trips):
            return of_shifts
        return np.concatenate([of_shifts, self._means(self.sums(time_change)) + self._inverse_slope * trips])

    def _spread(self, trips: Floats) -> Floats:
        """From the responding pairs to their paths, in the shares that those have."""
        by_pair = np.zeros(len(self._trips))
        by_pair[self._responding] = trips
        return self._share * by_pair[self._pair]

    def _means(self, path_values: Floats) -> Floats:
        """Over the paths of each responding pair."""
        return floats(np.bincount(self._pair, self._share * path_values, len(self._trips)))[self._responding]

    def sums(self, arc_values: Floats) -> Floats:
        """By path, the sum of a value of its arcs."""
        edge_values = arc_values[self._problem.graph.arc]
        return _joined([path_sums(paths.tree, paths.last_step, edge_values) for _, _, paths in self._batches])

    def _volume_of(self, path_values: Floats) -> Floats:
        graph = self._problem.graph
        edge_volume = np.zeros(graph.edge_count)
        for batch, values in zip(self._batches, np.split(path_values, self._first_path[1:-1])):
            add_flows(batch.paths._replace(flow=values), 1.0, 0.0, edge_volume, self._scratchpad)
        return by_arc(graph, edge_volume, self._problem.network.arc_count)

    def _incidence(self, chosen: Indices) -> sparse.csr_matrix:
        """How often each chosen path drives each arc. The paths stand in the order of their batches."""
        batch_of_path = np.searchsorted(self._first_path, chosen, side="right") - 1
        parts = [sparse.csr_matrix((0, self._problem.network.arc_count))]
        for number, batch in enumerate(self._batches):
            parts.append(self._batch_incidence(batch, chosen[batch_of_path == number] - self._first_path[number]))
        return sparse.vstack(parts, format="csr")

    def _batch_incidence(self, batch: Batch, chosen: Indices) -> sparse.csr_matrix:
        graph = self._problem.graph
        first, edges = unpack(batch.paths.tree, batch.paths.last_step[chosen], graph.edge_count)
        shape = (len(chosen), self._problem.network.arc_count)
        return sparse.csr_matrix((np.ones(len(edges)), graph.arc[edges], first), shape)


def _joined(arrays: Sequence[np.ndarray]) -> Floats:
    return np.concatenate([np.empty(0), *arrays])
