import numpy as np
import pytest
import qutip

from fogi_core import (
    FogiError,
    Gate,
    GateSet,
    Target,
    is_completely_positive,
    is_trace_preserving,
    preset,
    with_errors,
)
from fogi_core.algebra.channels import unitary_to_ptm
from fogi_core.gatesets.drives import drive, rotation
from tests.helpers import X, Y, Z, random_target, turn


def test_conventions():
    target = preset("xy")
    assert target.state.tolist() == [0.5, 0, 0, 0.5]
    assert target.measurement.tolist() == [[2, 0, 0, 0], [0, 0, 0, 2]]
    assert target.gates["Gx"][3, 2] == 1


def test_probabilities_follow_the_state_vector():
    u, v = turn([1, 2, 3], 0.7), turn([0, 1, -1], 2.1)
    target = GateSet.from_unitaries({"U": u, "V": qutip.Qobj(v)})
    expected = abs((v @ v @ u)[:, 0]) ** 2
    assert target.probabilities(["U", "V", "V"]) == pytest.approx(expected)
    assert target.probabilities("U V^2") == pytest.approx(expected)


def test_qubit_0_is_the_left_bit():
    target = preset("xycnot")
    assert target.outcomes == ("00", "01", "10", "11")
    assert target.probabilities("Gxi^2").tolist() == [0, 0, 1, 0]
    assert target.probabilities("Gxi^2 Gcnot").tolist() == [0, 0, 0, 1]


def test_a_gate_set_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        preset("xy").gates["Gx"][0, 0] = 2


@pytest.mark.parametrize(
    ("unitaries", "cause"),
    [
        ({}, "at least one gate"),
        ({"G": [[1, 1], [0, 1]]}, "Gate G is not unitary"),
        ({"G": [[1, 0, 0], [0, 1, 0]]}, "square"),
        ({"G": np.eye(3)}, "size 3"),
        ({"G": np.eye(8)}, "one or two qubits"),
        ({"G": [[np.nan, 0], [0, 1]]}, "not a finite number"),
        ({"G": "X"}, "made of numbers"),
        ({"A": X, "B": np.eye(4)}, "different numbers of qubits"),
        ({"<b>": X}, "cannot be a gate's name"),
        ({"rho": X}, "kept for the state"),
    ],
)
def test_bad_unitaries(unitaries, cause):
    with pytest.raises(FogiError, match=cause):
        GateSet.from_unitaries(unitaries)


@pytest.mark.parametrize(
    ("gate", "unitary"),
    [
        (Gate("G", "Y"), Y),
        (Gate("G", "H"), turn([1, 0, 1], np.pi)),
        (Gate("G", "S"), turn([0, 0, 1], np.pi / 2)),
        (Gate("G", "T"), turn([0, 0, 1], np.pi / 4)),
        (Gate("G", "idle"), np.eye(2)),
        (Gate("G", axis="-y", angle="30°"), turn([0, -1, 0], np.pi / 6)),
        (Gate("G", axis="X + 2Z", angle="1"), turn([1, 0, 2], 1)),
        (Gate("G", axis="(1, -1, 0)", angle="pi/3"), turn([1, -1, 0], np.pi / 3)),
        (Gate("G", "matrix", matrix="[[1, 0], [0, -1]]"), Z),
    ],
)
def test_gate_definitions(gate, unitary):
    assert abs(np.trace(gate.unitary().conj().T @ unitary)) == pytest.approx(2)


@pytest.mark.parametrize(
    ("gates", "cause"),
    [
        ([Gate("A", "X"), Gate("A", "Y")], "Two gates are named “A”"),
        ([Gate(f"G{i}", "X") for i in range(33)], "1 to 32 gates"),
        ([Gate("A", "CNOT")], "no kind “CNOT”"),
        ([Gate("A", axis="0, 0, 0", angle="1")], "not an axis"),
        ([Gate("A", axis="XX", angle="1")], "not an axis"),
        ([Gate("A", axis="X")], "needs an axis and an angle"),
        ([Gate("A", "matrix", matrix="1, 1; 0, 1")], "Gate “A”: The matrix is not unitary"),
    ],
)
def test_bad_targets(gates, cause):
    with pytest.raises(FogiError, match=cause):
        Target(gates)


@pytest.mark.parametrize("target", [*map(random_target, range(8)), preset("xycnot"), preset("ht")])
def test_a_drive_reproduces_its_gate(target):
    for ptm in target.gates.values():
        pulse = drive(ptm)
        assert np.allclose(unitary_to_ptm(rotation(pulse.axis, pulse.angle)), ptm)


def test_a_drive_goes_the_short_way():
    pulse = drive(unitary_to_ptm(turn([0, 1, 0], 1.5 * np.pi)))
    assert (pulse.terms, pulse.angle) == ({"Y": -1}, pytest.approx(np.pi / 2))


@pytest.mark.parametrize(
    ("rates", "positive"),
    [
        ({"h_X(Gx)": 0.1, "s_Y(Gy)": 0.01, "rho_Z": -0.01, "M_Z": -0.01}, True),
        ({"s_X(Gx)": -1e-6}, False),
        ({"s_X(Gx)": 1e-3, "s_Y(Gx)": 1e-3, "a_X,Y(Gx)": -1e-3}, True),
        ({"s_X(Gx)": 1e-3, "s_Y(Gx)": 1e-3, "a_X,Y(Gx)": -1.1e-3}, False),
        ({"rho_X": 0.01}, False),
        ({"M_I": 0.01}, False),
    ],
)
def test_complete_positivity(rates, positive):
    noisy = with_errors(preset("xy"), rates)
    assert is_trace_preserving(noisy)
    assert is_completely_positive(noisy) == positive


def test_a_leaky_gate_is_not_trace_preserving():
    ideal = preset("xy")
    assert not is_trace_preserving(GateSet(ideal.state, ideal.effects, {"G": 0.99 * np.eye(4)}))
