"""A trial: the equilibrium of every period at one set of prices, its worth, and the gradient of that."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...equilibrium.sensitivity import Sensitivity
from ...equilibrium.solution import Solution
from ...equilibrium.solve import solve
from ...model.arrays import Floats, floats
from ...model.control import Control
from ...model.options import Options
from ...model.vehicles import MINUTES_AN_HOUR
from ..declaration import LOWEST_PRICES
from .pricing import Pricing, Values
from .question import Hold, Price

HOLD_TOLERANCE = 1e-6  # of saturation: a thousandth of a vehicle on a lane
# A search compares near prices, so it needs truer flows than a run. Under this gap, rounding would stall it.
SHARE_OF_WANTED_GAP = 0.01
LEAST_GAP = 1e-12
NUDGE = 1e-6  # of a price's range. A path's toll is piecewise linear in it, so this gives the exact slope.


class Period(NamedTuple):
    pricing: Pricing
    weight: float
    base: Solution | None  # the untolled run, if demand pivots on one


class Totals(NamedTuple):
    revenue: float
    hours: float
    welfare: float


class Trial(NamedTuple):
    """An array by held arc has those of each period, one period after another."""

    values: Values
    totals: Totals
    merit: float  # the aim, signed so that more is better
    excess: Floats  # [held arc] its saturation, less the one to hold
    gradient: Floats | None = None  # [price] of the merit
    excess_gradient: Floats | None = None  # [held arc, price]

    @property
    def worst_excess(self) -> float:
        return float(self.excess.max(initial=-np.inf))

    @property
    def holds(self) -> bool:
        return self.worst_excess <= HOLD_TOLERANCE

    @property
    def rank(self) -> tuple[bool, float]:
        """The greater is the better trial."""
        return self.holds, self.merit if self.holds else -self.worst_excess


@dataclass(frozen=True)
class Task:
    periods: Sequence[Period]
    prices: Sequence[Price]
    holds: Sequence[Hold]
    aim: str  # one of the Totals, or LOWEST_PRICES
    options: Options

    @property
    def low(self) -> Floats:
        return floats([price.low for price in self.prices])

    @property
    def high(self) -> Floats:
        return floats([price.high for price in self.prices])

    @property
    def span(self) -> Floats:
        return self.high - self.low

    @property
    def held_arcs(self) -> list[tuple[int, Hold]]:
        return [(int(arc), hold) for hold in self.holds for arc in hold.arcs]

    def without_bases(self) -> Task:
        return replace(self, periods=[period._replace(base=None) for period in self.periods])

    def bounded(self, values: Floats) -> Values:
        return tuple(np.clip(values, self.low, self.high).tolist())

    def totals(self, solutions: Sequence[Solution]) -> Totals:
        figures = floats([(solution.revenue, solution.hours, solution.welfare) for solution in solutions])
        return Totals(*(floats([period.weight for period in self.periods]) @ figures).tolist())

    def judge(self, values: Values, solutions: Sequence[Solution]) -> Trial:
        totals = self.totals(solutions)
        if self.aim == LOWEST_PRICES:
            merit = -float(np.sum(values / self.span))
        else:
            merit = -totals.hours if self.aim == "hours" else getattr(totals, self.aim)
        excess = []
        for solution in solutions:
            delay = solution.problem.network.delay
            saturation = (solution.volume + delay.background) / delay.capacity
            excess += [saturation[arc] - hold.saturation for arc, hold in self.held_arcs]
        return Trial(values, totals, merit, floats(excess))

    def with_gradients(self, trial: Trial, solutions: Sequence[Solution]) -> Trial:
        gradient = -1 / self.span if self.aim == LOWEST_PRICES else np.zeros(len(self.prices))
        excess_gradient = []
        for period, solution in zip(self.periods, solutions):
            sensitivity = Sensitivity(solution)
            toll_slopes = self._toll_slopes(period.pricing, trial.values, sensitivity)
            if self.aim != LOWEST_PRICES:
                gradient += period.weight * (toll_slopes @ _merit_by_toll(self.aim, solution, sensitivity))
            capacity = solution.problem.network.delay.capacity
            for arc, _ in self.held_arcs:
                saturation_a_pce = (np.arange(len(capacity)) == arc) / capacity
                excess_gradient.append(toll_slopes @ sensitivity.by_toll(0.0, saturation_a_pce))
        return trial._replace(gradient=gradient, excess_gradient=floats(excess_gradient).reshape(-1, len(gradient)))

    def _toll_slopes(self, pricing: Pricing, values: Values, sensitivity: Sensitivity) -> Floats:
        """[price, path] Each is taken towards the inside of the bounds."""
        slopes = []
        for place, (price, value) in enumerate(zip(self.prices, values)):
            nudge = NUDGE * (price.high - price.low)
            if value + nudge > price.high:
                nudge = -nudge
            nudged = pricing.problem_at(with_value(values, place, value + nudge), rounded=False)
            slopes.append((sensitivity.tolls_under(nudged) - sensitivity.toll) / nudge)
        return floats(slopes)


def with_value(values: Values, place: int, value: float) -> Values:
    return (*values[:place], float(value), *values[place + 1 :])


def _merit_by_toll(aim: str, solution: Solution, sensitivity: Sensitivity) -> Floats:
    """By path."""
    if aim == "revenue":
        return sensitivity.flow + sensitivity.by_toll(sensitivity.toll, np.zeros_like(solution.time))
    if aim == "hours":
        vehicles = sum(tally.flow for tally in solution.tallies)
        minutes = sensitivity.fixed_minutes + sensitivity.sums(solution.time)
        return -sensitivity.by_toll(minutes, vehicles * sensitivity.slope) / MINUTES_AN_HOUR
    # One more trip is worth its cost to its maker. So welfare gains its toll, and loses the delay to the others.
    money_a_minute = sum(
        tally.flow / vehicles.minutes_per_money for tally, vehicles in zip(solution.tallies, solution.problem.classes)
    )
    return sensitivity.by_toll(sensitivity.toll, -money_a_minute * sensitivity.slope)


class Trials:
    """All that have been made. Each solve starts from the paths of the last."""

    def __init__(self, task: Task) -> None:
        self.task = task
        self.by_values: dict[Values, Trial] = {}
        self.solves = 0
        self._latest: Values | None = None
        self._solutions = [period.base for period in task.periods]
        gap = max(SHARE_OF_WANTED_GAP * task.options.gap, min(task.options.gap, LEAST_GAP))
        self._options = Options(gap, threads=task.options.threads, max_iterations=task.options.max_iterations)

    def at(self, values: Values, control: Control, *, with_gradients: bool = False) -> Trial:
        trial = self.by_values.get(values)
        if trial is not None and (trial.gradient is not None or not with_gradients):
            return trial
        if trial is None or values != self._latest:
            trial = self.by_values[values] = self.unrecorded(values, control, rounded=False)
            self._latest = values
        if with_gradients:
            trial = self.by_values[values] = self.task.with_gradients(trial, list(filter(None, self._solutions)))
        return trial

    def unrecorded(self, values: Values, control: Control, *, rounded: bool) -> Trial:
        solutions = solved(self.task, values, self._options, self._solutions, control, rounded=rounded)
        self.solves += 1
        self._solutions = list(solutions)
        self._latest = None
        return self.task.judge(values, solutions)

    def continued(self) -> Trials:
        """With no trials, but the same paths to start from."""
        trials = Trials(self.task)
        trials._solutions = self._solutions
        return trials


def solved(
    task: Task, values: Values, options: Options, starts: Sequence[Solution | None], control: Control, *, rounded: bool
) -> list[Solution]:
    """By period."""
    solutions = []
    # What the solver says at each price, such as that it is compiling, is no warning about the answer.
    control = replace(control, on_notice=control.on_status)
    for period, start in zip(task.periods, starts):
        solutions.append(solve(period.pricing.problem_at(values, rounded=rounded), options, control, start))
        control.check()  # A cancelled solve returns its flows so far, which make no trial.
    return solutions
