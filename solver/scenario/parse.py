"""From a JSON document to a checked scenario."""

from __future__ import annotations

from copy import deepcopy
from dataclasses import replace
from typing import Any

from ..errors import InputError
from ..messages import tr
from ..model.options import DEFAULT_GAP, DEFAULT_PATH_BUDGET, METHODS, Options
from . import FORMAT, limits
from .links import parse_links
from .section import SOURCE_KEYS, Section
from .spec import ClassSpec, ScenarioSpec, ZonesSpec
from .tolls import SYSTEM_KEYS, parse_gates, parse_pair_table, parse_plazas, parse_system

KEYS = (
    *("format", "name", "description", "distance_unit", "currency", "links", "zones", "classes"),
    *("toll_systems", "plazas", "gates", "skip_unreachable", "solver", "driving_side", "annual_factor", "$schema"),
)
CLASS_KEYS = ("name", "value_of_time", "pce", "distance_cost", "demand", "spread", "slices")
ZONE_KEYS = (*SOURCE_KEYS, "id", "node", "through_traffic", "max_distance", "connectors", "connector_speed")
OPTION_KEYS = ("gap", "method", "max_iterations", "objective_change", "path_budget", "approximate")
ZONE_REACH = 5000.0
CONNECTOR_SPEED = 30.0
MOST_CONNECTORS = 8
SLICES, MOST_SLICES, MOST_SPREAD = 5, 50, 3


def parse_scenario(document: Any) -> ScenarioSpec:
    check_format(document)
    root = Section(document, "", KEYS)
    class_sections, system_sections = root.sections("classes", CLASS_KEYS), root.sections("toll_systems", SYSTEM_KEYS)
    if not class_sections:
        raise root.error("classes", tr("must list at least one class."))
    limits.refuse_past(limits.CLASSES, len(class_sections), tr("Classes"))
    limits.refuse_past(limits.SYSTEMS, len(system_sections), tr("Toll systems"))
    names = _distinct_names(class_sections)
    _distinct_names(system_sections)
    systems = [parse_system(section, names) for section in system_sections]
    areas = tuple(system for system in systems if system.type == "area")
    limits.refuse_past(limits.AREAS, len(areas), tr("Areas"))
    distance_unit = root.choice("distance_unit", ("km", "mi"), "km")
    root.text("description", "")
    root.number("annual_factor", 0.0)
    root.choice("driving_side", ("right", "left"), "right")
    return ScenarioSpec(
        name=root.text("name", ""),
        distance_unit=distance_unit,
        currency=root.text("currency", ""),
        links=parse_links(root, names, distance_unit),
        zones=_parse_zones(root.section("zones", ZONE_KEYS)),
        classes=tuple(_parse_class(section, names, number) for number, section in enumerate(class_sections)),
        systems=tuple(system for system in systems if system.type != "area"),
        areas=areas,
        plazas=parse_plazas(root, names) if "plazas" in root else None,
        gates=parse_gates(root) if "gates" in root else None,
        skip_unreachable=root.flag("skip_unreachable"),
        options=_parse_options(root.section("solver", OPTION_KEYS, {})),
        document=deepcopy(document),
    )


def check_format(document: Any) -> None:
    """Comes before all else, since a newer format may have keys that are unknown here."""
    root = Section(document, "", None)
    number = root.number("format")
    if number > FORMAT:
        raise InputError(
            tr(
                "This scenario has format {number}, and this tollpath reads up to format {known}. Upgrade tollpath.",
                number=f"{number:g}",
                known=FORMAT,
            )
        )
    if number != FORMAT:
        raise root.error("format", tr("must be {expected}, not {value}.", expected=FORMAT, value=f"{number:g}"))


def _distinct_names(sections: list[Section]) -> list[str]:
    # Names become field names, which ignore case.
    seen = set()
    for section in sections:
        folded = section.text("name").strip().casefold()
        if folded in seen:
            raise section.error("name", tr("is used twice. Give each its own name."))
        seen.add(folded)
    return [section.text("name") for section in sections]


def _parse_zones(zones: Section) -> ZonesSpec:
    return ZonesSpec(
        source=zones.source(),
        id=zones.text("id"),
        node=zones.name("node"),
        through_traffic=zones.text("through_traffic")
        if isinstance(zones.content.get("through_traffic"), str)
        else zones.flag("through_traffic"),
        max_distance=zones.number("max_distance", ZONE_REACH),
        connectors=zones.within("connectors", zones.count("connectors", 1), 1, MOST_CONNECTORS),
        connector_speed=zones.number("connector_speed", CONNECTOR_SPEED, positive=True),
    )


def _parse_class(section: Section, names: list[str], number: int) -> ClassSpec:
    demand = section.section("demand", (*SOURCE_KEYS, "origin", "destination", "trips", "factor", "mapping"))
    values_of_time = section.by_class("value_of_time", names, lambda own, key: own.number(key, positive=True))
    return ClassSpec(
        name=names[number],
        value_of_time=values_of_time[number],
        pce=section.number("pce", 1.0, positive=True),
        distance_cost=section.money("distance_cost", names, 0.0)[number],
        demand=replace(
            parse_pair_table(demand, "origin", "destination", "trips"), value=demand.optional_value("trips")
        ),
        factor=demand.number("factor", 1.0),
        spread=section.within("spread", section.number("spread", 0.0), 0, MOST_SPREAD),
        slices=section.within("slices", section.count("slices", SLICES), 1, MOST_SLICES),
    )


def _parse_options(solver: Section) -> Options:
    return Options(
        gap=solver.number("gap", DEFAULT_GAP),
        method=solver.choice("method", METHODS, "gp"),
        max_iterations=solver.count("max_iterations") if "max_iterations" in solver else None,
        objective_change=solver.number("objective_change") if "objective_change" in solver else None,
        path_budget=solver.count("path_budget", DEFAULT_PATH_BUDGET),
        approximate=solver.flag("approximate"),
    )
