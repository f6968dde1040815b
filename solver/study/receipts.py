"""The used paths between two zones, each with a receipt."""

from __future__ import annotations

from collections import defaultdict
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from ..gis.path_output import path_lines
from ..messages import amount, tr
from ..model.arrays import offsets
from .stored import StoredResult


class UsedPath(NamedTuple):
    vehicle_class: str
    flow: float
    time: float
    toll: float
    cost: float  # minutes, with toll and distance cost
    receipt: list[tuple[str, float]]  # what is paid for, and how much, in the order driven
    line: bytes | None


def used_paths(result: StoredResult, origin: Any, destination: Any) -> list[UsedPath]:
    """By class, and then the busiest first."""
    charges_at = defaultdict(list)
    for toll in result.frame("tolls").dropna(subset="arcs").to_dict("records"):
        for arc in toll["arcs"].split():
            charges_at[int(arc)].append(toll)
    found = []
    for chunk in result.paths("origin = ? AND destination = ?", (origin, destination)):
        for path in chunk.to_dict("records"):
            arcs = np.array(path["arcs"].split(), int)
            receipt, (line,) = (
                _receipt(result, path, arcs, charges_at),
                path_lines(result.lines, offsets([len(arcs)]), arcs),
            )
            found.append(UsedPath(path["class"], path["flow"], path["time"], path["toll"], path["cost"], receipt, line))
    return sorted(found, key=lambda path: (result.classes.index(path.vehicle_class), -path.flow))


def _receipt(result: StoredResult, path: dict, arcs: np.ndarray, charges_at: dict) -> list[tuple[str, float]]:
    links, fares = result.links.iloc[arcs].fillna({"system": ""}), iter(path["fares"].split())
    items, paid_areas = [], set()
    for system, run in groupby(links.to_dict("records"), lambda link: link["system"]):
        steps = list(run)
        for toll in (toll for step in steps for toll in charges_at.get(step["arc"], ())):
            if toll["kind"] != "area" or toll["name"] not in paid_areas:
                name = tr("Link {id}", id=toll["name"]) if toll["kind"] == "link" else toll["name"]
                items.append((name, toll[f"charge_{path['class']}"]))
            if toll["kind"] == "area":
                paid_areas.add(toll["name"])
        if system:
            length = amount(round(sum(step["length"] for step in steps), 1))
            distance = f"{length} {result.scenario.get('distance_unit') or 'km'}"
            items.append((f"{system}\n{steps[0]['entry']} → {steps[-1]['exit']}, {distance}", float(next(fares))))
    rest = path["toll"] - sum(money for _, money in items)
    return [*items, (tr("Toll rule"), rest)] if abs(rest) > 1e-9 * (1 + path["toll"]) else items
