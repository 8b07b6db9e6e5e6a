"""Targets and comparisons that many tests share. Nothing here uses the code under test's maths."""

from dataclasses import replace

import numpy as np
from scipy.linalg import expm
from scipy.stats import unitary_group

from fogi_core import (
    Gate,
    GateSet,
    Scenario,
    Target,
    View,
    error_rates,
    fogi_basis,
    infidelity_budget,
    preset,
    preset_target,
)
from fogi_ui.state.examples import examples

I, X, Y, Z = np.array([[[1, 0], [0, 1]], [[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])  # noqa: E741
ONE_QUBIT_PRESETS = ["xy", "xyi", "xyz", "z", "ht", "paulis"]


def turn(axis, angle):
    x, y, z = np.array(axis) / np.linalg.norm(axis)
    return expm(-0.5j * angle * (x * X + y * Y + z * Z))


def random_target(seed):
    """Two to four gates: random unitaries, quarter and half turns about random axes, idles."""
    rng = np.random.default_rng(seed)
    makers = [
        lambda: unitary_group.rvs(2, random_state=rng),
        lambda: turn(rng.normal(size=3), np.pi / 2),
        lambda: turn(rng.normal(size=3), np.pi),
        lambda: turn(np.eye(3)[rng.integers(3)], rng.uniform(0.3, 3)),
        lambda: I,
    ]
    kinds = rng.choice(5, size=rng.integers(2, 5), p=[0.35, 0.2, 0.15, 0.2, 0.1])
    return GateSet.from_unitaries({f"G{i}": makers[kind]() for i, kind in enumerate(kinds)})


def any_target(key):
    return preset(key) if isinstance(key, str) else random_target(key)


def random_values(labels, seed, size):
    rng = np.random.default_rng(seed)
    return {label: rng.uniform(-size, size) for label in labels}


def nonzero_rates(noisy, target, above=1e-12):
    return {label: x for label, x in error_rates(noisy, target).items() if abs(x) > above}


def rank(*blocks):
    return np.linalg.matrix_rank(np.vstack(blocks), tol=1e-8)


def same_span(a, b):
    return rank(a) == rank(b) == rank(a, b)


ONE_QUBIT_EXAMPLES = {title: x for title, x in examples().items() if x.target.qubits == 1}

BUSY = Scenario(
    preset_target("xy"),
    noise={"tilt_X_deg(Gy)": 0.5, "T1_us": 30, "T2_us": 20, "readout_1_as_0": 0.01},
    rates={"h_X(Gx)": 1e-3, "rho_Y": -2e-3},
    gauge={"h_Z": 0.002, "a_X,Y": 1e-3},
    view=View("<b>90°</b>", "Try it.", "Gx Gy^3", ("gauge:h_Z",), 0.005, 0.02),
)


SLIGHT_TILT = Scenario(
    preset_target("xy"),
    noise={"tilt_X_deg(Gy)": np.degrees(0.01)},
    view=View("Slight tilt", "Drag it.", "Gx Gy^3", ("gauge:h_Z", "noise:tilt_X_deg(Gy)")),
)
"""The paper's worked example: Gy's axis leans by 0.01 rad, which the gauge h_Z = 0.005 undoes."""

EIGHT_GATES = Scenario(
    Target(
        [Gate(f"G{kind.lower()}", kind) for kind in ("X", "Y", "Z", "H", "S", "T", "idle")]
        + [Gate("Ga_rather_long_name", axis="X + Y", angle="1")]
    ),
    noise={"tilt_Y_deg(Gh)": 1},
    view=View(circuit="Gh Gt Gs Gh"),
)
TRINE = Scenario(replace(preset_target("xy"), measurement="trine"), rates={"h_Z(Gx)": 0.004})


def budget_of(target, noisy, make=fogi_basis, **options):
    basis = make(target, **options)
    return infidelity_budget(basis, basis.values(noisy))
