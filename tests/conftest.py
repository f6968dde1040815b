from collections import Counter
from pathlib import Path

import pytest

from fault_cases import cases  # noqa: F401 (a fixture)
from tollpath.solver.equilibrium.columns import generation
from tollpath.solver.equilibrium.monitor import Monitor
from tollpath.solver.jit import compiler
from tollpath.solver.model import buffers

compiler.may_fall_back = False
# The tests' networks are tiny, and would otherwise never meet a thread.
generation.LEAST_WORK_FOR_THREADS = 0

QUICK_CASES = 2  # of a test that has many


def pytest_collection_modifyitems(items):
    slow = (Path(__file__).parent / "slow.txt").read_text(encoding="utf-8").splitlines()
    cases_so_far = Counter()
    for item in items:
        test = item.nodeid.partition("[")[0]
        cases_so_far[test] += 1
        if item.path.name in slow or item.originalname in slow or cases_so_far[test] > QUICK_CASES:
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
