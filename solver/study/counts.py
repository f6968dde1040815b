"""Modelled volumes against observed ones."""

from __future__ import annotations

from pathlib import Path

import numpy as np
import pandas as pd

from ..errors import InputError
from ..gis.fields import Fields
from ..gis.findings import Findings
from ..gis.keys import as_key
from ..gis.table import Workspace
from ..messages import tr
from ..scenario.spec import Source
from .answer import Answer, Plot, Series
from .stored import StoredResult

GOOD_GEH = 5


def compare_counts(
    result: StoredResult,
    workspace: Workspace,
    source: Source,
    id_field: str | None,
    field: str,
    reverse_field: str | None = None,
) -> Answer:
    """In vehicles, background included. A count is of both directions, unless there is a field for the reverse."""
    links = result.links[result.links.link_id.notna()]
    vehicles = links.background + sum(links[f"flow_{name}"] for name in result.classes)
    modelled = vehicles.groupby([links.link_id.map(as_key), links.direction]).mean().unstack(fill_value=0.0)
    modelled = modelled.reindex(columns=["forward", "reverse"], fill_value=0.0)
    counts, parts = Fields.open(workspace, source, Findings(), id_field, field, reverse_field), []
    ids = pd.Series(counts.ids(id_field))
    for own, directions in (
        ((field, ["forward"]), (reverse_field, ["reverse"])) if reverse_field else ((field, ["forward", "reverse"]),)
    ):
        counted = ~np.isnan(counts.raw_numbers(own))
        counts.report(
            counted & ~ids.isin(modelled.index).to_numpy(), tr("the result has no such link. Check the id field.")
        )
        rows = {
            "link_id": ids,
            "direction": "both" if len(directions) == 2 else directions[0],
            "observed": counts.numbers(own, used=counted),
        }
        parts.append(pd.DataFrame(rows).assign(modelled=ids.map(modelled[directions].sum(axis=1)))[counted])
    counts.findings.raise_errors()
    table = pd.concat(parts, ignore_index=True)
    if not table.observed.any():
        raise InputError(tr('{table} has no counts in field "{field}".', table=counts.table.title, field=field))
    error, total = table.modelled - table.observed, table.modelled + table.observed
    table["geh"] = np.sqrt(2 * error**2 / total.where(total > 0, 1))
    figures = {
        "counts": len(table),
        "percent_rmse": float(100 * np.sqrt((error**2).mean()) / table.observed.mean()),
        "percent_geh_under_5": float(100 * (table.geh < GOOD_GEH).mean()),
    }
    largest = [0, max(table.observed.max(), table.modelled.max())]
    series = [Series("", list(table.observed), list(table.modelled), dots=True), Series("1 : 1", largest, largest)]
    return Answer(
        figures,
        {"counts": table},
        plots=[Plot(tr("Observed"), tr("Modelled"), series)],
        inputs=[result.path, Path(source.path)],
    )
