"""The result's `paths`: all that are used, and lines for the busiest."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pandas as pd

from ..equilibrium.columns.batches import empty_batch
from ..equilibrium.columns.used_paths import UsedPaths
from ..equilibrium.solution import Solution
from ..inputs.region import Region
from ..model.arrays import Flags, Offsets, offsets, row_starts, take_rows
from ..model.vehicles import NO_DEMAND
from ..model.word_lists import Vocabulary
from ..tables.geometry.shapes import Lines
from ..tables.ids import id_column
from ..tables.output import Chunk, Output, extent_of
from ..tables.table import objects
from .path_groups import path_groups

# QGIS draws this many lines in about a second. The route inspector draws any other path on demand.
MOST_DRAWN_PATHS = 20_000
MOST_DRAWN_POINTS = 3_000_000  # 48 MB


def path_output(region: Region, solution: Solution) -> Output:
    if not solution.batches:
        # A table with no rows still has its columns.
        solution = replace(solution, batches=(empty_batch(0, NO_DEMAND),))
    layout = region.layout
    lines = layout.arcs.lines
    zone_ids = id_column(layout.zones.ids)

    def chunks() -> Iterator[Chunk]:
        arc_numbers = Vocabulary([str(arc) for arc in range(layout.network.arc_count)])
        for paths, is_drawn in zip(path_groups(solution), _busiest(solution, lines)):
            first_arc, arcs = paths.arcs()
            columns = {
                "origin": zone_ids[paths.origin],
                "destination": zone_ids[paths.destination],
                "class": objects([paths.vehicles.name]).repeat(len(paths)),
                "value_of_time": paths.value_of_time,
                "flow": paths.flow,
                "time": paths.time,
                "toll": paths.toll,
                "cost": paths.cost,
                "length": paths.sum_over_arcs(layout.network.length),
                "fares": objects(_fares_as_text(paths)),
                "arcs": objects(arc_numbers.join(first_arc, arcs)),
                "visit_arcs": objects(_visit_arcs_as_text(paths, arc_numbers)),
            }
            geometry = np.full(len(paths), None)
            first_drawn_arc, drawn_arcs = take_rows(first_arc, arcs, np.flatnonzero(is_drawn))
            geometry[is_drawn] = objects(path_lines(lines, first_drawn_arc, drawn_arcs))
            yield Chunk(columns, geometry.tolist())

    if not layout.roads.is_drawn:
        return Output("paths", lambda: _made_ahead(chunks()))
    crs = layout.roads.links.table.crs
    return Output("paths", lambda: _made_ahead(chunks()), "LINESTRING", crs, extent_of(lines.points), is_indexed=True)


def _made_ahead(chunks: Iterator[Chunk]) -> Iterator[Chunk]:
    """Another thread makes the next chunk while this one is written."""
    with ThreadPoolExecutor(1, thread_name_prefix="tollpath") as thread:
        coming = thread.submit(next, chunks, None)
        while (chunk := coming.result()) is not None:
            coming = thread.submit(next, chunks, None)
            yield chunk


def _fares_as_text(paths: UsedPaths) -> list[str]:
    visits = paths.itemised.visits
    fare_of_visit, distinct_fares = pd.factorize(visits.fare)
    fares = Vocabulary([f"{fare:.12g}" for fare in distinct_fares])
    return fares.join(row_starts(visits.path, len(paths)), fare_of_visit)


def _visit_arcs_as_text(paths: UsedPaths, arc_numbers: Vocabulary) -> list[str]:
    """The first and the last arc of each visit, so that a receipt need not know what ends one."""
    visits = paths.itemised.visits
    ends = np.column_stack([visits.first_arc, visits.last_arc])
    return arc_numbers.join(2 * row_starts(visits.path, len(paths)), ends.ravel())


def _busiest(solution: Solution, lines: Lines) -> list[Flags]:
    """For each of the `path_groups`, the paths that get a line."""
    flows = [paths.flow for paths in path_groups(solution)]
    flow = np.concatenate(flows)
    is_drawn = np.zeros(len(flow), bool)
    if len(lines.points) and len(flow):
        arc_points = lines.sizes.astype(float)
        point_counts = np.concatenate([paths.sum_over_arcs(arc_points) for paths in path_groups(solution)])
        busiest = _largest_first(flow, MOST_DRAWN_PATHS)
        is_drawn[busiest[np.cumsum(point_counts[busiest]) <= MOST_DRAWN_POINTS]] = True
    return np.split(is_drawn, offsets([len(group_flows) for group_flows in flows])[1:-1])


def _largest_first(values: np.ndarray, count: int) -> np.ndarray:
    """The places of the largest values, without sorting the others. Of equal ones, the earlier comes first."""
    count = min(count, len(values))
    candidates = np.flatnonzero(values >= np.partition(values, -count)[-count])
    return candidates[np.argsort(-values[candidates], kind="stable")[:count]]


def path_lines(arc_lines: Lines, first_arc: Offsets, arcs: np.ndarray) -> list[bytes | None]:
    """The WKB of each path, whose arcs are arcs[first_arc[p]:first_arc[p + 1]]."""
    driven = arc_lines.take(arcs)
    first_point = driven.first[first_arc]
    points = driven.points
    # Where two arcs meet, their common point is kept once. A path keeps its ends, so it has two points at least.
    is_kept = np.ones(len(points), bool)
    is_kept[1:] = (points[1:] != points[:-1]).any(axis=1)
    has_line = np.diff(first_point) > 0
    is_kept[first_point[:-1][has_line]] = True
    is_kept[first_point[1:][has_line] - 1] = True
    return Lines(offsets(is_kept)[first_point], points[is_kept]).to_wkb()
