"""The prices that earn most, save the most time, give the most welfare, or keep a road flowing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...equilibrium.solve import needs_untolled_base, with_untolled_base
from ...errors import Cancelled, InputError
from ...formats.scenario_file import write_moved_document
from ...inputs.region import Region
from ...messages import tr
from ...model.arrays import floats
from ...model.control import Control
from ...model.options import Options
from ...results.day import DayRun, only_run
from ...results.run import Run, not_converged
from ..answer import Answer
from ..context import LoadedScenario, StudyContext
from ..declaration import LOWEST_PRICES
from ..labels import labels
from ..periods import period_regions
from . import verdict
from .captives import captive_warnings
from .pricing import Pricing, document_at, rounding_step
from .question import Price, parse_holds, parse_prices
from .search import Search
from .settling import Settled, settle
from .trials import Period, Task, Totals, Trial, solved


def design(
    context: StudyContext,
    scenario: LoadedScenario,
    vary: Sequence[str],
    objective: str | None,
    hold: Sequence[str] | None,
    scheduler: str | None,
) -> Answer:
    """The output is the scenario at the best prices. A search that is cancelled answers with the best so far."""
    region, options = scenario
    if options.approximate or options.system_optimum:
        raise InputError(tr("A design finds exact equilibria. Switch the approximation and the system optimum off."))
    document = region.scenario.document
    prices = parse_prices(vary, region)
    holds = parse_holds(hold or (), region)
    aim = objective or (LOWEST_PRICES if holds else "revenue")
    control = replace(context.control.without_progress(), on_notice=context.control.on_status)
    task = Task(_periods(region, prices, options, control), prices, holds, aim, options)

    search = Search(task, control, scheduler)
    steps = floats([rounding_step(document, price) for price in prices])
    today = _today(search, control, has_steps=bool(steps.any()))
    best = optimum = None
    warnings: list[str] = []
    try:
        search.run()
        best = settle(search, today, steps, control)
        warnings += captive_warnings(task, best, control)
        optimum = _system_optimum(search, best, control, warnings)
    except Cancelled:
        if not any(trial.holds for trial in search.trials.by_values.values()):
            raise
        best = best or settle(search, today, steps, Control(on_status=control.on_status), in_haste=True)
        warnings.append(tr("The search was cancelled, so these are the best prices so far."))

    bases = [period.base for period in task.periods if period.base is not None]
    converged = all(solution.converged for solution in (*best.solutions, *bases))
    if not converged:
        warnings.append(not_converged())
    best_document = document_at(document, prices, best.trial.values)
    if context.output is not None:
        write_moved_document(context.output, best_document, context.workspace.folder)
    optimum_aim = "welfare" if best.solutions[0].problem.has_response else "hours"
    outcome = verdict.Outcome(today, best.trial, optimum, optimum_aim)
    tables = verdict.tables(search, outcome)
    return Answer(
        figures={
            "values": {price.label: value for price, value in zip(prices, best.trial.values)},
            "solves": search.trials.solves + bool(bases),
            **_summary(region, options, best),
            "converged": converged,
        },
        tables=tables,
        plots=verdict.plots(search, best.trial, labels(document)),
        warnings=tuple(warnings),
        conclusion=verdict.conclusion(task, outcome, region.scenario.currency, is_annual=_is_annual(region)),
        leading=tuple(name for name in tables if name != "curves"),
        stopped_early=optimum is None or not converged,
        scenario=best_document,
    )


def _is_annual(region: Region) -> bool:
    """Whether the aim is that of a year. Otherwise it is the sum over the periods."""
    periods = region.scenario.periods
    return bool(periods) and all(period.annual_factor for period in periods)


def _periods(region: Region, prices: Sequence[Price], options: Options, control: Control) -> list[Period]:
    periods = []
    for spec, period_region in period_regions(region):
        problem = period_region.problem
        base = None
        if needs_untolled_base(problem):
            problem, base = with_untolled_base(problem, options, control)
        weight = spec.annual_factor if spec.annual_factor and _is_annual(region) else 1.0
        periods.append(Period(Pricing(period_region, problem, prices, spec.toll_scale), weight, base))
    return periods


def _today(search: Search, control: Control, *, has_steps: bool) -> Trial:
    """It is the search's first trial too, if the bounds allow it and the search leaves the tariffs as they are."""
    task = search.task
    values = tuple(price.today for price in task.prices)
    if has_steps or task.bounded(floats(values)) != values:
        return search.trials.unrecorded(values, control, rounded=True)
    return search.attempt(values, with_gradients=len(values) == 1)


def _system_optimum(search: Search, best: Settled, control: Control, warnings: list[str]) -> Totals:
    """It starts from the design's flows and improves on them, so it is no worse even where it is only local."""
    task = search.task
    control.on_status(tr("Solving the system optimum…"))
    options = Options(task.options.gap, "gp", task.options.max_iterations, task.options.threads, system_optimum=True)
    solutions = solved(task, best.trial.values, options, best.solutions, control, rounded=True)
    search.trials.solves += 1
    if not all(solution.converged for solution in solutions):
        warnings.append(tr("The system optimum did not reach the gap, so its figures are inexact."))
    return task.totals(solutions)


def _summary(region: Region, options: Options, best: Settled) -> dict[str, Any]:
    """What a run of the best scenario prints."""
    runs = {
        period.name: Run(replace(period_region, problem=solution.problem), options, solution, warnings=())
        for (period, period_region), solution in zip(period_regions(region), best.solutions)
    }
    day = DayRun(region, runs)
    return day.summary() if region.scenario.periods else only_run(day).summary()
