"""Counts from plain matrix products, without the engine under test."""

from functools import reduce
from itertools import product

import numpy as np

from fogi_core import preset, with_noise

XY = preset("xy")
NOISE = {"over_rotation_deg(Gx)": 0.3, "tilt_X_deg(Gy)": 0.2, "prep_error": 0.01}
NOISE |= {"readout_1_as_0": 0.02, "depolarisation(Gx)": 1e-3, "depolarisation(Gy)": 1e-3}
DEVICE = with_noise(XY, NOISE)
FIDUCIALS = [(), ("Gx",), ("Gy",), ("Gx", "Gx"), ("Gx",) * 3, ("Gy",) * 3]
GERMS = [("Gx",), ("Gy",), ("Gx", "Gy"), ("Gx", "Gx", "Gy"), ("Gx", "Gy", "Gy")]


def matrix(gate_set, gates):
    return reduce(
        lambda done, gate: gate_set.gates[gate] @ done, gates, np.eye(len(gate_set.state))
    )


def chances(gate_set, lengths=(1, 2, 4, 8, 16), germs=GERMS, fiducials=FIDUCIALS):
    """By circuit, as pyGSTi writes it."""
    found = {}
    for length, germ, before, after in product(lengths, germs, fiducials, fiducials):
        times = length // len(germ)
        text = "".join(before) + f"({''.join(germ)})^{times}" * bool(times) + "".join(after)
        middle = np.linalg.matrix_power(matrix(gate_set, germ), times)
        whole = matrix(gate_set, after) @ middle @ matrix(gate_set, before)
        found[text or "{}"] = np.clip(gate_set.effects @ whole @ gate_set.state, 0, 1)
    return found


def drawn(exact, shots=1000, seed=0):
    rng = np.random.default_rng(seed)
    return {text: rng.multinomial(shots, p / p.sum()) for text, p in exact.items()}


COUNTS = drawn(chances(DEVICE, (1, 4)))
_LATER = with_noise(XY, NOISE | {"over_rotation_deg(Gy)": 1})
DRIFTING = chances(DEVICE, (1, 2, 4, 8, 16, 32, 64)) | chances(_LATER, [32, 64], [("Gy",)])
"""Gy's longest circuits were run on a day when it turned further."""


def as_dataset(counts=COUNTS, header="## Columns = 0 count, 1 count\n", row="{0}  {1}  {2}"):
    return header + "".join(row.format(c, *n, sum(n)) + "\n" for c, n in counts.items())
