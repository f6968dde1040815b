import pytest

from support import command, edit, link, refusal, tabled, vehicle_class

TARIFF = {"name": "T", "type": "distance", "minimum": 1}


def scenario_with(folder, trips=None, **changes):
    links = [link(17, 1, 2, 5, system="T"), link(18, 1, 2, 9) | changes]
    return tabled(folder, links, trips or {(1, 2): 10}, zones=[1, 2], toll_systems=[TARIFF])


@pytest.fixture
def refused(tmp_path, capsys):
    """What the command says, having exited with 2 and left the old result alone."""

    def run(scenario, *options):
        (tmp_path / "r.gpkg").write_text("old")
        before = sorted(tmp_path.iterdir())
        assert command("run", scenario, "-o", tmp_path / "r.gpkg", *options) == 2
        assert (tmp_path / "r.gpkg").read_text() == "old"
        assert sorted(tmp_path.iterdir()) == before
        return capsys.readouterr().err

    return run


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"capacity": ""}, 'field "capacity" is empty'),
        ({"capacity": 0}, 'field "capacity" is 0 or negative'),
        ({"minutes": -1}, 'field "minutes" is negative'),
        ({"minutes": "inf"}, 'field "minutes" holds no finite number, but "inf"'),
        ({"km": "nan"}, 'field "km" holds no finite number'),
        ({"toll": "two"}, 'field "toll" holds no finite number, but "two"'),
        ({"toll": "1_0"}, 'field "toll" holds no finite number'),
        ({"b": ""}, 'field "b" is empty'),
        ({"system": "Tt"}, 'field "system" names an unknown toll system: "Tt". Did you mean "T"?'),
    ],
)
def test_a_bad_value_is_named_by_file_feature_and_field(tmp_path, refused, changes, message):
    assert f'File "links.csv", id 18: {message}' in refused(scenario_with(tmp_path, **changes))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda d: d["links"].update(capasity=1), 'links.capasity is not a known key. Did you mean "capacity"?'),
        (lambda d: d["links"].update(capacity="cap"), 'File "links.csv" has no field "cap". Did you mean "capacity"?'),
        (lambda d: d["links"].update(source="nowhere.csv"), "There is no file"),
        (lambda d: d["links"].pop("to_node"), "links.to_node is missing"),
        (lambda d: d.pop("zones"), "zones is missing"),
        (lambda d: d.update(format=2, hovercraft=True), "This scenario has format 2"),
        (lambda d: d["classes"][0].update(value_of_time=0), 'classes["car"].value_of_time must be a number above 0'),
        (lambda d: d["classes"][0].update(pce=float("nan")), "pce must be a number above 0, not NaN"),
        (lambda d: d["classes"].append(vehicle_class("CAR")), "is used twice"),
        (lambda d: d["toll_systems"][0].update(maximum=0.5), 'is 0.5 for class "car", under the minimum of 1'),
        (lambda d: d["toll_systems"][0].update(base={"cars": 1}), 'base.cars is not a known key. Did you mean "car"?'),
        (lambda d: d["toll_systems"][0].update(base={}), "base.car is missing"),
        (lambda d: d["toll_systems"][0].update(charge=1), 'charge has no meaning for the type "distance"'),
        (lambda d: d["toll_systems"][0].update(rates=[{"from": 5, "rate": 1}] * 2), "Sort the bands"),
        (lambda d: d["toll_systems"][0].update(links=[99]), "lists links that are not in"),
    ],
)
def test_a_bad_scenario_is_named_by_key(tmp_path, refused, change, message):
    assert message in refused(edit(scenario_with(tmp_path), change))


def test_an_unknown_zone_is_named_with_its_line(tmp_path, refused):
    message = refused(scenario_with(tmp_path, {(1, 2): 1, (1, 99): 5}))
    assert 'File "trips.csv", line 3: field "to" names an unknown zone: "99"' in message


def test_trips_with_no_route_are_listed(tmp_path, refused):
    message = refused(scenario_with(tmp_path, {(1, 2): 1, (2, 1): 12.5}))
    assert "No route can carry 12.5 trips" in message
    assert "2 → 1 (car, 12.5)" in message


def test_all_errors_are_listed_at_once(tmp_path):
    message = refusal(scenario_with(tmp_path, {(1, 2): -1}, capacity="", minutes=-1))
    assert [field for field in ("capacity", "minutes", "trips") if f'field "{field}"' not in message] == []


@pytest.mark.parametrize("text", ["", "[]", '{"format": 1,}', '{"format": 1, "format": 1}', "[" * 5000])
def test_what_is_no_scenario_is_refused(tmp_path, refused, text):
    (tmp_path / "s.json").write_text(text)
    assert "error:" in refused(tmp_path / "s.json")


@pytest.mark.parametrize("option", [("--gap", "nan"), ("--gap", -1), ("--threads", 0), ("--max-iterations", -1)])
def test_bad_options_are_refused(tmp_path, refused, option):
    assert option[0].strip("-").replace("-", "_") in refused(scenario_with(tmp_path), *option)


def test_times_past_all_numbers_are_refused(tmp_path, refused):
    links = [link(1, 1, 2, 1, alpha=1, beta=400, capacity=0.001)]
    assert "too large" in refused(tabled(tmp_path, links, {(1, 2): 1000}))
