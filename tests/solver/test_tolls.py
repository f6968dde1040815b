import math

import pytest

from support import link, refusal, solve, tabled, vehicle_class, volumes, write_csv
from tollpath.solver.model.arrays import floats, indices
from tollpath.solver.model.tariffs import FareTable


def rates(*bands):
    return [{"from": start, "rate": rate} for start, rate in bands]


KOREA = {"base": 900, "rates": rates((0, 44.3)), "round_to": 100, "rounding": "half_down"}
NEXCO = {"base": 150, "rates": rates((0, 24.6), (100, 18.45), (200, 17.22)), "tax": 0.1, "round_to": 10}
SHUTO = {"base": 150, "rates": rates((0, 29.52)), "tax": 0.1, "round_to": 10, "minimum": 300, "maximum": 1950}
TAIWAN = {"rates": rates((20, 1.2), (200, 0.9))}
WESTCONNEX = {"base": 1.32, "rates": rates((0, 0.49)), "maximum": 9.3}


def system(**keys):
    return [{"name": "T", "type": "distance", **keys}]


@pytest.mark.parametrize(
    ("tariff", "km", "fare"),
    [
        (KOREA, 100, 5300),
        ({**KOREA, "rates": rates((0, 47.0))}, 50, 3200),  # 3,250 exactly
        ({**KOREA, "rates": rates((0, 47.0)), "rounding": "half_up"}, 50, 3300),
        (NEXCO, 300, 6790),
        ({**SHUTO, "basis": "shortest"}, 19.4, 790),
        (SHUTO, 1, 300),
        (SHUTO, 80, 1950),
        (TAIWAN, 250, 261),
        (TAIWAN, 19, 0),
        (WESTCONNEX, 10, 6.22),
        (WESTCONNEX, 30, 9.3),
    ],
)
def test_worked_fares_of_real_tariffs(tmp_path, tariff, km, fare):
    links = [link(i, i, i + 1, 1, km=km / 7, system="T") for i in range(7)]
    result = solve(tabled(tmp_path, links, {(0, 7): 10}, toll_systems=system(**tariff)))
    assert list(result.paths.toll) == pytest.approx([fare])
    assert result.revenue == pytest.approx(10 * fare)


def test_a_six_lane_section_counts_a_fifth_more(tmp_path):
    # 50 km + 1.2 × 50 km = 110 km, and 900 + 44.3 × 110 = 5,773.
    links = [link(1, 1, 2, 1, km=50, charged=50, system="T"), link(2, 2, 3, 1, km=50, charged=60, system="T")]
    keys = {"link_keys": {"charged_length": "charged"}, "toll_systems": system(**KOREA)}
    assert solve(tabled(tmp_path, links, {(1, 3): 1}, **keys)).revenue == 5800


def test_minimum_fare_keeps_short_trips_off_the_expressway(tmp_path):
    # The expressway saves 4 minutes a section. Its minimum fare is worth 6, so only two sections pay off.
    links = [link(f"street{i}", i, i + 1, 10) for i in (1, 2)] + [
        link(f"x{i}", i, i + 1, 6, system="T") for i in (1, 2)
    ]
    scenario = tabled(tmp_path, links, {(1, 2): 5, (1, 3): 7}, through_traffic=True, toll_systems=system(minimum=6))
    assert volumes(solve(scenario)) == {"street1": 5, "street2": 0, "x1": 7, "x2": 7}


def test_a_toll_splits_traffic_where_costs_are_equal(tmp_path):
    # 10 + x/100 + 3 = 15 + (1000 - x)/100, so x = 600.
    links = [link("tolled", 1, 2, 10, alpha=1, toll=3), link("free", 1, 2, 15, alpha=1, capacity=1500)]
    result = solve(tabled(tmp_path, links, {(1, 2): 1000}))
    assert volumes(result) == pytest.approx({"tolled": 600, "free": 400})
    assert result.objective == pytest.approx(10 * 600 + 600**2 / 200 + 15 * 400 + 400**2 / 200 + 3 * 600)
    assert result.revenue == pytest.approx(1800)


def test_each_class_weighs_its_own_toll_with_its_own_value_of_time(tmp_path):
    # The 100 trucks (200 PCE) see a toll of 1 minute and all take it. Cars see 3, and fill it up to 600 PCE.
    links = [link("tolled", 1, 2, 10, alpha=1, system="T"), link("free", 1, 2, 15, alpha=1, capacity=1500)]
    classes = [vehicle_class(factor=0.8), vehicle_class("truck", 360, factor=0.1, pce=2)]
    systems = system(base={"car": 3, "truck": 6})
    result = solve(tabled(tmp_path, links, {(1, 2): 1000}, classes=classes, toll_systems=systems))
    tolled = result.links.set_index("link_id").loc["tolled"]
    assert (tolled.volume, tolled.flow_car, tolled.flow_truck) == pytest.approx((600, 400, 100))
    assert result.revenue == pytest.approx(400 * 3 + 100 * 6)
    assert result.tolls.revenue.sum() == pytest.approx(result.revenue)


