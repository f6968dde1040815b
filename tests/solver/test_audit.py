"""A faulty search must never pass for an equilibrium, and a long one must show that it is alive."""

import threading

import numpy as np
import pytest

from support import UNTOLLED, command, read_table, solve, two_roads, volumes
from tollpath.solver.equilibrium import monitor
from tollpath.solver.equilibrium.columns import generation
from tollpath.solver.routing.hierarchy.search import HierarchySearch
from tollpath.solver.routing.labels.search import LabelSearch

DIRECT_ROAD_TOLLED = [{"name": "T", "type": "distance", "links": ["direct"], "minimum": 3}]


def blind_to_the_bypass(monkeypatch, kind):
    """The bypass is the only road that takes just 15 minutes, while it is empty."""
    set_costs = kind.set_costs

    def faulty(self, edge_costs, in_parallel):
        set_costs(self, {key: np.where(cost == 15, np.inf, cost) for key, cost in edge_costs.items()}, in_parallel)

    monkeypatch.setattr(kind, "set_costs", faulty)


@pytest.mark.parametrize("method", ["gp", "frank-wolfe"])
def test_a_fault_in_the_hierarchy_is_caught_and_the_run_still_ends_right(tmp_path, monkeypatch, method):
    scenario = two_roads(tmp_path)
    solve(scenario, method=method)  # compiles
    blind_to_the_bypass(monkeypatch, HierarchySearch)
    result = solve(scenario, method=method)
    assert volumes(result) == pytest.approx(UNTOLLED)
    assert result.converged
    assert "failed its check" in result.warnings[0]


@pytest.mark.parametrize("systems", [[], DIRECT_ROAD_TOLLED])
def test_a_fault_in_the_labels_is_never_called_converged(tmp_path, monkeypatch, systems):
    scenario = two_roads(tmp_path, toll_systems=systems)
    solve(scenario)
    monkeypatch.setattr(generation, "suits_hierarchy", lambda *_: False)
    blind_to_the_bypass(monkeypatch, LabelSearch)
    assert command("run", scenario, "-o", tmp_path / "r.gpkg") == 3
    run = read_table(tmp_path / "r.gpkg", "run")
    assert not run.converged[0]
    assert "cannot be trusted" in run.warnings[0]


def test_a_long_search_says_that_it_is_working(tmp_path, monkeypatch, capsys):
    scenario = two_roads(tmp_path)
    solve(scenario)
    printed = []
    find = HierarchySearch.find

    def find_once_there_is_news(*arguments):
        for _ in range(3000):
            printed.append(capsys.readouterr().err)
            if "parts are done" in "".join(printed):
                return find(*arguments)
            threading.Event().wait(0.01)
        pytest.fail("the command stayed silent")

    monkeypatch.setattr(monitor, "LONGEST_SILENCE", 0.2)
    monkeypatch.setattr(HierarchySearch, "find", find_once_there_is_news)
    assert command("run", scenario, "-o", tmp_path / "r.gpkg") == 0
    assert "Iteration 0: 0 of 1 parts are done." in "".join(printed)
