"""Entry-exit tables, from gate names or node ids to the nodes of a closed system."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
import pandas as pd

from ..messages import tr
from ..model.arrays import NONE, floats, indices, offsets, spans
from ..model.gates import Gates
from ..model.tariffs import FareTable
from ..scenario.spec import SystemSpec
from .fields import Fields
from .pair_tables import Pairs, long_pairs, read_pairs
from .roads import Roads
from .table import Table, Workspace, objects


def read_fare_tables(
    spec: SystemSpec, class_count: int, gates: Gates, gate_names: dict[int, str], roads: Roads, workspace: Workspace
) -> list[FareTable]:
    """One table for each class."""
    named = defaultdict(list)
    for node, name in gate_names.items():
        named[name].append(node)
    by_id = {name: [node] for node, name in enumerate(roads.nodes.names)} if roads.has_node_ids else {}
    nodes_of = {**by_id, **named}
    known, findings = list(nodes_of), roads.links.findings
    if spec.fare_tables:
        read = {own: read_pairs(own, known, tr("gate"), workspace, findings) for own in dict.fromkeys(spec.fare_tables)}
        tables = [read[own] for own in spec.fare_tables]
    else:
        listed = Fields(_listed_table(spec, class_count), findings)
        tables = [long_pairs(listed, ("entry", "exit", str(c)), known, tr("gate")) for c in range(class_count)]
    fare_tables = [_to_nodes(pairs, spec.both_ways, list(nodes_of.values())) for pairs in tables]
    if len(gates.arcs) and not np.any(
        np.isin(fare_tables[0].entry, gates.entries) & np.isin(fare_tables[0].exit, gates.exits)
    ):
        findings.error(
            tr('No fare of "{name}" runs from one of its entries to one of its exits. Check its gates.', name=spec.name)
        )
    return fare_tables


def _listed_table(spec: SystemSpec, class_count: int) -> Table:
    rows = spec.listed_fares
    columns = {"entry": objects([row.entry for row in rows]), "exit": objects([row.exit for row in rows])}
    columns |= {str(c): floats([row.fare[c] for row in rows]) for c in range(class_count)}
    return Table(tr('Fares of "{name}"', name=spec.name), columns, np.arange(1, len(rows) + 1))


def _to_nodes(pairs: Pairs, both_ways: bool, nodes_of: list[list[int]]) -> FareTable:
    frame = pd.DataFrame({"entry": pairs.origin, "exit": pairs.destination, "fare": pairs.value})
    frame = frame[pairs.origin != NONE]
    differing = np.zeros(len(pairs.origin), bool)
    differing[frame.index[frame.fare != frame.groupby(["entry", "exit"]).fare.transform("first")]] = True
    pairs.rows.report(differing, tr("the pair is listed before, with another fare. Keep one."))

    mirrored = frame.rename(columns={"entry": "exit", "exit": "entry"})
    if not both_ways and pairs.was_square and _is_triangle(frame, mirrored):
        both_ways = True
        message = tr("{table} is triangular, so each fare counts in both directions.", table=pairs.rows.table.title)
        pairs.rows.findings.warn(message)
    frame = (pd.concat([frame, mirrored]) if both_ways else frame).drop_duplicates(["entry", "exit"])

    first, nodes = offsets([len(own) for own in nodes_of]), indices([node for own in nodes_of for node in own])
    entry, exit, fare = (frame[name].to_numpy() for name in ("entry", "exit", "fare"))
    sizes = np.diff(first)
    entry, exit, fare = nodes[spans(first[entry], sizes[entry])], *(np.repeat(a, sizes[entry]) for a in (exit, fare))
    exit, entry, fare = nodes[spans(first[exit], sizes[exit])], *(np.repeat(a, sizes[exit]) for a in (entry, fare))
    return FareTable(entry, exit, floats(fare))


def _is_triangle(frame: pd.DataFrame, mirrored: pd.DataFrame) -> bool:
    """Whether no two gates have a fare in both directions."""
    both = frame.merge(mirrored, on=["entry", "exit"])
    return bool((both.entry == both.exit).all() and (frame.entry != frame.exit).any())
