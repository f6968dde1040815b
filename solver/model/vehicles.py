"""Classes of vehicles: their trips, and what they pay."""

from __future__ import annotations

from dataclasses import dataclass, replace
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from .arrays import Floats, Indices, floats, indices
from .response import Response
from .tariffs import Tariff

MINUTES_AN_HOUR = 60.0


class Demand(NamedTuple):
    """Pairs of zones on different nodes, each pair once, in the order of their origins."""

    origin: Indices  # [pair] zone
    destination: Indices  # [pair] zone
    trips: Floats  # [pair] vehicles. Only demand that responds can be 0

    def first_of_origins(self) -> np.ndarray:
        """Each origin's first pair."""
        starts_origin = np.ones(len(self.origin), bool)
        starts_origin[1:] = self.origin[1:] != self.origin[:-1]
        return np.flatnonzero(starts_origin)

    def of_pairs(self, pairs: slice | np.ndarray) -> Demand:
        return Demand(self.origin[pairs], self.destination[pairs], self.trips[pairs])


NO_DEMAND = Demand(indices([]), indices([]), floats([]))


@dataclass(frozen=True)
class VehicleClass:
    name: str  # The slices of one class share it, and differ only in their value of time.
    value_of_time: float  # money an hour
    pce: float
    distance_cost: float  # money a unit of length
    demand: Demand
    arc_toll: Floats  # [arc] link tolls and plazas
    tariffs: tuple[Tariff, ...]  # [system]
    area_charge: Floats  # [area]
    arc_minutes: Floats | None = None  # [arc] at plazas. Infinite where the arc is closed to the class
    visit_minutes: tuple[float, ...] = ()  # [system]
    response: Response | None = None  # With one, the demand's trips are only the latest guess.

    @property
    def base_trips(self) -> Floats:
        """Those of the class's table, by pair."""
        return self.demand.trips if self.response is None else self.response.base_trips

    @property
    def responds(self) -> bool:
        return self.response is not None and self.response.sensitivity > 0 and len(self.demand.trips) > 0

    @property
    def minutes_per_money(self) -> float:
        return MINUTES_AN_HOUR / self.value_of_time


def sliced(vehicles: VehicleClass, sigma: float, count: int) -> list[VehicleClass]:
    """A class whose values of time are spread, as slices that each have one."""
    if sigma == 0:
        return [vehicles]
    demand = vehicles.demand._replace(trips=vehicles.demand.trips / count)
    values_of_time = slice_values(vehicles.value_of_time, sigma, count)
    return [replace(vehicles, demand=demand, value_of_time=value) for value in values_of_time]


def slice_values(mean: float, sigma: float, count: int) -> list[float]:
    """The means of equally likely slices of a log-normal distribution. Their own mean is the given one."""
    normal = NormalDist()
    # The share of the whole mean that lies below each boundary between two slices.
    share_below = [normal.cdf(normal.inv_cdf(boundary / count) - sigma) for boundary in range(1, count)]
    return [mean * count * (high - low) for low, high in zip([0.0, *share_below], [*share_below, 1.0])]
