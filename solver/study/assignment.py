"""One assignment. The dock, Processing, the command and the API all come through here."""

from __future__ import annotations

from ..equilibrium.solve import solve
from ..gis.region import Region
from ..gis.run import Run
from ..model.control import Control
from ..model.options import Options


def run_assignment(region: Region, options: Options, control: Control) -> Run:
    for warning in region.warnings:
        control.on_notice(warning)
    return Run(region, options, solve(region.problem, options, control), region.warnings)
