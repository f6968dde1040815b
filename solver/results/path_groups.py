"""A solution's paths in groups that are large enough to be worth a pass each.

A class with a spread has a batch for each slice, however few its pairs. Work on a batch is slow to start, so the small
batches of a class are joined, and a result takes time by its paths and not by its slices.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..equilibrium.columns.batches import Batch, Paths
from ..equilibrium.columns.used_paths import UsedPaths
from ..equilibrium.solution import Solution
from ..model.arrays import NONE, Floats, indices, offsets
from ..model.buffers import Scratchpad
from ..model.vehicles import MINUTES_AN_HOUR, Demand
from ..routing.path_tree import PathTree

MOST_JOINED_STEPS = 100_000  # of path trees. Work on this many takes far longer than its start.


class PathGroup(UsedPaths):
    """Paths of one class, which may be of several slices. `vehicles` and `vehicle_class` are the first slice's."""

    def __init__(self, solution: Solution, batches: Sequence[Batch], scratchpad: Scratchpad) -> None:
        super().__init__(solution.problem, _joined(batches), solution.time, scratchpad)
        path_counts = [len(batch.paths.flow) for batch in batches]
        slices = [batch.vehicle_class for batch in batches]
        values_of_time = [solution.problem.classes[number].value_of_time for number in slices]
        self.slice = np.repeat(slices, path_counts)  # [path] its place among the problem's classes
        self.value_of_time = np.repeat(np.array(values_of_time, float), path_counts)  # [path]

    @property
    def minutes_per_money(self) -> Floats:
        return MINUTES_AN_HOUR / self.value_of_time


def path_groups(solution: Solution, class_name: str | None = None) -> Iterator[PathGroup]:
    """Those of one class, or of all. The paths stand in the order of `Solution.used_paths`."""
    scratchpad = Scratchpad()
    waiting: list[Batch] = []
    waiting_name = None
    waiting_steps = 0
    for batch in solution.batches_of(class_name):
        name = solution.problem.classes[batch.vehicle_class].name
        steps = int(batch.paths.tree.size[0])
        if waiting and (name != waiting_name or waiting_steps + steps > MOST_JOINED_STEPS):
            yield PathGroup(solution, waiting, scratchpad)
            waiting = []
            waiting_steps = 0
        waiting.append(batch)
        waiting_name = name
        waiting_steps += steps
    if waiting:
        yield PathGroup(solution, waiting, scratchpad)


def _joined(batches: Sequence[Batch]) -> Batch:
    """It has a pair once for each slice."""
    if len(batches) == 1:
        return batches[0]
    demand = Demand._make(np.concatenate(column) for column in zip(*(batch.demand for batch in batches)))
    return batches[0]._replace(demand=demand, paths=_joined_paths([batch.paths for batch in batches]))


def _joined_paths(parts: list[Paths]) -> Paths:
    """Their trees stand side by side."""
    step_counts = [int(part.tree.size[0]) for part in parts]
    first_step = offsets(step_counts)
    edge = np.concatenate([part.tree.edge[:count] for part, count in zip(parts, step_counts)])
    parent = _renumbered([part.tree.parent[:count] for part, count in zip(parts, step_counts)], first_step)
    path_starts = offsets([len(part.flow) for part in parts])
    first_path = _renumbered([part.first_path[:-1] for part in parts], path_starts)
    joined = {
        "tree": PathTree(edge, parent, size=first_step[-1:].copy()),
        "last_step": _renumbered([part.last_step for part in parts], first_step),
        "first_path": indices(np.append(first_path, path_starts[-1])),
    }
    for field in set(Paths._fields) - set(joined):
        joined[field] = np.concatenate([getattr(part, field) for part in parts])
    return Paths(**joined)  # type: ignore[arg-type]


def _renumbered(parts: list[np.ndarray], starts: np.ndarray) -> np.ndarray:
    """Numbers that count within each part, as numbers that count through all. NONE stays NONE."""
    numbers = np.concatenate(parts)
    shift = np.repeat(starts[:-1], [len(part) for part in parts])
    return indices(np.where(numbers == NONE, NONE, numbers + shift))
