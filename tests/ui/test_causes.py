"""Someone who injects an error on two qubits must read its cause in the first lines."""

import re

import pytest

from fogi_core import Scenario, fogi_basis, preset, preset_target, to_pygsti_json
from fogi_ui.commands.main import main
from fogi_ui.stage.scene import scene_data
from tests.ui.stage.scenes import spec_of

CAUSES = [
    ({"zz_kHz": 80}, "conditional phase"),
    ({"crosstalk(Gxi)": 0.02}, r"drive crosstalk.* qubit 1"),
    ({"crosstalk(Giy)": 0.02}, r"drive crosstalk.* qubit 0"),
    ({"T1_us": 30}, "T₁ decay"),
]


@pytest.mark.parametrize("target", ["xycz", "xycnot"])
@pytest.mark.parametrize(("noise", "cause"), CAUSES)
def test_the_stage_and_the_report_lead_with_it(target, noise, cause, tmp_path, capsys):
    scenario = Scenario(preset_target(target), noise=noise)
    shown = scene_data(scenario)
    intrinsic = spec_of(shown, "fogi")["sections"][0]
    top = max(intrinsic["rows"], key=lambda row: abs(shown["numbers"][row["at"]]) / row["full"])
    assert re.search(cause, top["html"], re.IGNORECASE)
    (file := tmp_path / "model.json").write_text(to_pygsti_json(scenario.gate_set))
    main(["analyze", str(file)])
    assert re.search(cause, capsys.readouterr().out.splitlines()[2], re.IGNORECASE)


@pytest.mark.parametrize(
    ("rate", "title"),
    [
        ("h_ZZ(Gcz)", "Conditional phase (ZZ) in Gcz"),
        ("h_ZI(Gcz)", "Single-qubit phase of qubit 0 in Gcz"),
        ("h_IX(Gxi)", "Drive crosstalk (X) onto qubit 1 in Gxi"),
        ("h_XX(Gcz)", "Swap angle (XX + YY) in Gcz"),
        ("s_IZ(Gxi)", "Spectator dephasing of qubit 1 in Gxi"),
        ("s_XX(Gcz)", "Correlated flips (XX, YY) in Gcz"),
        ("a_IX,IY(Gxi)", "T₁ decay of qubit 1 in Gxi"),
    ],
)
def test_an_intrinsic_error_has_its_title(rate, title, basis):
    assert title in [p.title for p in basis if p.order == 1 and rate in p.coefficients]


def test_titles_tell_properties_apart_and_are_names_on_one_qubit(basis):
    assert len({p.title for p in basis}) == len(basis)
    assert all(p.title == p.name for p in fogi_basis(preset("xyi")))


@pytest.fixture(scope="module")
def basis():
    return fogi_basis(preset("xycz"))
