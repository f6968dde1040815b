"""The public networks, judged by a checker that shares no code with the solver."""

import json
import subprocess
import sys

import numpy as np
import pytest

import tollpath
from support import SHARED, command, needs_shared, solve
from tollpath.solver.equilibrium.columns import generation

pytestmark = needs_shared
CASES = SHARED / "cases"
SCENARIOS = [
    f"{path.parent.name}/{path.stem}"
    for path in sorted(CASES.glob("*/*.json"))
    if path.stem != "expected" and path.parent.name != "chicago-regional"
]


def judge(case, result, gap, folder=CASES):
    checker = [sys.executable, SHARED / "tools" / "check_equilibrium.py"]
    scenario = folder / f"{case.replace('drawn', 'tolled')}.json"
    verdict = subprocess.run([*checker, scenario, result, "--gap", str(gap)], capture_output=True, text=True)
    assert verdict.returncode == 0, verdict.stdout + verdict.stderr
    return json.loads(verdict.stdout.removeprefix("OK"))


def expected_objective(case):
    folder, name = case.split("/")
    return json.loads((CASES / folder / "expected.json").read_text())[name]["objective"]


@pytest.mark.parametrize("case", SCENARIOS)
def test_each_case_is_an_equilibrium(case, tmp_path, capsys):
    assert command("run", CASES / f"{case}.json", "-o", tmp_path / "r.gpkg", "--gap", 1e-8, "--json") == 0
    printed, judged = json.loads(capsys.readouterr().out), judge(case, tmp_path / "r.gpkg", 1e-8)
    assert printed["objective"] == pytest.approx(judged["objective"], rel=1e-12)
    assert printed["revenue"] == pytest.approx(judged["revenue"], rel=1e-10)
    assert printed["relative_gap"] == pytest.approx(judged["relative_gap"], abs=1e-13)


@pytest.mark.parametrize("options", [[], ["--most-likely"]], ids=["plain", "most likely"])
@pytest.mark.parametrize("case", ["anaheim/turns", "anaheim/responding"])
def test_turn_rules_and_responding_demand_give_an_equilibrium(case, options, tmp_path):
    studies = SHARED / "studies"
    assert command("run", studies / f"{case}.json", "-o", tmp_path / "r.gpkg", "--gap", 1e-8, *options) == 0
    assert judge(case, tmp_path / "r.gpkg", 1e-8, studies)["relative_gap"] <= 1e-8


@pytest.mark.parametrize("case", [case for case in SCENARIOS if case.endswith("free")])
def test_toll_free_objectives_are_the_known_optima(case):
    assert solve(CASES / f"{case}.json", gap=1e-10).objective == pytest.approx(expected_objective(case), rel=1e-9)


@pytest.mark.parametrize("case", ["winnipeg/free", "chicago-sketch/mixed"])
def test_any_number_of_threads_gives_the_same_bits(case):
    scenario = tollpath.load(CASES / f"{case}.json")
    one, five = (solve(scenario, gap=1e-6, threads=threads) for threads in (1, 5))
    assert one.objective == five.objective
    assert np.array_equal(one.links.volume, five.links.volume)
    assert np.array_equal(one.paths.flow, five.paths.flow)


# An iteration on Anaheim ranks two million paths, so it gets fewer of them.
@pytest.mark.parametrize(
    ("case", "gap"), [("siouxfalls/free", 1e-8), ("siouxfalls/tolled", 1e-8), ("anaheim/tolled", 1e-6)]
)
def test_the_papers_method_and_its_baseline_find_the_equilibrium(case, gap, tmp_path):
    assert command("run", CASES / f"{case}.json", "-o", tmp_path / "r.gpkg", "--gap", gap, "--method", "mps") == 0
    judge(case, tmp_path / "r.gpkg", gap)
    baseline = solve(CASES / f"{case}.json", method="frank-wolfe", gap=1e-4)
    assert baseline.objective == pytest.approx(expected_objective(case), rel=2e-4)


@pytest.mark.parametrize("name", ["free", "distance", "matrix", "mixed"])
def test_chicago_sketch_reaches_a_gap_of_1e_12(name):
    assert solve(CASES / "chicago-sketch" / f"{name}.json", gap=1e-12, max_iterations=40).converged


def test_the_search_by_labels_finds_the_same_equilibrium(monkeypatch):
    monkeypatch.setattr(generation, "suits_hierarchy", lambda *_: False)
    case = "chicago-sketch/mixed"
    assert solve(CASES / f"{case}.json", gap=1e-7).objective == pytest.approx(expected_objective(case), rel=1e-7)
