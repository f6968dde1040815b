"""Each slice's own paths, as results and studies need them. A pool holds the same flows in far less memory."""

from __future__ import annotations

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...jit import kernel
from ...model.arrays import Floats
from ..columns.batches import Batch, Paths, copy_path, new_paths, without_spare_space
from .sharing import Places, Slices, line_up, new_places, share_of_slice

# Of all slices. So few take 50 MB, and may be in thousands of batches, which would be slow to make again and again.
MOST_KEPT_PAIRS = 1_000_000


class SliceOfPool(NamedTuple):
    vehicle_class: int
    pool: Batch
    number: int  # among the pool's slices
    slice_count: int

    def batch(self) -> Batch:
        """It shares the pool's tree."""
        paths = self.pool.paths
        trips = self.pool.demand.trips
        own = new_paths(len(trips), len(paths.flow), paths.tree)
        _write_slice(paths, trips, self.number, self.slice_count, new_places(paths), own)
        return Batch(self.vehicle_class, self.pool.demand, without_spare_space(own))


@dataclass(frozen=True)
class SliceBatches(Sequence[Batch]):
    """Each batch is made from its pool when it is asked for, and is not kept."""

    slices: tuple[SliceOfPool, ...]

    def __len__(self) -> int:
        return len(self.slices)

    def __getitem__(self, place: Any) -> Any:
        return SliceBatches(self.slices[place]) if isinstance(place, slice) else self.slices[place].batch()

    def __iter__(self) -> Iterator[Batch]:
        return (each.batch() for each in self.slices)

    def of_classes(self, classes: Container[int]) -> Iterator[Batch]:
        return (each.batch() for each in self.slices if each.vehicle_class in classes)


def batches_of_slices(pools: Sequence[Batch], slices: Mapping[int, Slices]) -> Sequence[Batch]:
    """In the order of the classes. `slices` is by the class of a pool."""
    of_pools = []
    for pool in pools:
        classes = slices[pool.vehicle_class].classes
        of_pools += [SliceOfPool(each, pool, number, len(classes)) for number, each in enumerate(classes)]
    of_pools.sort(key=lambda each: each.vehicle_class)
    batches = SliceBatches(tuple(of_pools))
    pair_count = sum(len(each.pool.demand.trips) for each in of_pools)
    return tuple(batches) if pair_count <= MOST_KEPT_PAIRS else batches


@kernel
def _write_slice(pool: Paths, trips: Floats, number: int, slice_count: int, places: Places, out: Paths) -> None:
    count = 0
    for pair in range(len(trips)):
        line_up(pool, pair, slice_count, places)
        for path in range(pool.first_path[pair], pool.first_path[pair + 1]):
            share = share_of_slice(places, path, number)
            if share > 0.0:
                copy_path(pool, path, out, count)
                out.flow[count] = share * trips[pair]
                count += 1
        out.first_path[pair + 1] = count
