"""What one class pays on the routing graph, in minutes and in money, and how the two make one cost."""

from __future__ import annotations

from typing import NamedTuple, TypeVar

import numpy as np

from ..jit import inlined
from ..model.arrays import Flags, Floats, Offsets
from ..model.fares import DistanceTariffs

Amount = TypeVar("Amount", float, Floats)


class Prices(NamedTuple):
    """A visit's fare follows from the distance driven, or else stands in a table by entry and exit."""

    minutes_per_money: float
    fixed_minutes: Floats  # [edge] that no traffic changes. Infinite where the class may not drive
    link_toll: Floats  # [edge] money, of link tolls and plazas
    distance_cost: Floats  # [edge] money
    area_charge: Floats  # [area]
    by_distance_driven: Flags  # [system]
    tariffs: DistanceTariffs
    fare_row: Offsets  # [edge] A visit from edge a to edge b pays fare_table[fare_row[a] + fare_column[b]].
    fare_column: Offsets  # [edge]
    fare_table: Floats  # infinite where a pair of gates cannot be driven

    @property
    def charged_areas(self) -> int:
        """The set of areas that cost anything. Searches need not know of the others."""
        return sum(1 << int(area) for area in np.flatnonzero(self.area_charge))


@inlined
def generalised_cost(minutes: Amount, money: Amount, minutes_per_money: float | Amount) -> Amount:
    """Time and money as one cost, in minutes."""
    return minutes + minutes_per_money * money


def additive_costs(prices: Prices, edge_time: Floats) -> Floats:
    """Each edge's generalised cost, without the fares and area charges that only a whole path has."""
    minutes = edge_time + prices.fixed_minutes
    money = prices.link_toll + prices.distance_cost
    return generalised_cost(minutes, money, prices.minutes_per_money)


@inlined
def charge_for(prices: Prices, areas: int) -> float:
    """The sum of the charges of a set of areas."""
    charge = 0.0
    area = 0
    while areas:
        if areas & 1:
            charge += prices.area_charge[area]
        areas >>= 1
        area += 1
    return charge
