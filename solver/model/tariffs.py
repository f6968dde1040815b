"""What one class pays for a visit to one closed system."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Union

from .arrays import Floats, Indices


@dataclass(frozen=True)
class DistanceTariff:
    """Base plus each band's rate on the distance inside it; taxed; rounded; then held between the limits."""

    base: float = 0.0
    bands: tuple[tuple[float, float], ...] = ()  # (from, rate), by rising distance
    tax: float = 0.0
    round_to: float = 0.0
    half_down: bool = False
    minimum: float = 0.0
    maximum: float = math.inf
    by_shortest: bool = False  # charge the system's shortest distance from entry to exit, not that driven

    def scaled(self, scale: float) -> DistanceTariff:
        """The step of rounding is scaled too, so each final fare is scaled exactly."""
        return replace(
            self,
            base=scale * self.base,
            bands=tuple((start, scale * rate) for start, rate in self.bands),
            round_to=scale * self.round_to,
            minimum=scale * self.minimum,
            maximum=scale * self.maximum if math.isfinite(self.maximum) else math.inf,
        )


@dataclass(frozen=True)
class FareTable:
    """Fares from entry node to exit node."""

    entry: Indices  # [row]
    exit: Indices  # [row]
    fare: Floats  # [row]
    unlisted_fare: float = math.inf  # so that a pair which is not listed cannot be driven

    def scaled(self, scale: float) -> FareTable:
        unlisted_fare = scale * self.unlisted_fare if math.isfinite(self.unlisted_fare) else math.inf
        return replace(self, fare=scale * self.fare, unlisted_fare=unlisted_fare)


Tariff = Union[DistanceTariff, FareTable]
