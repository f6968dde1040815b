"""Decorators that compile kernels with numba, or leave them as plain Python where there is none.

numba is imported when the first kernel is called, so a host can first make sure that it is safe to.
If it then fails to compile a kernel, that and all later ones run as plain Python, and the user is told.

A kernel allocates nothing: its caller hands it every array. That lets numba drop reference counting,
which would otherwise cost an atomic operation for each array of each named tuple at each call.
"""

from __future__ import annotations

import hashlib
import os
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import wraps
from pathlib import Path
from typing import Any, Callable, NamedTuple, TypeVar, cast

from .libraries import first_line
from .messages import tr

Function = TypeVar("Function", bound=Callable[..., Any])

# All kernels, and all constants and types that they use, are in these folders or below them. A test checks that.
KERNEL_FOLDERS = ("model", "routing", "equilibrium")
OPTIONS = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
DIGEST_LETTERS = 16


class Lowering(NamedTuple):
    """A function, and how to write it in LLVM's instructions."""

    function: Callable[..., Any]
    signature: Callable[[Any], Any]  # makes it from the module numba.types
    emit: Callable[..., Any]


class Compiler:
    def __init__(self) -> None:
        self.is_allowed: Callable[[], bool] = lambda: True
        self.may_fall_back = True  # Tests forbid it, since it would hide a fault in a kernel.
        self._listeners: list[Callable[[str], object]] = []
        # What numba has not yet been told of.
        self.parts: list[Callable[..., Any]] = []
        self.lowerings: list[Lowering] = []
        self._lock = threading.RLock()
        self.reconsider()

    def reconsider(self) -> None:
        """Look for numba again at the next call."""
        self.failure = ""  # why a numba that is there cannot be used
        self._numba: Any = None
        self.has_looked = False
        self._cache: Path | None = None
        self._ready: dict[Callable[..., Any], Callable[..., Any]] = {}

    def is_available(self) -> bool:
        with self._lock:
            if not self.has_looked:
                self._numba = _import_numba() if self.is_allowed() else None
                self._cache = _cache_folder(self._numba) if self._numba else None
                self.has_looked = True
            return self._numba is not None and not self.failure

    @contextmanager
    def reporting(self, listener: Callable[[str], object]) -> Iterator[None]:
        """Meanwhile the listener hears if numba is given up. With no listener, that is a Python warning."""
        self._listeners.append(listener)
        try:
            yield
        finally:
            self._listeners.remove(listener)

    def is_cached(self, name: str) -> bool:
        """Whether some process has compiled the kernels of this name, and said so with `mark_cached`."""
        return self.is_available() and self._cache is not None and (self._cache / name).exists()

    def mark_cached(self, name: str) -> None:
        if self.is_available() and self._cache is not None:
            with suppress(OSError):
                (self._cache / name).touch()

    def call(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        ready: Any = self.ready(function)
        if ready is function:
            return function(*arguments)
        try:
            return ready(*arguments)
        except Exception as error:
            # numba compiles at the first call with each set of types. If that fails, no array has been touched.
            was_compiled = tuple(map(self._numba.typeof, arguments)) in ready.signatures
            if was_compiled:
                raise
            self._give_up(function, error)
        return function(*arguments)

    def _give_up(self, function: Callable[..., Any], error: Exception) -> None:
        """The kernels that numba has compiled so far stay in use."""
        if not self.may_fall_back or isinstance(error, MemoryError):
            raise error
        with self._lock:
            is_news = not self.failure
            self.failure = self.failure or first_line(error)
            self._ready[function] = function
        if not is_news:
            return
        text = tr(
            "numba {version} cannot compile the solver, which goes on as plain Python. That is slow. "
            "A newer numba may mend it. ({reason})",
            version=self._numba.__version__,
            reason=self.failure,
        )
        for listener in list(self._listeners) or [warnings.warn]:
            listener(text)

    def ready(self, function: Callable[..., Any]) -> Callable[..., Any]:
        if function not in self._ready:
            with self._lock:
                if function not in self._ready:
                    self._ready[function] = self._compiled_or_plain(function)
        return self._ready[function]

    def _compiled_or_plain(self, function: Callable[..., Any]) -> Callable[..., Any]:
        if self.is_available():
            try:
                return self._compiled(function)
            except Exception as error:
                self._give_up(function, error)
        return function

    def _compiled(self, function: Callable[..., Any]) -> Callable[..., Any]:
        from numba.extending import register_jitable

        while self.parts:
            register_jitable(forceinline=True, **OPTIONS)(self.parts.pop())
        while self.lowerings:
            _register_lowering(self.lowerings.pop())

        # The cache's folder is a global setting, which other plugins may have made too.
        config = self._numba.config
        others_cache = config.CACHE_DIR
        config.CACHE_DIR = str(self._cache)
        try:
            return self._numba.njit(function, nogil=True, cache=self._cache is not None, **OPTIONS)
        finally:
            config.CACHE_DIR = others_cache


compiler = Compiler()


def kernel(function: Function) -> Function:
    """A kernel, for Python to call. It releases the interpreter's lock, and its machine code is kept on disk."""

    @wraps(function)
    def call(*arguments: Any) -> Any:
        return compiler.call(function, arguments)

    return cast(Function, call)


def inlined(function: Function) -> Function:
    """A part of a kernel. It is merged into the kernels that call it; from Python it runs as plain Python."""
    compiler.parts.append(function)
    return function


def lowered(signature: Callable[[Any], Any], emit: Callable[..., Any]) -> Callable[[Function], Function]:
    """A part of a kernel whose LLVM instructions `emit` writes. The function itself is its plain Python."""

    def register(function: Function) -> Function:
        compiler.lowerings.append(Lowering(function, signature, emit))
        return function

    return register


def _register_lowering(lowering: Lowering) -> None:
    from numba import types
    from numba.core.cgutils import unpack_tuple
    from numba.extending import intrinsic, overload

    wanted = lowering.signature(types)

    @intrinsic
    def instructions(_context: Any, given: Any) -> Any:
        def emit(context: Any, builder: Any, _signature: Any, packed: Any) -> Any:
            values = unpack_tuple(builder, packed[0])
            arguments = [context.cast(builder, *value_and_types) for value_and_types in zip(values, given, wanted.args)]
            return lowering.emit(context, builder, wanted, arguments)

        return wanted.return_type(given), emit

    # numba compares the annotations of these two functions with one another.
    @overload(lowering.function, jit_options={"forceinline": True, **OPTIONS})
    def choose(*arguments: Any) -> Any:
        def call(*arguments: Any) -> Any:
            return instructions(arguments)

        return call


def _import_numba() -> Any:
    try:
        import numba
    except Exception:  # A numba built for another NumPy fails in many ways.
        return None
    return numba


def _cache_folder(numba: Any) -> Path | None:
    """A writable folder for the machine code, named after all that it depends on.

    numba itself notices only edits in a kernel's own file, and not whether bounds are checked.
    """
    here = Path(__file__)
    setting = (__name__, str(here), numba.__version__, sys.version_info[:2], numba.config.BOUNDSCHECK)
    digest = hashlib.sha256(ascii(setting).encode() + here.read_bytes())
    for folder in KERNEL_FOLDERS:
        for file in sorted(here.with_name(folder).rglob("*.py")):
            digest.update(file.read_bytes())
    try:
        caches = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
        path = Path(caches or Path.home() / ".cache", "tollpath", digest.hexdigest()[:DIGEST_LETTERS])
        path.mkdir(parents=True, exist_ok=True)
    except (OSError, RuntimeError):
        return None
    return path if os.access(path, os.W_OK) else None
