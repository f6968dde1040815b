"""The scenario's `toll_systems`, `plazas` and `gates`."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from ..messages import tr
from ..model.tariffs import DistanceTariff
from .section import SOURCE_KEYS, Section
from .spec import GatesSpec, ListedFare, PairTable, PlazasSpec, SystemSpec

COMMON_KEYS = ("name", "type", "links")
KEYS_BY_TYPE = {
    "distance": ("base", "rates", "tax", "round_to", "rounding", "minimum", "maximum", "basis"),
    "matrix": ("fares", "both_ways"),
    "area": ("charge", "polygons"),
}
SYSTEM_KEYS = COMMON_KEYS + sum(KEYS_BY_TYPE.values(), ())
PLAZA_REACH = 50.0
GATE_REACH = 500.0


def parse_system(section: Section, classes: Sequence[str]) -> SystemSpec:
    kind = section.choice("type", KEYS_BY_TYPE)
    for key in section.content:
        if key not in COMMON_KEYS + KEYS_BY_TYPE[kind]:
            raise section.error(key, tr('has no meaning for the type "{type}". Remove it.', type=kind))
    ids = Section({str(i): link for i, link in enumerate(section.items("links"))}, section.path("links"), None)
    system = SystemSpec(section.text("name").strip(), kind, tuple(ids.id(key) for key in ids.content))
    if kind == "distance":
        return replace(system, tariffs=parse_tariffs(section, classes))
    if kind == "matrix":
        return _with_fares(replace(system, both_ways=section.flag("both_ways")), section, classes)
    system = replace(system, charge=section.money("charge", classes))
    if "polygons" not in section:
        return system
    polygons = section.section("polygons", (*SOURCE_KEYS, "name"))
    return replace(system, polygons=polygons.source(), polygon_name=polygons.name("name"))


def parse_tariffs(section: Section, classes: Sequence[str]) -> tuple[DistanceTariff, ...]:
    bands = section.sections("rates", ("from", "rate"))
    starts, rates = [band.number("from") for band in bands], [band.money("rate", classes) for band in bands]
    for band, start, previous in zip(bands[1:], starts[1:], starts):
        if start <= previous:
            raise band.error("from", tr("must be above that of the band before it. Sort the bands by distance."))
    base, tax, step, minimum = (section.money(key, classes, 0.0) for key in ("base", "tax", "round_to", "minimum"))
    maximum = section.money("maximum", classes, math.inf)
    for name, least, most in zip(classes, minimum, maximum):
        if most < least:
            problem = tr(
                'is {most} for class "{name}", under the minimum of {least}. Raise it, or lower the minimum.',
                most=f"{most:g}",
                name=name,
                least=f"{least:g}",
            )
            raise section.error("maximum", problem)
    return tuple(
        DistanceTariff(
            base=base[c],
            bands=tuple((start, rate[c]) for start, rate in zip(starts, rates)),
            tax=tax[c],
            round_to=step[c],
            half_down=section.choice("rounding", ("half_up", "half_down"), "half_up") == "half_down",
            minimum=minimum[c],
            maximum=maximum[c],
            by_shortest=section.choice("basis", ("driven", "shortest"), "driven") == "shortest",
        )
        for c in range(len(classes))
    )


def _with_fares(system: SystemSpec, section: Section, classes: Sequence[str]) -> SystemSpec:
    if isinstance(section.content.get("fares"), list):
        rows = section.sections("fares", ("entry", "exit", "fare"))
        listed = tuple(ListedFare(row.id("entry"), row.id("exit"), row.money("fare", classes)) for row in rows)
        return replace(system, listed_fares=listed)
    fares = section.section("fares", (*SOURCE_KEYS, "entry", "exit", "fare", "mapping"))
    values = fares.by_class("fare", classes, Section.optional_value)
    tables = tuple(replace(parse_pair_table(fares, "entry", "exit", "fare"), value=value) for value in values)
    return replace(system, fare_tables=tables)


def parse_pair_table(section: Section, origin: str, destination: str, value: str) -> PairTable:
    """A table that names no fields is square. The caller reads the value."""
    if origin in section or destination in section:
        if value not in section:
            raise section.error(value, tr("is missing. Add it."))
        return PairTable(section.source(), section.text(origin), section.text(destination), None)
    return PairTable(section.source(), None, None, None)


def parse_plazas(root: Section, classes: Sequence[str]) -> PlazasSpec:
    plazas = root.section("plazas", (*SOURCE_KEYS, "toll", "link", "name", "bearing", "max_distance"))
    return PlazasSpec(
        source=plazas.source(),
        toll=plazas.by_class("toll", classes, Section.value),
        link=plazas.name("link"),
        name=plazas.name("name"),
        bearing=plazas.name("bearing"),
        max_distance=plazas.number("max_distance", PLAZA_REACH),
    )


def parse_gates(root: Section) -> GatesSpec:
    gates = root.section("gates", (*SOURCE_KEYS, "name", "node", "max_distance"))
    return GatesSpec(gates.source(), gates.text("name"), gates.name("node"), gates.number("max_distance", GATE_REACH))
