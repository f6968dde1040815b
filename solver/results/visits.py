"""The result's `visits`: traffic and revenue by entry and exit."""

from __future__ import annotations

from typing import Callable

import numpy as np
import pandas as pd

from ..equilibrium.columns.used_paths import UsedPaths
from ..equilibrium.solution import Solution
from ..inputs.region import Region
from ..model.arrays import floats
from .path_groups import path_groups

KEYS = ["system", "entry", "exit", "class"]
VALUES = ["trips", "revenue", "at_minimum", "at_maximum"]
ROWS_AT_A_TIME = 1_000_000  # Summing is slow to start, so small batches wait for one another. This many take 60 MB.


def visit_table(region: Region, solution: Solution) -> pd.DataFrame:
    class_of_slice = region.class_of_slices
    sums = []
    waiting: list[dict[str, np.ndarray]] = []
    waiting_rows = 0
    for paths in path_groups(solution):
        waiting.append(_visit_columns(solution, paths, class_of_slice[paths.vehicle_class]))
        waiting_rows += len(waiting[-1]["trips"])
        if waiting_rows >= ROWS_AT_A_TIME:
            sums.append(_summed(waiting))
            waiting = []
            waiting_rows = 0
    table = pd.concat([*sums, _summed(waiting)], ignore_index=True)

    name_of: dict[str, Callable[[int], str]] = {
        "system": lambda system: region.scenario.systems[system].name,
        "entry": region.layout.gate_label,
        "exit": region.layout.gate_label,
        "class": lambda number: region.class_names[number],
    }
    for key, name in name_of.items():
        table[key] = table[key].map({number: name(number) for number in table[key].unique()}).astype(object)
    # Several nodes may share a gate's name.
    return table.groupby(KEYS, as_index=False, sort=False)[VALUES].sum().reindex(columns=KEYS + VALUES)


def _visit_columns(solution: Solution, paths: UsedPaths, class_number: int) -> dict[str, np.ndarray]:
    network = solution.problem.network
    tariffs = solution.problem.prices[paths.vehicle_class].tariffs
    visits = paths.itemised.visits
    trips = paths.flow[visits.path]
    return {
        "system": visits.system,
        "entry": network.tail[visits.first_arc],
        "exit": network.head[visits.last_arc],
        "class": np.full(len(trips), class_number),
        "trips": trips,
        "revenue": trips * visits.fare,
        "at_minimum": trips * ((visits.fare == tariffs.minimum[visits.system]) & (visits.fare > 0)),
        "at_maximum": trips * (visits.fare == tariffs.maximum[visits.system]),
    }


def _summed(parts: list[dict[str, np.ndarray]]) -> pd.DataFrame:
    keys = [np.concatenate([np.empty(0, int), *(part[key] for part in parts)]) for key in KEYS]
    values = {name: np.concatenate([np.empty(0), *(part[name] for part in parts)]) for name in VALUES}
    # One number for the four keys is far quicker to group by.
    sizes = [key.max(initial=0) + 1 for key in keys]
    group, distinct = pd.factorize(np.ravel_multi_index(keys, sizes), sort=True)
    sums = {name: floats(np.bincount(group, column)) for name, column in values.items()}
    return pd.DataFrame(dict(zip(KEYS, np.unravel_index(distinct, sizes))) | sums)
