"""Small random networks with every kind of toll, against the list of all their walks."""

import pytest

from oracle import RuledWorld, World
from support import solve

pytestmark = pytest.mark.usefixtures("each_search")


@pytest.mark.parametrize("seed", range(120))
def test_no_walk_is_cheaper_than_the_route_found(tmp_path, seed):
    world = World(seed)
    world.check(solve(world.write(tmp_path)), tolerance=1e-9)


@pytest.mark.parametrize("seed", range(1000, 1060))
def test_no_walk_is_cheaper_at_the_congested_equilibrium(tmp_path, seed):
    world = World(seed, congested=True)
    result = solve(world.write(tmp_path), gap=1e-11)
    assert result.converged
    world.check(result, tolerance=1e-6)


@pytest.mark.parametrize("seed", range(2000, 2024))
def test_no_walk_is_cheaper_among_many_areas(tmp_path, seed):
    world = World(seed, area_count=3 + seed % 5)
    world.check(solve(world.write(tmp_path)), tolerance=1e-9)


@pytest.mark.parametrize("seed", range(2100, 2130))
def test_no_set_of_three_areas_is_passed_over_that_would_pay(tmp_path, seed):
    world = World(seed, area_count=3)
    # Small charges make routes through several areas worth while. A prohibitive one must not blur the others.
    for area, charge in zip(world.areas, (0.5, 0.25, 1e9 if seed % 3 == 0 else 0.75)):
        area["charge"] = charge
    world.check(solve(world.write(tmp_path)), tolerance=1e-9)


@pytest.mark.parametrize("method", ["gp", "mps"])
@pytest.mark.parametrize("seed", range(3000, 3008))
def test_buffers_that_overflow_change_no_answer(tmp_path, tiny_buffers, seed, method):
    world = World(seed, congested=method == "gp")
    result = solve(world.write(tmp_path), gap=1e-11, method=method)
    assert result.converged
    world.check(result, tolerance=1e-6)


@pytest.mark.parametrize("seed", range(4000, 4060))
def test_no_legal_walk_is_cheaper_under_turn_rules(tmp_path, seed):
    world = RuledWorld(seed, congested=seed % 2 == 1)
    result = solve(world.write(tmp_path), gap=1e-11)
    assert result.converged
    world.check(result, tolerance=1e-6)


@pytest.mark.parametrize("seed", range(5000, 5012))
def test_mps_ranks_only_legal_walks(tmp_path, seed):
    world = RuledWorld(seed)
    world.check(solve(world.write(tmp_path), method="mps"), tolerance=1e-6)
