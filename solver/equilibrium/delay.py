"""Delay functions: an arc's time, its slope and its integral, by volume."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..jit import inlined, kernel
from ..messages import tr
from ..model.arrays import Floats
from ..model.network import BPR, CONICAL, Delay

# A BPR power under 1 is infinitely steep on an empty arc, so its slope is taken at no less than this saturation.
LEAST_SATURATION = 1e-12


class Traffic(NamedTuple):
    volume: Floats  # [arc]
    time: Floats  # [arc]
    slope: Floats  # [arc] of time by volume


@inlined
def _bpr(free_time: float, alpha: float, power: float, saturation: float) -> tuple[float, float]:
    scale = free_time * alpha
    if scale == 0.0 or power == 0.0:
        return free_time + scale, 0.0
    if power == 4.0:
        cube = saturation * saturation * saturation
        return free_time + scale * cube * saturation, 4.0 * scale * cube
    if saturation < LEAST_SATURATION:
        return free_time + scale * saturation**power, power * scale * LEAST_SATURATION ** (power - 1.0)
    delay = scale * saturation**power
    return free_time + delay, power * delay / saturation


@inlined
def _conical(free_time: float, alpha: float, saturation: float) -> tuple[float, float]:
    beta, spare = (2.0 * alpha - 1.0) / (2.0 * alpha - 2.0), alpha * (1.0 - saturation)
    root = math.sqrt(spare * spare + beta * beta)
    return free_time * (2.0 + root - spare - beta), free_time * alpha * (1.0 - spare / root)


@inlined
def _akcelik(free_time: float, spread: float, period: float, saturation: float) -> tuple[float, float]:
    over = saturation - 1.0
    root = math.sqrt(over * over + spread * saturation)
    slope = 1.0 + (over + 0.5 * spread) / root if root > 0.0 else 1.0
    return free_time + 0.25 * period * (over + root), 0.25 * period * slope


@inlined
def time_and_slope(delay: Delay, arc: int, volume: float) -> tuple[float, float]:
    capacity, free_time, alpha = delay.capacity[arc], delay.free_time[arc], delay.alpha[arc]
    saturation = (max(volume, 0.0) + delay.background[arc]) / capacity
    if delay.function == BPR:
        time, slope = _bpr(free_time, alpha, delay.beta[arc], saturation)
    elif delay.function == CONICAL:
        time, slope = _conical(free_time, alpha, saturation)
    else:
        time, slope = _akcelik(free_time, 8.0 * alpha / capacity, delay.beta[arc], saturation)
    return time, slope / capacity


@inlined
def set_volume(delay: Delay, traffic: Traffic, arc: int, volume: float) -> None:
    traffic.volume[arc] = volume
    traffic.time[arc], traffic.slope[arc] = time_and_slope(delay, arc, volume)


@kernel
def _price_arcs(delay: Delay, traffic: Traffic) -> None:
    for arc in range(len(traffic.volume)):
        set_volume(delay, traffic, arc, traffic.volume[arc])


def traffic_at(delay: Delay, volume: Floats) -> Traffic:
    traffic = Traffic(volume.copy(), np.empty_like(volume), np.empty_like(volume))
    _price_arcs(delay, traffic)
    if not traffic.time.max(initial=0) < 1e200:
        raise InputError(tr("Link times grow too large to compute. Check the capacities, the powers and the trips."))
    return traffic


def time_integral(delay: Delay, volume: Floats) -> float:
    """The sum over arcs of time integrated from no assigned volume to this one."""
    start, end = delay.background / delay.capacity, (delay.background + volume) / delay.capacity
    return float(np.sum(delay.capacity * (_primitive(delay, end) - _primitive(delay, start))))


def _primitive(delay: Delay, saturation: Floats) -> Floats:
    """A function of saturation whose derivative is time."""
    free_time, alpha, beta = delay.free_time, delay.alpha, delay.beta
    if delay.function == BPR:
        power = np.where(free_time * alpha == 0, 0, beta)
        return free_time * saturation * (1 + alpha * saturation**power / (beta + 1))
    if delay.function == CONICAL:
        beta, spare = (2 * alpha - 1) / (2 * alpha - 2), alpha * (1 - saturation)
        return free_time * ((2 - beta) * saturation + (spare**2 / 2 - _root_primitive(spare, beta**2)) / alpha)
    half_spread = 4 * alpha / delay.capacity
    root = _root_primitive(saturation - 1 + half_spread, half_spread * (2 - half_spread))
    return free_time * saturation + beta / 4 * ((saturation - 1) ** 2 / 2 + root)


def _root_primitive(u: Floats, constant: Floats) -> Floats:
    """A function of u whose derivative is the square root of u² + constant."""
    root = np.sqrt(np.maximum(u * u + constant, 0))
    with np.errstate(divide="ignore", invalid="ignore"):
        # For u below zero, u + root would lose its digits.
        logarithm = np.log(np.where(u >= 0, u + root, constant / (root - u)))
        return (u * root + np.where(constant == 0, 0, constant * logarithm)) / 2
