"""Zones on the network: at a named node, at the node on which they stand, or on connectors of their own."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..messages import tr
from ..model.arrays import NONE, Flags, Floats, Indices, indices
from ..scenario import limits
from ..scenario.spec import ScenarioSpec, ZonesSpec
from .fields import Fields
from .findings import Findings
from .markers import flat_positions, map_positions, report_too_far
from .roads import Roads
from .table import Table, Workspace, fold


class Connectors(NamedTuple):
    """Two-way links, without congestion, from zones off the network to road nodes."""

    zone: Indices
    node: Indices
    metres: Floats


class Zones(NamedTuple):
    features: Fields
    ids: list[str]
    node: Indices  # [zone] a zone with connectors has its own, numbered after those of the roads
    points: Floats  # [zone] in the links' CRS
    connectors: Connectors
    closed: Flags  # [zone] to through traffic


NO_CONNECTORS = Connectors(indices([]), indices([]), np.empty(0))


def no_zones(findings: Findings) -> Zones:
    return Zones(
        Fields(Table("", {}, np.empty(0)), findings),
        [],
        indices([]),
        np.empty((0, 2)),
        NO_CONNECTORS,
        np.empty(0, bool),
    )


def read_zones(scenario: ScenarioSpec, roads: Roads, piece_system: Indices, workspace: Workspace) -> Zones:
    spec = scenario.zones
    zones = Fields.open(workspace, spec.source, roads.links.findings, spec.id, spec.node, spec.through_traffic)
    if len(zones) == 0:
        raise InputError(tr("{table} is empty. Choose another, or check its filter.", table=zones.table.title))
    limits.refuse_past(limits.ZONES, len(zones), zones.table.title)
    ids, connectors = zones.ids(spec.id), NO_CONNECTORS
    closed = _closed_zones(zones, spec.through_traffic)
    if spec.node is None:
        node, connectors = _place(zones, spec, closed, roads, piece_system, roads.plane.reach(scenario.links.tolerance))
    elif roads.has_node_ids:
        node = zones.look_up(spec.node, roads.nodes.names, tr("node"))
    else:
        raise InputError(tr("The zones name nodes, but the links do not. Name the links' node fields, or neither."))
    node_points = np.r_[roads.nodes.points, np.full((len(ids) + 1, 2), np.nan)]
    return Zones(zones, ids, node, map_positions(zones, roads, node_points[node]), connectors, closed)


def _closed_zones(zones: Fields, through_traffic: bool | str) -> Flags:
    if isinstance(through_traffic, bool):
        return np.full(len(zones), not through_traffic)
    words = np.array([fold(word or "no") for word in zones.keys(through_traffic, required=False).of_rows()])
    closed = np.isin(words, ("no", "n", "false", "f", "0"))
    unknown = ~closed & ~np.isin(words, ("yes", "y", "true", "t", "1"))
    zones.report(unknown, tr('field "{field}" holds neither yes nor no. Correct it.', field=through_traffic))
    return closed


def _place(
    zones: Fields, spec: ZonesSpec, closed: Flags, roads: Roads, system: Indices, reach: float
) -> tuple[Indices, Connectors]:
    points, nodes = flat_positions(zones, roads, tr("zones")), roads.nodes
    placed, drawn = ~np.isnan(points[:, 0]), ~np.isnan(nodes.flat[:, 0])
    distance, nearest = nearest_among(nodes.flat, drawn, points, 2)
    on_node = distance[:, 0] <= reach
    problem = tr("the zone stands on two nodes. Move it, or name its node in a field.")
    zones.report(on_node & (distance[:, 1] - distance[:, 0] <= roads.plane.reach(0.001)), problem)
    node = np.where(on_node, nearest[:, 0], NONE)

    loose = np.flatnonzero(placed & ~on_node)
    if len(loose) == 0:
        return indices(node), NO_CONNECTORS
    roads.plane.require_metres()
    # A connector onto a closed system would be a gate that does not exist.
    ends, tolled = np.r_[nodes.start, nodes.end], np.tile(system != NONE, 2)
    usable = drawn & (np.bincount(ends[tolled], minlength=len(drawn)) == 0)
    usable[node[on_node & closed]] = False
    distance, nearest = nearest_among(nodes.flat, usable, points[loose], spec.connectors)
    within = distance <= spec.max_distance
    report_too_far(zones, roads, np.isin(np.arange(len(node)), loose[~within[:, 0]]), spec.max_distance)
    node[loose] = len(nodes.names) + np.arange(len(loose))
    return indices(node), Connectors(indices(loose[np.nonzero(within)[0]]), indices(nearest[within]), distance[within])


def nearest_among(candidates: Floats, usable: np.ndarray, points: Floats, count: int) -> tuple[Floats, np.ndarray]:
    """The distances to each point's nearest usable candidates, and their rows. Infinite and NONE past the last."""
    from scipy.spatial import cKDTree

    rows, placed = np.flatnonzero(usable), ~np.isnan(points[:, 0])
    distance, nearest = np.full((len(points), count), np.inf), np.full((len(points), count), len(rows))
    if len(rows) and placed.any():
        distance[placed], nearest[placed] = cKDTree(candidates[rows]).query(points[placed], k=list(range(1, count + 1)))
    return distance, np.r_[rows, NONE][nearest]
