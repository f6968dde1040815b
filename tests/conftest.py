import pytest

from fault_cases import cases  # noqa: F401 (a fixture)
from tollpath.solver.equilibrium.columns import generation
from tollpath.solver.equilibrium.monitor import Monitor
from tollpath.solver.jit import compiler
from tollpath.solver.model import buffers

compiler.may_fall_back = False
# The tests' networks are tiny, and would otherwise never meet a thread.
generation.LEAST_WORK_FOR_THREADS = 0

# Files and tests that count as marked `slow`.
SLOW = {
    # They solve the public networks, or compile the kernels anew.
    "test_cases.py",
    "test_kernels.py",
    # They enumerate walks. One such test of the search stays quick enough for every day.
    "test_large_shapes.py",
    "test_buffers_that_overflow_change_no_answer",
    "test_no_walk_is_cheaper_among_many_areas",
    "test_no_walk_is_cheaper_at_the_congested_equilibrium",
    "test_mps_finds_the_cheapest_walk_despite_cycles_of_no_cost",
    "test_walks_are_ranked_as_by_brute_force",
    # They solve the example again and again, or try every writer on every kind of protected file.
    "test_manual.py",
    "test_outputs.py",
    "test_a_command_refuses_before_its_work_and_replaces_its_own_output",
    "test_a_function_refuses_and_replaces_its_own_output",
    # They start other programs.
    "test_a_sweep_on_a_cluster_survives_the_loss_of_a_worker",
    "test_qgis_process_runs_a_scenario",
}


def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.name in SLOW or item.originalname in SLOW:
            item.add_marker(pytest.mark.slow)


@pytest.fixture(params=["hierarchy", "labels"])
def each_search(request, monkeypatch):
    """Runs a test with both searches. A run that fails its audit would hide a fault, so that fails the test."""
    monkeypatch.setattr(generation, "suits_hierarchy", lambda *_: request.param == "hierarchy")
    monkeypatch.setattr(Monitor, "warn", lambda _, text: pytest.fail(text))


@pytest.fixture
def tiny_buffers(monkeypatch):
    """Every buffer starts with one item, and overflows again and again."""
    monkeypatch.setattr(buffers, "first_size", lambda _: 1)
