"""Korea's standard node-link shapefiles (표준 노드링크)."""

from __future__ import annotations

import numpy as np

from ..gis.fields import Fields
from ..gis.findings import Findings
from ..gis.keys import id_column
from ..gis.output import geometry_type
from ..gis.table import objects
from ..messages import tr
from ..scenario.presets import presets, tariff_of
from ..scenario.spec import Source
from .imported import Imported, Request, file_in, layer, new_scenario, turn_restrictions_note, without_demand

CRS, ENCODING = "EPSG:5186", "CP949"
EXPRESSWAY, SYSTEM = "101", "고속국도"
# By ROAD_RANK: km an hour, and a lane's PCE an hour.
STANDARDS = {
    EXPRESSWAY: (100, 2000),
    "102": (80, 1900),  # urban expressway
    "103": (70, 1400),  # national road
    "104": (50, 1000),  # metropolitan road
    "105": (60, 1200),  # state-aided provincial road
    "106": (60, 1100),  # provincial road
    "107": (40, 800),  # city or county road
    "*": (30, 600),
}
VALUE_OF_TIME = 15_000


def read_nodelink(request: Request) -> Imported:
    path, findings = request.path, Findings()
    source = Source(str(path), encoding=None if file_in(path.parent, f"{path.stem.lower()}.cpg") else ENCODING)
    links = Fields.open(
        request.workspace, source, findings, "LINK_ID", "F_NODE", "T_NODE", "LANES", "ROAD_RANK", "MAX_SPD", "LENGTH"
    )
    ids, rank = links.ids("LINK_ID"), links.keys("ROAD_RANK", required=False).of_rows()
    start, end = (links.keys(field).of_rows() for field in ("F_NODE", "T_NODE"))
    # The standard writes 0 for a speed or a number of lanes that is not known.
    speed, lanes = (links.numbers(field, fill=0.0) for field in ("MAX_SPD", "LANES"))
    length = links.numbers("LENGTH")
    findings.raise_errors()
    columns = {
        "link_id": id_column(ids),
        "from_node": start,
        "to_node": end,
        "name": links.table.column("ROAD_NAME") if links.table.find("ROAD_NAME") else objects([None] * len(ids)),
        "road_rank": rank,
        "speed": np.where(speed > 0, speed, np.nan),
        "lanes": np.where(lanes > 0, lanes, np.nan),
        "length": length,
        "toll_system": objects([SYSTEM if own == EXPRESSWAY else None for own in rank]),
    }
    defaults = {name: {"speed": own[0], "capacity": own[1], "lanes": 1} for name, own in STANDARDS.items()}
    keys = {name: name for name in ("from_node", "to_node", "speed", "lanes", "length", "toll_system")}
    own_keys = {"length_unit": "m", "road_class": "road_rank", "defaults": defaults}
    document, notes = new_scenario(path.stem, {**keys, **own_keys}, {}, VALUE_OF_TIME, currency="₩"), []
    if EXPRESSWAY in rank:
        document["toll_systems"] = [{"name": SYSTEM, "type": "distance", **tariff_of(presets()[0], document)}]
        notes.append(tr("All expressways are one closed system, with an example of the class 1 tariff. Check it."))
    if file_in(path.parent, "*turninfo*"):
        notes.append(turn_restrictions_note())
    crs = request.crs or links.table.crs or request.workspace.parse_crs(CRS)
    geometry = list(links.table.geometry) if links.table.geometry else None
    return without_demand(document, [layer("links", columns, geometry_type(geometry or []), geometry, crs)], crs, notes)