def test_the_shortest_basis_charges_a_detour_no_more(tmp_path):
    links = [link("short", 1, 2, 30, km=10, system="T"), link("long", 1, 2, 5, km=25, system="T")]
    result = solve(tabled(tmp_path, links, {(1, 2): 1}, toll_systems=system(rates=rates((0, 1)), basis="shortest")))
    assert (volumes(result)["long"], result.revenue) == (1, 10)


def fare_table(tmp_path, fares, links):
    write_csv(tmp_path / "fares.csv", [{"in": a, "out": b, "fare": fare} for (a, b), fare in fares.items()])
    table = {"source": "fares.csv", "entry": "in", "exit": "out", "fare": "fare"}
    return tabled(tmp_path, links, {(1, 3): 10}, toll_systems=[{"name": "T", "type": "matrix", "fares": table}])


MAINLINE = [link("a", 1, 2, 5, system="T"), link("b", 2, 3, 5, system="T")]


@pytest.mark.parametrize(("through_fare", "toll", "reentering"), [(9, 5, 10), (6, 6, 0)])
def test_trips_leave_and_reenter_where_two_fares_are_cheaper(tmp_path, through_fare, toll, reentering):
    # Two fares cost 5, and the loop at the middle gate takes 2 minutes.
    links = [*MAINLINE, link("off", 2, 9, 1), link("on", 9, 2, 1)]
    result = solve(fare_table(tmp_path, {(1, 2): 2, (2, 3): 3, (1, 3): through_fare}, links))
    assert list(result.paths.toll) == [toll]
    assert result.summary()["reentering_trips"] == reentering


def test_a_pair_that_a_fare_table_does_not_list_cannot_be_driven(tmp_path):
    links = [*MAINLINE, link("off", 2, 9, 1)]
    assert "1 → 3 (car, 10)" in refusal(fare_table(tmp_path, {(1, 2): 2, (2, 3): 3}, links))


def test_an_area_is_paid_once_however_often_it_is_entered(tmp_path):
    links = [link(1, 1, 2, 1, system="C"), link(2, 2, 3, 1), link(3, 3, 4, 1, system="C"), link("round", 1, 4, 10)]
    result = solve(tabled(tmp_path, links, {(1, 4): 3}, toll_systems=[{"name": "C", "type": "area", "charge": 5}]))
    assert (volumes(result)["round"], result.revenue) == (0, 15)


def test_plazas_on_one_link_add_up(tmp_path):
    write_csv(tmp_path / "plazas.csv", [{"link": "a", "toll": 1.5}, {"link": "a", "toll": 2}])
    plazas = {"source": "plazas.csv", "link": "link", "toll": "toll"}
    result = solve(tabled(tmp_path, [link("a", 1, 2, 1, toll=1)], {(1, 2): 10}, plazas=plazas))
    assert list(result.tolls.revenue) == [15, 20, 10]
    assert result.revenue == 45


@pytest.mark.parametrize(("through_traffic", "detour"), [(True, 0), (False, 4)])
def test_zones_can_be_closed_to_through_traffic(tmp_path, through_traffic, detour):
    links = [link("a", 1, 2, 0), link("b", 2, 3, 0), link("detour", 1, 3, 9)]
    scenario = tabled(tmp_path, links, {(1, 3): 4, (2, 2): 6}, through_traffic=through_traffic)
    result = solve(scenario)
    assert volumes(result)["detour"] == detour
    assert result.summary()["intrazonal_trips"] == 6


@pytest.mark.parametrize(("power", "volume"), [(0, 0), (0.5, 250), (1, 500), (4, 1000 * 0.5**0.25), (30, 977.1599684)])
def test_bpr_takes_any_power(tmp_path, power, volume):
    # 10 × (1 + (x / 1000)^power) = 15. With a power of 0 the time is always 20.
    links = [link("bpr", 1, 2, 10, alpha=1, beta=power), link("flat", 1, 2, 15)]
    assert math.isclose(volumes(solve(tabled(tmp_path, links, {(1, 2): 5000})))["bpr"], volume, abs_tol=1e-5)


@pytest.mark.parametrize(("unlisted", "scale", "expected"), [(3.0, 2, 6.0), (math.inf, 0, math.inf)])
def test_a_fare_for_unlisted_pairs_is_scaled_but_a_ban_on_them_stays(unlisted, scale, expected):
    table = FareTable(indices([]), indices([]), floats([]), unlisted_fare=unlisted)
    assert table.scaled(scale).unlisted_fare == expected


def test_a_trip_turns_back_at_a_dead_end_if_that_starts_a_cheaper_visit(tmp_path, each_search):
    # The first 5 km of a visit are free. Driving through pays 50, and leaving and coming back takes 2 minutes more.
    links = [link("first", 1, 2, 1, km=5, system="T"), link("second", 2, 3, 1, km=4, system="T")]
    links += [link("off", 2, 9, 1), link("on", 9, 2, 1, km=1, system="T")]
    result = solve(tabled(tmp_path, links, {(1, 3): 10}, toll_systems=system(rates=rates((5, 12.5)))))
    assert (result.paths.time.tolist(), result.paths.toll.tolist()) == ([4], [0])
