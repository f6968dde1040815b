"""The balancing step: shift flow among the known paths until little excess cost is left."""

from __future__ import annotations

import numpy as np

from ..jit import kernel
from ..model.arrays import Floats, Indices
from ..model.network import Delay
from ..model.problem import Problem
from ..model.solution import Batch
from .contests import Contests, find_contests, join_contests
from .delay import Traffic, traffic_at
from .monitor import Monitor
from .shift import cheapest_and_excess, shift

MOST_PASSES = 40
SWEEPS_PER_PASS = 6


@kernel
def _sweep(contests: Contests, active: Indices, negligible: float, delay: Delay, traffic: Traffic) -> tuple[int, float]:
    """Shift the active contests once, and move those still worth shifting to the front.

    Returns their number, and the excess cost that was met.
    """
    kept, total_excess = 0, 0.0
    for contest in active:
        cheapest, excess = cheapest_and_excess(contests, contest, traffic)
        total_excess += excess
        if excess > negligible:
            shift(contests, contest, cheapest, delay, traffic, True)
            active[kept] = contest
            kept += 1
    return kept, total_excess


def balance(problem: Problem, batches: list[Batch], volume: Floats, target: float, monitor: Monitor) -> list[Batch]:
    """The batches with new flows, whose excess cost among their own paths is about `target` at most."""
    delay, arc_count = problem.network.delay, problem.network.arc_count
    found = monitor.map(lambda b: find_contests(b.paths, problem.classes[b.vehicle_class].pce, arc_count), batches)
    contests, traffic = join_contests([part for part, _ in found]), traffic_at(delay, volume)
    count = len(contests.pce)
    negligible = target / max(count, 1)
    for _ in range(MOST_PASSES):
        active = np.arange(count, dtype=np.int32)
        kept, excess = _sweep(contests, active, negligible, delay, traffic)
        if excess <= target:
            break
        for _ in range(SWEEPS_PER_PASS):
            monitor.check_cancelled()
            kept, _ = _sweep(contests, active[:kept], negligible, delay, traffic)

    balanced, start = [], 0
    for batch, (_, paths) in zip(batches, found):
        flow = batch.paths.flow.copy()
        flow[paths] = contests.flow[start : start + len(paths)]
        balanced.append(batch._replace(paths=batch.paths._replace(flow=flow)))
        start += len(paths)
    return balanced
