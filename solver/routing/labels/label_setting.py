"""Multi-criteria label setting (Martins): the exact search from one vertex, under tolls that do not add up.

A *label* is one way to reach a vertex. A vertex keeps each label that no other *dominates*, that is, beats however
the trip goes on. Labels leave the heap in the order of their total: the cost if the trip ended there.
docs/method.md says why that is exact.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...jit import inlined
from ...model.arrays import NONE, AreaSets, Flags, Floats, Indices, Offsets
from ...model.buffers import FULL, BufferSize
from ...model.fares import distance_fare, most_extra_fare
from ..graph import RoutingGraph
from ..heap import Heap, drop_least, new_heap, push
from ..prices import Prices, charge_for, generalised_cost

ROOT = 0  # the label at the source
MOST_LABELS = 1 << 24  # a gigabyte for each thread


class LabelGraph(NamedTuple):
    """The edges that leave vertex v are first_out[v] to first_out[v + 1] - 1."""

    first_out: Offsets  # [vertex + 1]
    head: Indices  # [edge]
    cost: Floats  # [edge] minutes
    tariff: Indices  # [edge] the system that charges for its distance, or NONE
    continues_visit: Flags  # [edge]
    charged_length: Floats  # [edge]
    areas: AreaSets  # [edge]


class Labels(NamedTuple):
    """A search's working space, and afterwards its result."""

    total: Floats  # [label] minutes
    cost: Floats  # [label] minutes, without the fare of the open visit
    fare: Floats  # [label] of the open visit
    distance: Floats  # [label] of the open visit
    areas: AreaSets  # [label] those that it has paid for
    vertex: Indices  # [label]
    parent: Indices  # [label]
    edge: Indices  # [label] from its parent
    is_dominated: Flags  # [label]
    next_at_vertex: Indices  # [label] the next one that is not dominated
    first_at_vertex: Indices  # [vertex] label
    cheapest: Indices  # [vertex] label
    ceiling: Floats  # [vertex] a total at which a label is sure to be of no use
    heap: Heap


def label_buffer_size(edge_count: int) -> BufferSize:
    """Without tolls an edge makes one label at most. Twice that is enough for most tariffs."""
    return BufferSize(2 * edge_count + 2, most=max(MOST_LABELS, 4 * edge_count))


def new_labels(vertex_count: int, most_labels: int) -> Labels:
    return Labels(
        total=np.empty(most_labels),
        cost=np.empty(most_labels),
        fare=np.empty(most_labels),
        distance=np.empty(most_labels),
        areas=np.empty(most_labels, np.int64),
        vertex=np.empty(most_labels, np.int32),
        parent=np.empty(most_labels, np.int32),
        edge=np.empty(most_labels, np.int32),
        is_dominated=np.empty(most_labels, bool),
        next_at_vertex=np.empty(most_labels, np.int32),
        first_at_vertex=np.full(vertex_count, NONE, np.int32),
        cheapest=np.full(vertex_count, NONE, np.int32),
        ceiling=np.full(vertex_count, np.inf),
        heap=new_heap(most_labels),
    )


def running_tariffs(graph: RoutingGraph, prices: Prices, edges: np.ndarray) -> Indices:
    """For some edges of the routing graph: the system that charges for their distance, or NONE."""
    system = graph.system[edges]
    is_by_distance = np.append(prices.by_distance_driven, False)[system]
    return np.where(is_by_distance, system, np.int32(NONE))


@inlined
def clear_labels(labels: Labels, count: int) -> None:
    """Make ready for the next search."""
    for label in range(count):
        vertex = labels.vertex[label]
        labels.first_at_vertex[vertex] = NONE
        labels.cheapest[vertex] = NONE
        labels.ceiling[vertex] = math.inf


@inlined
def _write_root(labels: Labels, source: int) -> None:
    labels.total[ROOT] = 0.0
    labels.cost[ROOT] = 0.0
    labels.fare[ROOT] = 0.0
    labels.distance[ROOT] = 0.0
    labels.areas[ROOT] = 0
    labels.vertex[ROOT] = source
    labels.parent[ROOT] = NONE
    labels.edge[ROOT] = NONE
    labels.is_dominated[ROOT] = False


@inlined
def _write_extension(labels: Labels, new: int, parent: int, graph: LabelGraph, prices: Prices, edge: int) -> None:
    """Write the label that extends its parent along an edge."""
    tariff = graph.tariff[edge]
    if tariff != NONE and graph.continues_visit[edge]:
        cost = labels.cost[parent]
        distance = labels.distance[parent]
    else:
        cost = labels.total[parent]
        distance = 0.0
    new_areas = graph.areas[edge] & ~labels.areas[parent]
    cost = generalised_cost(cost + graph.cost[edge], charge_for(prices, new_areas), prices.minutes_per_money)
    fare = 0.0
    if tariff != NONE:
        distance += graph.charged_length[edge]
        fare = distance_fare(prices.tariffs, tariff, distance)

    labels.total[new] = generalised_cost(cost, fare, prices.minutes_per_money)
    labels.cost[new] = cost
    labels.fare[new] = fare
    labels.distance[new] = distance
    labels.areas[new] = labels.areas[parent] | new_areas
    labels.vertex[new] = graph.head[edge]
    labels.parent[new] = parent
    labels.edge[new] = edge
    labels.is_dominated[new] = False


