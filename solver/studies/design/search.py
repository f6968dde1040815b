"""The search for the best prices. The aim has several peaks and flat stretches, so it starts from many points."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

import numpy as np

from ...messages import tr
from ...model.arrays import floats
from ...model.control import Control
from ..cluster import map_on_cluster
from ..declaration import LOWEST_PRICES
from .local import PRECISION, Attempt, approach_limit, climb, most_promising
from .pricing import Values
from .trials import Task, Trial, Trials, with_value

# With one price
GRID_POINTS = 9
USUAL_SOLVES = 20  # After these, only a gain that matters is worth more.
MOST_SOLVES = 60
GAIN_THAT_MATTERS = 2e-3  # of the spread

# With several
SCATTERED_POINTS_A_PRICE = 3
CLIMBS = 4
MOST_ROUNDS = 4  # of looking along each price, and climbing on from a better point
CURVE_POINTS = 5  # over a price's whole range
NEAR_SHARE = 0.05  # of its range, on either side of the best value
GAIN_WORTH_A_CLIMB = 1e-4  # of the spread


class Errand(NamedTuple):
    """Work that needs no other trial, and so can go to a cluster."""

    values: Values
    with_gradients: bool = False
    spread: float | None = None  # With one, it climbs from these values.


class Search:
    def __init__(self, task: Task, control: Control, scheduler: str | None) -> None:
        self.task = task
        self.trials = Trials(task)
        self.centre: Values | None = None  # the point through which each price's curve was drawn
        self._control = control
        self._scheduler = scheduler

    @property
    def spread(self) -> float:
        """The measure of a difference in merit, since hours and welfare are large sums that change little."""
        merits = [trial.merit for trial in self.trials.by_values.values()]
        return max(merits) - min(merits) or 1.0

    @property
    def best(self) -> Trial:
        """Of trials that are alike, the cheapest."""
        trials = self.trials.by_values.values()
        top = max(trials, key=lambda trial: trial.rank)
        if not top.holds:
            return top
        least_merit = top.merit - PRECISION * self.spread
        alike = [trial for trial in trials if trial.holds and trial.merit >= least_merit]
        return min(alike, key=lambda trial: np.sum(trial.values / self.task.span))

    def curve(self, place: int) -> list[Trial]:
        """The trials that differ from the centre in this price alone, by rising value."""
        centre = self.centre or self.best.values
        trials = sorted(self.trials.by_values.values(), key=lambda trial: trial.values)
        return [trial for trial in trials if with_value(trial.values, place, centre[place]) == centre]

    def attempt(self, values: Values, *, with_gradients: bool = False) -> Trial:
        solves = self.trials.solves
        trial = self.trials.at(values, self._control, with_gradients=with_gradients)
        if self.trials.solves > solves:
            self._show_progress()
        return trial

    def run(self) -> None:
        if len(self.task.prices) == 1:
            self._search_line()
        else:
            self._search_box()

    def _search_line(self) -> None:
        [price] = self.task.prices
        has_peaks = self.task.aim != LOWEST_PRICES
        grid = np.linspace(price.low, price.high, GRID_POINTS).tolist()
        self._do(Errand((value,), with_gradients=has_peaks) for value in grid)
        line = self.curve(0)
        for left, right in zip(line, line[1:]):
            if left.holds != right.holds:
                holding, failing = (left, right) if left.holds else (right, left)
                approach_limit(self.task, partial(self.attempt, with_gradients=has_peaks), holding, failing)

        while has_peaks and self.trials.solves < MOST_SOLVES:
            line = [self.attempt(trial.values, with_gradients=True) for trial in self.curve(0)]
            most_merit, values = most_promising(line)
            least_gain = PRECISION if self.trials.solves < USUAL_SOLVES else GAIN_THAT_MATTERS
            if most_merit <= self.best.merit + least_gain * self.spread or values in self.trials.by_values:
                return
            self.attempt(values, with_gradients=True)

    def _search_box(self) -> None:
        self._do(map(Errand, self._scattered_points()))
        starts = sorted(self.trials.by_values.values(), key=lambda trial: trial.rank, reverse=True)[:CLIMBS]
        self._do(Errand(start.values, spread=self.spread) for start in starts)
        for rounds_left in reversed(range(MOST_ROUNDS)):
            self._approach_limit()
            before = self.best
            self._look_along_each_price(before.values)
            self._approach_limit()
            if not rounds_left or not self._is_clearly_better(self.best, before):
                return
            climb(self.task, self.attempt, self.best.values, self.spread)

    def _scattered_points(self) -> list[Values]:
        """Both ends, today's prices, and Halton's points. These crowd at low prices, since high ones empty roads."""
        from scipy.stats import qmc

        task = self.task
        count = len(task.prices)
        shares = qmc.Halton(count, seed=0).random(SCATTERED_POINTS_A_PRICE * count)
        today = floats([price.today for price in task.prices])
        return [task.bounded(values) for values in (today, task.low, *(task.low + shares**2 * task.span), task.high)]

    def _look_along_each_price(self, centre: Values) -> None:
        errands = []
        for place, price in enumerate(self.task.prices):
            near = centre[place] + NEAR_SHARE * (price.high - price.low) * floats([-1, 1])
            values = np.union1d(np.linspace(price.low, price.high, CURVE_POINTS), near.clip(price.low, price.high))
            errands += [Errand(with_value(centre, place, value)) for value in values]
        self._do(errands)
        self.centre = centre

    def _approach_limit(self) -> None:
        """Towards the better trial that comes nearest to holding."""
        best = self.best
        least_merit = best.merit + GAIN_WORTH_A_CLIMB * self.spread
        failing = [trial for trial in self.trials.by_values.values() if trial.merit > least_merit]
        if best.holds and failing:
            approach_limit(self.task, self.attempt, best, min(failing, key=lambda trial: trial.worst_excess))

    def _is_clearly_better(self, trial: Trial, other: Trial) -> bool:
        if other.holds:
            return trial.merit > other.merit + GAIN_WORTH_A_CLIMB * self.spread
        return trial.rank > other.rank

    def _do(self, errands: Iterable[Errand]) -> None:
        known = self.trials.by_values
        new = [errand for errand in dict.fromkeys(errands) if errand.spread or errand.values not in known]
        if not self._scheduler:
            for errand in new:
                _run_errand(self.task, self.attempt, errand)
            return
        # The untolled runs are only a start, and their paths would be much to send.
        task = self.task.without_bases()
        for _, (found, solves) in map_on_cluster(
            _on_worker, task, new, summarise=_findings, address=self._scheduler, control=self._control
        ):
            known.update(found)
            self.trials.solves += solves
            self._show_progress()

    def _show_progress(self) -> None:
        best = self.best
        count = self.trials.solves
        if best.holds:
            prices = ", ".join(f"{price.label} {value:.4g}" for price, value in zip(self.task.prices, best.values))
            self._control.on_status(tr("Solve {count}. The best so far: {prices}.", count=count, prices=prices))
        else:
            self._control.on_status(tr("Solve {count}. No prices hold the saturation yet.", count=count))


def _run_errand(task: Task, attempt: Attempt, errand: Errand) -> None:
    if errand.spread is None:
        attempt(errand.values, with_gradients=errand.with_gradients)
    else:
        climb(task, attempt, errand.values, errand.spread)


def _on_worker(task: Task, errand: Errand, previous: Trials | None, control: Control) -> Trials:
    trials = Trials(task) if previous is None else previous.continued()
    _run_errand(task, partial(trials.at, control=control), errand)
    return trials


def _findings(trials: Trials) -> tuple[dict[Values, Trial], int]:
    return trials.by_values, trials.solves
