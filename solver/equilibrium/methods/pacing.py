"""How much work an iteration is worth. None of these rules changes the equilibrium, only the time to reach it."""

from __future__ import annotations

from ..monitor import Monitor
from ..problem import Problem

# Balancing further than this share of the last gap is wasted: the next search brings new paths.
SHARE_OF_LAST_GAP = 0.01
# This leaves most of the wanted gap to the paths that are not yet known.
SHARE_OF_WANTED_GAP = 0.1
# A table of trips is large if work on its pairs outweighs work on the network. It then has two parts at least.
LEAST_PAIRS_A_PART = 100_000
LEAST_PAIRS_A_PART_AND_VERTEX = 8
MOST_PARTS = 16  # of the first loading. More would hardly change the first gap.
MOST_NEGLECTED_SHARE = 0.15  # of the last excess cost, were every pair's saving only just negligible
LEAST_GAP_FOR_NEGLECT = 1e-5  # Below it few pairs get a new path, and each may matter.


def gap_to_balance_to(monitor: Monitor) -> float:
    """The relative gap among the known paths at which a search for new ones does more good."""
    gaps = [progress.relative_gap for progress in monitor.history]
    last_gap = gaps[-1]
    share = SHARE_OF_LAST_GAP
    # Once few paths are missing, the gap falls as Newton's method would have it. The first fall says nothing of that.
    if len(gaps) > 2 and last_gap < gaps[-2]:
        share = min(share, (last_gap / gaps[-2]) ** 2)
    # A run that is within the wanted gap, and goes on, needs truer costs for its trips.
    if last_gap <= monitor.wanted_gap:
        return SHARE_OF_LAST_GAP * last_gap
    return max(share * last_gap, SHARE_OF_WANTED_GAP * monitor.wanted_gap)


def parts_of_table(problem: Problem) -> int:
    least_pairs = max(LEAST_PAIRS_A_PART, LEAST_PAIRS_A_PART_AND_VERTEX * problem.graph.vertex_count)
    return min(problem.pair_count // least_pairs, MOST_PARTS)


def negligible_saving(problem: Problem, gap: float, spent: float) -> float:
    """Most pairs of a large table have few trips. Their new paths can wait until the larger savings are made."""
    if parts_of_table(problem) < 2 or gap < LEAST_GAP_FOR_NEGLECT:
        return 0.0
    return MOST_NEGLECTED_SHARE * gap * spent / problem.pair_count
