"""Time, distance and toll between all zones."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..equilibrium.solve import cheapest_paths
from ..errors import InputError
from ..formats.atomic import check_target, replacing
from ..formats.exports import watched, write_csv
from ..formats.omx import write_omx
from ..gis.keys import id_column
from ..gis.run import Run
from ..messages import tr
from ..model.arrays import Floats, indices
from ..model.control import Control
from ..model.problem import Demand, Problem, VehicleClass
from ..model.solution import Batch
from ..routing.steps import path_sums
from ..scenario import limits

QUANTITIES = ("time", "distance", "toll")


def skim(problem: Problem, vehicles: VehicleClass, time: Floats, used: Iterable[Batch], control: Control) -> Floats:
    """By quantity, origin and destination: the mean over the used paths, or else the cheapest route's. NaN for none."""
    node = problem.zone_node
    limits.refuse_without_memory(len(node) ** 2, problem.network.node_count)
    origin, destination = np.nonzero(node[:, None] != node)
    everywhere = replace(vehicles, demand=Demand(indices(origin), indices(destination), np.ones(len(origin))))
    matrices = np.zeros((len(QUANTITIES), len(node), len(node)))
    for _, demand, paths in (*cheapest_paths(replace(problem, classes=(everywhere,)), time, control), *used):
        pair = np.repeat(np.arange(len(demand.trips)), np.diff(paths.first_path))
        flow = np.bincount(pair, paths.flow, len(demand.trips))
        sums = (path_sums(paths, values) for values in (time, problem.network.length))
        for matrix, of_paths in zip(matrices, (*sums, paths.toll)):
            total = np.bincount(pair, paths.flow * of_paths, len(flow))
            matrix[demand.origin, demand.destination] = total / np.where(flow > 0, flow, np.nan)
    return matrices


def check_skim_path(path: Path, inputs: Iterable[Path]) -> None:
    if path.suffix.lower() not in (".csv", ".omx"):
        raise InputError(tr('Give "{path}" the ending .csv or .omx.', path=path))
    check_target(path, inputs)


def write_skims(run: Run, path: Path, control: Control) -> None:
    problem, solution, ids = run.region.problem, run.solution, id_column(run.region.layout.zones.ids)
    matrices: dict[str, Floats] = {}
    for number, vehicles in enumerate(problem.classes):
        used = [batch for batch in solution.batches or () if batch.vehicle_class == number]
        own = skim(problem, vehicles, solution.time, used, control)
        matrices |= {f"{quantity}_{vehicles.name}": matrix for quantity, matrix in zip(QUANTITIES, own)}
    with replacing(path) as draft:
        if path.suffix.lower() == ".omx":
            write_omx(draft, ids, matrices)
        else:
            columns = (np.repeat(ids, len(ids)), np.tile(ids, len(ids)), *(m.ravel() for m in matrices.values()))
            write_csv(draft, ("origin", "destination", *matrices), watched(zip(*columns), control))
