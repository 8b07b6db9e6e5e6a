"""The gate set: a state, a measurement and named gates, all in the Pauli basis."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import accumulate

import numpy as np

from fogi_core.algebra.arrays import Real, applied, as_real, frozen
from fogi_core.algebra.channels import as_unitary, unitary_to_ptm
from fogi_core.algebra.degeneracy import made_degenerate
from fogi_core.algebra.paulis import count_qubits
from fogi_core.errors import FogiError
from fogi_core.frozenmap import FrozenMap
from fogi_core.gatesets import spam
from fogi_core.gatesets.circuits import as_circuit
from fogi_core.notation.labels import SPAM, check_gate_names

_TRACE_TOLERANCE = 1e-9
_MAX_CONDITION = 1e12
_TYPED = 1e-7
"""An angle this near a special one, such as 3.141592653, is that angle. No rank could tell."""


@dataclass(frozen=True, eq=False, repr=False)
class GateSet:
    """An immutable gate set on one or two qubits.

    Any array may carry leading batch axes. The value then stands for many gate sets at once, such
    as the points of a gauge orbit, and probabilities, infidelities and FOGI values gain those axes.

    Attributes:
        state: ρ[i] = Tr(Pᵢ ρ) / d, shape (d²,).
        effects: E[k, j] = Tr(Eₖ Pⱼ), shape (outcomes, d²).
        gates: name → PTM, G[i, j] = Tr(Pᵢ G(Pⱼ)) / d, shape (d², d²).
    """

    state: Real
    effects: Real
    gates: Mapping[str, Real]

    def __post_init__(self) -> None:
        check_gate_names(_by_name(self.gates))
        state = np.atleast_1d(_own(self.state, "The state"))
        size = 4 ** count_qubits(state.shape[-1], 4, "The state's Pauli vector")
        effects = _own(self.effects, "The effects")
        if effects.ndim < 2 or effects.shape[-2] < 2 or effects.shape[-1] != size:
            raise FogiError(f"The effects need shape (outcomes, {size}), not {effects.shape}.")
        gates = {name: _own(ptm, f"Gate {name}") for name, ptm in self.gates.items()}
        for name, ptm in gates.items():
            if ptm.shape[-2:] != (size, size):
                raise FogiError(f"Gate {name} needs a {size}×{size} PTM, not shape {ptm.shape}.")
        object.__setattr__(self, "state", state)
        object.__setattr__(self, "effects", effects)
        object.__setattr__(self, "gates", FrozenMap(gates))

    @classmethod
    def from_unitaries(
        cls,
        unitaries: Mapping[str, object],
        *,
        state: object | None = None,
        effects: Sequence[object] | None = None,
    ) -> "GateSet":
        """Make an ideal gate set from the unitaries of its gates.

        Args:
            unitaries: Each gate's d × d unitary by name, as an array or a QuTiP object.
            state: A ket or a density matrix. The default is |0…0⟩.
            effects: The operators of a POVM. The default is the computational measurement.

        Returns:
            The gate set, with each unitary as a PTM.
        """
        matrices = {name: as_unitary(u, f"Gate {name}") for name, u in _by_name(unitaries).items()}
        sizes = {len(matrix): name for name, matrix in matrices.items()}
        if not sizes:
            raise FogiError("A gate set needs at least one gate.")
        if len(sizes) > 1:
            raise FogiError(f"{' and '.join(sizes.values())} act on different numbers of qubits.")
        (d,) = sizes
        ptms = {name: unitary_to_ptm(made_degenerate(u, _TYPED)) for name, u in matrices.items()}
        return cls(spam.state_vector(state, d), spam.effect_vectors(effects, d), ptms)

    def __repr__(self) -> str:
        return f"<GateSet on {self.qubits} qubit(s): {', '.join(self.gates)}>"

    @property
    def qubits(self) -> int:
        """The number of qubits."""
        return int(self.state.shape[-1]).bit_length() // 2

    @cached_property
    def batch_shape(self) -> tuple[int, ...]:
        """Its batch axes: () for a single gate set."""
        matrices = (self.effects, *self.gates.values())
        return np.broadcast_shapes(self.state.shape[:-1], *(m.shape[:-2] for m in matrices))

    @property
    def operations(self) -> tuple[str, ...]:
        """The state "rho", the measurement "M", then the gates."""
        return (*SPAM, *self.gates)

    @property
    def outcomes(self) -> tuple[str, ...]:
        """The outcomes' names, in the order of `probabilities`."""
        return spam.outcome_names(self.effects.shape[-2], self.qubits)

    @property
    def measurement(self) -> Real:
        """M, with one row for each Z-type Pauli: Tr((E₀ ± E₁) Pⱼ) for one qubit."""
        return spam.outcome_mixing(self.effects.shape[-2], self.qubits) @ self.effects

    def trajectory(self, circuit: Iterable[str] | str) -> list[Real]:
        """The state before the circuit and after each of its gates.

        Args:
            circuit: Gate names, or text such as "Gx Gy^3". The first gate acts first.

        Returns:
            One Pauli vector more than the circuit has gates, each of shape (…, d²).
        """
        gates = [self.gates[name] for name in as_circuit(circuit, self.gates)]
        return list(accumulate(gates, lambda rho, gate: applied(gate, rho), initial=self.state))

    def effects_after(self, circuit: Iterable[str] | str) -> Real:
        """The effects of running a circuit and then measuring.

        Args:
            circuit: Gate names, or text such as "Gx Gy^3". The first gate acts first.

        Returns:
            One effect for each outcome, with shape (…, outcomes, d²).
        """
        gates = [self.gates[name] for name in as_circuit(circuit, self.gates)]
        return reduce(np.matmul, reversed(gates), self.effects)

    def probabilities(self, circuit: Iterable[str] | str) -> Real:
        """Each outcome's probability after a circuit.

        Args:
            circuit: Gate names, or text such as "Gx Gy^3". The first gate acts first.

        Returns:
            The probabilities in the order of `outcomes`, with shape (…, outcomes).
        """
        return applied(self.effects, self.trajectory(circuit)[-1])

    def transformed(self, transformation: Real) -> "GateSet":
        """Describe the same device in another gauge.

        Args:
            transformation: T, an invertible, trace-preserving PTM of shape (…, d², d²).

        Returns:
            The gate set with ρ → Tρ, M → MT⁻¹ and G → TGT⁻¹, exactly.
        """
        t = as_transformation(transformation, self.qubits)
        inverse = _inverse(t)
        gates = {name: t @ ptm @ inverse for name, ptm in self.gates.items()}
        return GateSet(applied(t, self.state), self.effects @ inverse, gates)


def as_transformation(value: object, qubits: int) -> Real:
    """A checked gauge transformation: a real PTM that preserves the trace. Batched."""
    t, size = as_real(value, "The gauge transformation"), 4**qubits
    if t.shape[-2:] != (size, size) or not t.size:
        raise FogiError(f"The gauge transformation must be {size}×{size}, not {t.shape}.")
    if np.abs(t[..., 0, :] - np.eye(size)[0]).max() > _TRACE_TOLERANCE:
        raise FogiError("The gauge transformation's top row must be (1, 0, …, 0).")
    return t


def _by_name(gates: Mapping[str, object]) -> Mapping[str, object]:
    if not isinstance(gates, Mapping):
        raise FogiError('Give the gates by name, such as {"Gx": matrix}.')
    return gates


def _own(value: object, what: str) -> Real:
    return frozen(as_real(value, what))


def _inverse(transformation: Real) -> Real:
    try:
        inverse = np.asarray(np.linalg.inv(transformation), dtype=float)
        if np.abs(inverse).max() * np.abs(transformation).max() < _MAX_CONDITION:
            return inverse
    except np.linalg.LinAlgError:
        pass
    raise FogiError("The gauge transformation must be invertible.")
