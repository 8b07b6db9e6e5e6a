"""A Pauli model from the totals that a calibration gives: one error for each gate and readout."""

import math
from collections.abc import Collection, Iterable, Mapping
from itertools import product
from typing import NamedTuple

from fogi_core.algebra.paulis import AXES
from fogi_core.notation.labels import MEASUREMENT, STATE
from fogi_core.processors.chips import Link, Place
from fogi_core.processors.pauli_noise import PauliNoise

ONE_QUBIT_GATES = {"Gx": "SQRT_X", "Gh": "H", "Gz": "S"}
"""A layer's name is one of these and its qubit. Gx and Gh take one pulse each, and Gz none."""

_PULSED = ("Gx", "Gh")
_NOT_IN_STIM = {"ECR": "S {0}\nSQRT_X {1}\nCX {0} {1}\nX {0}"}


class Totals(NamedTuple):
    """What a calibration says of the parts of a chip that work.

    Attributes:
        readout: For each qubit, the chance that a prepared bit is read wrongly.
        pulses: For each qubit, the sum of the rates of a one-qubit pulse.
        gates: For each link, its gate's Stim name, or ECR, and the sum of its rates.
        stuck: Qubits whose pulses do not work, and which get no layer that needs one.
    """

    readout: Mapping[int, float]
    pulses: Mapping[int, float]
    gates: Mapping[Link, tuple[str, float]]
    stuck: Collection[int] = ()


def flip_rate(chance: float) -> float:
    """The rate s of a flip whose chance is p = (1 − e⁻²ˢ)/2, which must be below ½."""
    return -math.log1p(-2 * chance) / 2


def shared_out(
    totals: Totals,
    *,
    preparation: float = 0.0,
    warnings: Iterable[str] = (),
    places: Mapping[int, Place] | None = None,
) -> PauliNoise:
    """A layer for each gate, whose total is shared evenly among the Paulis on its qubits.

    `preparation` is the share of each qubit's readout error that is put on its state.
    """
    layers, rates = dict[str, str](), dict[str, float]()
    for (a, b), (gate, total) in totals.gates.items():
        name = f"G{gate.lower()}{a}_{b}"
        layers[name] = _NOT_IN_STIM.get(gate, gate + " {0} {1}").format(a, b)
        letters = ([""] + [f"{axis}{q}" for axis in AXES] for q in sorted((a, b)))
        paulis = [pauli for pauli in map("".join, product(*letters)) if pauli]
        rates |= {f"s_{pauli}({name})": total / len(paulis) for pauli in paulis}
    for qubit, chance in totals.readout.items():
        for name, gate in ONE_QUBIT_GATES.items():
            if name in _PULSED and qubit in totals.stuck:
                continue
            layers[f"{name}{qubit}"] = f"{gate} {qubit}"
            if name in _PULSED and qubit in totals.pulses:
                share = totals.pulses[qubit] / len(AXES)
                rates |= {f"s_{axis}{qubit}({name}{qubit})": share for axis in AXES}
        rates[f"s_X{qubit}({STATE})"] = preparation * flip_rate(chance)
        rates[f"s_X{qubit}({MEASUREMENT})"] = (1 - preparation) * flip_rate(chance)
    return PauliNoise(layers, rates, warnings=warnings, places=places)
