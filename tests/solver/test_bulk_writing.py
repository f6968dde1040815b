"""The quick ways of writing a result give what the plain ways would."""

import json
import sqlite3

import numpy as np
import pytest

from support import solve, two_roads
from tollpath.solver.formats.gis import spatial_index
from tollpath.solver.formats.gis.spatial_index import Boxes, add_spatial_index
from tollpath.solver.formats.gis.sqlite_rows import ROWS_A_STATEMENT, insert_rows
from tollpath.solver.model.word_lists import Vocabulary
from tollpath.solver.results.path_groups import path_groups
from tollpath.solver.tables.table import objects


@pytest.mark.parametrize("count", [0, 1, ROWS_A_STATEMENT, 2 * ROWS_A_STATEMENT + 7])
def test_rows_are_stored_in_order_with_their_types(count):
    def cycle(*values):
        return [values[row % len(values)] for row in range(count)]

    columns = {
        "same": cycle("it's"),
        "nothing": cycle(None),
        'a "name"': cycle("a", None, "", "a"),
        "equal": cycle(1, 1.0),
        "blob": cycle(None, b"\0"),
        "also same": cycle("b"),
    }
    db = sqlite3.connect(":memory:")
    db.execute('CREATE TABLE t (same, "nothing", "a ""name""", equal, blob, "also same", number, missing)')
    numbers = {"number": np.arange(count), "missing": np.full(count, np.nan)}
    insert_rows(db, "t", {name: objects(values) for name, values in columns.items()} | numbers)
    expected = list(zip(*columns.values(), range(count), cycle(None)))
    assert repr(db.execute("SELECT * FROM t").fetchall()) == repr(expected)


def indexed(bounds):
    db = sqlite3.connect(":memory:")
    db.executescript("CREATE TABLE t (fid, geom); CREATE TABLE gpkg_extensions (a, b, c, d, e);")
    add_spatial_index(db, "t", [Boxes(np.arange(len(bounds)) + 1, bounds)])
    return db


def found_in(db, west, east, south, north):
    query = "SELECT id FROM rtree_t_geom WHERE maxx >= ? AND minx <= ? AND maxy >= ? AND miny <= ?"
    return sorted(fid for (fid,) in db.execute(query, (west, east, south, north)))


# A node holds 51 boxes, so these trees have one level, two and three.
@pytest.mark.parametrize("count", [1, 51, 52, 3000])
def test_a_packed_index_finds_what_a_scan_finds_and_can_be_edited(count):
    random = np.random.default_rng(count)
    west, south = random.integers(-500, 500, (2, count))
    db = indexed(np.column_stack([west, west + 20, south, south + 30]).astype(float))
    for x, y in random.integers(-500, 500, (20, 2)).tolist():
        overlaps = (west + 20 >= x) & (west <= x + 200) & (south + 30 >= y) & (south <= y + 200)
        assert found_in(db, x, x + 200, y, y + 200) == (np.flatnonzero(overlaps) + 1).tolist()
    db.execute("INSERT INTO rtree_t_geom VALUES (9999, 900, 901, 900, 901)")
    db.execute("DELETE FROM rtree_t_geom WHERE id % 2 = 0")
    assert found_in(db, 800, 1000, 800, 1000) == [9999]
    assert db.execute("SELECT rtreecheck('rtree_t_geom')").fetchone() == ("ok",)


def test_a_box_in_single_precision_still_holds_its_line():
    points = np.random.default_rng(0).uniform(-4e6, 4e6, (100, 2))
    stored = np.array(indexed(points.repeat(2, axis=1)).execute("SELECT * FROM rtree_t_geom ORDER BY id").fetchall())
    assert (stored[:, [1, 3]] <= points).all()
    assert (stored[:, [2, 4]] >= points).all()


def test_an_index_is_filled_box_by_box_where_sqlite_guards_its_tables(monkeypatch):
    def refuse(*_):
        raise sqlite3.OperationalError("table rtree_t_geom_node may not be modified")

    monkeypatch.setattr(spatial_index, "pack_rtree", refuse)
    assert found_in(indexed(np.array([[0.0, 1, 0, 1], [5, 6, 7, 8]])), 4, 5, 8, 9) == [2]


def test_rows_of_no_words_are_empty():
    words = Vocabulary(["7", "1234"])
    assert words.join(np.array([0, 0, 3, 3, 4, 4]), np.array([1, 0, 1, 0])) == ["", "1234 7 1234", "", "7", ""]
    assert Vocabulary([]).join(np.array([0, 0]), np.empty(0, int)) == [""]


def test_the_slices_of_a_class_are_one_group_with_each_slices_own_paths(tmp_path):
    path = two_roads(tmp_path)
    scenario = json.loads(path.read_text())
    car = scenario["classes"][0] | {"spread": 0.6, "slices": 7}
    scenario["classes"] = [car, car | {"name": "van", "value_of_time": 45}]
    path.write_text(json.dumps(scenario))
    solution = solve(path)._run.solution

    def listed(groups, slice_of):
        rows = []
        for paths in groups:
            first, arcs = paths.arcs()
            routes = [route.tolist() for route in np.split(arcs, first[1:-1])]
            rows += zip(slice_of(paths), paths.origin, paths.destination, paths.flow, paths.cost, routes)
        return rows

    assert [paths.vehicles.name for paths in path_groups(solution)] == ["car", "van"]
    one_by_one = listed(solution.used_paths(), lambda paths: [paths.vehicle_class] * len(paths))
    assert len(one_by_one) >= 14
    assert listed(path_groups(solution), lambda paths: paths.slice) == one_by_one
