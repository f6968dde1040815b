"""Changes to a scenario's JSON while it is being put together. The document may still be incomplete."""

from __future__ import annotations

from collections.abc import Iterator
from copy import deepcopy
from typing import Any, Union

from ..messages import tr
from . import FORMAT

Document = dict[str, Any]
Keys = tuple[Union[str, int], ...]  # the way to a value, such as ("classes", 0, "name")

NETWORK, DEMAND = "network", "demand"


def new_document() -> Document:
    car = {"name": "car", "value_of_time": 20, "demand": {}}
    return {"format": FORMAT, "distance_unit": "km", "links": {}, "zones": {}, "classes": [car]}


def get(document: Any, keys: Keys, default: Any = None) -> Any:
    for key in keys:
        try:
            document = document[key]
        except (KeyError, IndexError, TypeError):
            return default
    return default if document is None else document


def put(document: Any, keys: Keys, value: Any) -> None:
    """Set a value, making the objects on the way. None removes it."""
    if value is None and get(document, keys) is None:
        return
    for key in keys[:-1]:
        if get(document, (key,)) is None:
            document[key] = {}
        document = document[key]
    if value is None:
        del document[keys[-1]]
    else:
        document[keys[-1]] = deepcopy(value)


def sources(document: Any) -> Iterator[Document]:
    """Every object that names a source."""
    if isinstance(document, dict) and isinstance(document.get("source"), str):
        yield document
    elif isinstance(document, (dict, list)):
        for value in document.values() if isinstance(document, dict) else document:
            yield from sources(value)


def class_names(document: Document) -> list[str]:
    return [vehicles["name"] for vehicles in document["classes"]]


def by_class(value: Any, names: list[str]) -> dict[str, Any]:
    return {name: value.get(name) if isinstance(value, dict) else value for name in names}


def collapsed(values: dict[str, Any], empty: Any = 0) -> Any:
    """One value where all classes have the same, or else the object, with `empty` for None."""
    first = next(iter(values.values()))
    if all(value == first for value in values.values()):
        return first
    return {name: empty if value is None else value for name, value in values.items()}


def _class_objects(document: Document) -> Iterator[Document]:
    """Every object that holds one value a class."""
    places: list[tuple[Any, tuple[str, ...]]]
    places = [(get(document, keys), ("toll",)) for keys in (("links",), ("links", "reverse"), ("plazas",))]
    places += [(vehicles, ("value_of_time", "distance_cost")) for vehicles in document["classes"]]
    for system in get(document, ("toll_systems",), []):
        fares = system.get("fares")
        places += [(system, ("base", "tax", "round_to", "minimum", "maximum", "charge"))]
        places += [(band, ("rate",)) for band in system.get("rates") or []]
        places += [(row, ("fare",)) for row in (fares if isinstance(fares, list) else [fares])]
    for owner, keys in places:
        yield from (value for key in keys if isinstance(value := get(owner, (key,)), dict))


def add_class(document: Document, like: int) -> None:
    """Append a copy of a class, which pays what that one pays."""
    names = class_names(document)
    name = unused_name("truck", names)
    document["classes"].append(deepcopy(document["classes"][like]) | {"name": name})
    for values in _class_objects(document):
        values[name] = values.get(names[like])


def rename_class(document: Document, number: int, name: str) -> None:
    names = class_names(document)
    old = names.pop(number)
    name = document["classes"][number]["name"] = unused_name(name.strip() or old, names)
    for values in _class_objects(document):
        values[name] = values.pop(old, None)


def remove_class(document: Document, number: int) -> None:
    name = document["classes"].pop(number)["name"]
    for values in _class_objects(document):
        values.pop(name, None)


def unused_name(name: str, taken: list[str]) -> str:
    folded = {other.casefold() for other in taken}
    candidates = (name if number == 1 else f"{name} {number}" for number in range(1, len(taken) + 2))
    return next(candidate for candidate in candidates if candidate.casefold() not in folded)


def missing_choices(document: Document) -> list[tuple[str, str]]:
    """What must still be chosen before a run, each with its step."""

    def has(*keys: str | int) -> bool:
        return get(document, keys) is not None

    defaulted = {key for own in get(document, ("links", "defaults"), {}).values() for key in own}
    missing = []
    if not has("links", "source"):
        missing.append((NETWORK, tr("the road layer")))
    else:
        if has("links", "from_node") != has("links", "to_node"):
            missing.append((NETWORK, tr("both node fields, or neither")))
        if not (has("links", "free_flow_time") or has("links", "speed") or "speed" in defaulted):
            missing.append((NETWORK, tr("a free-flow time or a speed")))
        if not (has("links", "capacity") or "capacity" in defaulted):
            missing.append((NETWORK, tr("a capacity")))
    if not has("zones", "source"):
        missing.append((DEMAND, tr("the zone layer")))
    elif not has("zones", "id"):
        missing.append((DEMAND, tr("the zones' id field")))
    for number, name in enumerate(class_names(document)):
        origin, destination, trips = (has("classes", number, "demand", k) for k in ("origin", "destination", "trips"))
        if not has("classes", number, "demand", "source"):
            missing.append((DEMAND, tr('a trip table for "{name}"', name=name)))
        elif (origin or destination) and not (origin and destination and trips):
            missing.append((DEMAND, tr('the origin, destination and trips fields for "{name}"', name=name)))
    return missing


def missing_for_network(document: Document) -> list[str]:
    """What must still be chosen before any work on the roads."""
    return [text for step, text in missing_choices(document) if step == NETWORK]


def for_preview(document: Document) -> Document:
    """A copy that parses before the zones and trips are chosen, for work on the roads alone."""
    document = deepcopy(document) | {"plazas": None, "solver": None}
    for vehicles in document["classes"]:
        vehicles.update(demand={"source": "-"}, value_of_time=1)
    return document if has_zones(document) else document | {"zones": {"source": "-", "id": "-"}}


def has_zones(document: Document) -> bool:
    return all(get(document, ("zones", key)) for key in ("source", "id"))
