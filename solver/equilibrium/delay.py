"""Delay functions: an arc's time, its slope and its integral, by volume.

They are those of the Bureau of Public Roads (BPR), Spiess's conical function, and Akçelik's.
"""

from __future__ import annotations

import math

import numpy as np

from ..jit import inlined, kernel
from ..model.arrays import Flags, Floats
from ..model.network import BPR, CONICAL, STRAIGHT, UNLIMITED_CAPACITY, Delay

# A BPR power under 1 is infinitely steep on an empty arc, so its slope is taken at no less than this saturation.
LEAST_SATURATION = 1e-12


@inlined
def _bpr(free_time: float, alpha: float, power: float, saturation: float) -> tuple[float, float]:
    """Time, and its slope by saturation."""
    scale = free_time * alpha
    if scale == 0.0 or power == 0.0:
        return free_time + scale, 0.0
    if power == 4.0:  # The usual power is much quicker by multiplication.
        cube = saturation * saturation * saturation
        return free_time + scale * cube * saturation, 4.0 * scale * cube
    delay = scale * saturation**power
    if saturation < LEAST_SATURATION:
        return free_time + delay, power * scale * LEAST_SATURATION ** (power - 1.0)
    return free_time + delay, power * delay / saturation


@inlined
def _conical(free_time: float, alpha: float, saturation: float) -> tuple[float, float]:
    beta = (2.0 * alpha - 1.0) / (2.0 * alpha - 2.0)
    spare = alpha * (1.0 - saturation)
    root = math.sqrt(spare * spare + beta * beta)
    return free_time * (2.0 + root - spare - beta), free_time * alpha * (1.0 - spare / root)


@inlined
def _akcelik(free_time: float, spread: float, period: float, saturation: float) -> tuple[float, float]:
    overload = saturation - 1.0
    root = math.sqrt(overload * overload + spread * saturation)
    slope = 1.0 + (overload + 0.5 * spread) / root if root > 0.0 else 1.0
    return free_time + 0.25 * period * (overload + root), 0.25 * period * slope


@inlined
def time_and_slope(delay: Delay, arc: int, volume: float) -> tuple[float, float]:
    capacity = delay.capacity[arc]
    free_time = delay.free_time[arc]
    alpha = delay.alpha[arc]
    if delay.function == STRAIGHT:
        return free_time + alpha * volume, alpha
    # Rounding can leave an empty arc a little below zero.
    saturation = (max(volume, 0.0) + delay.background[arc]) / capacity
    if delay.function == BPR:
        time, slope = _bpr(free_time, alpha, delay.beta[arc], saturation)
    elif delay.function == CONICAL:
        time, slope = _conical(free_time, alpha, saturation)
    else:
        time, slope = _akcelik(free_time, 8.0 * alpha / capacity, delay.beta[arc], saturation)
    return time, slope / capacity


@inlined
def has_costly_power(delay: Delay, arc: int) -> bool:
    return delay.function == BPR and delay.beta[arc] != 4.0


@inlined
def bpr_after_small_change(power: float, slope: float, change: float, share: float) -> tuple[float, float]:
    """The rise in time and the new slope, by the binomial series. `share` is the change as a share of the volume."""
    first = (power - 1.0) * share
    second = first * (power - 2.0) * share / 2.0
    third = second * (power - 3.0) * share * (1.0 / 3.0)
    mean_slope = slope * (1.0 + first / 2.0 + second * (1.0 / 3.0) + third / 4.0)
    return mean_slope * change, slope * (1.0 + first + second + third)


@kernel
def _fill_times(delay: Delay, volume: Floats, time: Floats) -> None:
    for arc in range(len(volume)):
        time[arc], _ = time_and_slope(delay, arc, volume[arc])


def arc_times(delay: Delay, volume: Floats) -> Floats:
    time = np.empty_like(volume)
    _fill_times(delay, volume, time)
    return time


def congests(delay: Delay) -> Flags:
    """The arcs whose time rises with their volume. Only their volumes are the same in every equilibrium."""
    if delay.function == BPR:
        return (delay.free_time * delay.alpha > 0) & (delay.beta > 0)
    has_limit = delay.capacity < UNLIMITED_CAPACITY
    return has_limit & (delay.free_time > 0 if delay.function == CONICAL else delay.alpha * delay.beta > 0)


def time_integral(delay: Delay, volume: Floats) -> float:
    """The sum over arcs of time integrated from no assigned volume to this one."""
    starts_at_zero = delay.function == BPR and not delay.background.any()
    at_start = 0.0 if starts_at_zero else _antiderivative(delay, delay.background / delay.capacity)
    at_end = _antiderivative(delay, (delay.background + volume) / delay.capacity)
    return float(np.sum(delay.capacity * (at_end - at_start)))


def _antiderivative(delay: Delay, saturation: Floats) -> Floats:
    """A function of saturation whose derivative is time."""
    free_time = delay.free_time
    alpha = delay.alpha
    if delay.function == BPR:
        # On an arc that does not congest, a high power would overflow for nothing.
        power = np.where(free_time * alpha == 0, 0, delay.beta)
        return free_time * saturation * (1 + alpha * saturation**power / (delay.beta + 1))
    if delay.function == CONICAL:
        beta = (2 * alpha - 1) / (2 * alpha - 2)
        spare = alpha * (1 - saturation)
        return free_time * ((2 - beta) * saturation + (spare**2 / 2 - _root_antiderivative(spare, beta**2)) / alpha)
    period = delay.beta
    half_spread = 4 * alpha / delay.capacity
    root = _root_antiderivative(saturation - 1 + half_spread, half_spread * (2 - half_spread))
    return free_time * saturation + period / 4 * ((saturation - 1) ** 2 / 2 + root)


def _root_antiderivative(u: Floats, constant: Floats) -> Floats:
    """A function of u whose derivative is the square root of u² + constant."""
    root = np.sqrt(np.maximum(u * u + constant, 0))
    with np.errstate(divide="ignore", invalid="ignore"):
        # For u below zero, u + root would lose its digits.
        logarithm = np.log(np.where(u >= 0, u + root, constant / (root - u)))
        return (u * root + np.where(constant == 0, 0, constant * logarithm)) / 2
