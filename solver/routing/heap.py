"""A binary min-heap in two arrays. Its user keeps the size, and makes sure that there is room."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..jit import inlined
from ..model.arrays import Floats, Indices


class Heap(NamedTuple):
    key: Floats
    item: Indices


def new_heap(room: int) -> Heap:
    return Heap(np.empty(room), np.empty(room, np.int32))


@inlined
def push(heap: Heap, size: int, key: float, item: int) -> int:
    """Add an item, and return the new size."""
    hole = size
    while hole > 0:
        parent = (hole - 1) >> 1
        if heap.key[parent] <= key:
            break
        heap.key[hole], heap.item[hole] = heap.key[parent], heap.item[parent]
        hole = parent
    heap.key[hole], heap.item[hole] = key, item
    return size + 1


@inlined
def drop_least(heap: Heap, size: int) -> int:
    """Remove heap.item[0], and return the new size."""
    size -= 1
    key, item = heap.key[size], heap.item[size]
    hole, child = 0, 1
    while child < size:
        # Adding the comparison spares a branch that cannot be predicted.
        child += int(heap.key[child + 1] < heap.key[child])
        if key <= heap.key[child]:
            break
        heap.key[hole], heap.item[hole] = heap.key[child], heap.item[child]
        hole, child = child, 2 * child + 1
    heap.key[hole], heap.item[hole] = key, item
    return size
