import json
import subprocess
import sys

import pytest

from fogi_core import (
    error_rates,
    scenario_from_json,
)
from tests.core.importing.fixtures import NOISY, XY, as_model, as_npz


def fogi(*arguments):
    loaded = "print(*{'streamlit', 'pygsti'} & {*sys.modules}, end='')"  # would spoil the output
    check = f"import atexit, sys; atexit.register(lambda: {loaded})"
    command = [
        sys.executable,
        "-c",
        f"{check}; from fogi_ui.commands.main import main; main()",
        "analyze",
    ]
    return subprocess.run([*command, *arguments], capture_output=True, encoding="utf-8")


def test_the_command(tmp_path):
    (file := tmp_path / "model.txt").write_text(as_model())
    printed = json.loads(
        fogi(file, "--json", "--target", "xy", "--save", tmp_path / "s.json").stdout
    )
    first = printed["properties"][0]
    assert (first["order"], first["operations"], first["coefficients"]) == (
        1,
        ["Gx"],
        {"h_X(Gx)": 1},
    )
    assert first["value"] == pytest.approx(
        error_rates(NOISY, XY)["h_X(Gx)"], abs=first["uncertainty"]
    )
    assert "gauge was fixed" in printed["warnings"][0]
    assert scenario_from_json((tmp_path / "s.json").read_bytes()).table()[0].value == first["value"]
    assert "Axis misalignment of Gx and Gy" in fogi(file).stdout
    assert len(fogi(file, "--csv").stdout.splitlines()) == 20
    assert "Gauge ambiguity" in fogi(file, "--latex").stdout


def test_the_command_refuses_on_standard_error(tmp_path):
    (file := tmp_path / "gates.npz").write_bytes(as_npz(A=XY.gates["Gx"], B=XY.gates["Gy"]))
    for arguments, cause in (
        ([file], "--representation ptm"),
        ([tmp_path / "none"], "Cannot open"),
    ):
        result = fogi(*arguments, "--json")
        assert (result.returncode, result.stdout) == (1, "")
        assert cause in result.stderr
    assert fogi(file, "--target", "xy").returncode == 0


def test_the_report_leads_with_the_budget_and_keeps_its_machine_readable_names(tmp_path):
    (file := tmp_path / "model.txt").write_text(as_model())
    text = fogi(file, "--ideal", "Gx,Gy").stdout
    assert text.index("█ Stochastic") < text.index("No gauge makes Gx and Gy") < text.index("Value")
    assert fogi(file, "--csv").stdout.splitlines()[0].endswith(",value,uncertainty")


def test_help_in_an_old_code_page(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp850")
    assert "--ideal" in fogi("--help").stdout
