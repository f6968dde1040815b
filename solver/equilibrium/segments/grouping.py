"""Pairs whose paths differ in the same arcs and the same fixed cost face the same choice, so they are shifted as one.

That is the idea of Bar-Gera's TAPAS. A path's signature is a sum over its arcs, so the differences between a pair's
signatures tell where its paths differ without a look at any arc.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...jit import inlined, kernel
from ...model.arrays import NONE, Floats, Indices, Offsets
from ..columns.batches import Paths, fixed_cost

KEY_MASK = (1 << 56) - 1  # leaves room to add keys without overflow
# A difference in fixed cost enters a key as a whole number of 54 bits: in steps of 4e-12 minutes, which is above
# rounding and below any gap, and starting again from 0 every 65,536 minutes.
COST_STEPS_A_MINUTE = float(1 << 38)
COST_PERIOD = float(1 << 16)


class Groups(NamedTuple):
    """A group of pairs is one choice. It has an alternative for each path of its *representative*, its first pair."""

    slots: Indices  # a hash table of groups, with linear probing
    key: Offsets  # [group]
    first_alternative: Offsets  # [group + 1]
    alternative_key: Offsets  # [alternative]
    flow: Floats  # [alternative] PCE
    size: Offsets  # one number: the groups


def new_groups(most_groups: int, most_alternatives: int) -> Groups:
    # A power of two, and over twice the groups, so that the table is never half full.
    slot_count = 1 << (2 * most_groups + 1).bit_length()
    return Groups(
        slots=np.full(slot_count, NONE, np.int32),
        key=np.empty(most_groups, np.int64),
        first_alternative=np.zeros(most_groups + 1, np.int64),
        alternative_key=np.empty(most_alternatives, np.int64),
        flow=np.zeros(most_alternatives),
        size=np.zeros(1, np.int64),
    )


@inlined
def _scrambled(key: int) -> int:
    """A step of Marsaglia's xorshift, with his shifts, so that a sum of keys is no sum of signatures."""
    key &= KEY_MASK
    key ^= (key & (KEY_MASK >> 13)) << 13
    key ^= key >> 7
    return key ^ (key & (KEY_MASK >> 17)) << 17


@inlined
def _cost_key(difference: float) -> int:
    size = abs(difference)
    remainder = size - COST_PERIOD * np.floor(size / COST_PERIOD)  # as the operator %, and several times quicker
    steps = int(remainder * COST_STEPS_A_MINUTE + 0.5)
    return _scrambled(steps if difference > 0.0 else -steps)


@inlined
def _write_keys(paths: Paths, pair: int, minutes_per_money: float, keys: Offsets, start: int) -> int:
    """Write a key for each of the pair's paths from keys[start] on, and return one for them all, in any order."""
    first = paths.first_path[pair]
    end = paths.first_path[pair + 1]
    # Differences are taken from the path of least signature, which is the same one in all pairs of a group.
    base = first
    for path in range(first + 1, end):
        if paths.signature[path] < paths.signature[base]:
            base = path
    base_cost = fixed_cost(paths, base, minutes_per_money)

    pair_key = 0
    for path in range(first, end):
        cost_key = _cost_key(fixed_cost(paths, path, minutes_per_money) - base_cost)
        key = _scrambled(paths.signature[path] - paths.signature[base] + cost_key)
        keys[start + path - first] = key
        pair_key = (pair_key + key) & KEY_MASK
    return pair_key


@inlined
def _match_alternatives(groups: Groups, group: int, start: int, alternative_of: Indices) -> bool:
    """Find a pair's keys, which stand from alternative_key[start] on, among the group's: each exactly once."""
    first = groups.first_alternative[group]
    count = len(alternative_of)
    if groups.first_alternative[group + 1] - first != count:
        return False
    for i in range(count):
        alternative_of[i] = NONE
        for alternative in range(first, first + count):
            if groups.alternative_key[alternative] == groups.alternative_key[start + i]:
                if alternative_of[i] != NONE:
                    return False
                alternative_of[i] = alternative
        if alternative_of[i] == NONE:
            return False
    return True


@inlined
def _find_slot(groups: Groups, key: int, start: int, alternative_of: Indices) -> int:
    """The slot of the group that a pair matches, or else an empty one."""
    last_slot = len(groups.slots) - 1
    slot = key & last_slot
    while groups.slots[slot] != NONE:
        group = groups.slots[slot]
        if groups.key[group] == key and _match_alternatives(groups, group, start, alternative_of):
            break
        slot = (slot + 1) & last_slot
    return slot


@kernel
def join_groups(
    paths: Paths,
    pce: float,
    minutes_per_money: float,
    groups: Groups,
    alternative_of: Indices,
    representatives: Indices,
) -> int:
    """Put each pair with several paths into a group, and note each path's alternative.

    Returns the number of pairs that represent a new group.
    """
    new_count = 0
    for pair in range(len(paths.first_path) - 1):
        first = paths.first_path[pair]
        end = paths.first_path[pair + 1]
        if end - first < 2:
            continue
        # The keys are written where a new group would have them.
        new_group = groups.size[0]
        start = groups.first_alternative[new_group]
        key = _write_keys(paths, pair, minutes_per_money, groups.alternative_key, start)
        slot = _find_slot(groups, key, start, alternative_of[first:end])
        if groups.slots[slot] == NONE:
            groups.slots[slot] = new_group
            groups.key[new_group] = key
            groups.first_alternative[new_group + 1] = start + end - first
            groups.size[0] = new_group + 1
            representatives[new_count] = pair
            new_count += 1
            for path in range(first, end):
                alternative_of[path] = start + path - first
        for path in range(first, end):
            groups.flow[alternative_of[path]] += pce * paths.flow[path]
    return new_count


@kernel
def share_out(paths: Paths, trips: Floats, alternative_of: Indices, share: Floats, flow: Floats) -> None:
    """Each pair of a group splits its trips as the group does."""
    for pair in range(len(trips)):
        first = paths.first_path[pair]
        end = paths.first_path[pair + 1]
        for path in range(first, end):
            flow[path] = trips[pair] * share[alternative_of[path]] if end - first > 1 else trips[pair]


@kernel
def add_to_alternatives(paths: Paths, pce: float, alternative_of: Indices, flow: Floats) -> None:
    """Add the flows of pairs that are in groups already."""
    for pair in range(len(paths.first_path) - 1):
        first = paths.first_path[pair]
        end = paths.first_path[pair + 1]
        if end - first > 1:
            for path in range(first, end):
                flow[alternative_of[path]] += pce * paths.flow[path]
