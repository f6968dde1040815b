"""TNTP, the format of the Transportation Networks for Research."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from ..errors import InputError
from ..formats.text import read_text
from ..gis.shapes import marker_points, points_to_wkb, straight_lines
from ..gis.table import Crs
from ..messages import amount, tr
from ..model.arrays import Floats
from ..scenario import limits
from ..scenario.spec import METRES_IN, Source
from .imported import DEMAND_FIELDS, Imported, Request, file_in, layer, new_scenario

COLUMNS = ("from_node", "to_node", "capacity", "length", "free_flow_time", "alpha", "beta", "speed", "toll", "type")
REQUIRED_COLUMNS = 7


class TntpFile:
    def __init__(self, path: Path) -> None:
        self.path, self._text = path, read_text(path)
        self.metadata = {key.strip().upper(): value.strip() for key, value in re.findall(r"<([^>]+)>(.*)", self._text)}

    def lines(self) -> Iterator[tuple[int, str]]:
        for number, line in enumerate(self._text.splitlines(), start=1):
            line = line.split("~")[0].strip()
            if line and not line.startswith("<"):
                yield number, line

    def numbers(self, line: int, words: list[str], least: int) -> list[float]:
        try:
            numbers = [float(word) for word in words]
        except ValueError:
            numbers = []
        if len(numbers) < least or not np.isfinite(numbers).all():
            message = tr(
                'File "{name}", line {line}: {count} numbers or more belong here.',
                name=self.path.name,
                line=line,
                count=least,
            )
            raise InputError(message)
        return numbers

    def stated(self, key: str, default: float | None = None) -> float:
        try:
            return float(self.metadata[key]) if key in self.metadata or default is None else default
        except (KeyError, ValueError):
            raise InputError(tr('File "{name}" needs a number after <{key}>.', name=self.path.name, key=key)) from None


def read_tntp(request: Request) -> Imported:
    net = TntpFile(request.path)
    rows = [net.numbers(n, line.replace(";", " ").split()[: len(COLUMNS)], REQUIRED_COLUMNS) for n, line in net.lines()]
    if not rows or len(rows) != net.stated("NUMBER OF LINKS", len(rows)):
        raise InputError(
            tr(
                'File "{name}" has {count} links, which is not what it states. Is it whole?',
                name=net.path.name,
                count=len(rows),
            )
        )
    links = pd.DataFrame([row + [0] * (len(COLUMNS) - len(row)) for row in rows], columns=COLUMNS)
    links = links.astype(dict.fromkeys(("from_node", "to_node", "type"), int))
    stem, notes = re.sub(r"[_.]?net$", "", request.path.stem, flags=re.IGNORECASE), list[str]()

    # No path may pass through a node below the first through node, whether or not it is a zone.
    first_through, zone_count = int(net.stated("FIRST THRU NODE", 1)), int(net.stated("NUMBER OF ZONES"))
    limits.refuse_past(limits.ZONES, max(zone_count, first_through - 1), net.path.name)
    zones = np.intersect1d(np.arange(1, max(zone_count + 1, first_through)), np.r_[links.from_node, links.to_node])
    through = zones >= first_through

    unit = re.search(r"length \((ft|feet|mi|km|m\b)", net.metadata.get("ORIGINAL HEADER", "").lower())
    length_unit = unit[1].replace("feet", "ft") if unit else "km"
    distance_unit = "mi" if length_unit in ("mi", "ft") else "km"
    toll_weight = net.stated("TOLL FACTOR", 0) if request.toll_weight is None else request.toll_weight
    distance_weight = net.stated("DISTANCE FACTOR", 0) if request.distance_weight is None else request.distance_weight
    if not (toll_weight or distance_weight):
        notes.append(
            tr("No cost weights are given, so time alone counts. Some published optima weigh toll and distance.")
        )
    fields = {name: name for name in COLUMNS[:REQUIRED_COLUMNS]} | ({"toll": "toll"} if toll_weight else {})
    zone_keys = {"node": "zone_id", "through_traffic": bool(through[0]) if len(set(through)) == 1 else "through"}
    document = new_scenario(
        stem, fields | {"length_unit": length_unit}, zone_keys, 60 / (toll_weight or 1), distance_unit=distance_unit
    )
    document["classes"][0]["distance_cost"] = (
        distance_weight / (toll_weight or 1) * METRES_IN[distance_unit] / METRES_IN[length_unit]
    )

    points, crs = _read_nodes(request, stem.lower())

    def at(nodes: np.ndarray) -> Floats:
        return points.reindex(nodes).to_numpy()

    lines = straight_lines(at(links.from_node), at(links.to_node))
    is_drawn = not np.isnan(lines.points).any()
    columns = {"link_id": np.arange(1, len(links) + 1), **{name: links[name].to_numpy() for name in COLUMNS}}
    layers = [
        layer("links", columns, "LINESTRING", lines.to_wkb() if is_drawn else None, crs),
        layer(
            "zones",
            {"zone_id": zones, "through": through},
            "POINT",
            points_to_wkb(at(zones)) if is_drawn else None,
            crs,
        ),
    ]
    trips = file_in(request.path.parent, f"{stem.lower()}?trips.*")
    if trips is None:
        notes.append(tr("There is no trip table beside the network. Add one, or make one with the gravity model."))
    return Imported(document, layers, _read_trips(TntpFile(trips), notes) if trips else None, notes)


def _read_nodes(request: Request, stem: str) -> tuple[pd.DataFrame, Crs | None]:
    path = file_in(request.path.parent, f"{stem}?node.tntp", f"{stem}?nodes.tntp", f"{stem}?nodes.geojson")
    if path is not None and path.suffix.lower() == ".geojson":
        table = request.workspace.read(Source(str(path)), [])
        return pd.DataFrame(marker_points(table.geometry or []), table.column("id")), request.crs or table.crs
    rows = []
    if path is not None:
        file = TntpFile(path)
        rows = [file.numbers(n, line.replace(";", " ").split()[:3], 3) for n, line in file.lines() if line[0].isdigit()]
    frame = pd.DataFrame(rows, columns=["node", "x", "y"], dtype=float).astype({"node": int})
    return frame.drop_duplicates("node").set_index("node"), request.crs


def _read_trips(file: TntpFile, notes: list[str]) -> pd.DataFrame:
    origin, rows = None, []
    for number, line in file.lines():
        if line.lower().startswith("origin"):
            origin, line = int(file.numbers(number, line[6:].split()[:1], 1)[0]), " ".join(line[6:].split()[1:])
        values = file.numbers(number, re.findall(r"[^\s:;]+", line), 2 * line.count(":"))
        if values and (origin is None or len(values) != 2 * line.count(":")):
            raise InputError(
                tr(
                    'File "{name}", line {line}: write "Origin 1", and then "2 : 10.5;".',
                    name=file.path.name,
                    line=number,
                )
            )
        rows += [(origin, int(zone), trips) for zone, trips in zip(values[::2], values[1::2]) if trips]
    demand = pd.DataFrame(rows, columns=DEMAND_FIELDS)
    stated = file.stated("TOTAL OD FLOW", demand.trips.sum())
    if abs(demand.trips.sum() - stated) > 1e-4 * stated:
        notes.append(
            tr(
                "The trips sum to {found}, but their file states {stated}.",
                found=amount(demand.trips.sum()),
                stated=amount(stated),
            )
        )
    return demand
