"""A caller's natural mistakes get a message, and natural shortcuts work."""

import inspect
import json
import pickle

import numpy as np
import pytest
import qutip
from qiskit.quantum_info import Operator

import fogi_core
from fogi_core import (
    FogiBasis,
    FogiError,
    Gate,
    GateSet,
    Scenario,
    Target,
    View,
    error_budget,
    fogi_basis,
    gauge_coefficients,
    gauge_orbit,
    gauge_vectors,
    is_fogi,
    measurement_recipe,
    preset,
    preset_target,
    pure_properties,
    sample_counts,
    scenario_from_json,
    to_qasm,
)
from tests.helpers import X, Z, turn

XY = preset("xy")
BASIS = fogi_basis(XY)
ORBIT = gauge_orbit(XY, {"h_Z": 1}, [0, 0.01, 0.02])
UNNORMALISED = GateSet(XY.state * 2**0.5, XY.effects / 2**0.5, XY.gates)
RIGHT = {GateSet: XY, FogiBasis: BASIS, Scenario: Scenario(preset_target("xy"))}
OWN_ARGUMENTS = [
    pytest.param(function, p.name, id=f"{name}({p.name})")
    for name in fogi_core.__all__
    if inspect.isfunction(function := getattr(fogi_core, name))
    and name not in ("is_trace_preserving", "is_completely_positive")
    for p in inspect.signature(function).parameters.values()
    if p.annotation in RIGHT
]


@pytest.mark.parametrize(
    "wrong", [preset_target("xy"), "xy", ORBIT], ids=["target", "name", "batch"]
)
@pytest.mark.parametrize(("function", "name"), OWN_ARGUMENTS)
def test_the_wrong_object_is_named(function, name, wrong):
    with pytest.raises(FogiError, match=f"{function.__name__}: the argument “{name}”"):
        function(**{name: wrong})


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda: Gate("G", axis="X", angle=np.pi), "angle must be text"),
        (lambda: Target([Gate("G", "X", angle="pi/2")]), "kind “X” takes no angle"),
        (lambda: Target([Gate("G", axis="XI", angle="1", qubit=1)], 2), "takes no qubit"),
        (lambda: Target([Gate("G", "X")], spam=0), "spam must be True or False"),
        (lambda: Target(["X"]), "must be a Gate"),
        (lambda: View(sliders="gauge:h_Z"), "must be a list"),
        (lambda: GateSet.from_unitaries([X, Z]), "by name"),
        (lambda: GateSet.from_unitaries({"G": qutip.to_super(qutip.sigmax())}), "superoperator"),
        (lambda: GateSet.from_unitaries({"G": Operator.from_label("IX")}), "orders qubits"),
        (lambda: fogi_basis(UNNORMALISED), "not trace preserving"),
        (lambda: fogi_basis(XY, order=2), "name each of"),
        (lambda: BASIS.values(UNNORMALISED), "rho is not trace preserving"),
        (lambda: error_budget(BASIS, np.zeros((19, 19))), "not a batch"),
        (lambda: gauge_coefficients(2 * np.eye(4)), "top row"),
        (lambda: gauge_coefficients(np.kron(u := turn([0, 0, 1], 0.1), u.conj())), "must be real"),
        (lambda: gauge_orbit(XY, {"h_Z": 1}, []), "at least one"),
        (lambda: gauge_orbit(XY, "h_Z", [1]), "by label"),
        (lambda: pure_properties(XY, ["rho", "M"], spam=False), "operations Gx, Gy"),
        (lambda: sample_counts(XY, [], 10, 0), "no circuits"),
        (lambda: sample_counts(GateSet(XY.state / 2, XY.effects, XY.gates), [""], 9, 0), "add up"),
        (lambda: measurement_recipe(XY, BASIS[0]).shot_noise(XY, 0), "shots must be"),
        (lambda: scenario_from_json({"format": "fogi-scenario"}), "text or bytes"),
    ],
)
def test_a_mistake_names_its_cause(mistake, cause):
    with pytest.raises(FogiError, match=cause):
        mistake()


def test_a_nearly_dependent_value_is_not_set_by_huge_rates():
    gates = {"A": turn([1, 0, 0], np.pi / 2), "B": turn([0, 1, 1e-4], np.pi / 2)}
    basis = fogi_basis(GateSet.from_unitaries(gates))
    with pytest.raises(FogiError, match="nearly dependent"):
        basis.gate_set({"Relative shift along Z of A and B": 1e-3})


def test_a_verdict_is_true_only_if_it_says_yes():
    assert is_fogi(BASIS, "s_Y(Gx) + s_Z(Gx)")
    assert not is_fogi(BASIS, "s_Y(Gx) - s_Z(Gx)")


def test_a_property_or_its_name_stands_for_its_coefficients():
    p = BASIS[8]
    assert p.name in BASIS
    assert is_fogi(BASIS, p).expansion == is_fogi(BASIS, p.name).expansion == {p.name: 1}
    assert list(gauge_vectors(XY, p)) == ["Gx", "Gy"]


def test_a_circuit_is_text_or_any_iterable():
    assert XY.probabilities(iter(["Gx", "Gx"])).tolist() == [0, 1]
    assert sample_counts(XY, ["Gx^2"], 5, 0)["Gx", "Gx"].tolist() == [0, 5]
    assert to_qasm(XY, "Gx Gy") == to_qasm(XY, reversed(["Gy", "Gx"]))


def test_shared_coefficients_can_be_saved_but_not_changed():
    coefficients = RIGHT[Scenario].basis[0].coefficients
    with pytest.raises(TypeError, match="read-only"):
        coefficients["h_X(Gx)"] = 7
    assert json.dumps(coefficients) == '{"h_X(Gx)": 1.0}'
    assert pickle.loads(pickle.dumps(coefficients)) == {"h_X(Gx)": 1}
