import pytest
from qgis.core import QgsProject

from driving import click, load_two_roads, run, settle
from support import EAST, drawn, point, road, write_layer


def test_two_clicks_show_the_used_paths_with_equal_costs_and_receipts(dock, tmp_path):
    write_layer(tmp_path / "plazas.gpkg", [point(-500, 0, name="<b>West</b>", toll=0.5)])
    systems = [
        {"name": "T", "type": "distance", "links": ["direct"], "base": 1, "rates": [{"from": 0, "rate": 0.5}]},
        {"name": "Town", "type": "area", "links": ["west", "east"], "charge": 2},
    ]
    load_two_roads(dock, tmp_path, toll_systems=systems, plazas={"source": "plazas.gpkg", "toll": "toll"})
    run(dock)
    inspector = dock.results.inspector
    inspector.button.click()
    click(dock, -900, 100)
    click(dock, 4800, -100)
    settle(dock)
    direct, bypass = inspector.paths
    assert (direct.flow, direct.time, direct.cost, bypass.time, bypass.cost) == pytest.approx((600, 18, 23.5, 21, 23.5))
    assert [money for _, money in direct.receipt] == [0.5, 2, 3]
    assert bypass.receipt == [("<b>West</b>", 0.5), ("Town", 2)]
    assert [len(stroke.lines) for stroke in inspector.overlay.strokes] == [2, 1, 1]


def test_check_network_makes_a_layer_to_zoom_to(dock, tmp_path):
    roads = [road("a", "0 0, 900 0", 1), road("b", "904 0, 2000 0", 1)]
    dock.load(drawn(tmp_path, roads, {1: (0, 0), 2: (2000, 0)}, {(1, 2): 7}))
    checker = dock.network.checker
    checker.check_button.click()
    settle(dock)
    assert "No route can carry 7 trips" in dock.notices.text()
    (layer,) = QgsProject.instance().mapLayersByName("Network problems")
    assert sorted(f["severity"] for f in layer.getFeatures()) == ["error", "warning", "warning", "warning"]
    checker.next_button.click()
    assert dock.context.canvas.center().x() == pytest.approx(EAST + 2000)
