import sys

import pytest
from osgeo import gdal
from qgis.core import QgsApplication, QgsProject

import tollpath
from tollpath.scripts.host import Host, wait_until


@pytest.fixture(scope="session")
def host(qgis_app):
    return Host()


@pytest.fixture(autouse=True)
def no_traceback_reaches_the_user(monkeypatch):
    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: errors.append(error))
    yield
    if errors:
        raise errors[0]


@pytest.fixture(autouse=True)
def later_tests_write_shapefiles_as_they_ask():
    # QGIS turns off GDAL's recoding for the whole process.
    yield
    gdal.SetConfigOption("SHAPE_ENCODING", None)


@pytest.fixture
def plugin(host, tmp_path):
    project = QgsProject.instance()
    project.clear()
    project.setFileName(str(tmp_path / "project.qgz"))
    loaded = tollpath.classFactory(host)
    loaded.initGui()
    yield loaded
    loaded.unload()
    wait_until(lambda: QgsApplication.taskManager().countActiveTasks() == 0)
    project.clear()


@pytest.fixture
def dock(plugin):
    shown = plugin.show_dock()
    wait_until(lambda: len(shown.accelerator.jobs) == 0)
    return shown
