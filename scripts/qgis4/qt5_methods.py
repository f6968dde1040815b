"""Print each class of the PyQt5 modules that are named as arguments, with its methods, a line each."""

from __future__ import annotations

import importlib
import inspect
import sys

if __name__ == "__main__":
    for module in sys.argv[1:]:
        for name, found in inspect.getmembers(importlib.import_module(f"PyQt5.{module}"), inspect.isclass):
            print(name, *(method for method in vars(found) if inspect.isbuiltin(getattr(found, method, None))))
