"""Inside QGIS, a layer has the ids and the text that the command reads."""

import sqlite3
from contextlib import closing

import pytest
from layer_samples import FORMS, LONG_IDS, write_dbf, write_long_ids
from qgis.core import QgsVectorLayer

from tollpath.plugin.project.snapshots import ProjectWorkspace, Snapshot
from tollpath.solver.model.control import Control
from tollpath.solver.scenario.spec import Source
from tollpath.solver.tables.fields import Fields
from tollpath.solver.tables.findings import Findings
from tollpath.solver.tables.ids import joined_keys


def read_file(path, layer=None):
    return ProjectWorkspace(path.parent, {}, Control()).read(Source(path.name, layer), [])


def read_open(layer):
    return Snapshot(layer).read([], Control())


@pytest.mark.parametrize("form", FORMS)
def test_long_ids_stay_whole(qgis_app, tmp_path, form):
    path = write_long_ids(tmp_path, form)
    assert read_file(path).column("n").tolist() == LONG_IDS
    assert read_open(QgsVectorLayer(str(path), "ids", "ogr")).column("n").tolist() == LONG_IDS


def test_long_ids_keep_a_filter_and_unsaved_edits(qgis_app, tmp_path):
    layer = QgsVectorLayer(f"{write_long_ids(tmp_path, 'INTEGER')}|layername=ids", "ids", "ogr")
    assert layer.setSubsetString("id > 5")
    layer.startEditing()
    layer.changeAttributeValue(8, layer.fields().lookupField("n"), 12)
    assert read_open(layer).column("n").tolist() == [12, LONG_IDS[3]]
    layer.rollBack()


@pytest.mark.parametrize(
    "definition",
    [
        "VIEW v AS SELECT fid * 10 AS n, geom FROM roads WHERE fid > 3",
        "VIEW v AS SELECT minutes, geom, fid AS OGC_FID FROM roads WHERE fid > 3",
        "VIEW v AS SELECT geom, minutes FROM roads WHERE fid > 3",
        "VIEW v AS SELECT fid, geom, ST_MinX(geom) AS x FROM roads WHERE fid > 3",
        "TABLE v (k TEXT PRIMARY KEY, geom LINESTRING); INSERT INTO v SELECT 9 - fid, geom FROM roads",
    ],
)
def test_a_geopackage_has_the_feature_ids_that_qgis_shows(qgis_app, cases, definition):
    path = cases.copy("geopackage-view") / "roads.gpkg"
    with closing(sqlite3.connect(path)) as db:
        db.executescript(
            f"CREATE {definition}; INSERT INTO gpkg_contents (table_name, data_type) VALUES ('v', 'features');"
            "INSERT INTO gpkg_geometry_columns VALUES ('v', 'geom', 'LINESTRING', 32626, 0, 0)"
        )
    shown = [feature.id() for feature in QgsVectorLayer(f"{path}|layername=v", "v", "ogr").getFeatures()]
    assert shown and read_file(path, "v").row_numbers.tolist() == shown


def test_a_code_page_that_no_file_states_is_named(qgis_app, tmp_path):
    path = write_dbf(tmp_path / "names.dbf", b"C", ["경부고속도로".encode("cp949")])
    table = read_file(path)
    assert table.column("n").tolist() == ["경부고속도로"] and "CP949" in table.warnings[0]
    layer = QgsVectorLayer(str(path), "names", "ogr")
    assert "no .cpg" in read_open(layer).warnings[0]
    layer.setProviderEncoding("CP949")
    assert read_open(layer).warnings == ()


def test_a_csv_column_of_ones_is_read_as_numbers(qgis_app, tmp_path):
    # A newer QGIS takes such a column for true and false.
    (tmp_path / "t.csv").write_text("trips\n1\n0\n")
    layer = QgsVectorLayer(f"{(tmp_path / 't.csv').as_uri()}?type=csv&geomType=none", "t", "delimitedtext")
    assert Fields(read_open(layer), Findings()).raw_numbers("trips").tolist() == [1, 0]


def test_node_ids_of_one_and_zero_are_those_of_the_other_column(qgis_app, tmp_path):
    (tmp_path / "t.csv").write_text("a,b\n0,1\n1,2\n")
    layer = QgsVectorLayer(f"{(tmp_path / 't.csv').as_uri()}?type=csv&geomType=none", "t", "delimitedtext")
    links = Fields(read_open(layer), Findings())
    assert joined_keys(links.keys("a"), links.keys("b")).of_rows().tolist() == ["0", "1", "1", "2"]
