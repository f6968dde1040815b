"""What a design found, in words, tables and charts."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...messages import listed, quoted, tr
from ..answer import Plot, Series
from ..declaration import LOWEST_PRICES
from ..labels import Names, shown, with_currency
from .question import Price
from .search import Search
from .trials import Task, Totals, Trial

MOST_CHARTS = 6  # More would not fit a window. The table of curves has all prices.
LEAST_POSSIBLE_GAIN = 1e-5  # of the total. A smaller one may come from the gap alone.


class Outcome(NamedTuple):
    today: Trial
    best: Trial
    optimum: Totals | None  # None after a cancelled search
    optimum_aim: str  # the one of the totals that the system optimum serves


def tables(search: Search, outcome: Outcome) -> dict[str, pd.DataFrame]:
    task = search.task
    return {
        "prices": _price_table(task, outcome),
        "aims": _aim_table(outcome),
        **({"holds": _hold_table(task, outcome)} if task.holds else {}),
        "curves": _curve_table(search),
    }


def _price_table(task: Task, outcome: Outcome) -> pd.DataFrame:
    rows = [
        {
            "name": price.label,
            "today": price.today if math.isfinite(price.today) else math.nan,
            "best": value,
            "low": price.low,
            "high": price.high,
            "at_bound": value in (price.low, price.high),
        }
        for price, value in zip(task.prices, outcome.best.values)
    ]
    return pd.DataFrame(rows)


def _aim_table(outcome: Outcome) -> pd.DataFrame:
    table = pd.DataFrame({"measure": Totals._fields, "today": outcome.today.totals, "best": outcome.best.totals})
    table["change"] = table.best - table.today
    table["system_optimum"] = outcome.optimum or math.nan
    return table


def _hold_table(task: Task, outcome: Outcome) -> pd.DataFrame:
    """Each saturation is that of the fullest arc, in the fullest period."""

    def saturation(trial: Trial, place: int) -> float:
        hold = task.holds[place]
        is_held = [other is hold for _, other in task.held_arcs]
        return hold.saturation + trial.excess.reshape(len(task.periods), -1)[:, is_held].max()

    rows = [
        (hold.plaza, saturation(outcome.today, place), saturation(outcome.best, place), hold.saturation)
        for place, hold in enumerate(task.holds)
    ]
    return pd.DataFrame(rows, columns=["name", "today", "best", "limit"])


def _curve_table(search: Search) -> pd.DataFrame:
    rows = [
        (price.label, trial.values[place], *trial.totals)
        for place, price in enumerate(search.task.prices)
        for trial in search.curve(place)
    ]
    return pd.DataFrame(rows, columns=["name", "price", *Totals._fields])


def plots(search: Search, best: Trial, names: Names) -> list[Plot]:
    """The aim along each price, with the others at their best. Where only saturations are held, it shows those."""
    task = search.task

    def height(trial: Trial) -> float:
        if task.aim != LOWEST_PRICES:
            return getattr(trial.totals, task.aim)
        limits = [hold.saturation for _, hold in task.held_arcs] * len(task.periods)
        return float(np.max(trial.excess + limits))

    y_title = names["saturation" if task.aim == LOWEST_PRICES else task.aim]
    charts = []
    for place, price in enumerate(task.prices[:MOST_CHARTS]):
        curve = search.curve(place)
        series = [
            Series("", [trial.values[place] for trial in curve], list(map(height, curve))),
            Series(_price_text(price, best.values[place]), [best.values[place]], [height(best)], dots=True),
        ]
        charts.append(Plot(price.label, y_title, series, from_zero=False))
    return charts


def conclusion(task: Task, outcome: Outcome, currency: str, *, is_annual: bool) -> str:
    values = outcome.best.values
    prices = [f"{price.label} {_price_text(price, value)}" for price, value in zip(task.prices, values)]
    sentences = [tr("The best prices found are {prices}.", prices=listed(prices, len(prices)))]
    sentences.append(_about_aim(task.aim, outcome, currency))
    if task.aim == outcome.optimum_aim and outcome.optimum is not None:
        sentences += _about_optimum(task.aim, outcome)
    if is_annual:
        sentences.append(tr("The figures are for a year of all periods."))
    # No price can go below 0.
    bounded = [
        price.label for price, value in zip(task.prices, values) if value in (price.low, price.high) and value > 0
    ]
    if bounded:
        sentences.append(tr("Wider bounds may do better for {names}.", names=quoted(bounded)))
    return " ".join(sentences)


def _about_optimum(aim: str, outcome: Outcome) -> list[str]:
    """Nothing where the optimum is no better than today, or where the bounds force a loss."""
    today = outcome.today.merit
    optimum = getattr(outcome.optimum, aim) * (-1 if aim == "hours" else 1)
    if optimum - today <= LEAST_POSSIBLE_GAIN * abs(today):
        return []
    percent = round(100 * (outcome.best.merit - today) / (optimum - today))
    return [tr("That is {percent}% of the way to the system optimum.", percent=percent)] if 0 <= percent <= 100 else []


def _about_aim(aim: str, outcome: Outcome, currency: str) -> str:
    today = outcome.today.totals
    best = outcome.best.totals
    if aim == "revenue":
        amounts = {"best": with_currency(best.revenue, currency), "today": with_currency(today.revenue, currency)}
        return tr("They earn {best}, against {today} today.", **amounts)
    if aim == "hours":
        return tr(
            "Travel takes {best} vehicle hours, against {today} today.",
            best=shown(best.hours),
            today=shown(today.hours),
        )
    if aim == "welfare":
        return tr(
            "Welfare changes by {amount} from today.", amount=with_currency(best.welfare - today.welfare, currency)
        )
    return tr("They are the lowest found that hold each saturation.")


def _price_text(price: Price, value: float) -> str:
    return f"= {value:g}" if price.amount else f"× {value:g}"
