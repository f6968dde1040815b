"""A class whose values of time are spread, as slices that each have one."""

from __future__ import annotations

from dataclasses import replace
from statistics import NormalDist

from .problem import VehicleClass


def slice_values(mean: float, sigma: float, count: int) -> list[float]:
    """The means of equally likely slices of a log-normal distribution. Their own mean is the given one."""
    normal = NormalDist()
    below = [0.0, *(normal.cdf(normal.inv_cdf(i / count) - sigma) for i in range(1, count)), 1.0]
    return [mean * count * (high - low) for low, high in zip(below, below[1:])]


def sliced(vehicles: VehicleClass, sigma: float, count: int) -> list[VehicleClass]:
    """The slices keep the class's name, by which results add them up again."""
    if sigma == 0:
        return [vehicles]
    demand = vehicles.demand._replace(trips=vehicles.demand.trips / count)
    return [
        replace(vehicles, demand=demand, value_of_time=own)
        for own in slice_values(vehicles.value_of_time, sigma, count)
    ]
