import os

import pytest

import overton
from overton._tool import VARIABLE, find_tool
from support import STUDY


def pytest_configure():
    """Tests change folders and start interpreters, which relative paths would not survive."""
    if os.environ.get(VARIABLE):
        os.environ[VARIABLE] = str(find_tool())
    if os.environ.get("PYTHONPATH"):
        os.environ["PYTHONPATH"] = os.pathsep.join(map(os.path.abspath, os.environ["PYTHONPATH"].split(os.pathsep)))


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def study(tmp_path_factory):
    """Shared by the tests that change nothing in it."""
    with pytest.warns(overton.OvertonWarning, match="the arm NA"):
        return overton.run(STUDY, out=tmp_path_factory.mktemp("study") / "résultats 1")
