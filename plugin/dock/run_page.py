"""Step 4: how to solve, and how the run goes."""

from __future__ import annotations

from ...solver.messages import tr
from ...solver.model.options import DEFAULT_GAP
from ...solver.model.solution import Progress
from ..widgets.bound import Binding, Text
from ..widgets.chart import Chart, Series
from .context import Context, Page
from .running import Runner

SOLVER = ("solver",)


class RunPage(Page):
    def __init__(self, context: Context, runner: Runner) -> None:
        super().__init__(context)
        form, setup = self.form, self.setup
        self._history: list[Progress] = []
        self.name = Text(Binding(setup, ("name",)), tr("Run"))
        form.row(tr("Name"), self.name)
        self.gap = Text(Binding(setup, (*SOLVER, "gap")), f"{DEFAULT_GAP:g}", numeric=True)
        form.row(
            tr("Relative gap"), self.gap, tip=tr("The share of all travel cost that better routes could still save")
        )
        self.chart = Chart(tr("Iteration"), tr("Relative gap"), logarithmic=True)
        self.chart.setMinimumHeight(self.chart.minimumHeight() * 4 // 3)
        form.addRow(self.chart)
        more = form.folded(tr("Method and limits"))
        iterations = Text(Binding(setup, (*SOLVER, "max_iterations")), tr("the method's own"), numeric=True)
        more.row(tr("Most iterations"), iterations)
        runner.progressed.connect(self._plot)

    def _plot(self, state: Progress) -> None:
        if state.iteration == 0:
            self._history.clear()
        self._history.append(state)
        self.chart.plot([Series("", [s.iteration for s in self._history], [s.relative_gap for s in self._history])])
