import pandas as pd
import pytest
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtWidgets import QFileDialog

from driving import click, load_two_roads, press_ok, process, result_layers, run, settle, volumes_in
from support import read_table, write_csv

SYSTEM = {"name": "T", "type": "distance", "links": ["direct"], "base": 3}


@pytest.fixture
def two_runs(dock, tmp_path):
    load_two_roads(dock, tmp_path, toll_systems=[SYSTEM | {"base": 2}])
    run(dock)
    before = dock.results.current
    dock.setup.set(("toll_systems", 0, "base"), 3)
    run(dock)
    return before, dock.results.current


def ask(dock, question):
    studies = dock.results.studies
    studies.buttons[question].click()
    if question == "counts":
        studies.counts.set(("counts", "field"), "capacity")
    if question == "select":
        click(dock, 2000, 2000)
    elif question != "revenue":
        press_ok(studies.dialog)
    settle(dock)
    return studies.answer_window.answer.figures


def test_the_dock_answers_each_question(dock, two_runs, tmp_path, monkeypatch):
    assert read_table(two_runs[1], "convergence").relative_gap[0] == pytest.approx(650 / 21150)  # a warm start
    assert ask(dock, "revenue")["revenue"] == pytest.approx(1800)
    assert ask(dock, "compare")["revenue_change"] == pytest.approx(500)
    assert {
        f["link_id"]: round(f["change"]) for f in result_layers()["By link"].getFeatures() if abs(f["change"]) > 1
    } == {"direct": -50, "bypass": 50}
    assert ask(dock, "select")["volume"] == pytest.approx(400)
    assert volumes_in(result_layers()["By link"]) == pytest.approx({"west": 400, "bypass": 400, "east": 400})
    assert ask(dock, "sweep")["best_for_time"] == 0.75  # the nearest to a toll of 2.5
    assert ask(dock, "counts")["percent_geh_under_5"] == 50
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "r.html"), ""))
    dock.results.studies.buttons["report"].click()
    settle(dock)
    assert "1,800" in (tmp_path / "r.html").read_text("utf-8")


def test_processing_answers_each_question(two_runs, tmp_path):
    before, after = two_runs
    assert process("tollpath:revenue", RESULT=after, OUTPUT=tmp_path / "a.csv")["REVENUE"] == pytest.approx(1800)
    assert process("tollpath:compare", BEFORE=before, AFTER=after, OUTPUT=tmp_path / "b.gpkg")["GAIN"] == pytest.approx(
        -500
    )
    assert QgsVectorLayer(f"{tmp_path / 'b.gpkg'}|layername=links", "", "ogr").renderer().type() == "RuleRenderer"
    assert process("tollpath:selectlink", RESULT=after, LINK="direct", OUTPUT=tmp_path / "c.gpkg")[
        "VOLUME"
    ] == pytest.approx(600)
    write_csv(tmp_path / "n.csv", [{"id": "direct", "n": 500}])
    counted = process(
        "tollpath:counts", RESULT=after, COUNTS=tmp_path / "n.csv", LINK_ID="id", FIELD="n", OUTPUT=tmp_path / "d.csv"
    )
    assert counted["PERCENT_RMSE"] == pytest.approx(20)
    process("tollpath:report", RESULT=after, OUTPUT=tmp_path / "e.html")
    assert "1,800" in (tmp_path / "e.html").read_text("utf-8")
    process("tollpath:sweep", SCENARIO=tmp_path / "scenario.json", SCALES="1, 2", OUTPUT=tmp_path / "f.csv")
    assert list(pd.read_csv(tmp_path / "f.csv").revenue) == pytest.approx([1300, 2200])
