"""The standard gate that a matrix is nearest to."""

from functools import cache
from itertools import combinations, product

from fogi_core.algebra.arrays import Real
from fogi_core.algebra.paulis import AXES, on_qubit
from fogi_core.fixing.aligning import gate_distance
from fogi_core.gatesets.gate_text import SWAP, gate_from_text, ideal_ptm
from fogi_core.gatesets.gates import IDLE, TWO_QUBIT_GATES, Gate


@cache
def _standard(qubits: int) -> dict[str, Real]:
    paulis = [on_qubit(axis, q, qubits) for q in range(qubits) for axis in AXES]
    texts = [IDLE, *(f"{p}({a})" for p in paulis for a in ("pi/2", "-pi/2", "pi", "pi/4", "-pi/4"))]
    texts += [f"H on {q}" for q in range(qubits)]
    if qubits == 1:
        texts += [f"{a} {sign} {b} (pi)" for a, b in combinations(AXES, 2) for sign in "+-"]
        texts += [f"X {s} Y {t} Z ({u}2 pi/3)" for s, t, u in product("+-", "+-", ("", "-"))]
    else:
        texts += [*TWO_QUBIT_GATES, "CNOT on 1", SWAP]
        texts += [f"{a}{b}({sign}pi/2)" for a, b, sign in product(AXES, AXES, ("", "-"))]
        texts += [f"{a}I + I{b} (pi/sqrt(2))" for a, b in product(AXES, AXES)]
    return {text: ideal_ptm(gate_from_text("G", text), qubits) for text in texts}


def nearest_standard(name: str, ptm: Real) -> tuple[Gate, float]:
    """The standard gate that is nearest to a PTM, and its distance."""
    gaps = {
        text: gate_distance(ptm, ideal)
        for text, ideal in _standard(len(ptm).bit_length() // 2).items()
    }
    best = min(gaps, key=lambda text: round(gaps[text], 9))
    return gate_from_text(name, best), gaps[best]
