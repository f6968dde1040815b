"""Retake the tutorial's screenshots in desktop QGIS.

screenshots.py FOLDER [LANGUAGE [THEME]]
"""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from .desktop import ROOT, start_qgis

if __name__ == "__main__":
    folder, language, theme = (*sys.argv[1:], *("en", "default")[len(sys.argv) - 2 :])
    Path(folder).mkdir(parents=True, exist_ok=True)
    code = f"from tollpath.scripts.tour import start; start({str(Path(folder).resolve())!r}, {theme!r})"
    (ROOT / "build").mkdir(exist_ok=True)
    # Not in the system's folder for temporary files, whose layers QGIS marks as scratch.
    with tempfile.TemporaryDirectory(dir=ROOT / "build") as profiles:
        sys.exit(start_qgis(Path(profiles), code, ["--lang", language], timeout=600))
