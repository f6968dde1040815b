"""AequilibraE's biconjugate Frank-Wolfe on links.csv and trips.csv. It runs in an environment of its own.

aequilibrae_peer.py ZONES THROUGH_TRAFFIC GAP THREADS
"""

from __future__ import annotations

import json
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd

MOST_ITERATIONS = 5000


def main(zones: int, through_traffic: bool, gap: float, threads: int) -> None:
    from aequilibrae.matrix import AequilibraeMatrix
    from aequilibrae.paths import Graph, TrafficAssignment, TrafficClass

    links, trips = pd.read_csv("links.csv"), pd.read_csv("trips.csv")
    # It refuses times of 0, and powers under 1. Those with a power of 0 do not congest.
    own = links.rename(columns={"tail": "a_node", "head": "b_node"}).assign(link_id=links.index + 1, direction=1)
    own["time"] = np.maximum(links.time * np.where(links.beta == 0, 1 + links.alpha, 1), 1e-9)
    own.loc[links.beta == 0, ["alpha", "beta"]] = 0, 1
    matrix = AequilibraeMatrix()
    matrix.create_empty(zones=zones, matrix_names=["trips"], memory_only=True)
    matrix.index[:], matrix.matrices[:] = np.arange(1, zones + 1), 0
    matrix.matrices[trips.origin - 1, trips.destination - 1, 0] = trips.trips
    matrix.computational_view(["trips"])

    start, graph = time.perf_counter(), Graph()
    graph.network = own
    graph.prepare_graph(np.arange(1, zones + 1))
    graph.set_graph("time")
    graph.set_blocked_centroid_flows(not through_traffic)
    cars, assignment = TrafficClass("car", graph, matrix), TrafficAssignment()
    cars.set_fixed_cost("fixed")
    assignment.set_classes([cars])
    assignment.set_vdf("BPR")
    assignment.set_vdf_parameters({"alpha": "alpha", "beta": "beta"})
    assignment.set_capacity_field("capacity")
    assignment.set_time_field("time")
    assignment.set_algorithm("bfw")
    assignment.set_cores(threads)
    assignment.max_iter, assignment.rgap_target = MOST_ITERATIONS, gap
    assignment.execute()
    seconds = time.perf_counter() - start

    volume = assignment.results()["PCE_tot"].reindex(own.link_id).fillna(0).to_numpy()
    delay = links.alpha * (volume / links.capacity) ** links.beta / (links.beta + 1)
    gaps = assignment.report().rgap.tolist()
    curve = [(seconds * (i + 1) / len(gaps), value) for i, value in enumerate(gaps) if np.isfinite(value)]
    objective = float((volume * (links.time * (1 + delay) + links.fixed)).sum())
    Path("outcome.json").write_text(json.dumps({"seconds": seconds, "objective": objective, "curve": curve}))


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2] == "1", float(sys.argv[3]), int(sys.argv[4]))
