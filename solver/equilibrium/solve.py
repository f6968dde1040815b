"""Find the equilibrium by the chosen method."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from ..jit import compiler
from ..messages import tr
from ..model.arrays import NONE, Floats, floats, indices
from ..model.buffers import Scratchpad
from ..model.control import Control
from ..model.network import BPR, Delay, Network
from ..model.options import Options
from ..model.response import LINEAR, Response
from ..model.tariffs import DistanceTariff
from ..model.vehicles import Demand, VehicleClass, sliced
from ..routing.router import Router
from .columns.batches import empty_batches, repriced
from .columns.generation import ColumnGeneration
from .columns.tally import tally_classes
from .columns.used_paths import UsedPaths
from .demand.base import untolled_base, with_base_costs
from .methods.frank_wolfe import FrankWolfe
from .methods.gradient_projection import GradientProjection
from .methods.method import Method
from .methods.most_likely import MostLikely
from .methods.mps import KwonPark
from .methods.pooled_slices import PooledSlices, can_pool_slices
from .methods.system_optimum import SystemOptimum
from .monitor import Monitor
from .problem import Problem
from .solution import Solution

METHODS: dict[str, type[Method]] = {"gp": GradientProjection, "mps": KwonPark, "frank-wolfe": FrankWolfe}


class Kernels(NamedTuple):
    """What decides which kernels a run needs."""

    method: str = "gp"
    most_likely: bool = False
    responds: bool = False
    pools_slices: bool = False

    @property
    def name(self) -> str:
        return "-".join(map(str, self))


def solve(problem: Problem, options: Options, control: Control, start: Solution | None = None) -> Solution:
    """`start` is an earlier solution, whose paths and hierarchy are used where they still fit."""
    if not compiler.is_available():
        control.on_notice(tr("numba is not available, so the solver runs as plain Python. That is slow."))
    _prepare(Kernels(options.method, options.most_likely, problem.responds, _pools_slices(problem, options)), control)
    if not needs_untolled_base(problem):
        return _solve(problem, options, control, start)
    problem, base = with_untolled_base(problem, options, control, start)
    # The published methods start from all or nothing.
    start = (start or base) if options.method == "gp" else None
    solution = _solve(problem, options, control, start, earlier_seconds=base.seconds)
    if base.converged:
        return solution
    warning = tr("The untolled base run did not reach the gap, so the base costs are inexact. Allow more iterations.")
    control.on_notice(warning)
    return replace(solution, converged=False, warnings=(warning, *solution.warnings))


def needs_untolled_base(problem: Problem) -> bool:
    return any(vehicles.response is not None and vehicles.response.base_cost is None for vehicles in problem.classes)


def with_untolled_base(
    problem: Problem, options: Options, control: Control, start: Solution | None = None
) -> tuple[Problem, Solution]:
    """The problem with all its base costs, and the run that gave them. A study of many prices needs that only once."""
    untolled = untolled_base(problem)
    base_options = Options(options.gap, threads=options.threads, max_iterations=options.max_iterations)
    _prepare(Kernels(pools_slices=_pools_slices(untolled, base_options)), control)
    control.on_status(tr("Solving the untolled base…"))
    # Its iterations are no part of the run that the user watches.
    base = _solve(untolled, base_options, control.without_progress(), start)
    control.check()
    return with_base_costs(problem, base.least_costs), base


def _solve(
    problem: Problem, options: Options, control: Control, start: Solution | None = None, earlier_seconds: float = 0.0
) -> Solution:
    with closing(Monitor(options, control, earlier_seconds)) as monitor:
        if start is not None:
            problem.router.borrow_hierarchy(start.problem.router)
        return _method(problem, options)(problem, monitor).solve(start)


def _method(problem: Problem, options: Options) -> type[Method]:
    if options.system_optimum:
        return SystemOptimum
    if options.most_likely:
        return MostLikely
    if options.method == "gp" and can_pool_slices(problem, options):
        return PooledSlices
    return METHODS[options.method]


def _pools_slices(problem: Problem, options: Options) -> bool:
    return _method(problem, options) is PooledSlices


def cheapest_paths(problem: Problem, arc_time: Floats, control: Control) -> Iterator[UsedPaths]:
    """All or nothing. A pair with no route gets no path."""
    _prepare(Kernels(), control)
    with closing(Monitor(Options(), control)) as monitor:
        columns = ColumnGeneration(problem, monitor).generate(empty_batches(problem), arc_time)
    scratchpad = Scratchpad()
    return (UsedPaths(problem, batch, arc_time, scratchpad) for batch in columns.batches)


def rebilled(solution: Solution, billing: Problem, judge: Problem, options: Options) -> Solution:
    """A solution's flows at the tolls of `billing`, with their gap against the routes that `judge` allows.

    All three problems have the same routing graph.
    """
    with closing(Monitor(options, Control())) as monitor:
        batches = []
        for batch in solution.batches or ():
            paths = repriced(batch.paths, billing.graph, billing.prices[batch.vehicle_class], monitor.scratchpad)
            batches.append(batch._replace(paths=paths))
        GradientProjection(judge, monitor).measure_paths(batches)
    *earlier, last = solution.history
    measured = last._replace(relative_gap=monitor.history[0].relative_gap, objective=monitor.history[0].objective)
    tallies = tally_classes(billing, batches)
    return replace(solution, problem=billing, batches=tuple(batches), tallies=tallies, history=(*earlier, measured))


def _prepare(kernels: Kernels, control: Control) -> None:
    if compiler.is_available() and not compiler.is_cached(kernels.name):
        control.on_status(tr("Compiling the solver. That happens once, and takes up to half a minute."))
    warm_up(kernels)


@cache
def warm_up(kernels: Kernels) -> None:
    """Compile a run's kernels, or load them from disk, by solving two roads. The run's clock starts afterwards.

    The run searches on the hierarchy and is checked by labels, so both searches are compiled.
    """
    problem = _two_roads()
    [vehicles] = problem.classes
    if kernels.responds:
        response = Response(LINEAR, sensitivity=0.1, base_trips=vehicles.demand.trips, base_cost=np.zeros(1))
        problem = replace(problem, classes=(replace(vehicles, response=response),))
    if kernels.pools_slices:
        problem = replace(problem, classes=tuple(sliced(vehicles, sigma=1.0, count=2)))
    options = Options(method=kernels.method, threads=1, path_budget=100, most_likely=kernels.most_likely)
    cold = _solve(problem, options, Control())
    _solve(problem, options, Control(), start=cold)
    compiler.mark_cached(kernels.name)


def _two_roads() -> Problem:
    """One trip, and a free road beside a toll road. A power of 2 keeps one step from finding their equilibrium."""
    ones = np.ones(2)
    network = Network(
        tail=indices([0, 0]),
        head=indices([1, 1]),
        passable=np.ones(2, bool),
        length=ones,
        charged_length=ones,
        system=indices([NONE, 0]),
        areas=np.zeros(2, np.int64),
        delay=Delay(BPR, free_time=floats([1.0, 1.2]), capacity=ones, alpha=ones, beta=2 * ones, background=0 * ones),
    )
    vehicles = VehicleClass(
        name="",
        value_of_time=1.0,
        pce=1.0,
        distance_cost=0.0,
        demand=Demand(origin=indices([0]), destination=indices([1]), trips=floats([1.0])),
        arc_toll=0 * ones,
        tariffs=(DistanceTariff(by_shortest=True),),
        area_charge=np.empty(0),
    )
    return Problem(network, Router(network, indices([0, 1]), system_count=1), ("", ""), (vehicles,))
