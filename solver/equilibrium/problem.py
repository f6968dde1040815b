"""Everything that the solver needs to know."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Callable

from ..model.arrays import Floats, Indices
from ..model.network import Network
from ..model.turns import TurnRules
from ..model.vehicles import VehicleClass
from ..routing.graph import RoutingGraph
from ..routing.prices import Prices
from ..routing.pricing import price_classes
from ..routing.router import Router

# The whole toll of a path, from its class, origin, destination and arcs, and the toll that the tariffs give it.
TollRule = Callable[[int, int, int, Indices, float], float]


@dataclass(frozen=True)
class Problem:
    """A copy with other classes or other delays keeps the router, and so all that was built for the network."""

    network: Network
    router: Router
    zone_names: tuple[str, ...]  # [zone] for messages
    classes: tuple[VehicleClass, ...]
    toll_rule: TollRule | None = None

    @property
    def graph(self) -> RoutingGraph:
        return self.router.graph

    @property
    def zone_node(self) -> Indices:
        return self.router.zone_node

    @property
    def first_slices(self) -> list[int]:
        """One class for each name. The slices of a class share their pairs and the roads that they may drive."""
        names = [vehicles.name for vehicles in self.classes]
        return [names.index(name) for name in dict.fromkeys(names)]

    def slice_numbers(self, name: str) -> list[int]:
        """The places of a class's slices among the classes."""
        return [number for number, vehicles in enumerate(self.classes) if vehicles.name == name]

    @property
    def pair_count(self) -> int:
        """Of all classes together."""
        return sum(len(vehicles.demand.trips) for vehicles in self.classes)

    @property
    def has_response(self) -> bool:
        return any(vehicles.response is not None for vehicles in self.classes)

    @property
    def responds(self) -> bool:
        """Whether any trips can change. A response with no sensitivity changes none."""
        return any(vehicles.responds for vehicles in self.classes)

    def without_tolls(self) -> Problem:
        """Delays at plazas and gates remain, and so do the pairs of gates that a fare table forbids."""
        classes = tuple(
            replace(
                vehicles,
                arc_toll=0 * vehicles.arc_toll,
                tariffs=tuple(tariff.scaled(0) for tariff in vehicles.tariffs),
                area_charge=0 * vehicles.area_charge,
            )
            for vehicles in self.classes
        )
        return replace(self, classes=classes, toll_rule=None)

    def with_turn_rules(self, turns: TurnRules) -> Problem:
        """It gets a router of its own, since turn rules shape the routing graph."""
        return replace(self, router=Router(self.network, self.zone_node, len(self.router.gates), turns))

    def with_trips(self, trips: Sequence[Floats]) -> Problem:
        """By class, and then by pair."""
        classes = tuple(
            replace(vehicles, demand=vehicles.demand._replace(trips=class_trips))
            for vehicles, class_trips in zip(self.classes, trips)
        )
        return replace(self, classes=classes)

    @cached_property
    def prices(self) -> tuple[Prices, ...]:
        """By class."""
        return price_classes(self.network, self.router, self.classes)
