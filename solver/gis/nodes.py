"""The nodes at the ends of the pieces: from id fields, or from where the ends meet."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..messages import tr
from ..model.arrays import NONE, Floats, Indices, indices
from .fields import Fields
from .keys import read_keys
from .pieces import Pieces


class Nodes(NamedTuple):
    start: Indices  # [piece]
    end: Indices  # [piece]
    names: list[str]  # [node]
    points: Floats  # [node] in the links' CRS, NaN where unknown
    flat: Floats  # [node] on the plane


def nodes_by_id(links: Fields, pieces: Pieces, from_node: str, to_node: str) -> Nodes:
    ends = np.r_[links.keys(from_node).of_rows(), links.keys(to_node).of_rows()]
    codes, names = read_keys(ends)
    if (codes == NONE).any():
        links.findings.raise_errors()
    return _located(pieces, codes, names)


def nodes_by_geometry(links: Fields, pieces: Pieces, reach: float) -> Nodes:
    undrawn = pieces.flat.sizes == 0
    if undrawn.any():
        problem = tr("there is no line to join by. Draw one, or name the fields with node ids.")
        links.report(np.bincount(pieces.link, undrawn) > 0, problem)
        links.findings.raise_errors()
    codes = cluster(np.concatenate(pieces.flat.ends()), reach)
    return _located(pieces, codes, [str(number + 1) for number in range(codes.max() + 1)])


def cluster(points: Floats, reach: float) -> Indices:
    """Numbers that are equal for points within reach of one another, directly or through others."""
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial import cKDTree

    spots, spot_of = np.unique(points[:, 0] + 1j * points[:, 1], return_inverse=True)
    near = cKDTree(np.c_[spots.real, spots.imag]).query_pairs(reach, output_type="ndarray")
    graph = coo_matrix((np.ones(len(near), bool), near.T), shape=(len(spots), len(spots)))
    return indices(connected_components(graph, directed=False)[1][spot_of])


def _located(pieces: Pieces, codes: Indices, names: list[str]) -> Nodes:
    def positions(ends: Floats) -> Floats:
        points, drawn = np.full((len(names), 2), np.nan), ~np.isnan(ends[:, 0])
        points[codes[drawn]] = ends[drawn]
        return points

    start, end = np.split(codes, 2)
    points, flat = (positions(np.concatenate(lines.ends())) for lines in (pieces.lines, pieces.flat))
    return Nodes(start, end, names, points, flat)
