"""The form of a toll design: the prices to vary with their bounds, the aim, and a saturation to hold."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.PyQt.QtWidgets import QCheckBox, QFrame, QGridLayout, QScrollArea, QWidget

from ....solver.errors import InputError
from ....solver.messages import tr
from ....solver.scenario.distance_tariffs import AMOUNTS, written_amounts
from ....solver.studies.declaration import LOWEST_PRICES, Study
from ...project.setup import Draft, Setup
from ...widgets.amount_box import AmountBox
from ...widgets.bound import Binding, Choice, Number, Text, money_unit
from ...widgets.dialog import FormDialog
from ...widgets.form import note, plain_label, width_of_digits
from .study_form import plaza_names

USUAL_HIGHEST_FACTOR = 3.0
USUAL_SATURATION = 0.8
ROWS_SHOWN = 7  # More scroll.


class PriceRow:
    def __init__(self, name: str, label: str, unit: str, high: float) -> None:
        self.name = name
        self.is_varied = QCheckBox(label.replace("&", "&&"))  # A single & would mark a shortcut key.
        self.low = AmountBox(4)
        self.high = AmountBox(4)
        self.high.setValue(high)
        self.widgets = (self.is_varied, self.low, plain_label("–"), self.high, plain_label(unit))
        for box in (self.low, self.high):
            box.setEnabled(False)
            box.setMinimumWidth(width_of_digits(box, 8))
            self.is_varied.toggled.connect(box.setEnabled)


class DesignForm(FormDialog):
    def __init__(self, parent: QWidget, study: Study, setup: Setup) -> None:
        plazas = plaza_names(setup)
        names = dict.fromkeys([*(system["name"] for system in setup.get(("toll_systems",), [])), *plazas])
        if not names:
            raise InputError(tr("There is no toll to vary. Draw one on the page Tolls."))
        super().__init__(parent, study.title)
        declared = {parameter.name: parameter for parameter in study.parameters}
        self.draft = Draft({"objective": "revenue", "saturation": USUAL_SATURATION})
        scales = [PriceRow(name, name, tr("× today's"), USUAL_HIGHEST_FACTOR) for name in names]
        amounts = _amount_rows(setup)
        self.rows = {row.name: row for row in scales + amounts}

        aims = dict(declared["objective"].choices)
        if plazas:
            aims[LOWEST_PRICES] = tr("The lowest prices that hold the saturation")
        self.form.row(tr("Aim"), Choice(Binding(self.draft, ("objective",)), aims))
        self.form.addRow(note(tr("Tick the prices to vary, and give each its bounds.")))
        self.form.addRow(_grid(scales))
        if plazas:
            held = Choice(Binding(self.draft, ("plaza",)), {None: tr("no plaza"), **{name: name for name in plazas}})
            saturation = Number(Binding(self.draft, ("saturation",)), 3)
            tip = tr("Keeps the volume ÷ capacity of the plaza's link at or under this")
            self.form.row(tr("Keep flowing"), held, tr("V/C ≤"), saturation, tip=tip)
        if amounts:
            self.form.folded(tr("Amounts of tariffs")).addRow(_grid(amounts))
        more = self.form.folded(tr("More options"))
        more.row(declared["scheduler"].label, Text(Binding(self.draft, ("scheduler",))))

    def arguments(self) -> dict[str, Any]:
        varied = [row for row in self.rows.values() if row.is_varied.isChecked()]
        if not varied:
            raise InputError(tr("Tick the prices to vary, and give each its bounds."))
        objective = self.draft.get(("objective",))
        plaza = self.draft.get(("plaza",))
        if objective == LOWEST_PRICES and plaza is None:
            raise InputError(tr("Choose the plaza whose link is to keep flowing."))
        return {
            "vary": [f"{row.name}:{row.low.value()}:{row.high.value()}" for row in varied],
            "objective": None if objective == LOWEST_PRICES else objective,
            "hold": [] if plaza is None else [f"{plaza}:{self.draft.get(('saturation',))}"],
            "scheduler": self.draft.get(("scheduler",)),
        }


def _amount_rows(setup: Setup) -> list[PriceRow]:
    words = {"base": tr("Base fare"), "minimum": tr("Minimum"), "maximum": tr("Maximum")}
    rows = []
    for system in setup.get(("toll_systems",), []):
        for key in AMOUNTS if system["type"] == "distance" else ():
            name = system["name"].strip()
            # The bounds are those of the first class that has this amount.
            amounts = written_amounts(setup.document, name, key) if key in system else []
            today = next(filter(None, amounts), 1.0)
            label = f"{name}: {words[key]}"
            rows.append(PriceRow(f"{name}.{key}", label, money_unit(setup), USUAL_HIGHEST_FACTOR * today))
    return rows


def _grid(rows: Sequence[PriceRow]) -> QWidget:
    content = QWidget()
    grid = QGridLayout(content)
    grid.setContentsMargins(0, 0, 0, 0)
    grid.setColumnStretch(0, 1)
    for number, row in enumerate(rows):
        for column, widget in enumerate(row.widgets):
            grid.addWidget(widget, number, column)
    if len(rows) <= ROWS_SHOWN:
        return content
    area = QScrollArea(widgetResizable=True, frameShape=QFrame.Shape.NoFrame)
    area.setWidget(content)
    size = content.sizeHint()
    area.setMinimumWidth(size.width() + area.verticalScrollBar().sizeHint().width())
    area.setFixedHeight(size.height() * ROWS_SHOWN // len(rows))
    return area
