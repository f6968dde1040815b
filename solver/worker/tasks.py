"""The work that needs compiled kernels, cut so that little passes between two processes.

A host calls these same functions whether it solves in its own process or in a worker.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from ..equilibrium.solve import Kernels, warm_up
from ..formats.saving.guard import Target
from ..formats.saving.protected import Input
from ..formats.workspace import FileWorkspace
from ..importers.imported import Request
from ..jit import compiler
from ..messages import tr
from ..model.control import Control
from ..model.options import Options
from ..results.day import AnyRun
from ..results.result_file import write_run
from ..results.run import not_converged
from ..scenario.spec import ScenarioSpec, Source
from ..sketch.files import sketch_road_layer
from ..sketch.study import SketchOptions
from ..studies.answer import Answer
from ..studies.calling import StudyCall
from ..studies.day import run_scenario
from ..studies.skims import write_skims
from ..tables.table import Workspace
from .held import Held


class Outline(NamedTuple):
    """What a host needs to know of a run."""

    summary: dict[str, Any]
    warnings: list[str]
    tables: list[str]  # the names of those in its result


def prepare(control: Control) -> str:
    """Compile the solver, or load it from disk. Returns why it would run as plain Python, or else nothing."""
    if compiler.is_available():
        with compiler.reporting(control.on_notice):
            warm_up(Kernels())
    if compiler.is_available():
        return ""
    return compiler.failure or tr("numba is missing, or does not load.")


def solve_and_hold(
    scenario: ScenarioSpec, workspace: Workspace, last: Held | None, control: Control
) -> tuple[Held, Outline]:
    """The last run is the start, if this process has it."""
    run = run_scenario(scenario, workspace, control, last=None if last is None else last.value)
    return Held(run), _outline(run)


def write_held(run: Held, target: Target, control: Control) -> None:
    write_run(target, run.value, control)


def solve_and_write(
    scenario: ScenarioSpec,
    workspace: Workspace,
    options: Options,
    target: Target,
    period: str | None,
    scheduler: str | None,
    control: Control,
) -> Outline:
    run = run_scenario(scenario, workspace, control, options=options, period=period, scheduler=scheduler)
    write_run(target, run, control)
    return _outline(run)


def solve_and_skim(scenario: ScenarioSpec, workspace: Workspace, target: Target, control: Control) -> Outline:
    run = run_scenario(scenario, workspace, control, skims=target)
    write_skims(run, target, control)
    return _outline(run)


def run_study(
    name: str,
    arguments: Mapping[str, Any],
    workspace: FileWorkspace,
    output: Path | None,
    protected: Sequence[Input],
    control: Control,
) -> Answer:
    return StudyCall(name, arguments, workspace, control, output, protected).run()


def sketch_roads(
    source: Source, request: Request, options: SketchOptions, folder: Path, control: Control
) -> tuple[Path, list[str]]:
    return sketch_road_layer(source, replace(request, control=control), options, folder)


def _outline(run: AnyRun) -> Outline:
    summary = run.summary()
    warnings = list(run.warnings) if summary["converged"] else [not_converged(), *run.warnings]
    return Outline(summary, warnings, list(run.table_makers()))
