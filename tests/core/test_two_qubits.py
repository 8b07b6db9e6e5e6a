from collections import Counter

import numpy as np
import pytest
from scipy.linalg import expm

from fogi_core import (
    FogiError,
    Gate,
    GateSet,
    Target,
    fogi_basis,
    gauge_action,
    observability,
    preset,
    preset_target,
    with_noise,
)
from tests.helpers import I, X, Z, nonzero_rates, rank

LOCAL = preset_target("xycnot").gates[:4]


@pytest.mark.parametrize(
    ("name", "counts"),
    [("xycnot", {1: 478, 2: 535, 3: 9, 4: 1}), ("xycz", {1: 478, 2: 531, 3: 14})],
)
def test_the_dimensions(name, counts):
    basis = fogi_basis(preset(name))
    assert (len(basis.labels), len(basis), basis.counts) == (1263, 1023, counts)
    assert len({p.name for p in basis}) == 1023
    own = Counter(p.operations[0] for p in basis if p.order == 1)
    assert list(own.values()) == [88, 88, 88, 88, 126]
    assert observability(basis).observable == 1023


@pytest.mark.parametrize(
    "gates",
    [
        [Gate("A", "iSWAP"), Gate("B", "MS"), LOCAL[0]],
        [Gate("A", axis="XX + YY", angle="0.7"), Gate("B", "T", qubit=1), Gate("C", "H")],
        [Gate("A", axis="ZX + 0.3 IY - 0.2 ZI", angle="1"), Gate("B", axis="XI + ZI", angle="2")],
    ],
)
def test_other_gates_have_a_whole_basis(gates):
    target = Target(gates, qubits=2).gate_set
    basis, action = fogi_basis(target), np.vstack(list(gauge_action(target).values()))
    assert len(basis) == rank(basis.matrix) == len(action) - rank(action)
    assert np.abs(basis.matrix @ action).max() < 1e-8


def test_zz_coupling_and_crosstalk():
    target = Target([LOCAL[0], Gate("Gi", "idle")], qubits=2).gate_set
    rates = nonzero_rates(with_noise(target, {"zz_kHz": 100}), target)
    assert rates["h_ZZ(Gi)"] == pytest.approx(2 * np.pi * 1e5 * 50e-9 / 4)
    pulse = expm(-1j * (np.pi / 4 * np.kron(X, I) + rates["h_ZZ(Gi)"] * np.kron(Z, Z)))
    expected = GateSet.from_unitaries({"G": pulse}).gates["G"]
    assert with_noise(target, {"zz_kHz": 100}).gates["Gxi"] == pytest.approx(expected, abs=1e-12)
    rates = nonzero_rates(with_noise(target, {"crosstalk(Gxi)": 0.01}), target)
    assert rates == pytest.approx({"h_IX(Gxi)": 0.01 * np.pi / 4})


def test_three_qubits_are_refused():
    with pytest.raises(FogiError, match="one or two qubits"):
        GateSet.from_unitaries({"G": np.eye(8)})
