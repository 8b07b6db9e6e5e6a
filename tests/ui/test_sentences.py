"""The sentences that lead a report."""

from fogi_core import fogi_basis, preset, with_errors
from fogi_ui.parts.sentences import findings

TARGET = preset("xy")
BASIS = fogi_basis(TARGET)


def said(rates):
    return findings(BASIS, BASIS.values(with_errors(TARGET, rates)))


def test_a_tie_and_a_close_second_are_named():
    worst, coherent, _ = said({"h_X(Gx)": 0.01, "h_Y(Gy)": 0.0099})
    assert worst.startswith("Gx has the largest") and worst.endswith("Gy has about as much.")
    assert "“Over-rotation of Gx”, at 1.15°, and “Over-rotation of Gy”" in coherent


def test_a_clear_leader_stands_alone():
    assert "Gy" not in " ".join(said({"h_X(Gx)": 0.01, "h_Y(Gy)": 0.002}))
