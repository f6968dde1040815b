"""The size of a kernel's working space. A kernel that runs out of it says so, and is called again with more."""

from __future__ import annotations

from dataclasses import dataclass

from ..errors import InputError
from ..messages import tr

MOST_ROOM = 1 << 28


@dataclass
class Room:
    size: int

    def double(self) -> None:
        if self.size > MOST_ROOM:
            raise InputError(tr("The route search needs too much memory. Use fewer areas or smaller toll systems."))
        self.size *= 2
