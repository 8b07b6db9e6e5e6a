"""Repeated sequences, or germs, under which a property grows with length.

Repeating a germ U adds up the part of its error that commutes with it. So for any Φ that commutes
with the ideal Ū, Tr(Φ Ū⁻ⁿ Uⁿ) grows by the same FOGI amount with each repeat. Fiducials turn that
trace into probabilities, and their own errors add only a constant.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import islice, product

import numpy as np
import scipy.linalg
from numpy.typing import ArrayLike

from fogi_core.algebra.arrays import Real, flattened, snapped
from fogi_core.algebra.generators import generator_ptms
from fogi_core.errors import FogiError
from fogi_core.experiments.designs import is_germ, words
from fogi_core.experiments.fiducials import Fiducials, fiducials
from fogi_core.experiments.recipes import (
    Recipe,
    gate_choices,
    measurement_recipe,
    property_row,
)
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.circuits import Circuit
from fogi_core.gatesets.gateset import GateSet
from fogi_core.likelihood.search import Progress
from fogi_core.noise.space import error_space, whole
from fogi_core.notation.labels import SPAM
from fogi_core.structure.membership import Combination

_MOST_GERMS = {1: 160, 2: 70}
_LONGEST_GERM = 8
_MOST_COMBINED = 14
_MOST_REPETITIONS = 10**4
_ZERO = 1e-7


@dataclass(frozen=True, eq=False)
class Amplification:
    """The germs under which one property grows with length.

    Attributes:
        target: The ideal gate set.
        germs: Each germ U with its matrix Φ. The signal is the change in Σ Tr(Φ Ū⁻ⁿ Uⁿ).
        row: The property's coefficient of each rate, if it is known.
    """

    target: GateSet
    germs: Mapping[Circuit, Real]
    row: Real | None = None

    @cached_property
    def _fiducials(self) -> Fiducials:
        return fiducials(self.target)

    @cached_property
    def _inverse_probes(self) -> tuple[Real, Real]:
        """What undoes the ideal fiducials' states, and their effects."""
        states, effects = _probes(self.target, self._fiducials)
        return np.asarray(np.linalg.pinv(states, _ZERO)), np.asarray(np.linalg.pinv(effects, _ZERO))

    @checked_arguments
    def signal(self, noisy: GateSet, repetitions: ArrayLike) -> Real:
        """The exact signal after each number of repetitions: n × the property, to first order.

        The signal is a weighted sum of the probabilities of the circuits fiducial, germⁿ, fiducial,
        less the same sum for n = 0.

        Args:
            noisy: The gate set with its errors.
            repetitions: The numbers n of repetitions, as whole numbers from 0 up.

        Returns:
            One signal for each number of repetitions.
        """
        counts = np.atleast_1d(np.asarray(repetitions))
        if counts.dtype.kind not in "iu" or counts.min() < 0:
            raise FogiError("The repetitions must be whole numbers from 0 up.")
        states, effects = _probes(noisy, self._fiducials)
        inverse_states, inverse_effects = self._inverse_probes
        left, right = inverse_effects @ effects, states @ inverse_states
        total = np.zeros(len(counts) + 1)
        for germ, phi in self.germs.items():
            actual, undo = _product(noisy, germ), _product(self.target, germ).T
            for i, n in enumerate([0, *counts.tolist()]):
                seen = left @ np.linalg.matrix_power(actual, n) @ right
                total[i] += np.trace(phi @ np.linalg.matrix_power(undo, n) @ seen)
        return total[1:] - total[0]

    def recipe(self, repetitions: int) -> Recipe:
        """The circuits that measure the property with repeated germs.

        Args:
            repetitions: How often each germ is repeated, from 1 to 10,000.

        Returns:
            A recipe whose value is the signal divided by `repetitions`: to first order, the
            property.
        """
        count = whole(repetitions, "The repetitions", 1, _MOST_REPETITIONS)
        inverse_states, inverse_effects = self._inverse_probes
        weights: dict[Circuit, Real] = {}
        for (germ, phi), (n, sign) in product(self.germs.items(), [(0, -1), (count, 1)]):
            undo = np.linalg.matrix_power(_product(self.target, germ).T, n)
            table = inverse_states @ phi @ undo @ inverse_effects
            rows = table.reshape(-1, len(self.target.outcomes))
            ends = product(self._fiducials.preparations, self._fiducials.measurements)
            for (before, after), row in zip(ends, rows, strict=True):
                circuit = before + germ * n + after
                weights[circuit] = weights.get(circuit, 0) + sign * (row - row.mean())
        used = {c: w / count for c in weights if (w := snapped(weights[c])).any()}
        return Recipe(self.target, used, self.row)


