"""Two runs side by side: gains and losses by link, and by the zone in which trips start."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..errors import InputError
from ..gis.keys import as_key
from ..messages import tr
from .answer import Answer
from .stored import StoredResult


def compare(before: StoredResult, after: StoredResult) -> Answer:
    """A link or zone that only one run has counts as empty in the other."""
    if len({crs.code for crs in (before.table("links").crs, after.table("links").crs) if crs}) > 1:
        raise InputError(tr("The two runs are in different CRSs. Compare runs on the same roads."))
    links, link_shapes = _joined(before, after, "links", ["link_id", "direction"], ["volume"])
    links = links.rename(columns={"volume_before": "before", "volume_after": "after"})
    links["change"] = links.after - links.before

    own, zone_shapes = _joined(before, after, "zones", ["zone_id"], ["trips", "tolls_paid", "hours", "trip_cost"])
    zones = own[["zone_id"]].assign(
        trips=own.trips_after,
        tolls_change=own.tolls_paid_after - own.tolls_paid_before,
        hours_change=own.hours_after - own.hours_before,
    )
    # The rule of a half: trips that only one run has gain half as much as those in both.
    saving = own.trip_cost_before / own.trips_before.replace(0, np.nan) - own.trip_cost_after / own.trips_after.replace(
        0, np.nan
    )
    zones = zones.assign(gain=saving * (own.trips_before + own.trips_after) / 2, gain_a_trip=saving)
    figures = {
        "revenue_change": after.record["revenue"] - before.record["revenue"],
        "hours_change": after.record["hours"] - before.record["hours"],
        "gain": float(zones.gain.sum(min_count=1)),
    }
    maps = {"links": after.mapped("links", links, link_shapes), "zones": after.mapped("zones", zones, zone_shapes)}
    return Answer(figures, {"zones": zones, "links": links}, maps, inputs=[before.path, after.path])


def _joined(
    before: StoredResult, after: StoredResult, table: str, keys: list[str], values: list[str]
) -> tuple[pd.DataFrame, list]:
    sides = []
    for result in (before, after):
        frame = result.frame(table).assign(shape=result.table(table).geometry)
        frame = frame[frame[keys[0]].notna()]
        frame = frame.assign(**{keys[0]: frame[keys[0]].map(as_key)})
        # The pieces of a split link are told apart by their shapes, since their numbers may differ between runs.
        is_split = frame.duplicated(keys, keep=False)
        frame["piece"] = [shape if split else b"" for shape, split in zip(frame["shape"], is_split)]
        sides.append(frame[[*keys, "piece", "shape", *values]].astype(dict.fromkeys(values, float)))
    both = sides[0].merge(sides[1], "outer", [*keys, "piece"], suffixes=("_before", "_after"), indicator="side")
    for side, lacking in (("before", "right_only"), ("after", "left_only")):
        both.loc[both.side == lacking, [f"{value}_{side}" for value in values]] = 0.0
    shapes = [
        new if isinstance(new, bytes) else old if isinstance(old, bytes) else None
        for old, new in zip(both.shape_before, both.shape_after)
    ]
    return both.drop(columns=["piece", "side", "shape_before", "shape_after"]), shapes
