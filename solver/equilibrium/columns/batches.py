"""Every pair's known paths, which are the path sets X of Kwon and Park, in batches.

Batches depend on the demand alone, and sums over them run in their order. That is why any number of threads
gives the same bits.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ...jit import inlined, kernel
from ...model.arrays import Flags, Floats, Indices, Offsets, indices, offsets
from ...model.buffers import Scratchpad
from ...model.vehicles import Demand
from ...routing.accounts import Accounts, account_at, clear_accounts, new_accounts
from ...routing.graph import RoutingGraph
from ...routing.hierarchy.lanes import LANES
from ...routing.path_toll import Account, path_toll
from ...routing.path_tree import PathTree, new_tree, pruned
from ...routing.prices import Prices, generalised_cost
from ..problem import Problem


class Paths(NamedTuple):
    """The paths of pair p are first_path[p] to first_path[p + 1] - 1."""

    first_path: Indices  # [pair + 1]
    last_step: Indices  # [path] in the tree
    flow: Floats  # [path] vehicles
    fixed_minutes: Floats  # [path] that no traffic changes
    money: Floats  # [path] toll and distance cost
    toll: Floats  # [path]
    signature: Offsets  # [path] the sum of its arcs' signatures
    tree: PathTree


class Batch(NamedTuple):
    """One class's pairs from a few origins, with their paths: the unit of work for a thread."""

    vehicle_class: int
    demand: Demand
    paths: Paths

    def with_flows(self, trips: Floats, flow: Floats) -> Batch:
        demand = Demand(self.demand.origin, self.demand.destination, trips)
        return Batch(self.vehicle_class, demand, self.paths._replace(flow=flow))


def new_paths(pair_count: int, most_paths: int, tree: PathTree) -> Paths:
    """Space for some paths. They are written pair by pair."""
    first_path = np.empty(pair_count + 1, np.int32)
    first_path[0] = 0
    return Paths(
        first_path=first_path,
        last_step=np.empty(most_paths, np.int32),
        flow=np.empty(most_paths),
        fixed_minutes=np.empty(most_paths),
        money=np.empty(most_paths),
        toll=np.empty(most_paths),
        signature=np.empty(most_paths, np.int64),
        tree=tree,
    )


def empty_batch(vehicle_class: int, demand: Demand) -> Batch:
    paths = new_paths(len(demand.trips), 0, new_tree(0))
    paths.first_path[:] = 0
    return Batch(vehicle_class, demand, paths)


def empty_batches(problem: Problem, classes: Iterable[int] | None = None) -> list[Batch]:
    """Of some classes, or of all. Each has as many origins as a search takes at once."""
    batches = []
    for number in range(len(problem.classes)) if classes is None else classes:
        demand = problem.classes[number].demand
        starts = demand.first_of_origins()[::LANES]
        ends = [*starts[1:], len(demand.origin)]
        batches += [empty_batch(number, demand.of_pairs(slice(start, end))) for start, end in zip(starts, ends)]
    return batches


def joined_by_class(problem: Problem, batches: Sequence[Batch], values: Iterable[Floats]) -> list[Floats]:
    """Values by batch and pair, as values by class and pair."""
    parts: list[list[Floats]] = [[np.empty(0)] for _ in problem.classes]
    for batch, batch_values in zip(batches, values):
        parts[batch.vehicle_class].append(batch_values)
    return [np.concatenate(class_parts) for class_parts in parts]


def trips_by_class(problem: Problem, batches: Sequence[Batch]) -> list[Floats]:
    return joined_by_class(problem, batches, [batch.demand.trips for batch in batches])


def space_for_one_more(paths: Paths, tree: PathTree) -> Paths:
    """Empty space for these paths, and one more for each pair."""
    pair_count = len(paths.first_path) - 1
    return new_paths(pair_count, len(paths.flow) + pair_count, tree)


