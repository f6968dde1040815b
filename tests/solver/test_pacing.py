"""The rules that save work change the way to the equilibrium, and not the equilibrium."""

from contextlib import closing

import numpy as np
import pytest

from oracle import World
from support import solve
from tollpath.solver.equilibrium.columns import generation
from tollpath.solver.equilibrium.methods import pacing
from tollpath.solver.equilibrium.monitor import Monitor
from tollpath.solver.errors import Cancelled
from tollpath.solver.model.arrays import order_by_row
from tollpath.solver.model.control import Control
from tollpath.solver.model.options import Options


def treat_every_table_as_large(monkeypatch):
    monkeypatch.setattr(pacing, "LEAST_PAIRS_A_PART", 1)
    monkeypatch.setattr(pacing, "LEAST_PAIRS_A_PART_AND_VERTEX", 0)


@pytest.mark.parametrize("seed", range(9400, 9410))
def test_a_table_that_is_loaded_in_parts_reaches_the_equilibrium(tmp_path, monkeypatch, each_search, seed):
    treat_every_table_as_large(monkeypatch)
    world = World(seed, congested=True)
    result = solve(world.write(tmp_path), gap=1e-10)
    assert result.converged
    world.check(result, tolerance=1e-5)


@pytest.mark.parametrize("seed", range(9400, 9406))
def test_no_iterations_give_all_or_nothing_however_large_the_table(tmp_path, monkeypatch, seed):
    scenario = World(seed, congested=True).write(tmp_path)
    all_or_nothing = solve(scenario, method="frank-wolfe", max_iterations=0)
    treat_every_table_as_large(monkeypatch)
    assert solve(scenario, max_iterations=0).links.volume.tolist() == pytest.approx(
        all_or_nothing.links.volume.tolist()
    )


def test_a_tiny_network_gives_the_same_bits_without_threads(tmp_path, monkeypatch):
    scenario = World(9400, congested=True).write(tmp_path)
    on_threads = solve(scenario, gap=1e-10, threads=3)
    monkeypatch.setattr(generation, "LEAST_WORK_FOR_THREADS", 10**9)
    assert solve(scenario, gap=1e-10, threads=3).paths.flow.tolist() == on_threads.paths.flow.tolist()


@pytest.mark.parametrize("row_count", [300, 65_535, 65_537, 300_000])
def test_items_are_ordered_by_row_and_keep_their_order_within_one(row_count):
    row = np.random.default_rng(0).integers(row_count, size=200_000)
    row[:2] = row_count - 1
    assert order_by_row(row, row_count).tolist() == sorted(range(len(row)), key=row.tolist().__getitem__)


@pytest.mark.parametrize("is_tiny", [False, True])
def test_work_during_which_the_run_is_cancelled_gives_no_outcome(is_tiny):
    control = Control()
    with closing(Monitor(Options(), control)) as monitor, pytest.raises(Cancelled):
        monitor.is_tiny = is_tiny
        monitor.map(lambda _: control.cancel(), [1])
