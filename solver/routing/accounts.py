"""The accounts of the paths in a tree, and the visits that those paths make."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..jit import inlined, kernel
from ..model.arrays import NONE, AreaSets, Flags, Floats, Indices
from ..model.buffers import FULL, BufferSize, Scratchpad
from .graph import RoutingGraph
from .path_toll import ACCOUNT, Account, drive, open_account, open_fare
from .path_tree import PathTree
from .prices import Prices

USUAL_VISITS_A_PATH = 4  # Space that is not used costs next to nothing.


class Accounts(NamedTuple):
    """A step's account is worked out when a path first needs it. Late iterations add few paths, and need few."""

    of_step: np.ndarray  # [step + 1] of ACCOUNT
    is_known: Flags  # [step + 1]
    stack: Indices  # steps that wait for their parents


def new_accounts(tree: PathTree, scratchpad: Scratchpad) -> Accounts:
    """Only space, which `clear_accounts` makes ready."""
    size = len(tree.edge) + 1
    return Accounts(
        of_step=scratchpad.array("accounts", size, ACCOUNT),
        is_known=scratchpad.array("is_known", size, bool),
        stack=scratchpad.array("stack", size, np.int32),
    )


@inlined
def clear_accounts(accounts: Accounts) -> None:
    accounts.is_known[:] = False
    open_account(accounts.of_step[NONE])
    accounts.is_known[NONE] = True


@inlined
def account_at(accounts: Accounts, tree: PathTree, graph: RoutingGraph, prices: Prices, last_step: int) -> Account:
    depth = 0
    step = last_step
    while not accounts.is_known[step]:
        accounts.stack[depth] = step
        depth += 1
        step = tree.parent[step]
    while depth > 0:
        depth -= 1
        step = accounts.stack[depth]
        accounts.of_step[step] = accounts.of_step[tree.parent[step]]
        drive(accounts.of_step[step], graph, prices, tree.edge[step])
        accounts.is_known[step] = True
    return accounts.of_step[last_step]


class Visits(NamedTuple):
    """The visits of some paths, path by path, in the order driven."""

    path: Indices
    system: Indices
    first_arc: Indices
    last_arc: Indices
    distance: Floats  # charged, as driven
    fare: Floats


class Itemised(NamedTuple):
    """What the fares and area charges of some paths are for."""

    visits: Visits
    areas: AreaSets  # [path]


class VisitSteps(NamedTuple):
    """Ways back along a path that skip from visit to visit."""

    last_in_system: Indices  # [step + 1] the last step up to this one that is in a system, or NONE
    before_visit: Indices  # [step] for a step in a system: the step before its visit began, or NONE


@inlined
def _link_visits(tree: PathTree, graph: RoutingGraph, steps: VisitSteps) -> None:
    steps.last_in_system[NONE] = NONE
    for step in range(tree.size[0]):
        edge = tree.edge[step]
        parent = tree.parent[step]
        steps.last_in_system[step] = steps.last_in_system[parent] if graph.system[edge] == NONE else step
        steps.before_visit[step] = steps.before_visit[parent] if graph.continues_visit[edge] else parent


@kernel
def _itemise(
    accounts: Accounts,
    tree: PathTree,
    graph: RoutingGraph,
    prices: Prices,
    last_steps: Indices,
    steps: VisitSteps,
    out: Itemised,
) -> int:
    """A path is followed from its end, so the visits are written backwards. Returns where they start, or FULL."""
    clear_accounts(accounts)
    _link_visits(tree, graph, steps)
    visits = out.visits
    start = len(visits.path)
    for path in range(len(last_steps) - 1, -1, -1):
        if len(prices.area_charge) > 0:
            out.areas[path] = account_at(accounts, tree, graph, prices, last_steps[path])["areas"]
        step = steps.last_in_system[last_steps[path]]
        while step != NONE:
            if start == 0:
                return FULL
            start -= 1
            account = account_at(accounts, tree, graph, prices, step)
            visits.path[start] = path
            visits.system[start] = graph.system[tree.edge[step]]
            visits.first_arc[start] = graph.arc[account["visit_first_edge"]]
            visits.last_arc[start] = graph.arc[tree.edge[step]]
            visits.distance[start] = account["visit_distance"]
            visits.fare[start] = open_fare(account, graph, prices)
            step = steps.last_in_system[steps.before_visit[step]]
    return start


def itemise(
    tree: PathTree, last_steps: Indices, graph: RoutingGraph, prices: Prices, scratchpad: Scratchpad
) -> Itemised:
    areas = np.zeros(len(last_steps), np.int64)
    if len(prices.by_distance_driven) == 0 and len(prices.area_charge) == 0:
        return Itemised(_new_visits(0), areas)
    accounts = new_accounts(tree, scratchpad)
    steps = VisitSteps(
        last_in_system=scratchpad.array("last_in_system", tree.size[0] + 1, np.int32),
        before_visit=scratchpad.array("before_visit", tree.size[0], np.int32),
    )

    def attempt(size: int) -> Itemised | None:
        visits = _new_visits(size)
        start = _itemise(accounts, tree, graph, prices, last_steps, steps, Itemised(visits, areas))
        if start == FULL:
            return None
        return Itemised(Visits._make(column[start:].copy() for column in visits), areas)

    return BufferSize(USUAL_VISITS_A_PATH * len(last_steps)).fit(attempt)


def _new_visits(size: int) -> Visits:
    return Visits(
        path=np.empty(size, np.int32),
        system=np.empty(size, np.int32),
        first_arc=np.empty(size, np.int32),
        last_arc=np.empty(size, np.int32),
        distance=np.empty(size),
        fare=np.empty(size),
    )
