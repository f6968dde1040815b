"""Everything that the solver needs to know."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, NamedTuple

from .arrays import Floats, Indices, floats, indices
from .network import Network
from .tariffs import Tariff


class Demand(NamedTuple):
    """Pairs of zones on different nodes, each pair once, in the order of their origins."""

    origin: Indices  # [pair] zone
    destination: Indices  # [pair] zone
    trips: Floats  # [pair] vehicles, above zero


NO_DEMAND = Demand(indices([]), indices([]), floats([]))


@dataclass(frozen=True)
class VehicleClass:
    name: str
    value_of_time: float  # money an hour
    pce: float
    distance_cost: float  # money a unit of length
    demand: Demand
    arc_toll: Floats  # [arc] link tolls and plazas
    tariffs: tuple[Tariff, ...]  # [system]
    area_charge: Floats  # [area]

    @property
    def minutes_per_money(self) -> float:
        return 60.0 / self.value_of_time


@dataclass(frozen=True)
class Problem:
    network: Network
    zone_node: Indices  # [zone]
    zone_names: tuple[str, ...]  # [zone] for messages
    classes: tuple[VehicleClass, ...]
    # The whole toll of a path, from its class, origin, destination, arcs, and the toll that the tariffs give it.
    toll_rule: Callable[[int, int, int, Indices, float], float] | None = None
