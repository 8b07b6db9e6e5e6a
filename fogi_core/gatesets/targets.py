"""Targets: the definition of a whole ideal gate set, and the built-in ones."""

from dataclasses import dataclass
from functools import lru_cache

from fogi_core.algebra.paulis import check_qubits
from fogi_core.errors import FogiError, check_fields, quoted
from fogi_core.gatesets.gates import IDLE, Gate
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.povms import typed_effects, typed_state
from fogi_core.notation.labels import check_gate_names

MAX_TARGET_GATES = {1: 32, 2: 16}
"""The most gates that a target may have, by number of qubits."""


@dataclass(frozen=True)
class Target:
    """The definition of an ideal gate set.

    Attributes:
        gates: Its gates, in order.
        qubits: The size of the register.
        spam: Whether the state and the measurement take part in the analysis.
        state: "" for |0…0⟩, one of 0, 1, +, -, +i, -i for each qubit, a ket or a density matrix.
        measurement: "" for the computational one, a name such as "trine", or effects split by |.
    """

    gates: tuple[Gate, ...]
    qubits: int = 1
    spam: bool = True
    state: str = ""
    measurement: str = ""

    def __post_init__(self) -> None:
        check_fields(self)
        object.__setattr__(self, "gates", tuple(self.gates))
        if not all(isinstance(gate, Gate) for gate in self.gates):
            raise FogiError('Each gate of a target must be a Gate, such as Gate("Gh", "H").')
        most = MAX_TARGET_GATES[check_qubits(self.qubits)]
        if not 1 <= len(self.gates) <= most:
            raise FogiError(f"A target needs 1 to {most} gates; this one has {len(self.gates)}.")
        check_gate_names(gate.name for gate in self.gates)
        _gate_set(self)

    @property
    def gate_set(self) -> GateSet:
        """The ideal gate set that it defines."""
        return _gate_set(self)


@lru_cache(maxsize=64)
def _gate_set(target: Target) -> GateSet:
    return GateSet.from_unitaries(
        {gate.name: gate.unitary(target.qubits) for gate in target.gates},
        state=typed_state(target.state, target.qubits),
        effects=typed_effects(target.measurement, target.qubits),
    )


def _quarter_turns(*axes: str) -> tuple[Gate, ...]:
    return tuple(Gate(f"G{axis.lower()}", axis=axis, angle="pi/2") for axis in axes)


_LOCAL = _quarter_turns("XI", "YI", "IX", "IY")
_PRESETS: dict[str, tuple[str, tuple[Gate, ...], int]] = {
    "xy": ("X90, Y90", _quarter_turns("X", "Y"), 1),
    "xyi": ("X90, Y90, idle", (*_quarter_turns("X", "Y"), Gate("Gi", IDLE)), 1),
    "xyz": ("X90, Y90, Z90", _quarter_turns("X", "Y", "Z"), 1),
    "z": ("Z90 alone", _quarter_turns("Z"), 1),
    "ht": ("H, T", (Gate("Gh", "H"), Gate("Gt", "T")), 1),
    "paulis": ("X180, Y180, Z180", (Gate("Gx", "X"), Gate("Gy", "Y"), Gate("Gz", "Z")), 1),
    "xycnot": ("Two qubits with CNOT", (*_LOCAL, Gate("Gcnot", "CNOT")), 2),
    "xycz": ("Two qubits with CZ", (*_LOCAL, Gate("Gcz", "CZ")), 2),
}
PRESETS = {name: title for name, (title, _, _) in _PRESETS.items()}
"""The name of each preset, and what it holds."""


def preset_target(name: str) -> Target:
    """The definition of a built-in gate set, which a `Scenario` needs.

    Args:
        name: One of `PRESETS`: xy, xyi, xyz, z, ht, paulis, xycnot or xycz.

    Returns:
        The `Target` whose `gate_set` is `preset(name)`.
    """
    if (key := str(name).strip().lower()) not in _PRESETS:
        raise FogiError(f"There is no preset {quoted(name)}. The presets are {', '.join(PRESETS)}.")
    _, gates, qubits = _PRESETS[key]
    return Target(gates, qubits)


def preset(name: str) -> GateSet:
    """A built-in ideal gate set.

    Args:
        name: One of `PRESETS`: xy, xyi, xyz, z, ht, paulis, xycnot or xycz.

    Returns:
        The gate set, which prepares |0…0⟩ and measures Z on each qubit.

    >>> preset("xy").probabilities(["Gx", "Gx"]).tolist()
    [0.0, 1.0]
    """
    return preset_target(name).gate_set
