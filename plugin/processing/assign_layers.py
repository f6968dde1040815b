"""tollpath:assignlayers"""

from __future__ import annotations

from typing import Any, Callable

from qgis.core import QgsProcessingContext

from ...solver.errors import InputError
from ...solver.messages import tr
from ...solver.scenario import editing
from .algorithm import Parameters
from .layer_inputs import add_layer_parameters, read_layers
from .solving import Solving


class AssignLayers(Solving):
    key = "assignlayers"

    def displayName(self) -> str:
        return tr("Assign from layers")

    def shortHelpString(self) -> str:
        return tr(
            "Finds the user equilibrium of one class from a road layer, a zone layer and a trip table. Fields that "
            "are not chosen under the advanced parameters are guessed from their names. Each name in the system "
            "field is a closed system with the base fare, rate, minimum and maximum given here. For more classes "
            "or other tariffs, save a scenario from the dock and use Run scenario."
        )

    def initAlgorithm(self, _: Any = None) -> None:
        add_layer_parameters(self, optional=("PLAZAS",))
        self.add_number("VALUE_OF_TIME", tr("Value of time (money an hour)"), 20)
        self.add_number("BASE", tr("Base fare"), 0)
        self.add_number("RATE", tr("Rate for a km or mile"), 0)
        self.add_number("MINIMUM", tr("Minimum"), 0)
        self.add_number("MAXIMUM", tr("Maximum"), None)
        self.add_result_parameters()

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> Callable[[], Parameters]:
        def number(key: str) -> float:
            return self.parameterAsDouble(parameters, key, context)

        document, workspace = read_layers(self, parameters, context)
        if missing := editing.missing_choices(document):
            raise InputError(tr("First choose {things}.", things="; ".join(text for _, text in missing)))
        document["classes"][0]["value_of_time"] = number("VALUE_OF_TIME")
        for system in document.get("toll_systems", []):
            system.update(base=number("BASE"), minimum=number("MINIMUM"), rates=[{"from": 0, "rate": number("RATE")}])
            if parameters.get("MAXIMUM") is not None:
                system["maximum"] = number("MAXIMUM")
        return self.solving(document, workspace, parameters, context)
