"""The libraries that tollpath needs, and what to do on this system when one is absent, too old or broken."""

from __future__ import annotations

import importlib
import re
import sys
from pathlib import Path

from .messages import tr

# As in pyproject.toml, which the plugin's zip does not hold. A test compares the two.
LEAST_VERSIONS = {
    "distributed": "2024.8",
    "geopandas": "0.12",
    "h5py": "3.7",
    "matplotlib": "3.6",
    "numba": "0.60",
    "numpy": "1.24",
    "openpyxl": "3.0.9",
    "pandas": "1.5",
    "pyproj": "3.4",
    "scipy": "1.10.1",  # In 1.10.0, Dijkstra's search can loop for ever.
    "shapely": "1.8.5",
}
REQUIRED = ("numpy", "scipy", "pandas", "shapely")  # for any work at all
PURE_PYTHON = ("distributed", "openpyxl")  # They need no machine code, which the signed QGIS for macOS would refuse.


def requirement(name: str) -> str:
    """As pip and conda read it."""
    return f"{name}>={LEAST_VERSIONS[name]}"


def version_numbers(version: str) -> tuple[int, ...]:
    """Those at its start: "1.8.5.post1" has 1, 8 and 5."""
    start = re.match(r"\d+(\.\d+)*", version)
    return tuple(int(number) for number in start[0].split(".")) if start else ()


def has_library(name: str) -> bool:
    return not library_problem(name)


def required_library_problems() -> str:
    """A line for each library that stands in the way of any work. Empty if none does."""
    # The others are built on NumPy, and would only repeat its fault.
    if problem := library_problem("numpy"):
        return problem
    return "\n".join(filter(None, map(library_problem, REQUIRED)))


def library_problem(name: str) -> str:
    """Why a library cannot be used, and the fix. Empty if it can."""
    try:
        library = importlib.import_module(name)
    except Exception as error:  # A library that was built for another NumPy fails in many ways.
        if isinstance(error, ModuleNotFoundError) and error.name == name:
            problem = tr('The Python library "{name}" is missing.', name=name)
            return f"{problem} {_fix(name, is_missing=True)}"
        problem = tr('The Python library "{name}" does not load ({reason}).', name=name, reason=first_line(error))
        return f"{problem} {_fix(name, is_missing=False)}"

    version = getattr(library, "__version__", "")
    least = LEAST_VERSIONS[name]
    numbers = version_numbers(version)
    is_unnumbered = not any(numbers)  # as a build from source may be
    if is_unnumbered or numbers >= version_numbers(least):
        return ""
    problem = tr(
        'The Python library "{name}" is too old: it has version {version}, and tollpath needs {least} or later.',
        name=name,
        version=version,
        least=least,
    )
    return f"{problem} {_fix(name, is_missing=False)}"


def first_line(error: BaseException) -> str:
    """The error's kind and the start of its text, which may run to pages."""
    text = str(error).strip().partition("\n")[0]
    return f"{type(error).__name__}: {text}"


def _fix(name: str, *, is_missing: bool) -> str:
    if Path(sys.prefix, "conda-meta").is_dir():
        command = f'conda install -c conda-forge "{requirement(name)}"'
    elif "qgis.core" in sys.modules:
        return _fix_in_qgis(name, is_missing=is_missing)
    elif _is_managed_by_the_system():
        return tr("Install tollpath with pip in a virtual environment, which gets libraries of its own.")
    else:
        command = f'"{sys.executable}" -m pip install --upgrade "{requirement(name)}"'
    return tr("To mend that, run: {command}", command=command)


def _is_managed_by_the_system() -> bool:
    """Such a Python leaves a file by which pip knows to refuse it (PEP 668)."""
    import sysconfig

    is_virtual = sys.prefix != sys.base_prefix
    return not is_virtual and Path(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED").exists()


def _fix_in_qgis(name: str, *, is_missing: bool) -> str:
    """A library that came with QGIS is not replaced, since QGIS and other plugins were built for it."""
    if not is_missing or (sys.platform == "darwin" and name not in PURE_PYTHON):
        return tr("Install a current QGIS, or the one from conda-forge, as the manual's page on installing describes.")
    install = f'-m pip install "{requirement(name)}"'
    if sys.platform == "win32":
        return tr("Run this in the OSGeo4W Shell, and restart QGIS: {command}", command=f"python {install}")
    if sys.platform == "darwin":
        command = f'"{_python_in_app()}" {install}'
        return tr("Run this in a terminal, and restart QGIS: {command}", command=command)
    return tr(
        'Install your system\'s package, and restart QGIS. On Debian or Ubuntu, run "sudo apt install python3-{name}".',
        name=name,
    )


def _python_in_app() -> Path:
    """On macOS, sys.executable is QGIS itself. Its Python stands beside it or, in older releases, in `bin`."""
    folder = Path(sys.executable).parent
    return folder / "python" if (folder / "python").exists() else folder / "bin" / "python3"
