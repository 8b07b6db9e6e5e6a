"""The physical noise knobs that a gate set has, with their units and limits."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches

from fogi_core.algebra.paulis import AXES
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.drives import Drive, drive, side_axes
from fogi_core.gatesets.gateset import GateSet
from fogi_core.noise.space import finite
from fogi_core.notation.labels import MEASUREMENT, STATE

T1, T2, GATE_TIME, ZZ = "T1_us", "T2_us", "gate_time_ns", "zz_kHz"
_ALONG_AXIS = 1 - 1e-9


@dataclass(frozen=True)
class Knob:
    """One physical source of error.

    Attributes:
        key: What it is, with its unit, such as "over_rotation_deg".
        operation: The operation that it acts on, or "" if it acts on every gate.
        off: The value at which it adds no error; for the gate time, the default.
    """

    key: str
    operation: str
    title: str
    unit: str
    low: float
    high: float
    off: float = 0.0

    @property
    def label(self) -> str:
        """Its key in a mapping of noise: "over_rotation_deg(Gx)", "T1_us" or "prep_error"."""
        return f"{self.key}({self.operation})" if self._is_on_a_gate else self.key

    @property
    def name(self) -> str:
        """Its title with its gate, such as "Over-rotation of Gx"."""
        return f"{self.title} of {self.operation}" if self._is_on_a_gate else self.title

    @property
    def _is_on_a_gate(self) -> bool:
        return self.operation not in ("", STATE, MEASUREMENT)


def _gate_knobs(gate: str, pulse: Drive) -> Iterator[Knob]:
    if pulse.angle:
        yield Knob("over_rotation_deg", gate, "Over-rotation", "°", -45, 45)
    if pulse.qubit is not None:
        for letter, component in zip(AXES, pulse.bloch_axis, strict=True):
            if abs(component) < _ALONG_AXIS:
                yield Knob(f"tilt_{letter}_deg", gate, f"Axis tilt towards {letter}", "°", -30, 30)
    yield Knob("detuning_kHz", gate, "Detuning", "kHz", -1e5, 1e5)
    yield Knob("depolarisation", gate, "Depolarisation", "", 0, 0.5)
    where = " on each qubit" if pulse.qubits > 1 else ""
    yield Knob("dephasing", gate, f"Dephasing (chance of a Z flip{where})", "", 0, 0.25)
    if pulse.qubit is not None and pulse.qubits > 1:
        yield Knob("crosstalk", gate, "Share of the drive on the neighbour", "", -0.25, 0.25)


def available_knobs(target: GateSet, *, spam: bool = True) -> dict[str, Knob]:
    """Every knob of a target, by label."""
    found = [knob for name, ptm in target.gates.items() for knob in _gate_knobs(name, drive(ptm))]
    found += [
        Knob(T1, "", "Relaxation time T₁", "µs", 1e-3, 1e9, off=float("inf")),
        Knob(T2, "", "Coherence time T₂", "µs", 1e-3, 2e9, off=float("inf")),
        Knob(GATE_TIME, "", "Gate time", "ns", 0.1, 1e7, off=50.0),
    ]
    if target.qubits > 1:
        found.append(Knob(ZZ, "", "ZZ coupling", "kHz", -1e5, 1e5))
    if spam:
        found.append(Knob("prep_error", STATE, "Preparation error", "", 0, 0.5))
    if spam and len(target.outcomes) == 2**target.qubits:
        found.append(Knob("readout_0_as_1", MEASUREMENT, "Readout: 0 read as 1", "", 0, 0.5))
        found.append(Knob("readout_1_as_0", MEASUREMENT, "Readout: 1 read as 0", "", 0, 0.5))
    return {knob.label: knob for knob in found}


def is_redundant(knob: Knob, target: GateSet) -> bool:
    """Whether this is the third tilt of a skew axis, which the other two can stand in for."""
    if not knob.key.startswith("tilt_"):
        return False
    return knob.key.split("_")[1] not in side_axes(drive(target.gates[knob.operation]).bloch_axis)


def checked_noise(noise: Mapping[str, float], available: Mapping[str, Knob]) -> dict[str, float]:
    """The knobs that are set, if each exists and lies within its limits."""
    values = {}
    for label, given in noise.items():
        if label not in available:
            examples = ", ".join(get_close_matches(str(label), available, cutoff=0))
            raise FogiError(f"This gate set has no knob {quoted(label)}. It has {examples} …")
        knob = available[label]
        if isinstance(given, float) and given == knob.off:
            continue
        value = finite(given, knob.title)
        if not knob.low <= value <= knob.high:
            limits = f"{knob.low:g} and {knob.high:g} {knob.unit}".strip()
            raise FogiError(f"{knob.title} must lie between {limits}, but is {value:g}.")
        if value != knob.off:
            values[label] = value
    if T1 in values and values.get(T2, 0) > 2 * values[T1]:
        raise FogiError(
            f"T₂ cannot exceed 2·T₁, but T₂ is {values[T2]:g} µs and T₁ is {values[T1]:g} µs."
        )
    return values