@checked_arguments
def amplification(
    target: GateSet, property: Combination, *, progress: Progress | None = None
) -> Amplification:
    """The shortest germ that amplifies just this property or, if there is none, a few together.

    Args:
        target: The ideal gate set.
        property: A `FogiProperty` or its name, or a FOGI combination of rates, as text or as
            coefficients by label.
        progress: A function to call now and then with the share of the work done, from 0 to 1.

    Returns:
        The germs, which also give their signal and the recipe that measures it.

    Raises:
        FogiError: If no germ amplifies the property, as for any that involves SPAM.

    >>> from fogi_core import preset
    >>> list(amplification(preset("xy"), "Axis misalignment of Gx and Gy").germs)
    [('Gx', 'Gx', 'Gy', 'Gy')]
    """
    row, space = property_row(target, property), error_space(target)
    if any(row[space.blocks[operation]].any() for operation in SPAM):
        raise FogiError(
            "Nothing can amplify this property. It involves the state or the measurement, and each "
            "of those happens only once in a circuit, however long it is."
        )
    scale, report = np.linalg.norm(row), progress or (lambda _: None)
    seen = reachable(target)
    options: dict[Circuit, tuple[Real, Real]] = {}
    for gates in gate_choices(target, row):
        if chosen := _search(target, gates, row / scale, seen, options, report):
            break
    else:
        measurement_recipe(target, property)  # raises, with the reason, if no circuit sees it
        raise FogiError("No short repeated sequence was found that amplifies this property alone.")
    amounts = np.linalg.lstsq(np.vstack([options[germ][0] for germ in chosen]).T, row, _ZERO)[0]
    parts = np.split(amounts, np.cumsum([len(options[germ][0]) for germ in chosen])[:-1])
    matrices = {
        g: np.tensordot(x, options[g][1], axes=1) for g, x in zip(chosen, parts, strict=True)
    }
    germs = {g: phi for g, phi in matrices.items() if np.abs(phi).max() > _ZERO * scale}
    return Amplification(target, germs, row)


def reachable(target: GateSet) -> tuple[Real, Real]:
    """Orthonormal columns that span the states that circuits prepare, and the effects."""
    states, effects = _probes(target, fiducials(target))
    return scipy.linalg.orth(states, _ZERO), scipy.linalg.orth(effects.T, _ZERO)


def _probes(gate_set: GateSet, found: Fiducials) -> tuple[Real, Real]:
    """The fiducials' states as columns, and their effects as rows."""
    states = np.array([gate_set.trajectory(circuit)[-1] for circuit in found.preparations]).T
    return states, np.vstack([gate_set.effects_after(circuit) for circuit in found.measurements])


def _product(gate_set: GateSet, germ: Circuit) -> Real:
    return reduce(
        lambda so_far, name: gate_set.gates[name] @ so_far, germ, np.eye(len(gate_set.state))
    )


def _search(
    target: GateSet,
    gates: tuple[str, ...],
    row: Real,
    seen: tuple[Real, Real],
    options: dict[Circuit, tuple[Real, Real]],
    report: Progress,
) -> list[Circuit]:
    """Germs of these gates that amplify `row`, if any do. It adds each one tried to `options`."""
    most = _MOST_GERMS[target.qubits]
    for done, germ in enumerate(islice(filter(is_germ, words(gates, _LONGEST_GERM)), most)):
        report(done / most)
        options[germ] = amplified(target, germ, *seen)
        if np.linalg.norm(_outside(row, options[germ][0])) < _ZERO:
            return [germ]
    return _combined(row, {germ: rows for germ, (rows, _) in options.items()})


def amplified(target: GateSet, germ: Circuit, states: Real, effects: Real) -> tuple[Real, Real]:
    """An orthonormal basis of the properties that a germ amplifies, and the Φ of each.

    Φ must be made of states and effects that circuits can reach, which are given as columns.
    """
    ptm, space = _product(target, germ), error_space(target)
    turn = np.kron(states.T @ ptm @ states, effects.T @ ptm @ effects)
    values, vectors = np.linalg.eigh(turn + turn.T)
    fixed = vectors[:, values > 2 - 1e-11].T.reshape(-1, states.shape[1], effects.shape[1])
    phis, rows = states @ fixed @ effects.T, np.zeros((len(fixed), len(space)))
    for i, gate in enumerate(germ):
        rest = _product(target, germ[i + 1 :])
        # An error L after this gate is the error (rest) L (rest)⁻¹ after the whole germ.
        entries = flattened((rest.T @ phis @ rest).swapaxes(1, 2))
        rows[:, space.blocks[gate]] += entries @ flattened(generator_ptms(target.qubits)).T
    sizes, mixes = np.linalg.eigh(rows @ rows.T)
    mixes = (mixes[:, sizes > 1e-9] / np.sqrt(sizes[sizes > 1e-9])).T
    return mixes @ rows, np.tensordot(mixes, phis, axes=1)


def _outside(vector: Real, orthonormal: Real) -> Real:
    return np.asarray(vector - vector @ orthonormal.T @ orthonormal)


def _combined(row: Real, options: Mapping[Circuit, Real]) -> list[Circuit]:
    """Greedily, the germ that sees most of what is left for its length; then drop the needless."""

    def left(germs: list[Circuit]) -> Real:
        rows = np.vstack([options[germ] for germ in germs]).T
        return row - rows @ scipy.linalg.lstsq(rows, row, cond=_ZERO, lapack_driver="gelsy")[0]

    chosen, rest = list[Circuit](), row
    while np.linalg.norm(rest) > _ZERO:
        gains = {
            germ: np.linalg.norm(rows @ rest) / len(germ) ** 0.5 for germ, rows in options.items()
        }
        best = max(gains, key=lambda germ: round(float(gains[germ]), 9))
        if gains[best] < _ZERO or len(chosen) == _MOST_COMBINED:
            return []
        rest = left(chosen := [*chosen, best])
    for germ in chosen[::-1]:
        if (others := [g for g in chosen if g != germ]) and np.linalg.norm(left(others)) < _ZERO:
            chosen = others
    return sorted(chosen, key=len)
