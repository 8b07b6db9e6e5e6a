"""The example chip: a chain of 21 of the 156 qubits of IBM's ibm_kingston.

The figures are from IBM's calibration of 2026-04-15, which qiskit-ibm-runtime 0.52.1 ships under
the Apache License 2.0.
"""

from functools import cache
from itertools import pairwise

from fogi_core.processors.pauli_noise import PauliNoise
from fogi_core.processors.totals import Totals, shared_out

_CHAIN = (
    # A qubit, its place, its readout error, and the infidelities of its √X and its CZ to the next.
    (7, (7, 0), 0.0194, 0.000305, 0.00864),
    (6, (6, 0), 0.0159, 0.000435, 0.00273),
    (5, (5, 0), 0.00537, 0.000534, 0.00219),
    (4, (4, 0), 0.0149, 0.000216, 0.00152),
    (3, (3, 0), 0.0072, 0.000167, 0.000976),
    (16, (3, 1), 0.0411, 8.17e-05, 0.00144),
    (23, (3, 2), 0.00488, 0.000147, 0.00141),
    (22, (2, 2), 0.0243, 0.000213, 0.000899),
    (21, (1, 2), 0.00281, 0.000192, 0.00119),
    (36, (1, 3), 0.0154, 0.000205, 0.00184),
    (41, (1, 4), 0.00903, 0.000244, 0.00171),
    (42, (2, 4), 0.00854, 0.000363, 0.00585),
    (43, (3, 4), 0.00574, 0.000542, 0.00526),
    (44, (4, 4), 0.0138, 0.000283, 0.00142),
    (45, (5, 4), 0.0304, 0.000288, 0.00193),
    (46, (6, 4), 0.00806, 0.000423, 0.00152),
    (47, (7, 4), 0.0609, 0.000335, 0.00178),
    (57, (7, 5), 0.00476, 0.000138, 0.00226),
    (67, (7, 6), 0.0162, 0.000241, 0.00199),
    (66, (6, 6), 0.00745, 0.000348, 0.00207),
    (65, (5, 6), 0.0244, 0.000351, 0),
)
_PREPARATION = 0.25
_ASSUMED = (
    "IBM gives one total for each gate and each readout. Here a gate's total is shared evenly "
    "among its Paulis, and a quarter of each readout error is put on the preparation. Both shares "
    "are made up."
)


@cache
def kingston_chain() -> PauliNoise:
    """The rates of a gate on n qubits add up to (2ⁿ + 1)/2ⁿ of its average infidelity."""
    totals = Totals(
        readout={qubit: readout for qubit, _, readout, _, _ in _CHAIN},
        pulses={qubit: 3 / 2 * pulse for qubit, _, _, pulse, _ in _CHAIN},
        gates={
            (min(a[0], b[0]), max(a[0], b[0])): ("CZ", 5 / 4 * a[4]) for a, b in pairwise(_CHAIN)
        },
    )
    places = {qubit: place for qubit, place, *_ in _CHAIN}
    return shared_out(totals, preparation=_PREPARATION, warnings=[_ASSUMED], places=places)