def _selected(paths: Paths, first_path: Indices, chosen: Flags | slice) -> Paths:
    return Paths(
        first_path=first_path,
        last_step=paths.last_step[chosen].copy(),
        flow=paths.flow[chosen].copy(),
        fixed_minutes=paths.fixed_minutes[chosen].copy(),
        money=paths.money[chosen].copy(),
        toll=paths.toll[chosen].copy(),
        signature=paths.signature[chosen].copy(),
        tree=paths.tree,
    )


def without_spare_space(paths: Paths) -> Paths:
    count = paths.first_path[-1]
    return paths if count == len(paths.flow) else _selected(paths, paths.first_path, slice(count))


def only_paths(paths: Paths, is_kept: Flags) -> Paths:
    return _selected(paths, indices(offsets(is_kept)[paths.first_path]), is_kept)


def only_used_paths(batch: Batch) -> Batch:
    return batch._replace(paths=only_paths(batch.paths, batch.paths.flow > 0))


def on_new_tree(paths: Paths, spare_steps: int) -> Paths:
    """The same paths on a tree of their own that has this many steps to spare. Paths with no flow lose their steps."""
    tree, new_number = pruned(paths.tree, paths.last_step[paths.flow > 0], spare_steps)
    return paths._replace(last_step=new_number[paths.last_step], tree=tree)


@inlined
def fixed_cost(paths: Paths, path: int, minutes_per_money: float) -> float:
    """The part of a path's generalised cost that no traffic changes."""
    return generalised_cost(paths.fixed_minutes[path], paths.money[path], minutes_per_money)


@inlined
def copy_path(old: Paths, path: int, new: Paths, copy: int) -> None:
    new.last_step[copy] = old.last_step[path]
    new.flow[copy] = old.flow[path]
    new.fixed_minutes[copy] = old.fixed_minutes[path]
    new.money[copy] = old.money[path]
    new.toll[copy] = old.toll[path]
    new.signature[copy] = old.signature[path]


@inlined
def copy_used_paths(old: Paths, new: Paths, pair: int) -> None:
    """Pairs are copied in their order."""
    copy = new.first_path[pair]
    for path in range(old.first_path[pair], old.first_path[pair + 1]):
        if old.flow[path] > 0.0:
            copy_path(old, path, new, copy)
            copy += 1
    new.first_path[pair + 1] = copy


@inlined
def has_path(paths: Paths, pair: int, last_step: int) -> bool:
    path = paths.first_path[pair]
    while path < paths.first_path[pair + 1] and paths.last_step[path] != last_step:
        path += 1
    return path < paths.first_path[pair + 1]


@inlined
def _write_costs(paths: Paths, path: int, account: Account, toll: float) -> None:
    paths.fixed_minutes[path] = account["fixed_minutes"]
    paths.money[path] = toll + account["distance_cost"]
    paths.toll[path] = toll
    paths.signature[path] = account["signature"]


@inlined
def add_path(paths: Paths, pair: int, last_step: int, account: Account, toll: float, trips: float) -> None:
    """Add a path to the pair that was copied last. A pair's first path takes its trips."""
    path = paths.first_path[pair + 1]
    paths.last_step[path] = last_step
    paths.flow[path] = trips if path == paths.first_path[pair] else 0.0
    _write_costs(paths, path, account, toll)
    paths.first_path[pair + 1] = path + 1


@kernel
def _price_paths(paths: Paths, graph: RoutingGraph, prices: Prices, accounts: Accounts) -> None:
    clear_accounts(accounts)
    for path in range(len(paths.last_step)):
        account = account_at(accounts, paths.tree, graph, prices, paths.last_step[path])
        _write_costs(paths, path, account, path_toll(account, graph, prices))


def repriced(paths: Paths, graph: RoutingGraph, prices: Prices, scratchpad: Scratchpad) -> Paths:
    """The same paths and flows at other prices."""
    blank = new_paths(0, len(paths.flow), paths.tree)
    priced = blank._replace(first_path=paths.first_path, last_step=paths.last_step, flow=paths.flow)
    _price_paths(priced, graph, prices, new_accounts(paths.tree, scratchpad))
    return priced
