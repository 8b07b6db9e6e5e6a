"""Physical noise in a laboratory's units.

Each gate is one square pulse that lasts the gate time. Over-rotation, tilt, crosstalk, detuning,
ZZ coupling, T₁ and T₂ act during the pulse; dephasing and depolarisation follow it.
"""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from fogi_core.algebra.arrays import Amount, Real, frozen
from fogi_core.algebra.channels import images_to_ptm
from fogi_core.algebra.generators import generator_ptms, sector_slice
from fogi_core.algebra.lazy import load_qutip
from fogi_core.algebra.matfuncs import expm
from fogi_core.algebra.paulis import AXES, on_qubit, pauli_labels, paulis, support
from fogi_core.errors import FogiError
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.drives import Drive, drive, towards
from fogi_core.gatesets.gateset import GateSet
from fogi_core.noise.knobs import GATE_TIME, T1, T2, ZZ, available_knobs, checked_noise
from fogi_core.noise.rates import check_unitary, rate_vector

_MAX_PULSE_ERROR = 1.0
"""Radians of stray rotation, or decay constants, in one gate. Beyond it rates stop being unique."""

_FAINT = 2e-5
"""The share of the noise at which its slope is taken. Round-off and curvature each cost 1e-10."""


@checked_arguments
def with_noise(target: GateSet, noise: Mapping[str, float]) -> GateSet:
    """Add physical noise to an ideal gate set.

    Args:
        target: The ideal gate set.
        noise: Values by label, such as {"over_rotation_deg(Gx)": 0.5, "T1_us": 80}.
            docs/conventions.md lists the labels, with their units.

    Returns:
        The noisy gate set.
    """
    return with_noise_batch(target, checked_noise(noise, available_knobs(target)))


def with_noise_batch(target: GateSet, noise: Mapping[str, Amount]) -> GateSet:
    """`with_noise` for values that are already checked, any of which may be an array."""
    settings: dict[str, dict[str, Real]] = {op: {} for op in ("", *target.operations)}
    for label, knob in available_knobs(target).items():
        settings[knob.operation][knob.key] = np.asarray(noise.get(label, knob.off), dtype=float)
    gates = {}
    for name, ideal in target.gates.items():
        check_unitary(target, name)
        gates[name] = _noisy_gate(drive(ideal), settings[""] | settings[name])
    state = _noisy_state(target, settings["rho"]["prep_error"])
    return GateSet(state, _noisy_effects(target, settings["M"]), gates)


def scaled_noise(noise: Mapping[str, Amount], share: Amount) -> dict[str, Any]:
    """The knobs for a share of this noise: angles and chances shrink, and decay times grow."""
    powers = {T1: -1, T2: -1, GATE_TIME: 0}
    return {label: value * share ** powers.get(label, 1) for label, value in noise.items()}


def first_order_rates(target: GateSet, noise: Mapping[str, Amount], *, spam: bool) -> Real:
    """The part of the noise's rates that is linear in it. Batched, like `with_noise_batch`.

    A tilt of φ has an over-rotation rate of order φ², although the gate turns by just the right
    angle. It has none here.
    """
    batch = np.broadcast_shapes(*map(np.shape, noise.values()))
    share = _FAINT * np.reshape([1, 2], (2, *[1] * len(batch)))
    rates = rate_vector(with_noise_batch(target, scaled_noise(noise, share)), target, spam=spam)
    once, twice = np.broadcast_to(rates, (2, *batch, rates.shape[-1]))
    return np.asarray((4 * once - twice) / (2 * _FAINT))


def _noisy_gate(pulse: Drive, knob: Mapping[str, Real]) -> Real:
    turn = _driven_turn(pulse, knob) + _stray_turn(pulse, knob)
    hamiltonians = generator_ptms(pulse.qubits)[sector_slice("H", pulse.qubits)]
    generator = np.tensordot(turn / 2, hamiltonians, axes=1) + _decay(pulse.qubits, knob)
    labels = pauli_labels(pulse.qubits)
    flipped = np.array([label.count("X") + label.count("Y") for label in labels])
    shrink = (1 - 2 * knob["dephasing"][..., None]) ** flipped
    is_identity = np.arange(len(labels)) == 0
    shrink = shrink * np.where(is_identity, 1, 1 - knob["depolarisation"][..., None])
    return np.asarray(shrink[..., None] * expm(generator))


def _unit(label: str) -> Real:
    """One Pauli as a vector over the Paulis other than the identity."""
    return np.array([float(p == label) for p in pauli_labels(len(label))[1:]])


def _embedding(qubit: int, qubits: int) -> Real:
    return np.array([_unit(on_qubit(letter, qubit, qubits)) for letter in AXES])


