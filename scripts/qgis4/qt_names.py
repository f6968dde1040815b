"""Resolve on PyQt6 each name of Qt that the plugin uses, and print those that fail.

Arguments, if any, are the files to check. Qt 5 and Qt 6 cannot share a process, so another lists Qt 5's methods.
"""

from __future__ import annotations

import importlib
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from .names import QT, attributes, dotted_names, plugin_files

MODULES = ("QtCore", "QtGui", "QtWidgets", "QtXml")
# Qt 6 moved these to QtGui, and qgis.PyQt keeps them in QtWidgets too.
KEPT_IN_WIDGETS = ("QAction", "QShortcut")


def resolve(name: str) -> object:
    """What a name below qgis.PyQt is in QGIS 4."""
    module, *members = name.removeprefix(QT).split(".")
    if module == "QtWidgets" and members and members[0] in KEPT_IN_WIDGETS:
        module = "QtGui"
    found: object = importlib.import_module(f"PyQt6.{module}")
    for member in members:
        found = getattr(found, member)
    return found


def members(classes: Iterable[type]) -> set[str]:
    return {member for found in classes for member in dir(found)}


# Methods are checked by name alone, and the plugin calls these on classes of QGIS, which keep them.
METHODS_OF_QGIS = {"intersect"}


def qt6_classes() -> dict[str, type]:
    contents = [item for module in MODULES for item in vars(resolve(QT + module)).items()]
    return {name: value for name, value in contents if isinstance(value, type)}


def methods_gone_in_qt6() -> set[str]:
    """The methods, such as exec_, that a class has lost since Qt 5, and that no other class has."""
    listing = subprocess.check_output([sys.executable, "-m", f"{__package__}.qt5_methods", *MODULES], text=True)
    classes = qt6_classes()
    old_methods = set()
    for line in listing.splitlines():
        class_name, *methods = line.split()
        if class_name in classes:
            old_methods.update(methods)
    return old_methods - members(classes.values()) - METHODS_OF_QGIS


def faults(files: list[Path]) -> Iterator[str]:
    gone = methods_gone_in_qt6()
    for file in files:
        for place, name in dotted_names(file):
            if name.startswith(("PyQt5", "PyQt6")):
                yield f"{place}: {name} must come from qgis.PyQt"
            elif name.startswith(QT):
                try:
                    resolve(name)
                except (AttributeError, ImportError):
                    yield f"{place}: Qt 6 has no {name.removeprefix(QT)}"
        for place, name in attributes(file):
            if name in gone:
                yield f"{place}: no class of Qt 6 has {name}"


if __name__ == "__main__":
    sys.exit("\n".join(faults([Path(file) for file in sys.argv[1:]] or plugin_files())) or None)
