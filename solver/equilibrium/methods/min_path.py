"""The "subroutine min path" of Kwon and Park (2000): a pair's cheapest path under any toll, by ranking paths.

Its steps are numbered as in part IV of their paper. Their step 6 stops at the first path's total cost. This stops at
the best total so far, which is never later and misses no path.
"""

from __future__ import annotations

import ctypes
import math
from typing import Any, NamedTuple

import numpy as np

from ...jit import inlined
from ...model.arrays import Flags, Floats, Indices, Offsets
from ...model.buffers import FULL
from ...routing.graph import RoutingGraph
from ...routing.path_toll import ACCOUNT, drive, nonadditive_toll, open_account
from ...routing.prices import Prices, generalised_cost
from ...routing.ranking import NO_MORE, Ranking, new_ranking, next_walk, start_ranking

FOUND, PAST_BUDGET, STOPPED = range(3)
# Each ranked walk adds a candidate for each vertex after its deviation, but most of those are past the bound.
CANDIDATES_PER_RANKED_PATH = 8
# A kernel calls a toll rule through a C pointer, with the pair, the walk's length and the scenario's toll.
RulePointer = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_int64, ctypes.c_int64, ctypes.c_double)


class MinPathSpace(NamedTuple):
    graph: RoutingGraph
    ranking: Ranking
    budget: int  # the most walks that may be ranked for one pair
    has_rule: bool
    account: np.ndarray  # one ACCOUNT
    best_walk: Indices
    ranked_in_all: Offsets  # one number
    most_ranked: Offsets  # one number, for one pair
    cancelled: Flags


class MinPath(NamedTuple):
    status: int
    length: int  # of best_walk, or 0 if there is no route
    toll: float
    cost: float  # generalised


def new_space(graph: RoutingGraph, budget: int, has_rule: bool, cancelled: Flags) -> MinPathSpace:
    most_candidates = CANDIDATES_PER_RANKED_PATH * budget + 2 * graph.edge_count + 1
    ranking = new_ranking(graph, most_candidates, ranks_all_loops=has_rule)
    return MinPathSpace(
        graph=graph,
        ranking=ranking,
        budget=budget,
        has_rule=has_rule,
        account=np.empty(1, ACCOUNT),
        best_walk=np.empty_like(ranking.walk),
        ranked_in_all=np.zeros(1, np.int64),
        most_ranked=np.zeros(1, np.int64),
        cancelled=cancelled,
    )


@inlined
def set_link_costs(space: MinPathSpace, prices: Prices, arc_cost: Floats) -> None:
    """Tolls on links count as link cost, which leaves far fewer walks to rank. But a toll rule may waive them."""
    for edge in range(len(space.graph.arc)):
        minutes = arc_cost[space.graph.arc[edge]] + prices.fixed_minutes[edge]
        money = prices.distance_cost[edge] + (0.0 if space.has_rule else prices.link_toll[edge])
        space.ranking.link_cost[edge] = generalised_cost(minutes, money, prices.minutes_per_money)


@inlined
def min_path(space: MinPathSpace, prices: Prices, rule: Any, pair: int, origin: int, destination: int) -> MinPath:
    """Rank walks by their link cost until none can beat the best total."""
    graph = space.graph
    ranking = space.ranking
    account = space.account[0]
    best = MinPath(FOUND, 0, 0.0, math.inf)
    ranked = 0
    start_ranking(graph, ranking, origin, destination)
    while True:
        length = next_walk(graph, ranking, origin, best.cost)  # steps 1, 5 and 6
        if length == NO_MORE:
            break
        ranked += 1
        if length == FULL or ranked > space.budget:
            return MinPath(PAST_BUDGET, 0, 0.0, 0.0)

        link_cost = 0.0
        open_account(account)
        for edge in ranking.walk[:length]:
            link_cost += ranking.link_cost[edge]
            drive(account, graph, prices, edge)
        toll_beyond_links = nonadditive_toll(account, graph, prices)
        toll = account["link_tolls"] + toll_beyond_links
        if space.has_rule and toll < math.inf:
            toll = rule(pair, length, toll)
            toll_beyond_links = toll
        if math.isnan(toll) or space.cancelled[0]:
            return MinPath(STOPPED, 0, 0.0, 0.0)

        cost = generalised_cost(link_cost, toll_beyond_links, prices.minutes_per_money)  # steps 3 and 7
        if cost < best.cost:  # steps 2 and 8
            best = MinPath(FOUND, length, toll, cost)
            for i in range(length):
                space.best_walk[i] = ranking.walk[i]
        if toll_beyond_links == 0.0:  # step 3: no later walk has a lower link cost
            break
    space.ranked_in_all[0] += ranked
    space.most_ranked[0] = max(space.most_ranked[0], ranked)
    return best
