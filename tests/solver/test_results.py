"""The command, the result file and the Python interface."""

import json
import os
import subprocess
import sys

import geopandas
import pytest

import tollpath
from support import EAST, EXAMPLE, NORTH, command, link, read_table, solve, tabled, two_roads, vehicle_class, volumes
from tollpath.solver.model.options import DEFAULT_ITERATIONS
from tollpath.solver.results import paths as path_output


def python(*arguments, **variables):
    return subprocess.run(
        [sys.executable, *map(str, arguments)], capture_output=True, text=True, env=os.environ | variables
    )


def test_a_result_holds_its_layers_its_scenario_and_its_history(tmp_path, capsys):
    scenario, result = two_roads(tmp_path), tmp_path / "r.gpkg"
    assert command("run", scenario, "-o", result, "--gap", 1e-10, "--json") == 0
    summary = json.loads(capsys.readouterr().out)
    assert summary["objective"] == pytest.approx(2000 + 7500 + 750**2 / 200 + 3750 + 250**2 / 200)
    links, paths = (geopandas.read_file(result, layer=name) for name in ("links", "paths"))
    assert links.crs.to_epsg() == 32652
    assert volumes(links)["direct"] == pytest.approx(750)
    direct = paths.loc[paths.flow.idxmax()]
    assert list(direct.geometry.coords) == [(EAST + x, NORTH) for x in (-1000, 0, 4000, 5000)]
    assert list(links.set_index("arc").link_id[[int(arc) for arc in direct.arcs.split(" ")]]) == [
        "west",
        "direct",
        "east",
    ]
    assert json.loads(read_table(result, "run").scenario[0]) == json.loads(scenario.read_text())
    # All or nothing: 1,000 trips take 22 minutes where 17 would do.
    assert read_table(result, "convergence").relative_gap[0] == pytest.approx(5 / 22)


def test_a_run_that_stops_early_is_written_and_marked(tmp_path):
    assert command("run", two_roads(tmp_path), "-o", tmp_path / "r.gpkg", "--max-iterations", 0, "--no-paths") == 3
    assert read_table(tmp_path / "r.gpkg", "run").converged[0] == 0
    assert "paths" not in set(read_table(tmp_path / "r.gpkg", "gpkg_contents").table_name)


def test_ctrl_c_stops_a_run_and_keeps_its_flows(tmp_path):
    # Frank-Wolfe never brings the example's gap to 0.
    words = ["run", EXAMPLE, "-o", tmp_path / "r.gpkg", "--method", "frank-wolfe", "--gap", "0"]
    # Windows cannot send this signal to another process, so the program sends it to itself when it sees a file.
    program = """
import os, signal, sys, threading, time
from tollpath.solver.cli.main import main

def press_ctrl_c():
    while not os.path.exists("pressed"):
        time.sleep(0.01)
    signal.raise_signal(signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=press_ctrl_c, daemon=True).start()
sys.exit(main())
"""
    arguments = [sys.executable, "-c", program, *words]
    with subprocess.Popen(arguments, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        next(line for line in process.stderr if line.startswith("iteration"))
        (tmp_path / "pressed").touch()
        said = process.stderr.read()
    assert process.returncode == 3, said
    record = read_table(tmp_path / "r.gpkg", "run")
    assert not record.converged[0]
    assert record.iterations[0] < DEFAULT_ITERATIONS["frank-wolfe"]


def test_progress_can_cancel_and_leaves_the_measured_flows(tmp_path):
    result = solve(two_roads(tmp_path), progress=lambda state: False)
    assert (result.converged, result.iterations, volumes(result)["direct"]) == (False, 0, 1000)


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def disk_full(*_):
        raise OSError(28, "No space left on device")

    result, path = solve(two_roads(tmp_path)), tmp_path / "r.gpkg"
    path.write_text("old")
    monkeypatch.setattr(path_output, "path_lines", disk_full)
    with pytest.raises(tollpath.InputError, match="No space left"):
        result.write(path)
    assert path.read_text() == "old"
    assert list(tmp_path.glob(".*")) == []


def test_a_result_never_replaces_an_input(tmp_path, capsys):
    assert command("run", two_roads(tmp_path), "-o", tmp_path / "roads.gpkg") == 2
    assert "is an input" in capsys.readouterr().err


def test_only_the_busiest_paths_get_a_line(tmp_path, monkeypatch):
    monkeypatch.setattr(path_output, "MOST_DRAWN_PATHS", 1)
    paths = solve(two_roads(tmp_path)).paths
    assert dict(zip(paths.flow.round(), paths.geometry.isna())) == {750: False, 250: True}


def test_no_trips_give_an_empty_result(tmp_path):
    result = solve(two_roads(tmp_path, trips=0))
    result.write(tmp_path / "r.gpkg")
    assert (result.converged, result.objective, len(result.paths)) == (True, 0, 0)
    assert "no trips" in result.warnings[0]


def test_names_that_look_like_sql_stay_text(tmp_path):
    name = 'x"); DROP TABLE links; --'
    solve(tabled(tmp_path, [link(name, 1, 2, 1)], {(1, 2): 3}, classes=[vehicle_class(name)])).write(
        tmp_path / "r.gpkg"
    )
    assert read_table(tmp_path / "r.gpkg", "links")[["link_id", f"flow_{name}"]].values.tolist() == [[name, 3]]


def test_a_changed_document_loads_again(tmp_path):
    scenario = tollpath.load(two_roads(tmp_path))
    document = scenario.document
    document["classes"][0]["demand"]["factor"] = 0.1
    assert volumes(solve(tollpath.load(document, folder=scenario.folder)))["direct"] == 100
    assert volumes(solve(scenario))["direct"] == pytest.approx(750)


def test_without_numba_the_same_source_runs_and_says_that_it_is_slow(tmp_path):
    from oracle import World

    scenario = World(1003, congested=True).write(tmp_path)
    program = "import sys; sys.modules['numba'] = None; from tollpath.solver.cli.main import main; sys.exit(main())"
    run = python("-c", program, "run", scenario, "-o", tmp_path / "r.gpkg", "--gap", 1e-10, "--json")
    assert run.returncode == 0, run.stderr
    assert "slow" in run.stderr
    assert json.loads(run.stdout)["objective"] == pytest.approx(solve(scenario).objective, rel=1e-9)


def test_the_solver_needs_no_qgis_and_help_needs_no_numba():
    program = "import sys, tollpath.solver.cli.main; assert 'numba' not in sys.modules; import tollpath.solver.api"
    run = python("-c", program + "; assert not {'qgis', 'PyQt5'} & set(sys.modules)")
    assert run.returncode == 0, run.stderr


def test_the_example_collects_each_kind_of_toll():
    result = solve(EXAMPLE, gap=1e-8)
    assert (result.converged, result.warnings) == (True, ())
    revenue = result.tolls.groupby("kind").revenue.sum()
    assert set(revenue[revenue > 0].index) == {"plaza", "gate", "area"}
    assert revenue.sum() == pytest.approx((result.paths.flow * result.paths.toll).sum())
