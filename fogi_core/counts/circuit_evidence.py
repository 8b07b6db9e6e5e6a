"""The target of counts: short circuits choose among the meanings of names and of outcomes."""

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.counts.outcomes import OutcomeMap
from fogi_core.errors import FogiError
from fogi_core.gatesets.gate_text import gate_to_text, ideal_ptm
from fogi_core.gatesets.gates import Gate
from fogi_core.gatesets.gateset import GateSet
from fogi_core.gatesets.words import Word
from fogi_core.likelihood.simulator import Simulator

_SHORT = 8
_MOST_JUDGED = 400
_UNLIKE = 0.14
"""The mean squared miss of short circuits' frequencies beyond which a target is the wrong one."""


class ShortCircuits:
    """A dataset's shortest circuits, which errors barely change, in each way to read outcomes."""

    def __init__(
        self,
        target: GateSet,
        words: list[Word],
        lengths: list[int],
        counts: Real,
        ways: list[OutcomeMap],
    ) -> None:
        """`target` gives the gates' names, the state and the measurement."""
        sizes = np.array(lengths)
        short = np.argsort(sizes, kind="stable")[: max(1, np.count_nonzero(sizes <= _SHORT))]
        short = short[:: 1 + len(short) // _MOST_JUDGED]
        self._simulator = Simulator(target, [words[i] for i in short])
        own = counts[short[self._simulator.order]]
        self._target, self._ways, self._shots = target, ways, own.sum(axis=1)
        self._seen = [own @ way.matrix / self._shots[:, None] for way in ways]
        self._are_short, self._ptms = sizes.min() <= _SHORT, dict[Gate, Real]()

    def likeliest(self, options: list[list[Gate]]) -> tuple[tuple[Gate, ...], OutcomeMap]:
        """The meaning of each name, and of the outcomes, that the circuits bear out best."""
        gates = [choices[0] for choices in options]
        for _ in range(2):  # a later choice can change an earlier one
            for i, choices in enumerate(options):
                if len(choices) > 1:
                    misses = [min(self._misses([*gates[:i], g, *gates[i + 1 :]])) for g in choices]
                    gates[i] = choices[misses.index(min(misses))]
        misses = self._misses(gates)
        if self._are_short and min(misses) > _UNLIKE + 2 / self._shots.sum() ** 0.5:
            meant = "; ".join(f"{gate.name} = {gate_to_text(gate)[:30]}" for gate in gates)
            raise FogiError(
                f"Even the shortest circuits are far from what the target predicts ({meant}). If "
                "that is the wrong target, give the right one."
            )
        return tuple(gates), self._ways[misses.index(min(misses))]

    def _misses(self, gates: list[Gate]) -> list[float]:
        """For each way to read the outcomes, the mean squared miss beyond that of shot noise."""
        target = self._target
        self._ptms |= {g: ideal_ptm(g, target.qubits) for g in gates if g not in self._ptms}
        ptms = np.array([self._ptms[gate] for gate in gates])
        ideal = self._simulator.run_on(target.state, target.effects, ptms).chances
        noise = (ideal * (1 - ideal)).sum(axis=1) / self._shots
        return [
            round(float(np.mean(((x - ideal) ** 2).sum(axis=1) - noise)), 9) for x in self._seen
        ]
