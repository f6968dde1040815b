import json
import shutil
import subprocess

import pandas as pd
import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsVectorLayer,
)

from driving import process, volumes_in
from support import TOLLED, drawn, read_table, road, two_roads, volumes, write_layer

SYSTEM = {"name": "T", "type": "distance", "links": ["direct"], "minimum": 3}


def test_run_scenario_writes_a_styled_result(plugin, tmp_path):
    scenario = two_roads(tmp_path, toll_systems=[SYSTEM])
    results = process("tollpath:runscenario", SCENARIO=scenario, GAP=1e-10, OUTPUT=tmp_path / "r.gpkg")
    layer = QgsVectorLayer(results["VOLUMES"], "", "ogr")
    assert volumes_in(layer) == pytest.approx(TOLLED)
    assert (layer.renderer().type(), results["REVENUE"], results["CONVERGED"]) == (
        "RuleRenderer",
        pytest.approx(1800),
        True,
    )


def test_bad_input_is_reported_without_a_traceback(plugin, tmp_path):
    scenario = two_roads(tmp_path, link_keys={"capacity": "cap"})
    log = process("tollpath:runscenario", SCENARIO=scenario, OUTPUT=tmp_path / "r.gpkg")
    assert 'has no field "cap"' in log
    assert "Traceback" not in log
    assert not (tmp_path / "r.gpkg").exists()


def test_assign_from_layers_guesses_fields_and_takes_a_tariff(plugin, tmp_path):
    two_roads(tmp_path)
    roads = [road("x", "-1000 0, 5000 0", 10, alpha=1.0, sys="T"), road("y", "-1000 0, 0 900, 5000 0", 16, sys=None)]
    write_layer(tmp_path / "own.gpkg", [own | {"beta": 1} for own in roads])
    layers = {"LINKS": tmp_path / "own.gpkg", "ZONES": tmp_path / "zones.gpkg", "DEMAND": tmp_path / "trips.csv"}
    results = process(
        "tollpath:assignlayers", **layers, SYSTEM="sys", VALUE_OF_TIME=60, RATE=1, MAXIMUM=2, OUTPUT=tmp_path / "r.gpkg"
    )
    assert volumes(read_table(results["OUTPUT"], "links")) == pytest.approx({"x": 400, "y": 600})


def test_check_network_needs_only_roads(plugin, tmp_path):
    drawn(tmp_path, [road("a", "0 0, 900 0", 1), road("b", "904 0, 2000 0", -1)], {1: (0, 0)}, {})
    results = process("tollpath:checknetwork", LINKS=tmp_path / "roads.gpkg", OUTPUT=tmp_path / "p.gpkg")
    assert (results["ERRORS"], results["WARNINGS"]) == (1, 2)  # the time; the island and the near miss
    assert sorted(
        f.geometry().asPoint().x() % 1000 for f in QgsVectorLayer(results["PROBLEMS"], "", "ogr").getFeatures()
    )[-2:] == [900, 904]


def test_a_model_passes_the_volumes_on(plugin, qgis_processing, tmp_path):
    from qgis.analysis import QgsNativeAlgorithms

    registry, source = QgsApplication.processingRegistry(), QgsProcessingModelChildParameterSource
    if registry.providerById("native") is None:
        registry.addProvider(QgsNativeAlgorithms())
    model = QgsProcessingModelAlgorithm()
    steps = {
        "tollpath:runscenario": {
            "SCENARIO": str(two_roads(tmp_path, toll_systems=[SYSTEM])),
            "OUTPUT": str(tmp_path / "r.gpkg"),
        },
        "native:savefeatures": {"OUTPUT": str(tmp_path / "copy.gpkg")},
    }
    for name, values in steps.items():
        step = QgsProcessingModelChildAlgorithm(name)
        step.setChildId(name[:6])
        for key, value in values.items():
            step.addParameterSources(key, [source.fromStaticValue(value)])
        if "native" in name:
            step.addParameterSources("INPUT", [source.fromChildOutput("tollpa", "VOLUMES")])
        model.addChildAlgorithm(step)
    process(model)
    assert volumes_in(QgsVectorLayer(str(tmp_path / "copy.gpkg"), "", "ogr")) == pytest.approx(TOLLED)


def test_qgis_process_runs_a_scenario(tmp_path):
    from tollpath.scripts.desktop import environment

    variables = environment() | {"QGIS_CUSTOM_CONFIG_PATH": str(tmp_path / "profile")}
    # Debian's program is a script that starts the real one. That must not be another QGIS's, further along the path.
    program = shutil.which("qgis_process")
    program = shutil.which(f"{program}.bin") or program
    arguments = [
        f"--SCENARIO={two_roads(tmp_path, toll_systems=[SYSTEM])}",
        f"--OUTPUT={tmp_path / 'r.gpkg'}",
        "--GAP=1e-9",
    ]
    for words in (["plugins", "enable", "tollpath"], ["run", "tollpath:runscenario", *arguments]):
        done = subprocess.run([program, *words], env=variables, capture_output=True, text=True, timeout=300)
        assert done.returncode == 0, done.stdout + done.stderr
    assert volumes(read_table(tmp_path / "r.gpkg", "links")) == pytest.approx(TOLLED)


def test_each_algorithms_help_says_what_it_does(plugin):
    subjects = {
        "assignlayers": "trip table",
        "checknetwork": "problems",
        "runscenario": "equilibrium of a scenario file",
        "revenue": "revenue down by plaza",
        "compare": "before and after",
        "selectlink": "one link or one plaza",
        "turningvolumes": "from each link onto the next",
        "sweep": "each scale",
        "counts": "observed volumes",
        "report": "HTML",
        "sketch": "zones and illustrative trips",
        "design": "best prices within bounds",
    }
    helps = {algorithm.name(): algorithm.shortHelpString() for algorithm in plugin.provider.algorithms()}
    assert set(helps) == set(subjects)
    for name, subject in subjects.items():
        assert [other for other, text in helps.items() if subject in text] == [name]


@pytest.mark.parametrize(("gap", "converged"), [({}, True), ({"GAP": 0}, False)])
def test_a_gap_of_zero_is_zero_in_every_algorithm(plugin, tmp_path, gap, converged):
    # All or nothing has a gap of 5/22, which passes only the scenario's own limit.
    scenario = two_roads(tmp_path, solver={"gap": 0.5, "max_iterations": 0})
    assert (
        process("tollpath:runscenario", SCENARIO=scenario, OUTPUT=tmp_path / "r.gpkg", **gap)["CONVERGED"] == converged
    )
    process("tollpath:sweep", SCENARIO=scenario, SCALES="1", OUTPUT=tmp_path / "s.csv", **gap)
    assert list(pd.read_csv(tmp_path / "s.csv").converged) == [converged]


@pytest.mark.parametrize(
    ("box", "written"), [({}, None), ({"THROUGH_TRAFFIC": False}, None), ({"THROUGH_TRAFFIC": True}, True)]
)
def test_assign_from_layers_sets_through_traffic_only_when_it_is_ticked(plugin, tmp_path, box, written):
    two_roads(tmp_path)
    layers = {"LINKS": tmp_path / "roads.gpkg", "ZONES": tmp_path / "zones.gpkg", "DEMAND": tmp_path / "trips.csv"}
    process("tollpath:assignlayers", **layers, **box, OUTPUT=tmp_path / "r.gpkg")
    zones = json.loads(read_table(tmp_path / "r.gpkg", "run").scenario[0])["zones"]
    assert zones.get("through_traffic") is written
