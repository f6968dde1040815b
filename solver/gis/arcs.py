"""Arcs: each direction of each piece of road, and of each connector, in forward-star order."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..model.arrays import NONE, Flags, Floats, Indices, floats, indices
from ..model.network import BPR, Delay, Network
from ..scenario.spec import METRES_IN, ScenarioSpec
from .membership import Membership
from .roads import Roads
from .shapes import Lines, straight_lines
from .zones import Zones

UNLIMITED_CAPACITY = 1e12


class Arcs(NamedTuple):
    """Where each arc of the network comes from."""

    piece: Indices  # [arc] NONE for a connector
    link: Indices  # [arc] NONE for a connector
    backwards: Flags  # [arc] against the direction in which its link is drawn
    lines: Lines  # [arc] in the direction of travel
    link_toll: Floats  # [class, arc]
    node_names: list[str]
    node_points: Floats  # [node] in the links' CRS


def build_arcs(scenario: ScenarioSpec, roads: Roads, membership: Membership, zones: Zones) -> tuple[Network, Arcs]:
    values, nodes, connectors = roads.values, roads.nodes, zones.connectors
    link, share, extra = roads.pieces.link, roads.pieces.shares(), len(connectors.zone)

    # A "stretch" is a piece or a connector. Each has two directions, and the allowed ones become the arcs.
    start, end = np.r_[nodes.start, zones.node[connectors.zone]], np.r_[nodes.end, connectors.node]
    always = np.ones(extra, bool)
    allowed = np.flatnonzero(np.r_[values.forward.allowed[link], always, values.reverse.allowed[link], always])
    chosen = allowed[np.argsort(np.r_[start, end][allowed], kind="stable")]
    stretch, backwards = chosen % len(start), chosen >= len(start)

    def per_arc(of_pieces: np.ndarray, of_connectors: np.ndarray | float) -> np.ndarray:
        return np.r_[of_pieces, np.broadcast_to(of_connectors, extra)][stretch]

    def directed(forward: Floats, reverse: Floats, of_connectors: Floats | float, weight: Floats | float = 1) -> Floats:
        ahead, back = per_arc(forward[link] * weight, of_connectors), per_arc(reverse[link] * weight, of_connectors)
        return floats(np.where(backwards, back, ahead))

    forward, reverse, function = values.forward, values.reverse, scenario.links.delay
    connector_length = connectors.metres / METRES_IN[scenario.distance_unit]
    connector_time = 60 * connectors.metres / (1000 * scenario.zones.connector_speed)
    delay = Delay(
        function=function,
        free_time=directed(forward.free_time, reverse.free_time, connector_time, share),
        capacity=directed(forward.capacity, reverse.capacity, UNLIMITED_CAPACITY),
        alpha=floats(per_arc(values.alpha[link], 0 if function == BPR else 2)),
        # Akçelik's queue does not depend on the length, so the pieces of a split link share it.
        beta=floats(per_arc(values.beta[link] * (1 if function == BPR else share), 0)),
        background=directed(forward.background, reverse.background, 0),
    )
    connected = np.unique(connectors.zone)
    passable = np.r_[np.ones(len(nodes.names), bool), np.zeros(len(connected), bool)]
    passable[zones.node[zones.closed]] = False
    network = Network(
        tail=indices(np.r_[start, end][chosen]),
        head=indices(np.r_[end, start][chosen]),
        passable=passable,
        length=floats(per_arc(values.length[link] * share, connector_length)),
        charged_length=floats(per_arc(values.charged_length[link] * share, connector_length)),
        system=indices(per_arc(membership.system, NONE)),
        areas=per_arc(membership.areas, 0).astype(np.int64),
        delay=delay,
    )
    lines = roads.pieces.lines.followed_by(straight_lines(zones.points[connectors.zone], nodes.points[connectors.node]))
    return network, Arcs(
        piece=indices(per_arc(np.arange(len(link)), NONE)),
        link=indices(per_arc(link, NONE)),
        backwards=backwards,
        lines=lines.take(stretch, backwards),
        link_toll=np.array([directed(ahead, back, 0, share) for ahead, back in zip(forward.toll, reverse.toll)]),
        node_names=[*nodes.names, *(f"zone {zones.ids[zone]}" for zone in connected)],
        node_points=np.r_[nodes.points, zones.points[connected]],
    )
