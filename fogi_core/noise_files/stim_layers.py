"""Splitting a noisy circuit into its preparation, shallow layers and its readout."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from fogi_core.errors import FogiError
from fogi_core.noise_files.operations import CliffordGate
from fogi_core.noise_files.stim_lines import Channel, Measurement, Reset, Step, Tick


@dataclass
class Moment:
    """Gates on different qubits, and the channels among them.

    Attributes:
        channels: Each one, with the number of this moment's gates that come before it.
    """

    gates: list[CliffordGate] = field(default_factory=list)
    channels: list[tuple[Channel, int]] = field(default_factory=list)


class Schedule:
    """A circuit, sorted into its parts. A moment ends at a TICK, or when a qubit is needed again.

    Attributes:
        qubits: All that the circuit names in a gate, a channel, a reset or a measurement.
        prepared: The axis of each qubit that is reset.
        measured: Each qubit's measurement, if it has one.
        before: The noise before the first gate.
        moments: All from the first gate to the last.
        after: The noise in later TICKs than the last gate, and flips just before a measurement.
        too_late: The qubits that suffer noise after their measurement, which has no effect.
    """

    def __init__(self, steps: Iterable[Step]) -> None:
        self.qubits, self.too_late = set[int](), set[int]()
        self.prepared, self.measured = dict[int, str](), dict[int, Measurement]()
        self.before, self.after = list[Channel](), list[Channel]()
        self.moments = [Moment()]
        self._busy, self._used = set[int](), set[int]()
        self._read_at: dict[int, int] = {}
        self._flips = defaultdict[int, list[Channel]](list)
        self._has_begun = False
        for line, operation in steps:
            match operation:
                case CliffordGate():
                    self._gate(line, operation)
                case Channel():
                    self._channel(operation)
                case Reset():
                    self._reset(line, operation)
                case Measurement():
                    self._measure(line, operation)
                case Tick():
                    self._end_moment()
        self._end_moment()
        while self.moments and not self.moments[-1].gates:
            self.after += [channel for channel, _ in self.moments.pop().channels]
        self.qubits |= self._used

    def _gate(self, line: int, gate: CliffordGate) -> None:
        for qubit in gate.qubits:
            self._check_unread(line, qubit)
        self._place_flips()
        if not self._busy.isdisjoint(gate.qubits):
            self._end_moment()
        self.moments[-1].gates.append(gate)
        self._busy.update(gate.qubits)
        self._used.update(gate.qubits)
        self._has_begun = True

    def _channel(self, channel: Channel) -> None:
        self._used.update(channel.qubits)
        if not self.measured.keys().isdisjoint(channel.qubits):
            self.too_late.update(self.measured.keys() & channel.qubits)
            for pauli, rate in channel.terms():
                if left := {q: letter for q, letter in pauli if q not in self.measured}:
                    self._channel(Channel(tuple(left), (rate,), "".join(left.values())))
        elif not self._has_begun:
            self.before.append(channel)
        elif len(channel.letters) == 1:  # it waits, in case a measurement follows at once
            self._flips[channel.qubits[0]].append(channel)
        else:
            self._place_flips()
            self._place(channel)

    def _reset(self, line: int, reset: Reset) -> None:
        if reset.qubit in self.measured:
            return
        if reset.qubit in self._used:
            raise FogiError(
                f"Line {line}: Qubit {reset.qubit} is reset in mid-circuit, which cannot be read. "
                "Reset it before its first gate or noise, or use a fresh qubit from here on."
            )
        self.prepared[reset.qubit] = reset.axis
        self.qubits.add(reset.qubit)

    def _measure(self, line: int, measurement: Measurement) -> None:
        self._check_unread(line, qubit := measurement.qubit)
        self.after += self._flips.pop(qubit, [])
        self.measured[qubit], self._read_at[qubit] = measurement, line
        self.qubits.add(qubit)

    def _check_unread(self, line: int, qubit: int) -> None:
        if qubit in self._read_at:
            raise FogiError(
                f"Line {line}: Qubit {qubit} is used again after its measurement on line "
                f"{self._read_at[qubit]}, and a measurement in mid-circuit cannot be read. Keep "
                "one round of the circuit, or use a fresh qubit from here on."
            )

    def _place(self, channel: Channel) -> None:
        moment = self.moments[-1]
        moment.channels.append((channel, len(moment.gates)))

    def _place_flips(self) -> None:
        for flips in self._flips.values():
            for flip in flips:
                self._place(flip)
        self._flips.clear()

    def _end_moment(self) -> None:
        self._place_flips()
        if self.moments[-1].gates or self.moments[-1].channels:
            self.moments.append(Moment())
            self._busy.clear()
