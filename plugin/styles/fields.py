"""Aliases with units, and map tips, for the fields of a result."""

from __future__ import annotations

from html import escape

from qgis.core import QgsExpression, QgsVectorLayer

from ...solver.messages import tr
from ...solver.scenario.editing import Document, class_names


def aliases(scenario: Document) -> dict[str, str]:
    money, distance = scenario.get("currency") or tr("money"), scenario.get("distance_unit") or "km"
    of_money = {
        "toll": tr("Toll"),
        "revenue": tr("Revenue"),
        "charge": tr("Charge"),
        "tolls_paid": tr("Tolls paid"),
        "mean_toll": tr("Mean toll"),
        "fares": tr("Fare of each visit"),
    }
    of_minutes = {"time": tr("Time"), "free_flow_time": tr("Free-flow time"), "cost": tr("Total cost")}
    of_pce = {"volume": tr("Volume"), "capacity": tr("Capacity"), "background": tr("Background volume")}
    of_vehicles = {"flow": tr("Flow"), "trips": tr("Trips"), "intrazonal": tr("Trips inside the zone")}
    names = {
        "arc": tr("Arc"),
        "link_id": tr("Link id"),
        "direction": tr("Direction"),
        "from_node": tr("From node"),
        "to_node": tr("To node"),
        "saturation": tr("Volume ÷ capacity"),
        "system": tr("Toll system"),
        "entry": tr("Entry gate"),
        "exit": tr("Exit gate"),
        "origin": tr("Origin"),
        "destination": tr("Destination"),
        "class": tr("Class"),
        "arcs": tr("Arcs"),
        "name": tr("Name"),
        "kind": tr("Kind"),
        "entries": tr("Entries"),
        "transactions": tr("Transactions"),
        "zone_id": tr("Zone id"),
        "length": f"{tr('Length')} ({distance})",
    }
    for unit, labels in ((money, of_money), (tr("min"), of_minutes), ("PCE", of_pce), (tr("vehicles"), of_vehicles)):
        names |= {field: f"{label} ({unit})" for field, label in labels.items()}
    by_class = ("flow", "transactions", "revenue", "charge", "mean_toll")
    return names | {
        f"{field}_{name}": f"{names[field]}, {name}" for field in by_class for name in class_names(scenario)
    }


def set_map_tip(layer: QgsVectorLayer, rows: list[tuple[str, str]]) -> None:
    """Each row is a label and a field. Both may hold the user's text, which stays text."""
    cells = []
    for label, field in rows:
        # By position, since a field's name could close the expression.
        place = layer.fields().indexOf(field)
        name = " || ".join(f"char({ord(letter)})" for letter in field)
        value = QgsExpression.quotedColumnRef(field) if field.isidentifier() else f"attribute({name})"
        if layer.fields().at(place).typeName().lower() in ("real", "double"):
            shown = f"format_number({value}, if(abs({value}) < 100, 2, 0))"
        else:
            shown = f"replace(replace(to_string({value}), char(38), '&amp;'), char(60), '&lt;')"
        text = escape(label).replace("[", "&#91;")
        cells.append(f"<tr><td>{text}&nbsp;</td><td align=right><b>[% {shown} %]</b></td></tr>")
    layer.setMapTipTemplate(f"<table>{''.join(cells)}</table>")