def _driven_turn(pulse: Drive, knob: Mapping[str, Real]) -> Real:
    """The pulse's angle times its axis, over-rotated, tilted and leaking onto the neighbour."""
    angle = pulse.angle + np.radians(knob.get("over_rotation_deg", np.zeros(())))[..., None]
    if pulse.qubit is None:
        return np.asarray(angle * pulse.axis)
    tilt = np.zeros(3)
    for letter in AXES:
        if (degrees := knob.get(f"tilt_{letter}_deg")) is not None:
            tilt = tilt + np.radians(degrees)[..., None] * towards(pulse.bloch_axis, letter)
    size = np.linalg.norm(tilt, axis=-1, keepdims=True)
    turn = angle * (np.cos(size) * pulse.bloch_axis + np.sinc(size / np.pi) * tilt)
    shares = [1 if q == pulse.qubit else knob["crosstalk"][..., None] for q in range(pulse.qubits)]
    return np.asarray(sum(s * turn @ _embedding(q, pulse.qubits) for q, s in enumerate(shares)))


def _stray_turn(pulse: Drive, knob: Mapping[str, Real]) -> Real:
    """H = 2πΔ Z/2 on the driven qubits (on all, for an idle) and 2πζ ZZ/4, over the gate time."""
    radians_per_khz = 2 * np.pi * 1e-6 * knob[GATE_TIME]
    detuned = support(*pulse.terms) or range(pulse.qubits)
    z = sum(_unit(on_qubit("Z", q, pulse.qubits)) for q in detuned)
    turn = (radians_per_khz * knob["detuning_kHz"])[..., None] * z
    if ZZ in knob:
        turn = turn + (radians_per_khz * knob[ZZ] / 2)[..., None] * _unit("ZZ")
    if np.abs(turn).max() > _MAX_PULSE_ERROR:
        raise FogiError(
            f"Detuning or coupling turns the qubit by {np.abs(turn).max():.3g} rad in one gate "
            f"time; the limit is {_MAX_PULSE_ERROR:g} rad."
        )
    return np.asarray(turn)


def _decay(qubits: int, knob: Mapping[str, Real]) -> Amount:
    """The dissipator over one gate time. With no T₂ given, relaxation alone sets T₂ = 2T₁."""
    relaxation = 1e-3 * knob[GATE_TIME] / knob[T1]
    dephasing = np.maximum(1e-3 * knob[GATE_TIME] / knob[T2] - relaxation / 2, 0)
    if not (relaxation.any() or dephasing.any()):
        return 0.0
    if max(relaxation.max(), dephasing.max()) > _MAX_PULSE_ERROR:
        raise FogiError("T₁ and T₂ must be longer than the gate time.")
    relax, dephase = _dissipators(qubits)
    return np.asarray(relaxation[..., None, None] * relax + dephasing[..., None, None] * dephase)


@cache
def _dissipators(qubits: int) -> tuple[Real, Real]:
    """QuTiP's Lindbladians for relaxation and for pure dephasing of every qubit, at unit rate."""
    qutip = load_qutip()

    def ptm(jump: object) -> Real:
        dims = [2] * qubits
        jumps = [qutip.expand_operator(jump, dims, q) for q in range(qubits)]
        lindbladian = qutip.liouvillian(None, jumps)
        images = [lindbladian(qutip.Qobj(p, dims=[dims, dims])).full() for p in paulis(qubits)]
        return frozen(images_to_ptm(np.array(images)))

    return ptm(qutip.destroy(2)), ptm(qutip.sigmaz() / np.sqrt(2))


def _noisy_state(target: GateSet, flip: Real) -> Real:
    """Each qubit is prepared in the opposite state with probability `flip`."""
    weights = np.array([len(support(label)) for label in pauli_labels(target.qubits)])
    return np.asarray(target.state * (1 - 2 * flip[..., None]) ** weights)


def _noisy_effects(target: GateSet, knob: Mapping[str, Real]) -> Real:
    """Each bit is misread on its own, with a chance that depends on its value."""
    if not knob:
        return target.effects
    up, down = knob["readout_0_as_1"], knob["readout_1_as_0"]
    chance = {("0", "0"): 1 - up, ("1", "0"): up, ("0", "1"): down, ("1", "1"): 1 - down}
    confusion = np.ones((*np.broadcast(up, down).shape, *[len(target.outcomes)] * 2))
    for i, read in enumerate(target.outcomes):
        for j, true in enumerate(target.outcomes):
            for bits in zip(read, true, strict=True):
                confusion[..., i, j] *= chance[bits]
    return confusion @ target.effects
