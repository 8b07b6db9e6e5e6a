"""The stage's own unit tests, and the shape of its folder."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from fogi_core.scenarios import PANELS
from fogi_ui.stage import modules, panels

UNIT_TESTS = sorted((Path(__file__).parents[2] / "stage").glob("*.test.js"))


@pytest.mark.parametrize("file", UNIT_TESTS, ids=lambda file: file.name)
def test_the_unit_tests_pass(file):
    if not (node := shutil.which("node")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Node.js is not on the PATH.")
    run = subprocess.run([node, "--test", file], capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout


def test_each_panel_is_one_python_module_and_one_javascript_module_of_its_name():
    python = {file.stem for file in Path(panels.__file__).parent.glob("[!_]*.py")}
    javascript = {file.stem for file in (modules.FOLDER / "panels").glob("*.js")}
    assert python == javascript == set(PANELS)
