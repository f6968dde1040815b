"""Writing a file so that the old one stays until the new one is whole."""

from __future__ import annotations

import os
import sqlite3
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import InputError
from ..messages import tr


def check_target(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Refuse now what could not be written after a long run."""
    if path.is_dir():
        raise InputError(tr('"{path}" is a folder. Name a file.', path=path))
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise InputError(tr('"{path}" is an input, or is open as a layer. Write to another file.', path=path))
    if not path.parent.is_dir():
        raise InputError(tr('There is no folder "{path}". Make it, or write elsewhere.', path=path.parent))
    with drafting(path):
        pass


@contextmanager
def drafting(path: Path) -> Iterator[Path]:
    """A folder beside the path, for files that are not yet whole. It is removed afterwards."""
    try:
        with tempfile.TemporaryDirectory(prefix=".tollpath-", dir=path.parent) as folder:
            yield Path(folder)
    except (OSError, sqlite3.OperationalError) as error:
        raise InputError(
            tr(
                '"{path}" cannot be written: {reason}. Close it in other programs, free space, or write elsewhere.',
                path=path,
                reason=getattr(error, "strerror", None) or error,
            )
        ) from error


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A draft to write. It takes the path's place if the block ends well."""
    with drafting(path) as folder:
        draft = folder / path.name
        yield draft
        with draft.open("r+b") as file:
            os.fsync(file.fileno())
        os.replace(draft, path)
        # SQLite would apply the old file's journal to the new one.
        for suffix in ("-wal", "-shm", "-journal"):
            path.with_name(path.name + suffix).unlink(missing_ok=True)
