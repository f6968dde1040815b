"""Layers as the user sees them, taken on the main thread and read on any."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from qgis.core import (
    QgsFeatureRequest,
    QgsGeometry,
    QgsProject,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)

from ...solver.errors import InputError
from ...solver.formats.exports import watched
from ...solver.formats.geopackage_reader import has_curves, to_column
from ...solver.formats.layers import read_geopackage_layer, unknown_crs
from ...solver.formats.workspace import FileWorkspace
from ...solver.gis.keys import as_key
from ...solver.gis.table import IMPLICIT_FIELDS, Crs, Table, fold
from ...solver.messages import tr
from ...solver.model.arrays import Floats
from ...solver.model.control import Control
from ...solver.scenario import editing
from ...solver.scenario.spec import Source
from .coordinates import describe_crs, on_lasting_thread, qgis_crs, transform_points
from .layers import LAYER_PREFIX, file_of, layer_of, open_layer, plain_value, removed_layer


class Snapshot:
    """With the layer's filter, joins and unsaved edits. It outlives the layer."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        self._features, self._fields = QgsVectorLayerFeatureSource(layer), layer.fields().names()
        self._title, self._is_spatial = tr('Layer "{name}"', name=layer.name()), layer.isSpatial()
        self._crs, self._is_valid = describe_crs(layer.crs()), layer.isValid()
        self.file = file_of(layer)[0]

    def read(self, wanted: Sequence[str], control: Control) -> Table:
        if not self._is_valid:
            raise InputError(tr("{table} has lost its data. Repair its source, or choose another.", table=self._title))
        folded, known = {fold(name) for name in wanted}, [fold(name) for name in self._fields]
        # With a field missing, all are read, so that the message can offer them.
        needed = folded.union(*IMPLICIT_FIELDS.values()) if folded and folded <= set(known) else set(known)
        places = [place for place, name in enumerate(known) if name in needed]
        ids, rows, geometry = [], [], []
        for feature in watched(self._features.getFeatures(QgsFeatureRequest().setSubsetOfAttributes(places)), control):
            ids.append(feature.id())
            attributes = feature.attributes()
            rows.append([plain_value(attributes[place]) for place in places])
            if self._is_spatial:
                geometry.append(_flat_wkb(feature.geometry()))
        columns = {self._fields[place]: to_column([row[i] for row in rows]) for i, place in enumerate(places)}
        return Table(self._title, columns, np.array(ids, int), geometry if self._is_spatial else None, self._crs)


def distinct_keys(layer: QgsVectorLayer, field: str, most: int = -1) -> set[str]:
    """A field's values as the solver names them, without the empty one."""
    return {as_key(plain_value(value)) for value in layer.uniqueValues(layer.fields().lookupField(field), most)} - {""}


def _flat_wkb(geometry: QgsGeometry) -> bytes | None:
    if geometry.isEmpty():
        return None
    if QgsWkbTypes.isCurvedType(geometry.wkbType()):
        geometry.convertToStraightSegment()
    if QgsWkbTypes.hasZ(geometry.wkbType()) or QgsWkbTypes.hasM(geometry.wkbType()):
        shape = geometry.get()
        shape.dropZValue()
        shape.dropMValue()
    if geometry.isMultipart() and geometry.constGet().partCount() == 1:
        geometry.convertToSingleType()
    return bytes(geometry.asWkb())


class ProjectWorkspace(FileWorkspace):
    """Reads a project's layers, and files, with QGIS. Make it on the main thread."""

    def __init__(self, folder: Path, snapshots: dict[str, Snapshot], control: Control) -> None:
        super().__init__(folder)
        self._snapshots, self._control = snapshots, control
        self._context = QgsProject.instance().transformContext()
        self.files_read.update(snapshot.file for snapshot in snapshots.values() if snapshot.file)

    @classmethod
    def of(cls, document: editing.Document, control: Control) -> ProjectWorkspace:
        layers = {owner["source"]: layer_of(owner["source"]) for owner in editing.sources(document)}
        return cls(Path(), {key: Snapshot(layer) for key, layer in layers.items() if layer is not None}, control)

    def read_source(self, source: Source, fields: Sequence[str]) -> Table:
        self._control.check()
        if source.path in self._snapshots:
            return self._snapshots[source.path].read(fields, self._control)
        if source.path.startswith(LAYER_PREFIX):
            raise removed_layer()
        return super().read_source(source, fields)

    def read_layer(self, path: Path, source: Source) -> Table:
        if path.suffix.lower() == ".gpkg" and not has_curves(table := read_geopackage_layer(path, source.layer)):
            return table
        return on_lasting_thread(lambda: _snapshot_of_file(path, source)).read([], self._control)

    def parse_crs(self, text: str) -> Crs:
        crs = on_lasting_thread(lambda: describe_crs(qgis_crs(text)))
        if crs is None:
            raise unknown_crs(text)
        return crs

    def transform(self, points: Floats, source_crs: str, target_crs: str) -> Floats:
        return on_lasting_thread(lambda: transform_points(points, source_crs, target_crs, self._context))


def _snapshot_of_file(path: Path, source: Source) -> Snapshot:
    layer = open_layer(path, source.layer)
    if source.encoding:
        layer.setProviderEncoding(source.encoding)
    return Snapshot(layer)