@inlined
def _dominates(labels: Labels, prices: Prices, tariff: int, is_exact: bool, one: int, other: int) -> bool:
    """Whether `one` costs no more than `other`, however the trip goes on."""
    if labels.total[one] > labels.total[other]:
        return False
    if not is_exact:
        return True
    most_extra_money = charge_for(prices, labels.areas[other] & ~labels.areas[one])
    if labels.distance[one] != labels.distance[other]:
        most_extra_money += most_extra_fare(
            prices.tariffs, tariff, labels.distance[one], labels.distance[other], labels.fare[other]
        )
    return generalised_cost(labels.cost[one], most_extra_money, prices.minutes_per_money) <= labels.cost[other]


@inlined
def _is_plainly_dominated(labels: Labels, parent: int, graph: LabelGraph, edge: int) -> bool:
    """A quick test of the extension along an edge, which spares working out its fare: no fare falls with distance."""
    other = labels.cheapest[graph.head[edge]]
    if other == NONE or graph.tariff[edge] == NONE or not graph.continues_visit[edge]:
        return False
    is_no_dearer = labels.cost[other] <= labels.cost[parent] + graph.cost[edge]
    is_no_longer = labels.distance[other] <= labels.distance[parent] + graph.charged_length[edge]
    return is_no_dearer & is_no_longer & (labels.areas[other] == labels.areas[parent] | graph.areas[edge])


@inlined
def _admit(labels: Labels, prices: Prices, tariff: int, is_exact: bool, new: int) -> bool:
    """Add a label to its vertex unless one there dominates it, and take out those that it dominates."""
    vertex = labels.vertex[new]
    previous = NONE
    other = labels.first_at_vertex[vertex]
    while other != NONE:
        if _dominates(labels, prices, tariff, is_exact, other, new):
            return False
        following = labels.next_at_vertex[other]
        if _dominates(labels, prices, tariff, is_exact, new, other):
            labels.is_dominated[other] = True
            if previous == NONE:
                labels.first_at_vertex[vertex] = following
            else:
                labels.next_at_vertex[previous] = following
        else:
            previous = other
        other = following
    labels.next_at_vertex[new] = labels.first_at_vertex[vertex]
    labels.first_at_vertex[vertex] = new
    return True


@inlined
def _note_best(labels: Labels, prices: Prices, tariff: int, new: int) -> None:
    """Keep the cheapest label of the new one's vertex, and the ceiling there, up to date."""
    vertex = labels.vertex[new]
    cheapest = labels.cheapest[vertex]
    if cheapest == NONE or labels.total[new] < labels.total[cheapest]:
        labels.cheapest[vertex] = new

    # At worst this label has yet to pay the cap, and every area that it has not paid for.
    all_areas = (1 << len(prices.area_charge)) - 1
    most_money = charge_for(prices, all_areas & ~labels.areas[new])
    if tariff != NONE:
        most_money += prices.tariffs.maximum[tariff]
    at_worst = generalised_cost(labels.cost[new], most_money, prices.minutes_per_money)
    labels.ceiling[vertex] = min(labels.ceiling[vertex], at_worst)


@inlined
def _leads_on(graph: LabelGraph, tail: int, edge: int) -> bool:
    """Whether anything can follow this edge but turning back within the same visit, which never pays."""
    head = graph.head[edge]
    first = graph.first_out[head]
    edge_count = graph.first_out[head + 1] - first
    if edge_count != 1:
        return edge_count > 0
    turns_back = graph.head[first] == tail
    return not (turns_back and graph.continues_visit[edge] and graph.continues_visit[first])


@inlined
def set_labels(graph: LabelGraph, prices: Prices, source: int, is_exact: bool, labels: Labels, cancelled: Flags) -> int:
    """Label all that the source reaches. Returns the number of labels, or FULL.

    A search that is not exact keeps one label a vertex. It is quick, and its routes are real but may be too dear.
    """
    _write_root(labels, source)
    count = 1
    waiting = push(labels.heap, 0, 0.0, ROOT)
    while waiting > 0 and not cancelled[0]:
        label = labels.heap.item[0]
        waiting = drop_least(labels.heap, waiting)
        if labels.is_dominated[label]:
            continue
        vertex = labels.vertex[label]
        for edge in range(graph.first_out[vertex], graph.first_out[vertex + 1]):
            head = graph.head[edge]
            if labels.total[label] + graph.cost[edge] >= labels.ceiling[head]:
                continue
            if _is_plainly_dominated(labels, label, graph, edge):
                continue
            if count == len(labels.total):
                return FULL
            _write_extension(labels, count, label, graph, prices, edge)
            if not _admit(labels, prices, graph.tariff[edge], is_exact, count):
                continue
            _note_best(labels, prices, graph.tariff[edge], count)
            if _leads_on(graph, vertex, edge):
                waiting = push(labels.heap, waiting, labels.total[count], count)
            count += 1
    return count


@inlined
def cheapest_arrival(graph: RoutingGraph, labels: Labels, zone: int) -> int:
    """The cheapest label at any of a zone's vertices, or NONE."""
    best = NONE
    for i in range(graph.first_arrival[zone], graph.first_arrival[zone + 1]):
        label = labels.cheapest[graph.arrival[i]]
        if label != NONE and (best == NONE or labels.total[label] < labels.total[best]):
            best = label
    return best
