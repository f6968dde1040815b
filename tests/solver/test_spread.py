"""A spread of values of time is nothing but its slices."""

import math

import pytest
from scipy.stats import lognorm

from oracle import World
from support import solve, two_roads, vehicle_class
from tollpath.solver.equilibrium.slices import unpooling

MEAN = 60
SIGMA = 0.6
SLICES = 4


def slice_values(mean=MEAN, count=SLICES):
    """The mean of each equally likely slice, by numerical integration."""
    values = lognorm(SIGMA, scale=mean * math.exp(-(SIGMA**2) / 2))
    bounds = values.ppf([number / count for number in range(count + 1)])
    return [values.expect(lb=low, ub=high, conditional=True) for low, high in zip(bounds, bounds[1:])]


@pytest.mark.parametrize("seed", range(9000, 9004))
def test_a_spread_equals_its_slices_as_separate_classes(tmp_path, seed):
    world = World(seed, congested=True)
    world.classes = [vehicle_class(value_of_time=MEAN, spread=SIGMA, slices=SLICES)]
    spread = solve(world.write(tmp_path), gap=1e-10)
    world.classes = [vehicle_class(f"car {value}", value, factor=1 / SLICES) for value in slice_values()]
    separate = solve(world.write(tmp_path), gap=1e-10)
    world.check(separate, tolerance=1e-5)
    assert spread.objective == pytest.approx(separate.objective, rel=1e-7)
    assert spread.links.time.tolist() == pytest.approx(separate.links.time.tolist(), rel=1e-4)


def separate_slices(name, mean, count, **keys):
    values = slice_values(mean, count)
    return [vehicle_class(f"{name} {value}", value, factor=1 / count, **keys) for value in values]


def two_spreads():
    return [
        vehicle_class("car", MEAN, spread=SIGMA, slices=7, distance_cost=0.1),
        vehicle_class("van", 25, pce=2),
        vehicle_class("truck", 90, spread=SIGMA, slices=2, pce=3),
    ]


@pytest.mark.parametrize("seed", range(9100, 9112))
def test_classes_with_unlike_numbers_of_slices_equal_those_slices(tmp_path, each_search, seed):
    world = World(seed, congested=True)
    world.classes = two_spreads()
    spread = solve(world.write(tmp_path), gap=1e-11)
    world.classes = [
        *separate_slices("car", MEAN, 7, distance_cost=0.1),
        vehicle_class("van", 25, pce=2),
        *separate_slices("truck", 90, 2, pce=3),
    ]
    separate = solve(world.write(tmp_path), gap=1e-11)
    assert spread.converged
    assert spread.objective == pytest.approx(separate.objective, rel=1e-8)
    assert spread.paths.flow.sum() == pytest.approx(separate.paths.flow.sum(), rel=1e-12)


def test_the_slices_that_value_time_most_take_the_toll_road(tmp_path):
    # The direct road takes 10 + v / 100 minutes and the bypass 15 + v / 100, so it saves (1500 - 2 v) / 100 minutes.
    # A toll of 4 is worth 240 / value of time minutes. The two upper slices of 250 trips would give v = 500, and a
    # saving of 5 minutes, for which it takes a value of time of 48. That lies between two slices.
    values = slice_values()
    assert values[1] < 48 < values[2]
    classes = [vehicle_class(value_of_time=MEAN, spread=SIGMA, slices=SLICES)]
    systems = [{"name": "S", "type": "distance", "links": ["direct"], "base": 4}]
    paths = solve(two_roads(tmp_path, classes=classes, toll_systems=systems), gap=1e-12).paths
    assert paths.flow.tolist() == pytest.approx([250] * 4)
    assert paths.sort_values("value_of_time").toll.tolist() == [0, 0, 4, 4]


@pytest.mark.parametrize("seed", range(9200, 9203))
def test_a_spread_is_the_same_with_tiny_buffers_and_on_any_number_of_threads(tmp_path, seed, request):
    world = World(seed, congested=True)
    world.classes = two_spreads()
    scenario = world.write(tmp_path)
    usual = solve(scenario, gap=1e-10, threads=1)
    assert solve(scenario, gap=1e-10, threads=3).links.volume.tolist() == usual.links.volume.tolist()
    request.getfixturevalue("tiny_buffers")
    assert solve(scenario, gap=1e-10).objective == pytest.approx(usual.objective, rel=1e-9)


@pytest.mark.parametrize("seed", range(9300, 9303))
def test_a_spread_starts_from_an_earlier_result(tmp_path, seed):
    world = World(seed, congested=True)
    world.classes = two_spreads()
    earlier = solve(world.write(tmp_path), gap=1e-11)
    assert solve(world.write(tmp_path), gap=1e-9, start=earlier).iterations == 0

    # A cost of distance changes which of a pair's paths takes the least money.
    world.classes[0]["distance_cost"] = 2
    warm = solve(world.write(tmp_path), gap=1e-11, start=earlier)
    assert warm.objective == pytest.approx(solve(world.write(tmp_path), gap=1e-11).objective, rel=1e-9)


@pytest.mark.parametrize("seed", range(9400, 9403))
def test_slices_that_are_made_when_asked_for_give_the_result_of_kept_ones(tmp_path, monkeypatch, seed):
    world = World(seed, congested=True)
    world.classes = two_spreads()
    scenario = world.write(tmp_path)
    kept = solve(scenario, gap=1e-11)
    monkeypatch.setattr(unpooling, "MOST_KEPT_PAIRS", 0)
    made = solve(scenario, gap=1e-11)
    solution = made._run.solution
    assert isinstance(solution.batches, unpooling.SliceBatches)
    for table in ("paths", "links", "zones", "tolls"):
        assert getattr(made, table).equals(getattr(kept, table)), table
    for name, slice_count in (("car", 7), ("van", 1), ("truck", 2)):
        groups = list(solution.used_paths(name))
        assert [paths.vehicles.name for paths in groups] == [name] * slice_count
        assert sum(paths.flow.sum() for paths in groups) == pytest.approx(sum(world.trips.values()))
    # The most likely flows take the slices as separate classes, so they start from those and not from the pools.
    likely = solve(scenario, gap=1e-9, start=made, most_likely=True)
    assert likely.objective == pytest.approx(kept.objective, rel=1e-8)
