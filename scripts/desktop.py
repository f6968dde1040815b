"""Start desktop QGIS with this checkout as its plugin, in a profile of its own. Arguments go to QGIS."""

from __future__ import annotations

import os
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
OPEN_EXAMPLE = 'import qgis.utils; qgis.utils.plugins["tollpath"].show_dock().open_example()'
# The plugin is switched on, and QGIS asks the network for neither news nor versions.
SETTINGS = r"""[PythonPlugins]
tollpath=true
[qgis]
checkVersion=false
[core]
NewsFeed\httpsfeedqgisorg\disabled=true
"""


def environment() -> dict[str, str]:
    """In which QGIS finds this checkout as a plugin."""
    return os.environ | {
        "QGIS_PLUGINPATH": str(Path(__file__).parents[2]),  # the folder in which it is named tollpath
        "PYTHONPATH": sysconfig.get_path("purelib"),  # for numba
        # QGIS finds its Python's library by the first python3.
        "PATH": f"{Path(sys.base_prefix, 'bin')}{os.pathsep}{os.environ['PATH']}",
    }


def start_qgis(profiles: Path, code: str, arguments: list[str], timeout: float | None = None) -> int:
    """Run the code once QGIS has started, and wait for QGIS to end."""
    settings = profiles / "profiles" / "default" / "QGIS" / "QGIS3.ini"
    if not settings.exists():
        settings.parent.mkdir(parents=True)
        settings.write_text(SETTINGS)
    (profiles / "start.py").write_text(code)
    command = [
        "qgis",
        "--nologo",
        "--noversioncheck",
        "--profiles-path",
        str(profiles),
        "--code",
        str(profiles / "start.py"),
    ]
    return subprocess.run([*command, *arguments], env=environment(), check=False, timeout=timeout).returncode


if __name__ == "__main__":
    sys.exit(start_qgis(ROOT / "build" / "qgis", OPEN_EXAMPLE, sys.argv[1:]))
