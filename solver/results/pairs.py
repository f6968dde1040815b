"""The result's `pairs`: the trips and the cost of each pair of zones, beside those of the base."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..equilibrium.solution import Solution
from ..formats.least_costs import CostsByClass, LeastCosts
from ..inputs.region import Region
from ..tables.ids import id_column
from ..tables.output import Chunk, Output

PAIRS_A_CHUNK = 100_000  # As Python's numbers, which SQLite takes, they need about 20 MB.


def pair_output(region: Region, solution: Solution) -> Output:
    zone_ids = id_column(region.layout.zones.ids)

    def chunks() -> Iterator[Chunk]:
        for name in region.class_names:
            columns = _class_columns(solution, name, zone_ids)
            # A class with no trips gives an empty chunk, so that the table always has its columns.
            for start in range(0, max(len(columns["trips"]), 1), PAIRS_A_CHUNK):
                yield Chunk({field: values[start : start + PAIRS_A_CHUNK] for field, values in columns.items()})

    return Output("pairs", chunks)


def _class_columns(solution: Solution, name: str, zone_ids: np.ndarray) -> dict[str, np.ndarray]:
    """A class with a spread has the sum of its slices' trips, and the mean of their costs."""
    numbers = solution.problem.slice_numbers(name)
    slices = [solution.problem.classes[number] for number in numbers]
    demand = slices[0].demand
    base_costs = [vehicles.response.known_base_cost for vehicles in slices if vehicles.response]
    return {
        "origin": zone_ids[demand.origin],
        "destination": zone_ids[demand.destination],
        "class": np.repeat(np.array([name], object), len(demand.trips)),
        "base_trips": np.sum([vehicles.base_trips for vehicles in slices], axis=0),
        "base_cost": np.mean(base_costs, axis=0) if base_costs else np.zeros(len(demand.trips)),
        "trips": np.sum([vehicles.demand.trips for vehicles in slices], axis=0),
        "cost": np.mean([solution.least_costs[number] for number in numbers], axis=0),
    }


def least_costs(solution: Solution) -> CostsByClass:
    costs: CostsByClass = {}
    for vehicles, cost in zip(solution.problem.classes, solution.least_costs):
        response = vehicles.response
        base_trips = np.empty(0) if response is None else response.base_trips
        base_cost = np.empty(0) if response is None else response.known_base_cost
        of_slice = LeastCosts(vehicles.demand.origin, vehicles.demand.destination, cost, base_trips, base_cost)
        costs.setdefault(vehicles.name, []).append(of_slice)
    return costs
