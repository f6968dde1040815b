"""The public interface to the studies. A result may be a Result, or the path of a result file."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Union

from .api import FilePath, Result, Scenario, load
from .formats.atomic import check_target
from .formats.workspace import FileWorkspace
from .model.control import Control
from .scenario.spec import Source
from .study import comparison
from .study import counts as counting
from .study import select_link as selecting
from .study import sweep as sweeping
from .study.answer import Answer
from .study.report import write_report
from .study.revenue import traffic_and_revenue
from .study.stored import StoredResult

AnyResult = Union[Result, FilePath]


@contextmanager
def _stored(result: AnyResult, *, paths: bool = False) -> Iterator[StoredResult]:
    if not isinstance(result, Result):
        yield StoredResult(Path(result))
        return
    with tempfile.TemporaryDirectory() as folder:
        result.write(Path(folder, "result.gpkg"), paths=paths)
        yield StoredResult(Path(folder, "result.gpkg"))


def revenue(result: AnyResult, *, annual_factor: float | None = None) -> Answer:
    """Traffic and revenue by plaza, gate, area, entry-exit pair, system and class."""
    with _stored(result) as stored:
        return traffic_and_revenue(stored, annual_factor)


def compare(before: AnyResult, after: AnyResult) -> Answer:
    """The change by link, and who pays or gains by zone."""
    with _stored(before) as old, _stored(after) as new:
        return comparison.compare(old, new)


def select_link(
    result: AnyResult, *, link: object = None, plaza: str | None = None, direction: str | None = None
) -> Answer:
    """The trips that use a link, "forward", in "reverse" or both ways; or a plaza."""
    with _stored(result, paths=True) as stored:
        return selecting.select_link(stored, selecting.chosen_arcs(stored, link, plaza, direction), Control())


def counts(
    result: AnyResult,
    source: FilePath,
    *,
    field: str,
    id: str = "link_id",
    reverse_field: str | None = None,
    layer: str | None = None,
) -> Answer:
    """GEH and %RMSE against a table or layer of observed volumes."""
    with _stored(result) as stored:
        return counting.compare_counts(
            stored, FileWorkspace(Path.cwd()), Source(str(source), layer), id, field, reverse_field
        )


def report(result: AnyResult, path: FilePath) -> None:
    """Write one self-contained HTML file."""
    with _stored(result) as stored:
        write_report(stored, Path(path))


def sweep(
    scenario: Scenario | FilePath | dict[str, Any],
    scales: Sequence[float],
    *,
    target: str | None = None,
    gap: float | None = None,
    table: FilePath | None = None,
    scheduler: str | None = None,
) -> Answer:
    """Solve at each scale of all tolls, or of the system or plaza named as `target`.

    With `table`, a CSV file, each row is saved when it is done, and an interrupted sweep resumes.
    """
    loaded, path = (
        scenario if isinstance(scenario, Scenario) else load(scenario),
        None if table is None else Path(table),
    )
    if path is not None:
        check_target(path, loaded._inputs)
    options = loaded._region.scenario.options.overridden(gap=gap)
    return sweeping.sweep(loaded._region, scales, options, Control(), name=target, table=path, scheduler=scheduler)
