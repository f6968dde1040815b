"""The most that a scenario may hold. docs/inputs.md states the same."""

from __future__ import annotations

from ..errors import InputError
from ..messages import tr

LINKS = 2_000_000
ZONES = 20_000
CLASSES = 64
SYSTEMS = 1000
AREAS = 32
GATES = 5000  # entries, or exits, of one system whose fare depends on entry and exit
NESTING = 12
SCENARIO_BYTES = 100_000_000


def refuse_past(limit: int, count: int, what: str) -> None:
    if count > limit:
        raise InputError(
            tr("{what}: {count} is past the limit of {limit}.", what=what, count=f"{count:,}", limit=f"{limit:,}")
        )
