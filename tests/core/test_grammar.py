"""One grammar reads circuits in text boxes and in files, and knows how rotations are spelled."""

import numpy as np
import pytest
import scipy.linalg
from hypothesis import given, settings
from hypothesis import strategies as st

from fogi_core import FogiError, Gate, Target, analyze, preset
from fogi_core.counts import read_counts
from fogi_core.gatesets import parse_circuit
from fogi_core.gatesets.grammar import CircuitReader
from fogi_core.gatesets.meanings import meanings
from fogi_core.gatesets.words import written_out
from fogi_core.importing.given_targets import typed_overrides
from fogi_core.notation.labels import usable_name

PAULIS = {"X": [[0, 1], [1, 0]], "Y": [[0, -1j], [1j, 0]], "Z": [[1, 0], [0, -1]]}
SPELLINGS = {
    ("X", 90): "rx(pi/2) X/2 +X/2 sx Rx90 X90p RX(π/2) rx(90) X(90°) √X X^0.5 X2P X_pi_2 x90(0)",
    ("X", -90): "-x90 sxdg SX† X90m X-90 mX90 rxm90 rx(-pi/2) sqrt_x_dag X**-0.5 x270",
    ("Y", 90): "sy sqrt(Y) ry(0.5*pi) Ypi/2 y90_q3",
    ("Y", -90): "-Y/2 Y2M Ry(-90deg) −y90",
    ("Z", 90): "rz90 rz(1.5708) rz(5*pi/2) vz90 S p(pi/2) Gzr;1.5708",
    ("Z", -45): "tdg rz(-pi/4) -Z/4 Gzr;-0.7854",
    ("Y", 180): "Y180 ry(pi) Gypi",
}


@pytest.mark.parametrize(
    "text",
    [
        "GxGyGy",
        "Gx, Gy, Gy",
        "Gx; Gy^2",
        "Gx*Gy**2",
        "(Gx)(Gy) ^ 2@(0)",
        "rho0Gx{}((Gy)^2)Mdefault",
        "{Gx}[Gy]Gy!0.5",
    ],
)
def test_a_text_box_and_every_reader_agree(text):
    table, dataset = f'circuit,0,1\n"{text}",1,2\n', f"## Columns = 0 count, 1 count\n{text} 1 2\n"
    assert parse_circuit(text, ["Gx", "Gy"]) == ("Gx", "Gy", "Gy")
    for source in (table.encode(), dataset.encode(), {text: [1, 2]}):
        assert written_out(read_counts(source).words[0]) == ("Gx", "Gy", "Gy")


@pytest.mark.parametrize(
    ("text", "gates", "circuit"),
    [
        ("xyx^2", "x y", "x y x x"),
        ("GxGx Gx", "Gx GxGx", "GxGx Gx"),
        ("GXGx", "Gx GX", "GX Gx"),
        ("rho1 Ix Mdefault", "rho1 Ix Mdefault", "rho1 Ix Mdefault"),
        ("x(pi/2)^2", "x pi/2", "x pi/2 pi/2"),
        ("sqrt(X)", "sqrt X", "sqrt X"),
        ("(rz(pi/2) -x90)^2", "rz_pi/2 mx90", "rz_pi/2 mx90 rz_pi/2 mx90"),
        ("[][Gy:1Gx:0]", "Gi Gx:0 Gy:1", "Gi Gx:0 Gy:1"),
        ("[Gy:1Gx:0]", "Gx:0 Gy:1 Gx:0Gy:1", "Gx:0Gy:1"),
        ("(Gx^999999999)^0", "Gx", ""),
    ],
)
def test_known_names_come_first(text, gates, circuit):
    assert parse_circuit(text, gates.split()) == tuple(circuit.split())


@pytest.mark.parametrize(
    ("text", "gates", "cause"),
    [
        ("GxGxGx", "Gx GxGx", "more than one way"),
        ("x90-y90", "x90 y90", "Cannot read “-”"),
        ("rho1 Gx", "Gx", "no gate “rho1”"),
        ("[GxGy]", "Gx Gy", "no gate"),
        ("(" * 51 + "Gx" + ")" * 51, "Gx", "nested 50 deep"),
    ],
)
def test_what_is_unclear_is_refused(text, gates, cause):
    with pytest.raises(FogiError, match=cause):
        parse_circuit(text, gates.split())


STARTS = st.sampled_from(["G", "rho0", "M1", "Mdefault", "I", "pi", "q", "sqrt", "x"])
NAMES = st.builds(str.__add__, STARTS, st.text("GMxe01:./_", max_size=4))


@settings(derandomize=True, max_examples=150, database=None, deadline=None)
@given(st.lists(NAMES, min_size=2, max_size=2, unique=True))
def test_any_names_can_be_typed(names):
    a, b = names
    assert parse_circuit(f"{a}({b})^2,({a} {b}) {a}^2 {b}", names) == (a, b, b, a, b, a, a, b)


@pytest.mark.parametrize(("axis", "degrees"), SPELLINGS)
def test_the_spellings_of_a_rotation(axis, degrees):
    unitary = scipy.linalg.expm(-0.5j * np.radians(degrees) * np.array(PAULIS[axis]))
    for spelling in SPELLINGS[axis, degrees].split():
        word, _ = CircuitReader().read(f"({spelling} {spelling})^2 {spelling}")
        (label,) = set(written_out(word))
        overlap = np.trace(unitary.conj().T @ meanings(label, 1)[0].unitary())
        assert abs(overlap) == pytest.approx(2), spelling


def test_names_that_spell_nothing():
    assert not any(meanings(name, 1) for name in ("X12", "x1", "rz(1/0)", "rzz(pi/2)", "left"))


def test_opposite_turns_keep_different_names_and_their_meanings():
    for label in ("rz(-pi/2)", "X-90", "-Y/2", "rx(-0.3)", "sx†"):
        assert meanings(usable_name(label), 1)[0].angle == meanings(label, 1)[0].angle


def test_a_typed_gate_may_be_spelled_by_what_it_does():
    assert parse_circuit("rx(pi/2) Y/2 sx idle", preset("xyi").gates) == ("Gx", "Gy", "Gx", "Gi")
    assert parse_circuit("sx:1 cx(0,1)", preset("xycnot").gates) == ("Gix", "Gcnot")
    for text in ("-x90", "x"):
        with pytest.raises(FogiError, match="There is no gate"):
            parse_circuit(text, preset("xy").gates)


def test_an_estimate_is_not_held_to_the_sign_of_a_spelling():
    for angle in ("pi/2", "-pi/2"):
        gates = Gate("X/2", axis="X", angle=angle), Gate("Y/2", axis="Y", angle="pi/2")
        assert analyze(Target(gates).gate_set).scenario.target.gates == gates


def test_typed_targets_are_told_from_files():
    assert typed_overrides("X/2=X(pi/2),r(pi/2,pi) = [[0, 1], [1, 0]]; Gzr;0.5=Z(0.5)") == {
        "X/2": "X(pi/2)",
        "r(pi/2,pi)": "[[0, 1], [1, 0]]",
        "Gzr;0.5": "Z(0.5)",
    }
    assert typed_overrides("runs/T=4K/target.json") is None
