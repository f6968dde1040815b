"""Things in a network that are legal and probably wrong."""

from __future__ import annotations

import numpy as np

from ..messages import listed, tr
from ..model.arrays import NONE, Flags, Floats
from ..model.network import Network
from ..scenario.spec import METRES_IN, ScenarioSpec
from .arcs import Arcs
from .findings import Places
from .roads import Roads
from .segments import pairs_within
from .zones import Zones

NEAR_MISS = 10.0  # metres beyond the tolerance
# A sketch's straight lines are shorter than its roads, but not by the 1.61 that lies between miles and km.
PLAUSIBLE_LENGTH_RATIO = (0.72, 1.5)
ODD_LENGTH_RATIO = 250
SHORTEST_COMPARED = 20.0  # metres
PLAUSIBLE_KMH = (4.0, 160.0)


def check_network(scenario: ScenarioSpec, roads: Roads, zones: Zones, network: Network, arcs: Arcs) -> None:
    is_zone = np.isin(np.arange(network.node_count), zones.node)
    _check_islands(roads, network, arcs, is_zone)
    _check_dead_ends(roads, network, arcs, is_zone)
    if roads.plane.has_metres:
        _check_units(scenario, roads)
        if not roads.has_node_ids:
            _check_near_misses(roads, arcs, is_zone, scenario.links.tolerance + NEAR_MISS)


def components(network: Network, usable: Flags, connection: str) -> np.ndarray:
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import connected_components

    ends, size = (network.tail[usable], network.head[usable]), network.node_count
    return connected_components(coo_matrix((np.ones(usable.sum(), bool), ends), (size, size)), connection=connection)[1]


def _check_islands(roads: Roads, network: Network, arcs: Arcs, is_zone: Flags) -> None:
    island = components(network, np.ones(network.arc_count, bool), "weak")
    mainland = np.bincount(island, is_zone * network.node_count + 1).argmax()
    cut_off = arcs.link[(island[network.tail] != mainland) & (arcs.link != NONE)]
    problem = tr("the link is on an island, apart from the main network. Join it, or ignore this.")
    roads.links.report(np.isin(np.arange(len(roads.ids)), cut_off), problem, warning=True)


def _check_dead_ends(roads: Roads, network: Network, arcs: Arcs, is_zone: Flags) -> None:
    leaving, entering = (np.bincount(end, minlength=network.node_count) for end in (network.tail, network.head))
    nodes = np.flatnonzero(((leaving == 0) != (entering == 0)) & ~is_zone)
    problem = tr("one-way roads lead in and none leads out, or the reverse. Check their directions.")
    _report_nodes(roads, arcs, nodes, problem)


def _check_near_misses(roads: Roads, arcs: Arcs, is_zone: Flags, metres: float) -> None:
    nodes = roads.nodes
    ends = np.r_[nodes.start, nodes.end]
    loose = np.flatnonzero((np.bincount(ends)[ends] == 1) & ~is_zone[ends])
    tip, piece, _ = pairs_within(roads.pieces.flat, nodes.flat[ends[loose]], metres)
    # A short spur is near the road that it leaves, and is joined to it already.
    other_end = np.r_[nodes.end, nodes.start][loose[tip]]
    missed = (nodes.start[piece] != other_end) & (nodes.end[piece] != other_end)
    problem = tr(
        "the road ends within {metres} m of another, and misses it. Snap it, raise the tolerance, or split lines.",
        metres=f"{metres:g}",
    )
    _report_nodes(roads, arcs, np.unique(ends[loose[tip[missed]]]), problem)


def _report_nodes(roads: Roads, arcs: Arcs, nodes: np.ndarray, problem: str) -> None:
    if len(nodes) == 0:
        return
    link_at = np.full(len(arcs.node_names), NONE)
    link_at[np.r_[roads.nodes.start, roads.nodes.end]] = np.tile(roads.pieces.link, 2)
    labels, table = [roads.ids[link] for link in link_at[nodes]], roads.links.table
    message = tr(
        "{table}, at an end of link {ids}: {problem}",
        table=table.title,
        ids=listed(labels, len(labels)),
        problem=problem,
    )
    roads.links.findings.warn(message, Places(arcs.node_points[nodes], table.crs, labels))


def _check_units(scenario: ScenarioSpec, roads: Roads) -> None:
    links, values, spec = roads.links, roads.values, scenario.links
    metres: Floats = np.bincount(roads.pieces.link, roads.pieces.flat.lengths()).astype(float)
    ratio = values.length * METRES_IN[scenario.distance_unit] / np.maximum(metres, 1e-9)
    compared = (metres > SHORTEST_COMPARED) & (values.length > 0)
    if isinstance(spec.length, str) and compared.any():
        usual = float(np.median(ratio[compared]))
        if not PLAUSIBLE_LENGTH_RATIO[0] < usual < PLAUSIBLE_LENGTH_RATIO[1]:
            units = sorted(
                METRES_IN, key=lambda unit: abs(np.log(usual * METRES_IN[unit] / METRES_IN[spec.length_unit]))
            )
            message = tr(
                '{table}: read in {unit}, field "{field}" is {factor} times the lines\' length. Is it in {other}?',
                table=links.table.title,
                unit=spec.length_unit,
                field=spec.length,
                factor=f"{usual:.3g}",
                other=next(unit for unit in units if unit != spec.length_unit),
            )
            links.findings.warn(message)
        odd = compared & ((ratio > usual * ODD_LENGTH_RATIO) | (ratio < usual / ODD_LENGTH_RATIO))
        links.report(
            odd, tr('field "{field}" is far from the line\'s length. Check its unit.', field=spec.length), warning=True
        )

    timed = (metres > SHORTEST_COMPARED) & values.forward.allowed & (values.forward.free_time > 0)
    if timed.any():
        speed = float(np.median(0.06 * metres[timed] / values.forward.free_time[timed]))
        if not PLAUSIBLE_KMH[0] < speed < PLAUSIBLE_KMH[1]:
            message = tr(
                "{table}: along its lines, traffic would run at {speed} km/h. Check the units of time and speed.",
                table=links.table.title,
                speed=f"{speed:.3g}",
            )
            links.findings.warn(message)
