"""Decorators that compile kernels with numba, or leave them as plain Python where there is none.

A kernel allocates nothing: its caller hands it every array. That lets numba drop reference counting,
which would otherwise cost an atomic operation for each array of each named tuple at each call.
"""

from __future__ import annotations

import hashlib
import os
import sys
from pathlib import Path
from typing import Any, Callable, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

NO_NUMBA_VARIABLE = "TOLLPATH_NO_NUMBA"
KERNEL_FOLDERS = ("model", "routing", "equilibrium")


def _import_numba() -> Any:
    if os.environ.get(NO_NUMBA_VARIABLE):
        return None
    try:
        import numba
    except Exception:  # A numba built for another NumPy fails in many ways.
        return None
    return numba


def _cache_folder() -> Path | None:
    """A writable folder named after all the kernels' source, since numba notices edits in one file only."""
    here = Path(__file__)
    digest = hashlib.sha256(__name__.encode() + here.read_bytes())
    for folder in KERNEL_FOLDERS:
        for file in sorted(here.with_name(folder).glob("*.py")):
            digest.update(file.read_bytes())
    try:
        caches = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
        path = Path(caches or Path.home() / ".cache", "tollpath", digest.hexdigest()[:16])
        path.mkdir(parents=True, exist_ok=True)
    except (OSError, RuntimeError):
        return None
    return path if os.access(path, os.W_OK) else None


_numba = _import_numba()
_cache = _cache_folder() if _numba else None
COMPILED = _numba is not None


def needs_compiling() -> bool:
    """Whether the next solve must first compile the kernels."""
    return COMPILED and (_cache is None or not any(_cache.glob("*/renewal.*.nbi")))


def kernel(function: Function) -> Function:
    """A kernel that Python calls. It releases the interpreter's lock, and its machine code is kept on disk."""
    if not COMPILED:
        return function
    others_cache, _numba.config.CACHE_DIR = _numba.config.CACHE_DIR, str(_cache)
    try:
        return _numba.njit(
            function, nogil=True, cache=_cache is not None, error_model="numpy", _nrt=False, no_cfunc_wrapper=True
        )
    finally:
        _numba.config.CACHE_DIR = others_cache


def inlined(function: Function) -> Function:
    """A part of a kernel. It is merged into its callers; from Python it runs as plain Python."""
    if COMPILED:
        from numba.extending import register_jitable

        register_jitable(error_model="numpy", _nrt=False, forceinline=True, no_cfunc_wrapper=True)(function)
    return function
